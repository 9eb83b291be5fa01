"""What every part has: a name and a material."""

from collections.abc import Iterator
from functools import cache
from typing import Annotated, Any

from pydantic import BaseModel, ConfigDict

from verify.specify.fields import Also, Amount, Entries, Field, Flag, Text, size
from verify.units.dimensions import DENSITY, EXPANSION, NUMBER, STRESS

Number = float | None  # in SI, once it has been read
Word = str | None


class Model(BaseModel):
    """The base of every part and entry, whose fields are declared with `Annotated[...]`."""

    # Other names may be parameters of a code, which only the check can tell.
    model_config = ConfigDict(extra="allow", frozen=True, defer_build=True)

    def given(self) -> dict[str, Any]:
        """The fields that have a value, with a list's entries as dicts."""
        values = {}
        for name, value in self:
            if isinstance(value, list):
                value = [entry.given() if isinstance(entry, Model) else entry for entry in value]
            if value is not None:
                values[name] = value
        return values


@cache
def fields_of(model: type[Model]) -> dict[str, Field]:
    """Return the fields that a model declares, by name."""
    return {
        name: annotation
        for name, info in model.model_fields.items()
        for annotation in info.metadata
        if isinstance(annotation, Field)
    }


def all_fields(model: type[Model]) -> Iterator[tuple[str, Field]]:
    """Yield a model's fields, and those of its lists' entries."""
    for name, field in fields_of(model).items():
        yield name, field
        if isinstance(field, Entries):
            yield from all_fields(field.model)


class Material(Model):
    """A grade of the library, and the properties that override or replace it."""

    material: Annotated[
        Word,
        Text("An entry of the material library. The fields below override it."),
        Also("grade, steel grade, material grade, mat, matl"),
    ] = None
    youngs_modulus: Annotated[
        Number,
        size(STRESS, "E."),
        Also("E, Young modulus, elastic modulus, modulus of elasticity, E modulus"),
    ] = None
    shear_modulus: Annotated[Number, size(STRESS, "G."), Also("G, modulus of rigidity")] = None
    bulk_modulus: Annotated[Number, size(STRESS, "K. Any two of E, G, K and ν give the rest.")] = (
        None
    )
    poisson_ratio: Annotated[
        Number,
        Amount(NUMBER, "ν.", at_least=0, at_most=0.5),
        Also("ν, nu, Poisson, Poisson's ratio"),
    ] = None
    yield_strength: Annotated[
        Number,
        size(STRESS, "The yield point or proof stress."),
        Also("Fy, Sy, Re, ReH, Rp0.2, YS, yield, yield stress, yield point"),
    ] = None
    ultimate_strength: Annotated[
        Number,
        size(STRESS, "The tensile strength."),
        Also("Fu, Su, Sut, Rm, UTS, tensile strength, ultimate tensile strength, ultimate stress"),
    ] = None
    compressive_strength: Annotated[Number, size(STRESS, "The crushing strength.")] = None
    shear_strength: Annotated[
        Number, size(STRESS, "The shear yield or, with no yield point, the breaking value.")
    ] = None
    density: Annotated[Number, size(DENSITY, "Mass per volume."), Also("ρ, rho")] = None
    thermal_expansion: Annotated[
        Number,
        Amount(EXPANSION, "Strain per degree.", above=-1e-3, below=1e-3),
        Also("α, CTE, coefficient of thermal expansion"),
    ] = None
    isotropic: Annotated[
        bool | None, Flag("False for timber or a laminate, whose E, G and ν are unrelated.")
    ] = None


class Named(Model):
    """The fields that say which part this is."""

    id: Annotated[
        Word,
        Text("A name that no other part has. By default, where the part stands."),
        Also(
            "part no, part id, mark, tag, tag no, member, ref, reference, part, name, part name, "
            "item no, item, no"
        ),
    ] = None
    kind: Annotated[
        Word, Text("What the part is."), Also("part type, component type, category")
    ] = None
    description: Annotated[
        Word, Text("Free text, shown in the reports."), Also("desc, part description")
    ] = None


class Part(Material, Named):
    """A part to check. Values are text with a unit, or pint quantities."""


class Entry(Model):
    """One entry of a part's list."""

    description: Annotated[Word, Text("Free text.")] = None

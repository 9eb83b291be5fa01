"""Close-coiled helical springs of round wire, alone or in sets."""

from typing import Annotated, NamedTuple

from verify.specify.fields import Also, Amount, Choice, Entries, Flag, size
from verify.specify.parts.column import END_CONDITIONS, OTHER_WORDS_FOR_ENDS
from verify.specify.parts.part import Entry, Material, Model, Number, Part, Word
from verify.units.dimensions import FORCE, LENGTH, MOMENT, NUMBER, STIFFNESS

_SEATING = Choice(
    "How the ends of a compression spring are held; "
    "by default fixed-fixed, between parallel plates that cannot sway.",
    END_CONDITIONS,
    also=OTHER_WORDS_FOR_ENDS,
)


class Ends(NamedTuple):
    """What one way of finishing a compression spring does to it."""

    dead_coils: int
    unground_wires: int  # diameters of wire, by which the solid length exceeds d·Nt


END_TYPES = {
    "closed_ground": Ends(dead_coils=2, unground_wires=0),
    "closed": Ends(dead_coils=2, unground_wires=1),
    "plain": Ends(dead_coils=0, unground_wires=1),
    "plain_ground": Ends(dead_coils=1, unground_wires=0),
}
DEFAULT_END_TYPE = "closed_ground"
_WORDS_FOR_ENDS = {
    "closed": ("closed", "squared", "square", "squared and closed", "closed and squared"),
    "plain": ("plain", "open"),
}
_WORDS_FOR_GRINDING = {
    "_ground": ("ground", "and ground", "& ground"),
    "": ("", "not ground", "unground", "and unground"),
}


class _EndType(Choice):
    """The finish of a spring's ends, which people mix up with how the ends are held."""

    def read(self, raw: object) -> str:
        try:
            return super().read(raw)
        except ValueError as cause:
            seating = _SEATING.match(raw) if isinstance(raw, str) else None
            advice = f" For how the ends are held, write seating={seating}." if seating else ""
            raise ValueError(f"{cause}{advice}") from None


END_TYPE = _EndType(
    "How the ends of a compression spring are finished; by default closed_ground.",
    tuple(END_TYPES),
    also={
        **{
            f"{word} {finish} {noun}".strip(): ends + grinding
            for ends, words in _WORDS_FOR_ENDS.items()
            for word in words
            for grinding, finishes in _WORDS_FOR_GRINDING.items()
            for finish in finishes
            for noun in ("", "ends")
        },
        **dict.fromkeys(("CG", "C&G", "SG", "S&G"), "closed_ground"),
        "C": "closed",
        "O": "plain",
        "OG": "plain_ground",
    },
)


class Seated(Model):
    """How a compression spring is held against buckling."""

    seating: Annotated[Word, _SEATING] = None
    guided: Annotated[
        bool | None, Flag("True if a rod or a sleeve keeps the spring from buckling.")
    ] = None


class Coil(Model):
    """The sizes of a helical coil."""

    wire_diameter: Annotated[
        Number,
        size(LENGTH, "d."),
        Also("wire, wire size, d, diameter"),
    ] = None
    mean_diameter: Annotated[
        Number,
        size(LENGTH, "D, between the centres of the wire."),
        Also("Dm, mean coil diameter, coil diameter, D, diameter"),
    ] = None
    outer_diameter: Annotated[
        Number, size(LENGTH, "D + d."), Also("OD, Do, coil OD, coil diameter")
    ] = None
    inner_diameter: Annotated[Number, size(LENGTH, "D − d."), Also("ID, Di")] = None
    spring_index: Annotated[Number, Amount(NUMBER, "D/d.", above=1), Also("C, index")] = None
    active_coils: Annotated[
        Number,
        size(NUMBER, "Coils that deflect."),
        Also("n, Na, no of active coils, coils, no of coils"),
    ] = None
    total_coils: Annotated[
        Number, size(NUMBER, "The active coils and the dead ones."), Also("Nt, coils, no of coils")
    ] = None
    end_type: Annotated[Word, END_TYPE, Also("ends, end style, type of ends")] = None
    free_length: Annotated[
        Number, size(LENGTH, "Unloaded length of a compression spring."), Also("L0, Lf")
    ] = None


class Spring(Seated, Coil, Part):
    """A helical spring."""

    kind: Annotated[Word, Choice("What the part is.", ("spring",))] = "spring"
    load: Annotated[
        Number,
        size(FORCE, "The largest load, any preload included; or the weight dropped."),
        Also("F, P, force"),
    ] = None
    deflection: Annotated[
        Number,
        size(LENGTH, "The largest deflection, from the free length."),
    ] = None
    working_length: Annotated[
        Number,
        size(LENGTH, "The shortest length in service. With free_length, it gives the deflection."),
        Also("compressed length, installed length, loaded length"),
    ] = None
    stiffness: Annotated[
        Number,
        size(STIFFNESS, "The spring rate, in place of active_coils."),
    ] = None
    preload: Annotated[Number, Amount(FORCE, "The least load in service.", at_least=0)] = None
    drop_height: Annotated[
        Number, Amount(LENGTH, "How far the load falls onto the spring.", at_least=0)
    ] = None
    torque: Annotated[Number, Amount(MOMENT, "About the coil's axis.")] = None


class SpringInSet(Material, Seated, Coil, Entry):
    """One spring of a set."""


class SpringSet(Seated, Part):
    """Springs that work together."""

    kind: Annotated[Word, Choice("What the part is.", ("spring_set",))] = "spring_set"
    arrangement: Annotated[Word, Choice("How they share the load.", ("series", "parallel"))] = None
    springs: Annotated[
        list[SpringInSet] | None, Entries(SpringInSet, "Each has the set's material, or its own.")
    ] = None
    load: Annotated[Number, size(FORCE, "The load on the whole set."), Also("F, P, force")] = None

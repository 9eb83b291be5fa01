"""The lists of layers that parts give: which are unfit, and which can be worked on together."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from verify.analyse.sections.built_up import is_concentric
from verify.analyse.sections.resolve import shapes_of
from verify.analyse.sections.shapes import SHAPES
from verify.arrays import Groups, Index, Mask
from verify.specify.batch import Table
from verify.specify.findings import Findings
from verify.specify.materials import PROPERTIES

_MOST_LAYERS = 30


class AlikeSections(NamedTuple):
    """Built-up sections with the same shapes and holes in the same order."""

    sections: Index
    layer_rows: Index  # by (layer, section)
    concentric: bool


def refuse_unfit_layers(
    listed: Table, lists: Groups, list_is_used: Mask, in_parallel: Mask, findings: Findings
) -> None:
    """Refuse a list that no section uses, that is too long, or that has an impossible layer.

    `lists` groups the `listed` layers by part, and `in_parallel` marks the parts whose layers are
    bars in parallel.
    """
    parts = Table(np.arange(lists.size), {})
    text = "layers is given together with another section. Make that one a layer too, or remove it."
    findings.refuse(parts, (lists.counts > 0) & ~list_is_used, "layers", text)
    text = f"layers has too many entries; a section may have {_MOST_LAYERS}."
    findings.refuse(parts, lists.counts > _MOST_LAYERS, "layers", text)

    is_hole = listed["hole"] == 1
    text = "a hole has no material. To fill it, add another layer in its place."
    findings.refuse(listed, is_hole & listed.given("material", *PROPERTIES), "hole", text)
    text = "there are only holes. Add the layer that they are in."
    findings.refuse(listed, lists.all(is_hole)[listed.part], "hole", text)

    is_stacked = ~in_parallel[listed.part]
    text = "a custom section has no outline, so it cannot be a layer. Give a shape."
    findings.refuse(listed, is_stacked & (shapes_of(listed) == "custom"), "section", text)
    text = (
        "a length makes the layers bars in parallel, which only a bar under axial_force can have. "
        "Remove it."
    )
    findings.refuse(listed, is_stacked & listed.given("length"), "length", text)


def alike_sections(layers: Table, section_of_layer: Index) -> Iterator[AlikeSections]:
    """Yield the sets of sections that can be worked on together."""
    shapes_and_holes = list(zip(layers.words("shape"), layers["hole"] == 1, strict=True))
    starts = np.flatnonzero(np.diff(section_of_layer, prepend=-1))
    ends = np.append(starts, len(section_of_layer))[1:]
    starts_by_layout = defaultdict(list)
    for start, end in zip(starts, ends, strict=True):
        layout = tuple(shapes_and_holes[start:end])
        starts_by_layout[layout].append(start)

    for layout, first_rows in starts_by_layout.items():
        layer_rows = np.array(first_rows) + np.arange(len(layout))[:, None]
        all_round = all(SHAPES[shape].is_round for shape, _ in layout)
        share_an_axis = is_concentric([layers.take(rows) for rows in layer_rows])
        concentric = all_round & share_an_axis
        for chosen in (concentric, ~concentric):
            if chosen.any():
                sections = section_of_layer[layer_rows[0, chosen]]
                yield AlikeSections(sections, layer_rows[:, chosen], bool(concentric[chosen][0]))

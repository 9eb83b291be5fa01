"""Everyday words for a part, such as "cantilever" or "tie", that say enough to tell its kind."""

from typing import NamedTuple

from verify.names import plain


class EverydayKind(NamedTuple):
    """What an everyday word says of a part."""

    kind: str
    supports: str | None = None  # the arrangement that the word names
    is_pulled: bool = False  # its load acts along it
    remark: str = ""  # ends the sentence that says how the word is taken
    is_hollow: bool = False  # as a member, it needs a bore


_UNDER_PRESSURE = " under pressure"
_WORDS = {
    "cantilever, cantilever beam, cantilevered beam": EverydayKind("beam", "cantilever"),
    "propped cantilever, propped beam": EverydayKind("beam", "propped"),
    "simple beam, simply supported beam, simply supported": EverydayKind(
        "beam", "simply supported"
    ),
    "fixed-fixed beam": EverydayKind("beam", "fixed-fixed"),
    "joist, girder, lintel, purlin, continuous beam": EverydayKind("beam"),
    "rafter, stringer, floor joist, floor beam": EverydayKind("beam"),
    "axle, spindle, drive shaft, line shaft, stepped shaft, torsion bar": EverydayKind("shaft"),
    "countershaft, layshaft, transmission shaft": EverydayKind("shaft"),
    "rod, stepped bar, composite bar, compound bar": EverydayKind("bar"),
    "tie, tie rod, tie bar, hanger, tension member": EverydayKind(
        "bar", is_pulled=True, remark=" whose load pulls along it"
    ),
    "strut, post, pillar, stanchion, prop, compression member": EverydayKind("column"),
    "hollow shaft": EverydayKind("shaft", is_hollow=True),
    "pipe, tube": EverydayKind("cylinder", remark=_UNDER_PRESSURE, is_hollow=True),
    (
        "thin cylinder, thick cylinder, hydraulic cylinder, penstock, pipeline, cylindrical shell"
    ): EverydayKind("cylinder", remark=_UNDER_PRESSURE),
    "vessel, pressure vessel, cylindrical vessel, boiler, air receiver": EverydayKind(
        "cylinder", remark=f"{_UNDER_PRESSURE}. Its heads and nozzles are not checked"
    ),
    "tank, air tank, pressure tank, receiver, drum, steam drum, boiler drum, gas cylinder": (
        EverydayKind(
            "cylinder",
            remark=f"{_UNDER_PRESSURE}. Its heads, nozzles and contents' weight are not checked",
        )
    ),
    "spherical vessel, spherical shell, spherical tank": EverydayKind("sphere"),
    "helical spring, coil spring, compression spring": EverydayKind("spring"),
    "stress state, plane stress, stress element, Mohr, Mohr's circle": EverydayKind("stress"),
}
EVERYDAY_KINDS = {word: meant for words, meant in _WORDS.items() for word in words.split(", ")}
_BY_PLAIN_WORD = {
    plain(word) + ending: meant for word, meant in EVERYDAY_KINDS.items() for ending in ("", "s")
}


def everyday_kind(text: object) -> EverydayKind | None:
    """Return what a word says of a part, or None if it is no everyday word for a kind."""
    return _BY_PLAIN_WORD.get(plain(text)) if isinstance(text, str) else None

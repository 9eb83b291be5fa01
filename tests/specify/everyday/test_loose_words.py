"""Lists in words that could be read in two ways. The reactions are those of statics."""

import re
from typing import Any

import pytest

import verify

BEAM = {"kind": "beam", "material": "S355", "section": "IPE 300", "length": "4 m"}
SPAN = BEAM | {"supports": "simple", "udl": "1 kN/m"}


def errors(part: dict[str, Any]) -> str:
    return " ".join(m.text for m in verify.check(part).messages if m.level == "error")


def readings(part: dict[str, Any]) -> list[str]:
    return re.findall(r'"([^"]+)"', re.split("[Ww]rite ", errors(part))[-1])


@pytest.mark.parametrize(
    ("key", "text"),
    [
        ("supports", "rollers at 0 and 4m settlement 5mm"),
        ("supports", "rollers at 0 and 4m, settlement 5mm"),
        ("supports", "roller at 0 settlement 5mm and 4m"),
        ("supports", "pins at 0, 2m and 4m settlement 5mm"),
        ("supports", "0 and 4m stiffness=500N/mm"),
        ("supports", "0 and 4m fixed"),
        ("supports", "pin at 0; roller at 10ft, 6in"),
        ("supports", "pin at 0; roller at 10' and 6\""),
        ("supports", "pin at 0; roller at 3m, 50cm"),
        ("loads", "10kN at 1m and 2m live"),
        ("loads", "10kN at 1m and 2m up"),
        ("loads", "10kN@1m & @2m, up"),
        ("loads", "10kN at 1m up and midspan"),
        ("loads", "1kN at 3m, 10kN at 1m and at L/2 sideways"),
        ("loads", "1 kip at 10ft, 6in"),
        ("loads", ",5 kN at 2m"),
        ("probes", "1m and 2m y=50mm"),
    ],
)
def test_both_readings_are_written_out(key: str, text: str) -> None:
    choices = readings(SPAN | {key: text})
    assert len(set(choices)) == 2, errors(SPAN | {key: text})
    for choice in choices:
        assert f'{key} is "' not in errors(SPAN | {key: choice})


@pytest.mark.parametrize(
    ("supports", "loads"),
    [
        ("rollers at 0 and 4m", "10kN down at 1m and 2m"),
        ("pin at 0, 4m roller", "10kN at 1m and 2m from the left"),
        ("0 and 4m", "10kN at 1m and 2m each"),
        ("0 pin and 4m roller", "10kN at 1m and 10kN at 2m down"),
    ],
)
def test_what_is_clear_is_read(supports: str, loads: str) -> None:
    result = verify.check(BEAM | {"supports": supports, "loads": loads})
    forces = [reaction["force"].magnitude for reaction in result.reactions]
    assert forces == pytest.approx([12_500, 7500])


def test_places_on_a_carrier_are_offered_in_pairs() -> None:
    part = SPAN | {"supports": "rollers at 0 and 3m on g at 1m and 2m"}
    assert readings(part) == ["rollers at 0 on g at 1m; rollers at 3m on g at 2m"]


@pytest.mark.parametrize(
    "text",
    [
        "pin at 0; rollers on g at 1m and 2m",
        "pin at 0; roller at 3m on g at 1m and 2m",
        "rollers at 0 and 3m on g at 1m",
        "rollers at 0 and 3m on g",
        "fixed at 0 settlement 1mm and 4m settlement 2mm",
    ],
)
def test_no_support_is_invented(text: str) -> None:
    assert re.search("may (not )?be", errors(SPAN | {"supports": text}))


@pytest.mark.parametrize("section", ["flat 20x?", "flat ?x80", "flat 20x? on edge"])
def test_a_flat_that_is_sized_is_not_said_to_lie_flat(section: str) -> None:
    part = {"kind": "cantilever", "material": "S355", "length": "1 m", "force": "1 kN"}
    said = " ".join(m.text for m in verify.size(part | {"section": section}).messages)
    assert "its weaker way" not in said
    assert "stands on edge if the height" in said


@pytest.mark.parametrize("given", [{"load": "8kN push"}, {"N": "8kN comp"}, {"P": "8kN (comp)"}])
def test_other_words_for_a_compression(given: dict[str, str]) -> None:
    bar = {"kind": "bar", "material": "S355", "diameter": "40 mm", "length": "1 m"}
    said = " ".join(m.text for m in verify.check(bar | given).messages)
    assert 'axial_force "-8kN"' in said

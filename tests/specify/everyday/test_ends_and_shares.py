"""Which end of a member is at x = 0, and what a share of L is measured on."""

import pytest

import verify

BEAM = {"kind": "beam", "material": "S355", "section": "square 100"}
TWO_SPANS = BEAM | {"spans": "4m,4m"}
OVERHUNG = BEAM | {"length": "8 m", "supports": "0; 6m"}


def said(result: verify.Result) -> str:
    return " ".join(message.text for message in result.messages)


def moment(part: dict[str, str]) -> float:
    result = verify.check(part)
    assert result.status != "invalid", said(result)
    return abs(result.results["max_moment"].to("kN*m").magnitude)


@pytest.mark.parametrize(
    ("ends", "expected"),
    [
        ("one end free, other fixed", 35),
        ("free at one end, fixed at the other", 35),
        ("one end fixed, other free", 5),
        # Under the load, Pab²(a + 2L)/2L³, with a from the pin.
        ("one end hinged, other fixed", 10 * 0.5 * 3.5**2 * 8.5 / 128),
        ("one end roller, other fixed", 10 * 0.5 * 3.5**2 * 8.5 / 128),
    ],
)
def test_the_end_named_first_is_at_the_start(ends: str, expected: float) -> None:
    part = BEAM | {"length": "4 m", "supports": ends, "load": "10kN at 0.5m"}
    assert moment(part) == pytest.approx(expected)


def test_a_force_with_no_place_is_not_put_halfway_along_a_cantilever() -> None:
    part = BEAM | {"length": "4 m", "supports": "one end free, other fixed", "force": "10 kN"}
    assert verify.check(part).status == "invalid" or moment(part) == pytest.approx(40)


@pytest.mark.parametrize("place", ["0.5L", "L/3", "L", "midspan", "centre", "quarter point"])
@pytest.mark.parametrize("member", [TWO_SPANS, OVERHUNG])
def test_a_share_needs_a_single_span(member: dict[str, str], place: str) -> None:
    for fields in (
        {"load": f"100kN at {place}; 1kN/m"},
        {"load": f"9kN/m from 0 to {place}"},
        {"force": "100 kN", "force_at": place},
        {"udl": "1 kN/m", "masses": f"20kg at {place}"},
    ):
        assert verify.check(member | fields).status == "invalid"


def test_the_places_are_written_out() -> None:
    result = verify.check(TWO_SPANS | {"load": "100kN at 0.5L"})
    assert '"at 2 m" or "at 6 m" for a span, or "at 4 m" for the whole length' in said(result)


def test_a_hinge_lies_in_a_span() -> None:
    part = BEAM | {"length": "8 m", "udl": "1 kN/m", "supports": "hinge at L/4; 0; L/2; L"}
    assert '"at 1 m" or "at 5 m"' in said(verify.check(part))


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ({"load": "10kN at far end"}, 20),
        ({"load": "10kN at tip", "supports": "0; 0.75L"}, 20),
        ({"load": "10kN at midspan", "supports": "1m; 7m"}, 15),
        ({"load": "10kN at 0.5L", "supports": "0; L"}, 20),
        ({"load": "8kN total", "supports": "0; 4m; 8m"}, 2),
    ],
)
def test_a_place_with_one_meaning(fields: dict[str, str], expected: float) -> None:
    assert moment(OVERHUNG | fields) == pytest.approx(expected)

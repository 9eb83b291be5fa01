"""No part passes on a load or a sag that was not passed on exactly."""

import json

import openpyxl
import pytest

import verify

STEEL = {"kind": "beam", "material": "S355", "width": "60 mm", "height": "100 mm"}
LOW = STEEL | {"id": "low", "length": "4 m", "supports": "simply supported", "udl": "0.1 kN/m"}


def top(support=None, **fields):
    standing = {"type": "roller", "at": "2 m", "on": "low", "on_at": "2 m"} | (support or {})
    standing = {name: value for name, value in standing.items() if value is not None}
    supports = [{"type": "pin", "at": "0 m"}, standing]
    return STEEL | {"id": "top", "length": "2 m", "force": "2 kN", "supports": supports} | fields


def statuses(audit):
    return [result.status for result in audit]


def said(result):
    return "\n".join(message.text for message in result.messages)


def test_each_part_says_what_was_passed():
    audit = verify.check_all([top(), LOW])
    assert statuses(audit) == ["pass", "pass"]
    assert 'stands on "low" at 2000 mm, and passes to it 1.000 kN' in said(audit["top"])
    assert 'support 2 of "top"' in said(audit["low"])


@pytest.mark.parametrize(
    ("upper", "words"),
    [
        (top({"on": "Low"}), "Did you mean low?"),
        (top({"on": "loww"}), "no part of this run has that id"),
        (top({"on_at": None}), "on_at is missing"),
        (top({"on_at": "5 m"}), "long"),
        (top({"on_at": "two"}), "on_at"),
        (top({"type": "coupling"}), "takes no force"),
        (top({"on": None, "sits_on": "low", "on_at": None}), "sits_on"),
        (top(width="-1 mm"), "width"),
        (top(kind="joist thing"), "kind"),
        (top(force_at="9 m"), "off the member"),
        (top(drop_height="10 mm"), "drop_height"),
        (top(supports="pinn at 0; rolller at 2 m on low at 2 m"), "supports"),
        (top(force=None), "no load"),
    ],
)
def test_the_carrier_of_an_invalid_part_does_not_pass(upper, words):
    audit = verify.check_all([upper, LOW])
    assert statuses(audit) == ["invalid", "incomplete"]
    assert words in said(audit["top"])
    assert '"top"' in said(audit["low"])


@pytest.mark.parametrize(
    ("upper", "lower", "words"),
    [
        (top({"type": "fixed"}), LOW, "not the moment"),
        (top(angle="30 deg"), LOW, "side force"),
        (top({"type": "pin"}, temperature_change="5 K"), LOW, "thrust"),
        (top(), LOW | {"angle": "30 deg"}, "moves sideways"),
        (top(), LOW | {"axial_force": "-1 kN"}, "compression"),
        (top(kind="shaft", speed="100 rpm"), LOW, "critical_speed"),
    ],
)
def test_neither_passes_if_something_is_not_passed_on(upper, lower, words):
    audit = verify.check_all([upper, lower])
    assert statuses(audit) == ["incomplete", "incomplete"]
    assert words in said(audit["top"]) + said(audit["low"])


@pytest.mark.parametrize(
    ("lower", "expected"),
    [
        (LOW | {"height": "-1 mm"}, ["incomplete", "invalid"]),
        (LOW | {"supports": [{"type": "pin", "at": "0 m"}], "udl": None}, ["incomplete", "invalid"]),
        ({"id": "low", "kind": "stress", "material": "S355", "sigma_x": "1 MPa"}, ["invalid", "incomplete"]),
        (LOW | {"material": None, "yield_strength": "355 MPa", "deflection_limit": "none"}, ["incomplete"] * 2),
    ],
)
def test_a_carrier_that_cannot_be_solved_stops_both(lower, expected):
    assert statuses(verify.check_all([top(), lower])) == expected


def test_a_circle_is_invalid():
    on_top = [{"type": "pin", "at": "0 m"}, {"type": "roller", "at": "4 m", "on": "top", "on_at": "1 m"}]
    audit = verify.check_all([top(), LOW | {"supports": on_top}, top({"on": "own"}, id="own"), LOW | {"id": "apart"}])
    assert statuses(audit) == ["invalid", "invalid", "invalid", "pass"]
    assert "circle" in said(audit["low"])


def test_a_part_says_that_its_carrier_fails_unless_that_is_waived(tmp_path):
    parts = [top(), LOW | {"deflection_limit": "1 mm"}]
    audit = verify.check_all(parts)
    assert statuses(audit) == ["pass", "fail"]
    assert '"low", which carries it, fails' in said(audit["top"])

    waiver = (
        'part = "low"\nrule = "deflection"\nmax_utilisation = 3\nexpires = 2999-01-01\nreason = "r"\napproved_by = "a"'
    )
    (tmp_path / "waivers.toml").write_text(f"[[waiver]]\n{waiver}")
    waived = verify.check_all(parts, waivers=tmp_path / "waivers.toml")
    assert statuses(waived) == ["pass", "pass"]
    assert "fails" not in said(waived["top"])
    assert statuses(verify.check_all([top(angle="5 deg"), parts[1]], waivers=tmp_path / "waivers.toml")) == [
        "incomplete",
        "incomplete",
    ]


def test_a_column_that_is_pulled_does_not_pass():
    post = STEEL | {"id": "low", "kind": "column", "length": "2 m", "ends": "pinned-pinned"}
    assert statuses(verify.check_all([top(), post])) == ["pass", "pass"]
    assert "pass" not in statuses(verify.check_all([top(force="-2 kN"), post]))


def test_a_carrier_whose_load_depends_on_its_size_is_not_sized():
    propped = top()
    propped["supports"][0]["type"] = "fixed"
    audit = verify.size_all([propped, LOW | {"height": "?"}])
    assert statuses(audit) == ["incomplete", "invalid"]
    assert "indeterminate" in said(audit["low"])


def workbook(path, on="On", extra=()):
    book = openpyxl.Workbook()
    beams = book.active
    beams.title = "Beams"
    beams.append(["Id", "Material", "Width [mm]", "Height [mm]", "Length [m]", "Live udl [kN/m]", *extra[:1]])
    beams.append([1, "S355", 60, 100, 2, 1, *extra[1:]])
    beams.append([2, "S355", 60, 100, 4, 0.1])
    supports = book.create_sheet("Supports")
    supports.append(["Id", "Type", "At [m]", on, f"{on} at [m]"])
    for row in ([1, "pin", 0], [1, "roller", 2, 2, 1.5], [2, "pin", 0], [2, "roller", 4]):
        supports.append(row)
    book.save(path)
    return path


def test_a_workbook_is_checked_and_reported(tmp_path):
    audit = verify.check_file(workbook(tmp_path / "floor.xlsx"))
    assert statuses(audit) == ["pass", "pass"]
    for ending in ("json", "html", "xlsx", "md"):
        audit.write(tmp_path / f"report.{ending}")
    carrier = json.loads((tmp_path / "report.json").read_text())["parts"][1]
    assert [reaction["force"] for reaction in carrier["reactions"]] == pytest.approx([200 + 625, 200 + 375])


@pytest.mark.parametrize("change", [{"extra": ("Crane load [kN]", 50)}, {"on": "Perched on"}])
def test_a_column_that_is_not_read_stops_both(tmp_path, change):
    audit = verify.check_file(workbook(tmp_path / "floor.xlsx", **change))
    assert "pass" not in statuses(audit)
    assert '"1"' in said(audit["2"])

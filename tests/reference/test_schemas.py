"""The JSON Schemas, read by the jsonschema package."""

import json
import tomllib

import pytest
from jsonschema import Draft7Validator
from parts import BEAM, ROOT, SHAFT, SPRING, changed, run

PARTS, CODE = (Draft7Validator(json.loads((ROOT / f"schemas/{n}.json").read_text("utf-8"))) for n in ("parts", "code"))


def toml_of(folder):
    return [tomllib.loads(path.read_text("utf-8")) for path in sorted((ROOT / folder).glob("*.toml"))]


def test_the_schemas_are_schemas():
    for validator in (PARTS, CODE):
        assert Draft7Validator(Draft7Validator.META_SCHEMA).is_valid(validator.schema)


def test_the_reference_parts_are_good():
    cases = [case for file in toml_of("tests/cases") for case in file["case"] if "--code" not in case.get("args", ())]
    parts = [case["part"] for case in cases if case["expect"].get("status") != "invalid"]
    assert len(parts) > 50
    assert [error.message for error in PARTS.iter_errors({"$schema": "parts.json", "part": parts})] == []
    assert PARTS.is_valid({"part": SHAFT | {"claimed_tresca": "16 MPa", "twist_limit": "none"}})


@pytest.mark.parametrize(
    "part",
    [
        changed(SHAFT, kind=None),
        SHAFT | {"kind": "gearbox"},
        SHAFT | {"diamter": "40 mm"},
        SHAFT | {"diameter": 40},
        SHAFT | {"diameter": "40"},
        SHAFT | {"safety_factor": 0.5},
        SHAFT | {"criterion": "rankine"},
        SHAFT | {"twist_limit": "loose"},
        SHAFT | {"self_weight": "perhaps"},
        SPRING | {"udl": "1 kN/m"},
        BEAM | {"supports": [{"type": "magnet", "at": "0 m"}]},
        BEAM | {"loads": [{"at": "1 m", "forse": "1 kN"}]},
    ],
)
def test_a_bad_part_is_refused_by_the_schema_and_the_product_alike(part):
    assert (PARTS.is_valid({"part": [part]}), run(part)["status"]) == (False, "invalid")


@pytest.mark.parametrize(
    "fields",
    [
        {"supports": "pin at 0; roller at end", "loads": "1 kN at midspan"},
        {"loads": ["1 kN at 1 m", {"force": "1 kN", "at": "0.5 m"}], "probes": "midspan"},
        {"force": "1 kN at midspan", "udl": "1 kN/m from 0 to 1 m"},
    ],
)
def test_lists_in_words_are_good(fields):
    assert PARTS.is_valid({"part": [BEAM | fields]})
    assert run(BEAM | fields)["status"] != "invalid"


@pytest.mark.parametrize("document", [{}, {"part": []}, {"parts": [SHAFT]}, {"part": [SHAFT], "safety_factor": 3}])
def test_a_bad_file_of_parts(document):
    assert not PARTS.is_valid(document)


def test_the_shipped_codes_are_good():
    assert [[error.message for error in CODE.iter_errors(code)] for code in toml_of("rules")] == [[]] * len(
        toml_of("rules")
    )


@pytest.mark.parametrize(
    "keys",
    [
        "extend = 'basic'",
        "remove = 'twist'",
        "parameters.n.at_leest = 2",
        "parameters.n.locked = 'yes'",
        "rules.own.over = 'segment'",
        "rules.own.kinds = ['shafts']",
        "rules.own.forms = [{ title = 'x' }]",
        "example = [{ part = {} }]",
    ],
)
def test_a_bad_code(keys):
    head = "name = 'house'\nextends = 'basic'\n"
    assert (CODE.is_valid(tomllib.loads(head)), CODE.is_valid(tomllib.loads(head + keys))) == (True, False)

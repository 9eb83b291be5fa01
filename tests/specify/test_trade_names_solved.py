"""With no verdict to give, a trade name is read as a textbook reads it."""

import pytest

import verify

BENT = {"kind": "beam", "bending_moment": "1 kip*ft"}


@pytest.mark.parametrize(("name", "published"), [("2x10", 98.93), ("3in sch 40", 3.017)])
def test_lumber_stands_on_edge_and_a_pipe_has_its_nominal_wall(name, published):
    found = verify.solve(BENT | {"section": name}).results["second_moment"]
    assert found.to("in^4").magnitude == pytest.approx(published, rel=1e-3)

"""The example notebook, run by a Jupyter kernel."""

import nbformat
from nbclient import NotebookClient
from parts import ROOT


def test_the_notebook_runs_and_shows_its_answers(tmp_path):
    notebook = nbformat.read(ROOT / "examples/notebook.ipynb", as_version=4)
    NotebookClient(notebook, timeout=120, resources={"metadata": {"path": tmp_path}}).execute()
    reactions, diagrams, sheet, table = (cell.outputs[-1].data for cell in notebook.cells if cell.get("outputs"))
    assert reactions["text/plain"] == "['70.0 kN', '80.0 kN']"  # 60 kN each, and 30 kN shared 1:2
    assert "122.5" in diagrams["text/html"]  # 70²/(2·20) kN·m
    assert "<svg" in sheet["text/html"]
    assert "max_deflection [mm]" in table["text/html"]
    assert table["text/html"].count("<td>pass</td>") == 3  # 25 kN·m at 137.5 MPa needs 182 cm³

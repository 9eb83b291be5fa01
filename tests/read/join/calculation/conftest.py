from pathlib import Path

import pytest
import xlsxwriter


@pytest.fixture
def sheet(read):
    def sheet(rows, config=None):
        """The one part of a sheet of these rows. A tuple is a formula with its stored value."""
        if config is not None:
            Path("design-verify.toml").write_text(config, encoding="utf-8")
        with xlsxwriter.Workbook("calc.xlsx") as book:
            page = book.add_worksheet("Calc")
            for number, cells in enumerate(rows):
                for column, cell in enumerate(cells):
                    if isinstance(cell, tuple):
                        page.write_formula(number, column, cell[0], None, cell[1])
                    else:
                        page.write(number, column, cell)
        [part] = read("calc.xlsx", None)["parts"]
        return part

    return sheet

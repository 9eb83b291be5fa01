"""The formulas of an .xlsx sheet.

Openpyxl reads them, since it writes out a formula that cells share, which the XML holds only once.
"""

import io
import warnings

from verify.messages import VerifyError
from verify.read import formulas


def read_formulas(content: bytes, title: str) -> formulas.Formulas:
    """Return the cells that each formula of one sheet reads."""
    import openpyxl

    with warnings.catch_warnings(action="ignore"):
        try:
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, keep_links=False)
            rows = book[title].iter_rows(max_row=formulas.ROWS, max_col=formulas.COLUMNS)
            cells = [cell for row in rows for cell in row]
        except Exception as error:
            # Openpyxl raises all kinds for a workbook that calamine could still read.
            raise VerifyError(
                f"The formulas of the sheet {title} cannot be read ({error}). Save it again."
            ) from None

    # A name that the sheet defines hides the same name of the workbook.
    names = {
        name.lower(): str(definition.attr_text)
        for scope in (book, book[title])
        for name, definition in scope.defined_names.items()
    }
    found = {}
    for cell in cells:
        if cell.data_type == "f" and cell.row and cell.column:
            text = str(getattr(cell.value, "text", cell.value))  # an array formula is an object
            found[cell.row - 1, cell.column - 1] = formulas.cells_read(text, title, names)
    return found

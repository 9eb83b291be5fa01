"""The field that `--for` names."""

from verify.messages import VerifyError, quoted
from verify.names import did_you_mean
from verify.sizing.size import Request
from verify.specify.schema import Schema


def with_known_field(request: Request, schema: Schema) -> Request:
    """Return the request, or raise a `VerifyError` if no part could have its field."""
    if request.field:
        _refuse_unsizable(str(request.field[-1]), schema)
    return request


def _refuse_unsizable(name: str, schema: Schema) -> None:
    meanings = schema.vocabulary.everything.fields
    numeric = [field for field, meaning in meanings.items() if meaning.dimensions]
    if name in numeric:
        return
    hint = did_you_mean(name, numeric)
    if name == "section":
        hint = ' For a section, give its family: "IPE ?".'
    raise VerifyError(f"{quoted(name)} is not a numeric field, so it cannot be sized.{hint}")

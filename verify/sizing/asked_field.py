"""The field that `--for` names."""

from verify.messages import VerifyError, quoted
from verify.names import did_you_mean
from verify.sizing.request import Request
from verify.specify.fields import Entries
from verify.specify.keys.meanings import meanings_of
from verify.specify.parts import KINDS
from verify.specify.parts.part import fields_of
from verify.specify.profiles import family_members
from verify.specify.schema import Schema


def with_known_field(request: Request, schema: Schema) -> Request:
    """Return the request, or raise a `VerifyError` if no part could have its field."""
    if request.field and request.field != ("section",):
        _refuse_unsizable(str(request.field[-1]), schema)
    return request


def _refuse_unsizable(name: str, schema: Schema) -> None:
    meanings = schema.vocabulary.everything.fields
    numeric = [field for field, meaning in meanings.items() if meaning.dimensions]
    if name in numeric or any(field in numeric for field in _fields_named(name, schema)):
        return
    if family_members(name.upper()):
        return
    hint = did_you_mean(name, numeric)
    if name == "section":
        hint = ' For a section, give its family: "IPE ?".'
    raise VerifyError(f"{quoted(name)} is not a numeric field, so it cannot be sized.{hint}")


def _fields_named(name: str, schema: Schema) -> set[str]:
    """Return the fields that go by a name, in any kind or in the entries of any list."""
    models = [schema.model(kind) for kind in KINDS]
    for model in tuple(models):
        models += [field.model for field in fields_of(model).values() if isinstance(field, Entries)]
    return {named.field for model in models for named in meanings_of(name, None, model)}

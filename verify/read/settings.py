"""The TOML files that steer a run, such as the config and the waivers."""

import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import TypeVar

from pydantic import BaseModel, ConfigDict, ValidationError

from verify.messages import VerifyError
from verify.names import did_you_mean
from verify.read.encoding import decode_document


class Keys(BaseModel):
    """A table of such a file. It refuses any key that it does not declare."""

    model_config = ConfigDict(
        extra="forbid", frozen=True, defer_build=True, str_strip_whitespace=True
    )


K = TypeVar("K", bound=Keys)


def read_keys(path: Path, model: type[K], known: Mapping[str, str]) -> K:
    """Return a TOML file as a model, or refuse it. `known` says what each key should hold."""
    try:
        document = tomllib.loads(decode_document(path.read_bytes()))
        return model.model_validate(document)
    except ValidationError as invalid:
        raise VerifyError(f"{path}, {_about_wrong_key(invalid, known)}") from None
    except OSError as error:
        raise VerifyError(
            f"{path} cannot be read: {error.strerror}. Check its name and folder."
        ) from None
    except (ValueError, RecursionError, VerifyError) as error:
        cause = str(error).rstrip(".")
        raise VerifyError(f"{path} is not valid TOML: {cause}. Correct it there.") from None


def _about_wrong_key(invalid: ValidationError, known: Mapping[str, str]) -> str:
    """Return the place and the cause of one error.

    An unknown key comes first, since it may be the misspelling of one that is missing.
    """
    errors = invalid.errors()
    unknown_keys = [error for error in errors if error["type"] == "extra_forbidden"]
    error = (unknown_keys or errors)[0]
    steps = error["loc"]
    place = " ".join(str(step + 1) if isinstance(step, int) else step for step in steps)
    if unknown_keys:
        hint = did_you_mean(str(steps[-1]), known)
        return f"{place}: This is not a key. Correct or remove it.{hint}"

    key = next(step for step in reversed(steps) if isinstance(step, str) and step in known)
    if error["type"] == "missing":
        return f"{place}: It is missing. Give {known[key]}."
    return f"{place}: It should be {known[key]}."

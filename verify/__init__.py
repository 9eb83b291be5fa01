"""Check mechanical parts against a design code.

The names here are the public API; all else may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from verify.messages import VerifyError
from verify.version import VERSION as __version__

if TYPE_CHECKING:
    from verify.api import check, check_all, check_file, result, size, size_all, solve, solve_all
    from verify.audit import Audit, Result
    from verify.specify.parts import (
        Bar,
        Beam,
        Column,
        Cylinder,
        Frame,
        Shaft,
        Sphere,
        Spring,
        SpringSet,
        Stress,
    )

__all__ = [
    "Audit",
    "Bar",
    "Beam",
    "Column",
    "Cylinder",
    "Frame",
    "Result",
    "Shaft",
    "Sphere",
    "Spring",
    "SpringSet",
    "Stress",
    "VerifyError",
    "__version__",
    "check",
    "check_all",
    "check_file",
    "result",
    "size",
    "size_all",
    "solve",
    "solve_all",
]


def __getattr__(name: str) -> Any:
    """Import a name on first use, so that `design-verify --help` waits for no numpy or pint."""
    if name not in __all__:
        raise AttributeError(f"module 'verify' has no attribute {name!r}")
    if name.islower():
        module = "api"
    elif name in ("Audit", "Result"):
        module = "audit"
    else:
        module = "specify.parts"
    return getattr(import_module(f"verify.{module}"), name)


def __dir__() -> list[str]:
    return __all__

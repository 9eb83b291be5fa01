"""What a run asks to have sized. It is apart from the searches, which only `size` imports."""

from collections.abc import Sequence
from dataclasses import dataclass

from verify.codes.code import Code
from verify.messages import VerifyError
from verify.read.rows import FieldPath
from verify.sizing.goals.aim import Aim, read_aim
from verify.sizing.rounding import Rounding


@dataclass(frozen=True)
class Request:
    """What a `size` run asks of every row."""

    field: FieldPath = ()  # to size in place of a "?"
    rounding: Rounding | None = None
    target: str | None = None  # RESULT=VALUE, which is sought in place of the limit of the checks
    best: bool = False  # the value with the least utilisation is sought

    def aim(self, codes: Sequence[Code]) -> Aim | None:
        """Return what the target aims at, if there is one. Raise a `VerifyError` if it is wrong."""
        if self.target is None:
            return None
        if self.best:
            raise VerifyError("--target and --best ask for different values. Give one of them.")
        return read_aim(self.target, codes)

    @property
    def has_goal(self) -> bool:
        """Whether it asks for a value other than the limit of the checks."""
        return self.best or self.target is not None

    def refuse_unused_goal(self) -> None:
        """Raise a `VerifyError` if it has a goal. Call it where no part has an unknown."""
        if self.has_goal:
            option = "--best" if self.best else "--target"
            raise VerifyError(
                f"{option} needs a field to find, and no part has one. "
                "Put ? in that field, or name it with --for, as in --for diameter."
            )

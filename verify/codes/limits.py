"""A limit with several forms, and the bound that a code puts on it."""

from contextlib import suppress
from dataclasses import dataclass

from verify.arrays import ROUNDING
from verify.messages import listed
from verify.specify.fields import Limit, SpanRatio
from verify.units.values import Measure, as_typed


@dataclass(eq=False)
class BoundLimit(Limit):
    """A limit that a part may give only in the form of its bound, and no looser than that.

    No other form is accepted, since "20 mm" may be either side of "L/360".
    """

    loosest: str  # the bound, as written

    def __post_init__(self) -> None:
        form, value = super().read(self.loosest)
        if value is None:
            raise ValueError(
                f"is {as_typed(self.loosest)}; it should be a value. Words go in choices."
            )
        self._bound_form = form
        self._bound_value = value

    def read(self, raw: object) -> tuple[str, Measure | None]:
        """Return a value with its form, or a word with None. Refuse what the bound forbids."""
        with suppress(ValueError):
            form, value = super().read(raw)
            is_a_word = value is None
            if is_a_word or (form == self._bound_form and not self.is_looser(raw)):
                return form, value
        wanted = [f"{self.loosest} or tighter, in that form", *self.words.options]
        raise ValueError(f"is {as_typed(raw)}; the code allows only {listed(wanted, 'or')}.")

    def is_looser(self, raw: object) -> bool:
        """Return whether a value has the bound's form, and is beyond it."""
        form, value = super().read(raw)
        if value is None or form != self._bound_form:
            return False
        if isinstance(self.forms[form], SpanRatio):  # L/n is looser as n falls
            return self._bound_value / value > 1 + ROUNDING
        return value / self._bound_value > 1 + ROUNDING

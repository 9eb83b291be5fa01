"""Put the loads that a diagram stands for in its place."""

from verify.judge.ledger import Ledger
from verify.messages import Message
from verify.sizing.unknowns import Question
from verify.specify.parts.part import Model
from verify.specify.reading import Values

MEMBERS = ("beam", "shaft", "bar")


def with_found_loads(
    ledger: Ledger, part: int, question: Question, values: Values, model: type[Model]
) -> Values | list[Message]:
    """Return a part's values with loads in place of its diagram, or the errors in the diagram."""
    raise NotImplementedError

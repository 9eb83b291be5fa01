"""Parse a formula's text into its tree.

Python's parser reads the syntax, and only the kinds of node that are listed here are accepted.
"""

import ast
import math
import warnings
from collections.abc import Sequence
from itertools import islice, pairwise

from verify.codes.formula.operations import FUNCTIONS
from verify.codes.formula.tree import (
    AS_TYPED,
    Call,
    Constant,
    Formula,
    FormulaError,
    Name,
    Truth,
    Word,
    nodes_of,
)
from verify.messages import quoted
from verify.names import did_you_mean
from verify.units.dimensions import NUMBER
from verify.units.numbers import split_value
from verify.units.spelling import read_unit

_MOST_CHARACTERS = 2000
_MOST_OPERATIONS = 2000
_DEEPEST = 40
_NUMBER_LIMIT = 1e300
_SYMBOLS: dict[type[ast.AST], str] = {
    ast.Add: "+",
    ast.Sub: "-",
    ast.Mult: "*",
    ast.Div: "/",
    ast.Pow: "**",
    ast.And: "and",
    ast.Or: "or",
    ast.Lt: "<",
    ast.LtE: "<=",
    ast.Gt: ">",
    ast.GtE: ">=",
    ast.Eq: "==",
    ast.NotEq: "!=",
}
UNKNOWN = Constant(math.nan, None)
CONSTANTS: dict[str, Formula] = {
    "pi": Constant(math.pi, NUMBER),
    "unknown": UNKNOWN,
    "true": Truth(True),
    "false": Truth(False),
}


def parse(text: str) -> Formula:
    """Return the tree of a formula, or raise a `FormulaError` that says what is wrong with it."""
    if len(text) > _MOST_CHARACTERS:
        raise FormulaError(
            f"it is longer than {_MOST_CHARACTERS} characters. Split it into named steps"
        )
    one_line = " ".join(text.split())
    try:
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(one_line, mode="eval")
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        raise FormulaError(
            "it is not a formula. Check its brackets, and put a quantity in quotes: '5 mm'"
        ) from None
    formula = _convert(tree.body, depth=0)

    # `a < x < b` and `x in (a, b)` each repeat x, so a short text can stand for a vast formula.
    nodes_beyond_limit = islice(nodes_of(formula), _MOST_OPERATIONS, None)
    if any(nodes_beyond_limit):
        raise FormulaError(
            f"it is too costly, with more than {_MOST_OPERATIONS} operations. "
            "Split it into named steps"
        )
    return formula


def _convert(node: ast.expr, depth: int) -> Formula:
    """Return the formula that a node of Python's tree stands for."""
    if depth > _DEEPEST:
        raise FormulaError("it is nested too deeply. Split it into named steps")

    def converted(*children: ast.expr) -> tuple[Formula, ...]:
        return tuple(_convert(child, depth + 1) for child in children)

    match node:
        case ast.Constant(value=bool() | int() | float() | str() as value):
            return _constant(value)
        case ast.Name(id=name):
            return CONSTANTS.get(name, Name(name))
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            return Call("negative", converted(operand))
        case ast.UnaryOp(op=ast.Not(), operand=operand):
            return Call("not", converted(operand))
        case ast.BinOp(op=ast.BitXor()):
            raise FormulaError("^ is not an operator. Write a power as **")
        case ast.BinOp(left=left, op=operator, right=right) if _are_allowed([operator]):
            return Call(_SYMBOLS[type(operator)], converted(left, right))
        case ast.BoolOp(op=operator, values=values):
            return Call(_SYMBOLS[type(operator)], converted(*values))
        case ast.IfExp(test=condition, body=if_true, orelse=if_false):
            return Call("if", converted(condition, if_true, if_false))
        # x in (a, b)
        case ast.Compare(left=left, ops=[ast.In()], comparators=[ast.Tuple(elts=items)]) if items:
            subject, *options = converted(left, *items)
            return Call("or", tuple(Call("==", (subject, option)) for option in options))
        # a < x, or a < x < b
        case ast.Compare(left=left, ops=operators, comparators=others) if _are_allowed(operators):
            return _comparison(operators, converted(left, *others))
        # {a: 1, b: 2}[x]. Python gives `**other` the key None.
        case ast.Subscript(value=ast.Dict(keys=keys) as table, slice=index) if keys and all(keys):
            [subject] = converted(index)
            return _look_up(subject, converted(*filter(None, keys)), converted(*table.values))
        case ast.Call(func=ast.Name(id=name), args=arguments, keywords=[]):
            return _function_call(name, converted(*arguments))
    raise FormulaError(f"{quoted(ast.unparse(node))} is not allowed in a formula")


def _are_allowed(operators: Sequence[ast.AST]) -> bool:
    return all(type(operator) in _SYMBOLS for operator in operators)


def _comparison(operators: Sequence[ast.cmpop], operands: tuple[Formula, ...]) -> Formula:
    """Return a comparison. A chain such as `a < x < b` becomes `a < x and x < b`."""
    links = tuple(
        Call(_SYMBOLS[type(operator)], pair)
        for operator, pair in zip(operators, pairwise(operands), strict=True)
    )
    return links[0] if len(links) == 1 else Call("and", links)


def _look_up(subject: Formula, keys: tuple[Formula, ...], values: tuple[Formula, ...]) -> Formula:
    """Return a look-up in a table as a chain of choices, which ends in an unknown."""
    if len(keys) > _DEEPEST:
        raise FormulaError(
            f"a table has more than {_DEEPEST} entries. "
            "Split it, and join the parts with first_known"
        )
    if len(set(keys)) < len(keys):
        raise FormulaError("a table has the same key twice. Remove one")
    chain: Formula = UNKNOWN
    for key, value in zip(reversed(keys), reversed(values), strict=True):
        is_this_key = Call("==", (subject, key))
        chain = Call("if", (is_this_key, value, chain))
    return chain


def _constant(value: bool | int | float | str) -> Formula:
    """Return a literal as a truth, a number, a quantity or a word."""
    if isinstance(value, bool):
        return Truth(value)
    if isinstance(value, str):
        starts_with_a_number = value.lstrip("+-. ")[:1].isdigit()
        return _quantity(value) if starts_with_a_number else Word(value)
    if not abs(value) < _NUMBER_LIMIT:
        raise FormulaError("a number in it is too large")
    dimension = NUMBER if value else None  # 0 fits any dimension
    return Constant(float(value), dimension)


def _quantity(text: str) -> Constant:
    """Return a quantity such as '5 mm', in SI."""
    try:
        number, unit_text = split_value(text)
        unit = read_unit(unit_text)
    except ValueError as cause:
        raise FormulaError(f"it holds {quoted(text)}, {cause}") from None
    return Constant(number * unit.size, unit.dimension)


def _function_call(name: str, arguments: tuple[Formula, ...]) -> Formula:
    """Return the call of a function, if there is one of this name that takes these arguments."""
    if name not in FUNCTIONS:
        raise FormulaError(f"{name} is not a function.{did_you_mean(name, FUNCTIONS)}")
    count = FUNCTIONS[name].count
    if count is None and len(arguments) < 2:
        raise FormulaError(f"{name} takes two or more arguments")
    if count is not None and len(arguments) != count:
        raise FormulaError(f"{name} takes one argument")
    if name in AS_TYPED and not isinstance(arguments[0], Name):
        raise FormulaError(f"{name} takes the name of a field or a parameter")
    return Call(name, arguments)

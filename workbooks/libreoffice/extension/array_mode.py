"""Where an ordinary formula needs a whole array, but Calc would take one value of it.

Calc knows which of its own functions give arrays and passes that knowledge up and down a formula, but not through an
add-in. TRANSPOSE(TRANSPOSE(x)) has the value of x, and makes Calc calculate x as an array.
"""

from __future__ import annotations

from collections.abc import Callable, Container

from .expressions import CHOOSERS, is_slice, operands, sole
from .tokens import Grammar, Node

_EVERY = range(255)
# The arguments that are calculated as arrays even in an ordinary formula.
_ARRAY_ARGUMENTS = {
    **dict.fromkeys(("SUMPRODUCT", "MMULT", "MINVERSE", "MDETERM", "TRANSPOSE", "FREQUENCY", "MODE"), _EVERY),
    **dict.fromkeys(("SUMX2MY2", "SUMX2PY2", "SUMXMY2", "LINEST", "LOGEST", "TREND", "GROWTH"), _EVERY),
    **dict.fromkeys(("SLOPE", "INTERCEPT", "CORREL", "PEARSON", "RSQ", "STEYX", "COVAR"), _EVERY),
    **dict.fromkeys(("INDEX", "ROWS", "COLUMNS"), range(1)),
    **dict.fromkeys(("VLOOKUP", "HLOOKUP", "MATCH"), range(1, 2)),
    **dict.fromkeys(("LOOKUP", "XLOOKUP", "FORECAST"), range(1, 3)),
}
# These take an array whole, and give one value.
_SUMMARIES = frozenset(
    {
        *("SUM", "SUMSQ", "PRODUCT", "MIN", "MAX", "AVERAGE", "MEDIAN", "COUNT", "COUNTA", "LARGE", "SMALL", "AND"),
        *("OR", "STDEV", "STDEV.S", "STDEV.P", "PERCENTILE", "PERCENTILE.INC", "INDEX", "MATCH", "CONCAT", "TEXTJOIN"),
    }
)
_PASS_ARRAYS_ON = frozenset({*CHOOSERS, "IFERROR", "IFNA", "INDEX", "("})


def array_arguments(node: Node) -> Container[int]:
    return _ARRAY_ARGUMENTS.get(node.symbol, ())


def is_summary(node: Node) -> bool:
    return node.symbol in _SUMMARIES


def as_an_array(grammar: Grammar, expression: list[Node]) -> list[Node]:
    return [grammar.node("TRANSPOSE", None, [[grammar.node("TRANSPOSE", None, [expression])]])]


def inside_as_an_array(node: Node) -> list[Node] | None:
    """The x of TRANSPOSE(TRANSPOSE(x))."""
    inner = sole(_transposed(node) or [])
    return None if inner is None else _transposed(inner)


def loses_array(expression: list[Node], gives_array: Callable[[Node], bool], is_lost: bool = False) -> bool:
    """Whether a function such as ROUND is given the array from a call of ours, and so takes only its first value."""

    def loses(node: Node) -> bool:
        if node.symbol == "EXTERNAL":
            return is_lost and gives_array(node)
        if (is_summary(node) or array_arguments(node)) and not is_slice(node):
            return False
        lost = is_lost or node.symbol not in _PASS_ARRAYS_ON
        return any(loses_array(argument, gives_array, lost) for argument in node.arguments or ())

    return any(map(loses, operands(expression)))


def _transposed(node: Node) -> list[Node] | None:
    return node.arguments[0] if node.symbol == "TRANSPOSE" and node.arguments and len(node.arguments) == 1 else None

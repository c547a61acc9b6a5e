"""Binds the calls in one formula to the add-in.

Calc leaves a plain FPS_ACI in a file unresolved, and saves its own calls under a long name that Excel does not know.
But an add-in token that holds the plain name both calculates and is saved as it stands, so that is what we put in.

Calc also hands an add-in 0 for a blank cell, 1 for TRUE, a million rows for A:A, and nothing at all if a range holds
an error. Only a parameter that takes references alone avoids this, so each reference goes through the reader, which
has one: B2 becomes (B2). A bare 0 is then never trusted, so a true one is sent as an array: 0 becomes {0}, and B2*12
becomes B2*12+{0}. Each means in Excel what it replaced.
"""

from __future__ import annotations

import itertools
import re
from collections.abc import Callable, Collection, Mapping

from .names import ADDIN, READER_NAME
from .tokens import ARITHMETIC, COMPARISONS, REFERENCE_OPERATORS, SPACES, Grammar, Node

# The add-in's file or link number, then what Excel or Calc puts before a name.
_PREFIX = rf"(?:(?:'(?:[^']|'')*'|[\w.\[\]]+)!)?(?:_xludf\.|_xll\.|{re.escape(ADDIN)}\.)?"
_CALLABLES = ("BAD", "EXTERNAL", "MACRO")
_CHOOSERS = ("IF", "CHOOSE")
# These never pass a blank cell on, so a 0 from them is a true 0. VLOOKUP, for one, may.
_NUMBER_FUNCTIONS = frozenset(
    {
        *("ABS", "AVERAGE", "CEILING", "CEILING.MATH", "COLUMN", "COLUMNS", "CONVERT", "COS", "COUNT", "COUNTA"),
        *("COUNTIF", "COUNTIFS", "FLOOR", "FLOOR.MATH", "INT", "LARGE", "LN", "LOG", "MAX", "MEDIAN", "MIN", "MOD"),
        *("MROUND", "N", "NUMBERVALUE", "POWER", "PRODUCT", "ROUND", "ROUNDDOWN", "ROUNDUP", "ROW", "ROWS", "SIN"),
        *("SMALL", "SQRT", "SUM", "SUMIF", "SUMIFS", "SUMPRODUCT", "TAN", "TRUNC", "VALUE"),
    }
)
# Names can define each other in a circle.
_DEEPEST_NAME = 8


class Calls:
    """Recognises calls of our functions, however they are spelt.

    `functions` gives, for each name, the positions of the arguments that refuse a 0 just as they refuse a blank.
    """

    def __init__(self, functions: Mapping[str, Collection[int]]) -> None:
        self.never_zero = functions
        names = "|".join(functions)
        self._name = re.compile(rf"{_PREFIX}({names})", re.IGNORECASE)
        self._mention = re.compile(rf"\b(?:{names})\(", re.IGNORECASE)
        # Quoted text is matched only to be passed over.
        self._call = re.compile(rf"""(?<![\w.]){_PREFIX}({names})(?=\()|"[^"]*"|'[^']*'""", re.IGNORECASE)

    def function_of(self, node: Node) -> str | None:
        match = node.arguments is not None and node.symbol in _CALLABLES and self._name.fullmatch(node.token.Data)
        return match[1].upper() if match else None

    def occur_in(self, formula: str) -> bool:
        return bool(self._mention.search(formula)) and any(match[1] for match in self._call.finditer(formula))

    def with_long_names(self, formula: str) -> str:
        """The formula as if typed in Calc: it calculates, but is not bound."""
        return self._call.sub(lambda match: f"{ADDIN}.{match[1].upper()}" if match[1] else match[0], formula)


class Binder:
    """`definition_of` gives the formula that a NAME node stands for, or None."""

    def __init__(self, grammar: Grammar, calls: Calls, definition_of: Callable[[Node], list[Node] | None]) -> None:
        self._grammar = grammar
        self._calls = calls
        self._definition_of = definition_of

    def bind(self, expression: list[Node]) -> list[Node]:
        """Binding again changes nothing, and nor does binding what Calc has saved and loaded."""
        return [self._bind_node(node) for node in expression]

    def _bind_node(self, node: Node) -> Node:
        if node.arguments is None:
            return node
        arguments = [self.bind(argument) for argument in node.arguments]
        function = self._calls.function_of(node)
        if function is None:
            return node._replace(arguments=arguments)
        never_zero = self._calls.never_zero[function]
        arguments = [self._guard(argument, position not in never_zero) for position, argument in enumerate(arguments)]
        return self._grammar.node("EXTERNAL", function, arguments)

    def _guard(self, argument: list[Node], may_be_zero: bool) -> list[Node]:
        nodes = _operands(argument)
        only = nodes[0] if len(nodes) == 1 else None

        def replaced(*replacement: Node) -> list[Node]:
            return [part for node in argument for part in (replacement if node is only else [node])]

        if only and only.arguments and _is_brackets(only):
            # Brackets around a reference, be they the user's or the reader's after saving, become the reader.
            inside = only.arguments[0]
            if self._is_reference(inside):
                return replaced(self._grammar.node("EXTERNAL", READER_NAME, [inside]))
            return replaced(Node("(", None, [self._guard(inside, may_be_zero)]))
        if self._is_reference(argument):
            indent = list(itertools.takewhile(lambda node: node.symbol in SPACES, argument))
            return [*indent, self._grammar.node("EXTERNAL", READER_NAME, [argument[len(indent) :]])]
        if only and only.arguments and only.symbol in _CHOOSERS:
            test, *choices = only.arguments
            return replaced(only._replace(arguments=[test, *(self._guard(choice, may_be_zero) for choice in choices)]))
        if may_be_zero and only and _is_number(only) and only.token.Data == 0:
            return replaced(*self._array_of_zero())
        if may_be_zero and _may_calculate_zero(nodes):
            return [*argument, self._grammar.node("+"), *self._array_of_zero()]
        return argument

    def _array_of_zero(self) -> list[Node]:
        return [self._grammar.node("{"), self._grammar.node("PUSH", 0.0), self._grammar.node("}")]

    def _is_reference(self, expression: list[Node], depth: int = 0) -> bool:
        nodes = _operands(expression)
        if len(nodes) != 1:
            symbols = {node.symbol for node in nodes}
            return bool(symbols & REFERENCE_OPERATORS) and not symbols & (ARITHMETIC | COMPARISONS | {"&"})
        node = nodes[0]
        if node.symbol == "PUSH":
            return not isinstance(node.token.Data, (float, str, tuple))
        if node.symbol == "NAME":
            return depth < _DEEPEST_NAME and self._is_reference(self._definition_of(node) or [], depth + 1)
        if node.arguments and (node.symbol == "INDEX" or _is_brackets(node)):
            return self._is_reference(node.arguments[0], depth)
        return node.symbol in ("OFFSET", "INDIRECT")


def _operands(expression: list[Node]) -> list[Node]:
    """The nodes that matter: a plus sign in front leaves a reference a reference."""
    nodes = (node for node in expression if node.symbol not in SPACES)
    return list(itertools.dropwhile(lambda node: node.symbol == "+", nodes))


def _is_brackets(node: Node) -> bool:
    is_reader = node.symbol == "EXTERNAL" and node.token.Data == READER_NAME
    return (node.token is None or is_reader) and len(node.arguments or ()) == 1


def _is_number(node: Node) -> bool:
    return node.symbol == "PUSH" and isinstance(node.token.Data, float)


def _is_array(node: Node) -> bool:
    return node.symbol == "PUSH" and isinstance(node.token.Data, tuple)


def _may_calculate_zero(nodes: list[Node]) -> bool:
    """Whether the result is a single number that is worked out, and so is never a blank passed on."""
    symbols = {node.symbol for node in nodes}
    if symbols & (COMPARISONS | {"&"}) or any(_is_array(node) for node in nodes):
        return False
    operands = [node for node in nodes if node.symbol not in ARITHMETIC]
    if len(operands) == 1 and _is_number(operands[0]):
        return bool(operands[0].token.Data == 0)
    return bool(symbols & (ARITHMETIC | _NUMBER_FUNCTIONS))

"""Binds the calls in one formula to the add-in.

Calc leaves a plain FPS_ACI in a file unresolved, and saves its own calls under a long name that Excel does not know.
But an add-in token that holds the plain name both calculates and is saved as it stands, so that is what we put in.

Calc also mishandles what goes to and from an add-in, so calls are respelt in ways that other programs can calculate:

- It gives 0 for a blank cell, 1 for TRUE, a million rows for A:A, and nothing at all if a range holds an error. Only a
  parameter that takes references alone avoids this, so each reference goes through the reader, which has one: B2
  becomes (B2). A bare 0 is then never trusted, so a true one is sent as an array: 0 becomes {0}, and B2*12 becomes
  B2*12+{0}.
- It takes one value of an array in SUMPRODUCT(F(B2:B9*12)) and in MAX(ABS(F(B2:B9))): see array_mode.py.
- It cannot compare the text in an array result. F(x) becomes IFNA(F(x),F("text")&""): see arrays.py.
"""

from __future__ import annotations

import itertools
from typing import Protocol

from .array_mode import array_arguments, as_an_array, inside_as_an_array, is_summary, loses_array
from .calls import Calls
from .expressions import (
    ARRAY_OF_ZERO,
    CHOOSERS,
    Expressions,
    is_brackets,
    is_zero,
    may_calculate_zero,
    operands,
    sole,
    word,
)
from .names import READER_NAME, TEXT_REQUEST
from .tokens import SPACES, Grammar, Node

_CALLABLES = ("BAD", "EXTERNAL", "MACRO")


class Names(Protocol):
    """The defined names that NAME nodes stand for."""

    def spelling_of(self, node: Node) -> str: ...

    def definition_of(self, node: Node) -> list[Node]: ...


class Binder:
    """Binding again changes nothing, and nor does binding what Calc has saved and loaded."""

    def __init__(self, grammar: Grammar, calls: Calls, names: Names) -> None:
        self._grammar = grammar
        self._node = grammar.node
        self._calls = calls
        self._names = names
        self._expressions = Expressions(names.definition_of)

    def bind_cell(self, formula: list[Node]) -> list[Node]:
        return self._bind(formula, as_array=False)

    def bind_array(self, formula: list[Node]) -> list[Node]:
        return self._bind(formula, as_array=None)

    def bind_name(self, formula: list[Node]) -> list[Node]:
        # Excel calculates every name as an array formula, and any cell may put this one inside a function.
        bound = self._bind(formula, as_array=True)
        return as_an_array(self._grammar, bound) if loses_array(bound, self._gives_array, is_lost=True) else bound

    def _bind(self, expression: list[Node], as_array: bool | None) -> list[Node]:
        """`as_array` says whether arguments must be made to calculate as arrays. None: Calc sees to it throughout."""
        return [self._bind_node(node, as_array) for node in expression]

    def _bind_node(self, node: Node, as_array: bool | None) -> Node:
        if node.arguments is None:
            return node
        call = self._call_with_text(node) or node
        function = self._function_of(call)
        if function is None:
            return self._bind_native(node, as_array)
        signature = self._calls.signatures[function]
        given = call.arguments or []
        arguments = [
            self._argument(self._bind(part, as_array), at not in signature["never_zero"], bool(as_array))
            for at, part in enumerate(given)
        ]
        bound = self._node("EXTERNAL", function, arguments)
        if call is node and not self._expressions.may_give_array_with_text(signature, given):
            return bound
        request = self._node("EXTERNAL", function, [[self._node("PUSH", TEXT_REQUEST)]])
        return self._node("IFNA", None, [[bound], [request, self._node("&"), self._node("PUSH", "")]])

    def _bind_native(self, node: Node, as_array: bool | None) -> Node:
        arguments = []
        for position, argument in enumerate(node.arguments or ()):
            is_array = as_array is not None and position in array_arguments(node)
            bound = self._bind(argument, is_array or as_array)
            if as_array is not None and is_summary(node) and loses_array(bound, self._gives_array):
                bound = as_an_array(self._grammar, self._bind(bound, as_array=True))
            arguments.append(bound)
        return node._replace(arguments=arguments)

    def _gives_array(self, node: Node) -> bool:
        function = self._function_of(node)
        if function is None:
            return False
        return self._expressions.gives_array(self._calls.signatures[function], node.arguments or [])

    def _function_of(self, node: Node) -> str | None:
        if node.arguments is None:
            return None
        if node.symbol == "NAME":
            # If the workbook has a name lt_ACI, Calc reads LT_ACI( in a file as that name and a stray bracket.
            return self._calls.function_named(self._names.spelling_of(node))
        return self._calls.function_named(node.token.Data) if node.symbol in _CALLABLES else None

    def _call_with_text(self, node: Node) -> Node | None:
        """The F(x) of IFNA(F(x),F("text")&"")."""
        if node.symbol != "IFNA" or not node.arguments or len(node.arguments) != 2:
            return None
        call, fallback = sole(node.arguments[0]), operands(node.arguments[1])
        if call is None or not self._function_of(call) or [part.symbol for part in fallback[1:]] != ["&", "PUSH"]:
            return None
        words = [word(argument) for argument in (*(fallback[0].arguments or ()), fallback[2:])]
        return call if self._function_of(fallback[0]) and words == [TEXT_REQUEST, ""] else None

    def _argument(self, argument: list[Node], may_be_zero: bool, as_array: bool) -> list[Node]:
        guarded = self._guard(argument, may_be_zero)
        if as_array and self._expressions.calculates_on_range(guarded):
            return as_an_array(self._grammar, guarded)
        return guarded

    def _guard(self, argument: list[Node], may_be_zero: bool) -> list[Node]:
        only = sole(argument)

        def replaced(*replacement: Node) -> list[Node]:
            return [part for node in argument for part in (replacement if node is only else [node])]

        if only and only.arguments and is_brackets(only):
            # Brackets around a reference, be they the user's or the reader's after saving, become the reader.
            inside = only.arguments[0]
            if self._expressions.is_reference(inside):
                return replaced(self._node("EXTERNAL", READER_NAME, [inside]))
            return replaced(Node("(", None, [self._guard(inside, may_be_zero)]))
        if self._expressions.is_reference(argument):
            indent = list(itertools.takewhile(lambda node: node.symbol in SPACES, argument))
            return [*indent, self._node("EXTERNAL", READER_NAME, [argument[len(indent) :]])]
        if only and only.arguments and only.symbol in CHOOSERS:
            test, *choices = only.arguments
            return replaced(only._replace(arguments=[test, *(self._guard(choice, may_be_zero) for choice in choices)]))
        if only and (array := inside_as_an_array(only)):
            return replaced(*as_an_array(self._grammar, self._guard(array, may_be_zero)))
        if may_be_zero and only and is_zero(only):
            return replaced(self._node("PUSH", ARRAY_OF_ZERO))
        if may_be_zero and may_calculate_zero(argument):
            return [*argument, self._node("+"), self._node("PUSH", ARRAY_OF_ZERO)]
        return argument

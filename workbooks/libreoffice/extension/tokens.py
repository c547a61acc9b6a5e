"""Calc's formula tokens as a tree."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import uno

# Calc numbers its operations differently from one version to the next, and lists these without names.
_SPECIALS = ("PUSH", "EXTERNAL", "NAME", "MISSING", "BAD", "SPACES", "MACRO", "WHITESPACE")
SPACES = frozenset({"SPACES", "WHITESPACE"})
COMPARISONS = frozenset({"=", "<>", "<", ">", "<=", ">="})
ARITHMETIC = frozenset("+-*/^%")
REFERENCE_OPERATORS = frozenset(":!~")
_NOT_FUNCTIONS = SPACES | COMPARISONS | ARITHMETIC | REFERENCE_OPERATORS | {"&"}


class Node(NamedTuple):
    """A token; with `arguments`, a function call; with `arguments` and no token, an expression in brackets.

    `symbol` is a function's English name, an operator, or one of _SPECIALS.
    """

    symbol: str
    token: Any
    arguments: list[list[Node]] | None = None


class Grammar:
    def __init__(self, context: Any) -> None:
        mapper = context.ServiceManager.createInstanceWithContext("com.sun.star.sheet.FormulaOpCodeMapper", context)

        def group(name: str) -> Any:
            return mapper.getAvailableMappings(
                _constant("FormulaLanguage.ENGLISH"), _constant(f"FormulaMapGroup.{name}")
            )

        self._symbols = {entry.Token.OpCode: entry.Name for entry in group("ALL_EXCEPT_SPECIAL")}
        specials = group("SPECIAL")
        for symbol in _SPECIALS:
            self._symbols[specials[_constant(f"FormulaMapGroupSpecialOffset.{symbol}")].Token.OpCode] = symbol
        self._codes = {symbol: code for code, symbol in self._symbols.items()}
        self._open, self._close, self._separator = (entry.Token for entry in group("SEPARATORS"))
        self._array_open, self._array_close, self._next_row, self._next_column = (
            entry.Token for entry in group("ARRAY_SEPARATORS")
        )

    def node(self, symbol: str, data: Any = None, arguments: list[list[Node]] | None = None) -> Node:
        token = uno.createUnoStruct("com.sun.star.sheet.FormulaToken", self._codes[symbol], data)
        return Node(symbol, token, arguments)

    def parse(self, tokens: Iterable[Any]) -> list[Node] | None:
        """The formula's tree, or None if Calc could not take the formula back from its tokens.

        It cannot with table references such as Beams[@fc], nor with error constants, which it hands over empty.
        """
        levels: list[list[list[Node]]] = [[[]]]
        for token in tokens:
            code = token.OpCode
            symbol = self._symbols.get(code)
            if symbol is None or (symbol == "PUSH" and token.Data is None):
                return None
            if code == self._open.OpCode:
                levels.append([[]])
            elif code not in (self._close.OpCode, self._separator.OpCode):
                levels[-1][-1].append(Node(symbol, token))
            elif len(levels) == 1:
                return None
            elif code == self._separator.OpCode:
                levels[-1].append([])
            else:
                arguments = levels.pop()
                _attach(arguments, levels[-1][-1])
        return levels[0][0] if len(levels) == 1 else None

    def flatten(self, expression: list[Node]) -> Iterator[Any]:
        for node in expression:
            if node.symbol == "PUSH" and isinstance(node.token.Data, tuple):
                yield from self._spell_array(node.token.Data)
            elif node.token is not None:
                yield node.token
            if node.arguments is not None:
                yield self._open
                for position, argument in enumerate(node.arguments):
                    if position:
                        yield self._separator
                    yield from self.flatten(argument)
                yield self._close

    def _spell_array(self, rows: tuple[tuple[Any, ...], ...]) -> Iterator[Any]:
        """Calc gives an array constant as one token, but cannot compare the text in one that it is given so."""
        for row_number, row in enumerate(rows):
            yield self._next_row if row_number else self._array_open
            for column, value in enumerate(row):
                if column:
                    yield self._next_column
                yield (self.node(str(value).upper()) if isinstance(value, bool) else self.node("PUSH", value)).token
        yield self._array_close


def _attach(arguments: list[list[Node]], expression: list[Node]) -> None:
    """Give what stood in brackets to the function before them, if there is one."""
    if expression and expression[-1].arguments is None and expression[-1].symbol not in _NOT_FUNCTIONS:
        expression[-1] = expression[-1]._replace(arguments=arguments)
    else:
        # An .xls gives a call of a function with no name, as the reader is, back as (;B2).
        is_from_xls = len(arguments) == 2 and [node.symbol for node in arguments[0]] == ["MISSING"]
        expression.append(Node("(", None, arguments[1:] if is_from_xls else arguments))


def _constant(name: str) -> Any:
    return uno.getConstantByName(f"com.sun.star.sheet.{name}")

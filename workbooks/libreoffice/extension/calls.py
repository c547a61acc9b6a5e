"""Recognises calls of our functions, however they are spelt."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import TypedDict

from .names import ADDIN

# The add-in's file or link number, then what Excel or Calc puts before a name.
_PREFIX = rf"(?:(?:'(?:[^']|'')*'|[\w.\[\]]+)!)?(?:_xludf\.|_xll\.|{re.escape(ADDIN)}\.)?"


class Signature(TypedDict):
    """What binding needs to know of a function. Positions count from 0."""

    required: int  # how many arguments come before the options
    never_zero: list[int]  # the arguments that refuse a 0 just as they refuse a blank
    tables: list[int]  # the arguments where a range is one table, and not a value for each result
    gives_table: bool


class Calls:
    def __init__(self, signatures: Mapping[str, Signature]) -> None:
        self.signatures = signatures
        names = "|".join(signatures)
        self._name = re.compile(rf"{_PREFIX}({names})", re.IGNORECASE)
        self._mention = re.compile(rf"\b(?:{names})\(", re.IGNORECASE)
        # Quoted text is matched only to be passed over.
        self._call = re.compile(rf"""(?<![\w.]){_PREFIX}({names})(?=\()|"[^"]*"|'[^']*'""", re.IGNORECASE)

    def function_named(self, spelling: str) -> str | None:
        match = self._name.fullmatch(spelling)
        return match[1].upper() if match else None

    def occur_in(self, formula: str) -> bool:
        return bool(self._mention.search(formula)) and any(match[1] for match in self._call.finditer(formula))

    def with_long_names(self, formula: str) -> str:
        """The formula as if typed in Calc: it calculates, but is not bound."""
        return self._call.sub(lambda match: f"{ADDIN}.{match[1].upper()}" if match[1] else match[0], formula)

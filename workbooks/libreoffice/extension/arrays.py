"""Returns an array from a function that may also return a single value.

Python cannot give a UNO return value the type that Calc needs for an array, unless the function always returns one. But
an array of one is not a single value: IF(F()>0, Spans) would then take the first span, not this row's. So an array
goes back as a "volatile result", whose value can be given a type. Ours never changes.
"""

from __future__ import annotations

from typing import Any

import uno
import unohelper
from com.sun.star.sheet import ResultEvent, XVolatileResult

from .values import from_worker

# Calc keeps each result until its documents are closed, so equal arrays share one.
_IN_USE: dict[str, _ArrayResult] = {}


def array_result(grid: list[list[Any]]) -> Any:
    key = repr(grid)
    if key not in _IN_USE:
        _IN_USE[key] = _ArrayResult(key, from_worker(grid))
    return _IN_USE[key]


class _ArrayResult(unohelper.Base, XVolatileResult):  # type: ignore[misc]
    def __init__(self, key: str, rows: Any) -> None:
        self._key = key
        self._rows = rows

    def addResultListener(self, listener: Any) -> None:
        event = ResultEvent()
        event.Value = uno.Any("[][]any", self._rows)
        listener.modified(event)

    def removeResultListener(self, listener: Any) -> None:
        _IN_USE.pop(self._key, None)

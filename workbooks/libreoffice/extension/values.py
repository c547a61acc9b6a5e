"""Turns Calc's values into the worker's and back.

Calc holds a number, text or an error, which is a NaN with the error's code in its low bits. Blank is empty text.
"""

from __future__ import annotations

import math
import struct
from typing import Any

_QUIET_NAN = 0x7FF8000000000000
_ERROR_CODES = {"#NULL!": 521, "#DIV/0!": 532, "#VALUE!": 519, "#REF!": 524, "#NAME?": 525, "#NUM!": 503, "#N/A": 32767}
_ERROR_NAMES = {code: name for name, code in _ERROR_CODES.items()}
# The reader passes these as text that begins with a Unicode noncharacter. Calc has no logical type, and would not call
# a function whose argument held a real error.
_ESCAPE = "\ufdd0"
_ESCAPED: dict[str, Any] = {
    f"{_ESCAPE}TRUE": True,
    f"{_ESCAPE}FALSE": False,
    **{_ESCAPE + name: {"error": name} for name in _ERROR_CODES},
}


def _error_value(name: str) -> float:
    bits = _QUIET_NAN | _ERROR_CODES.get(name, _ERROR_CODES["#VALUE!"])
    value: float = struct.unpack("<d", struct.pack("<Q", bits))[0]
    return value


VALUE_ERROR = _error_value("#VALUE!")
NOT_AVAILABLE = _error_value("#N/A")


def escaped_logical(number: float) -> str:
    return _ESCAPE + ("TRUE" if number else "FALSE")


def escaped_error(code: int) -> str:
    # Calc's own errors, such as Err:522, have no name elsewhere.
    return _ESCAPE + _ERROR_NAMES.get(code, "#VALUE!")


def to_worker(value: Any) -> Any:
    if isinstance(value, tuple):
        return [to_worker(item) for item in value]
    if isinstance(value, str):
        return _ESCAPED.get(value, value or None)
    if isinstance(value, float) and math.isnan(value):
        return to_worker(escaped_error(struct.unpack("<Q", struct.pack("<d", value))[0] & 0xFFFF))
    return value


def from_worker(value: Any) -> Any:
    if isinstance(value, list):
        return tuple(from_worker(item) for item in value)
    if isinstance(value, dict):
        return _error_value(value["error"])
    if value is None:
        return ""
    return value if isinstance(value, str) else float(value)

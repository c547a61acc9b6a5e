"""Operations that take a float or an array, so that each equation is written once.

One section runs on plain floats, where numpy's overhead would be most of the cost; many run on arrays. Both arms of
`where` are evaluated, so each must be safe to calculate. Combine masks with `&`, `|` and `negate`, never `~`.
"""

from collections.abc import Callable
from typing import Any, TypeAlias, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
Num: TypeAlias = float | Array
Mask: TypeAlias = bool | NDArray[np.bool_]

_Value = TypeVar("_Value")

# Lets a value that sits exactly on a limit survive a change of units.
ROUNDING = 1e-9

# abs(), under a type that mypy can follow through a union.
magnitude = cast(Callable[[Num], Num], abs)


def where(condition: Mask, if_true: _Value | Array, if_false: _Value | Array) -> _Value | Array:
    if condition is True:
        return if_true
    if condition is False:
        return if_false
    return np.where(condition, if_true, if_false)  # type: ignore[arg-type]


def minimum(a: Num, b: Num) -> Num:
    first = a < b
    return a if first is True else b if first is False else np.minimum(a, b)


def maximum(a: Num, b: Num) -> Num:
    first = a > b
    return a if first is True else b if first is False else np.maximum(a, b)


def clip(value: Num, low: Num, high: Num) -> Num:
    below, above = value < low, value > high
    if below is False and above is False:
        return value
    return minimum(maximum(value, low), high)


def log(value: Num) -> Num:
    return np.log(value) if isinstance(value, np.ndarray) else float(np.log(value))


def interpolate(x: Num, xs: Array, ys: Array) -> Num:
    """Straight between the points and level beyond them."""
    return np.interp(x, xs, ys) if isinstance(x, np.ndarray) else float(np.interp(x, xs, ys))


def ramp(x: Num, x0: Num, x1: Num, y0: Num, y1: Num) -> Num:
    """y0 up to x0, y1 from x1, and straight between."""
    return y0 + (y1 - y0) * clip((x - x0) / (x1 - x0), 0.0, 1.0)


def at_least(value: Num, limit: Num) -> Mask:
    return value >= limit - ROUNDING * magnitude(limit)


def negate(mask: Mask) -> Mask:
    return mask ^ True


def anywhere(mask: Mask) -> bool:
    return mask if mask is True or mask is False else bool(mask.any())

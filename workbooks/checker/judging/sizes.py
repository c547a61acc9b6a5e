"""The standard sizes of strand (ASTM A416 and EN 10138), in millimetres."""

import math
from collections.abc import Iterable

from workbooks.checker.cases import Reading
from workbooks.checker.units import SI, US

# In MPa: between Grades 250 and 270.
_STRONGER = 1800
# For each diameter, the areas of Grade 250 and those of stronger strand, the usual one first.
_SIZES = {
    6.35: ((23.2,), (23.2,)),
    7.94: ((37.4,), (37.4,)),
    9.3: ((52,), (52,)),
    9.53: ((51.6,), (54.8,)),
    11.1: ((69.7,), (74.2, 70)),
    12.7: ((92.9,), (98.7, 100, 107.7)),
    13.2: ((107.7,), (107.7, 100, 112)),
    14.3: ((123.9,), (123.9,)),
    15.24: ((139.4,), (140, 143, 150)),
    15.7: ((150,), (150, 149)),
    17.8: ((189.7,), (189.7,)),
}
_COMPACTED = 165
_ALL = (_COMPACTED, *(area for grades in _SIZES.values() for areas in grades for area in areas))


def is_one_strand(area: float, among: Iterable[float] = _ALL) -> bool:
    return any(math.isclose(area, other, rel_tol=0.012) for other in among)


def may_be_one_strand(area: Reading) -> bool:
    """In its own unit or, if it has none, in either system's."""
    units = [area.unit] if area.unit else [US.area, SI.area]
    return any(is_one_strand(area.numbers[0] * unit.size) for unit in units)


def areas_of(db: float, fpu: float) -> tuple[tuple[float, ...], tuple[float, ...]]:
    """Those that this size has in this grade, and any that it may have in another. None for a size not listed."""
    nearest = min(_SIZES, key=lambda size: abs(size - db))
    # "13 mm" and the like name more than one size.
    if not math.isclose(nearest, db, rel_tol=0.006):
        return (), ()
    near = tuple(area for area in _ALL if 0.7 < area / (math.pi * db**2 / 4) < 0.92)
    return _SIZES[nearest][fpu > _STRONGER], near

"""The units that calc sheets give their values in, and the systems in which the worksheet functions are called."""

import re
import unicodedata
from dataclasses import dataclass, replace
from functools import lru_cache

from engine.units import Dim
from workbooks.checker.fields import FIELDS
from xlfuncs.inputs.units import QUOTES, all_units, find_unit, spelling_of


@dataclass(frozen=True)
class Unit:
    name: str
    kind: Dim
    # In newtons and millimetres.
    size: float
    metric: bool
    # A slab's values are given for a strip of this width, in millimetres.
    strip: float | None = None


UNITS = {
    unit.label: Unit(unit.label, unit.dim, float(unit.size), unit.metric)
    for unit in all_units()
    if unit.label and unit.dim in (Dim.STRESS, Dim.LENGTH, Dim.AREA, Dim.FORCE, Dim.MOMENT, Dim.NONE)
}
# Alone in a cell, these are symbols far more often than units.
_SYMBOLS = ("k", "n")
_STRIPS = {"ft": UNITS["ft"].size, "foot": UNITS["ft"].size, "m": UNITS["m"].size}
_PER = re.compile(r"(.+)(?:/|per)(ft|foot|m|strand|tendon)(?:width)?")


def plain(text: str) -> str:
    """`text` with subscripts, superscripts, look-alike letters and typographic quotes made ordinary."""
    spaced = re.sub(r"(?<=\d)(?=[¼-¾⅐-⅞])", " ", text)
    return unicodedata.normalize("NFKC", spaced.translate(QUOTES)).translate(QUOTES).strip()


def _named(spelling: str) -> Unit | None:
    found = None if spelling in _SYMBOLS else find_unit(spelling)
    return UNITS.get(found.label) if found else None


@lru_cache(maxsize=4096)
def parse_unit(text: str) -> Unit | None:
    spelling = spelling_of(plain(text))
    if unit := _named(spelling):
        return unit
    per = _PER.fullmatch(spelling)
    unit = _named(per[1]) if per else None
    if per is None or unit is None:
        return None
    return replace(unit, name=f"{unit.name}/{per[2]}", strip=_STRIPS[per[2]]) if per[2] in _STRIPS else unit


@dataclass(frozen=True)
class System:
    """A value of the functions' "units" option, and the unit that it expects for each kind."""

    name: str
    stress: Unit
    length: Unit
    area: Unit
    moment: Unit

    @property
    def metric(self) -> bool:
        return self.stress.metric

    def unit(self, kind: Dim) -> Unit:
        if kind is Dim.FORCE:
            return Unit("force", kind, self.stress.size * self.area.size, self.metric)
        return {Dim.STRESS: self.stress, Dim.LENGTH: self.length, Dim.AREA: self.area}.get(kind, self.moment)

    def of(self, number: float, unit: str) -> float:
        """A number in another unit, in this system's."""
        return number * UNITS[unit].size / self.unit(UNITS[unit].kind).size


US = System("US", UNITS["ksi"], UNITS["in"], UNITS["in²"], UNITS["kip-ft"])
PSI = replace(US, name="PSI", stress=UNITS["psi"])
SI = System("SI", UNITS["MPa"], UNITS["mm"], UNITS["mm²"], UNITS["kN·m"])

_USUAL = {
    Dim.STRESS: ("ksi psi", "MPa"),
    Dim.LENGTH: ("in ft", "mm m"),
    Dim.AREA: ("in²", "mm²"),
    Dim.FORCE: ("kip lb", "kN"),
    Dim.MOMENT: ("kip-ft kip-in lb-ft lb-in", "kN·m kN·mm N·mm"),
}


def usual_units(kind: Dim, system: System) -> list[Unit]:
    """What a number with no stated unit may be in, the likeliest first."""
    return [UNITS[name] for name in _USUAL[kind][system.metric].split()]


def is_plausible(name: str, number: float, unit: Unit | None) -> bool:
    return FIELDS[name].low <= number * (unit.size if unit else 1) <= FIELDS[name].high

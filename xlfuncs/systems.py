"""The three systems of units that cells may be in, and the units that text may carry."""

import re
import unicodedata
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from typing import NamedTuple

from engine.units import KIP_INCH, MM_PER_INCH, NEWTON_MM, NEWTONS_PER_KIP, Dim, Units

# As fractions, so that 12 ft is 144 in to the last digit.
_INCH, _KIP = Fraction(str(MM_PER_INCH)), Fraction(str(NEWTONS_PER_KIP))
_FOOT, _POUND, _KSI = 12 * _INCH, _KIP / 1000, _KIP / _INCH**2


@dataclass(frozen=True, slots=True, eq=False)
class Unit:
    """`size` is in newtons and millimetres."""

    label: str
    dim: Dim
    size: Fraction
    metric: bool

    def in_engine(self, units: Units) -> float:
        return _engine_size(self, units.metric)


@cache
def _engine_size(unit: Unit, metric: bool) -> float:
    return float(unit.size if metric else unit.size / _KIP_INCH_SIZE[unit.dim])


_KIP_INCH_SIZE = {
    Dim.NONE: Fraction(1),
    Dim.LENGTH: _INCH,
    Dim.AREA: _INCH**2,
    Dim.INERTIA: _INCH**4,
    Dim.STRESS: _KSI,
    Dim.FORCE: _KIP,
    Dim.MOMENT: _KIP * _INCH,
    Dim.LINE_LOAD: _KIP / _INCH,
    Dim.CURVATURE: 1 / _INCH,
}
# Label, size, other spellings.
_INCH_POUND: dict[Dim, list[tuple[str, Fraction | int, str]]] = {
    Dim.NONE: [("", 1, "in/in mm/mm"), ("%", Fraction(1, 100), "percent")],
    Dim.LENGTH: [("in", _INCH, "inch inches \" ''"), ("ft", _FOOT, "foot feet '")],
    Dim.AREA: [("in²", _INCH**2, "sqin sqinch sqinches inch2"), ("ft²", _FOOT**2, "sqft")],
    Dim.INERTIA: [("in⁴", _INCH**4, "")],
    Dim.STRESS: [("ksi", _KSI, "kip/in2 kips/in2 k/in2"), ("psi", _KSI / 1000, "lb/in2 lbf/in2")],
    Dim.FORCE: [("kip", _KIP, "kips k"), ("lb", _POUND, "lbs lbf")],
    Dim.MOMENT: [
        ("kip-ft", _KIP * _FOOT, "kft kipsft ftkip ftkips ftk"),
        ("kip-in", _KIP * _INCH, "kin kipsin inkip inkips ink"),
        ("lb-ft", _POUND * _FOOT, "ftlb ftlbs"),
        ("lb-in", _POUND * _INCH, "inlb inlbs"),
    ],
    Dim.LINE_LOAD: [
        ("kip/ft", _KIP / _FOOT, "klf k/ft kips/ft"),
        ("lb/ft", _POUND / _FOOT, "plf lbs/ft lbf/ft"),
        ("kip/in", _KIP / _INCH, "k/in kips/in kli"),
    ],
    Dim.CURVATURE: [("1/in", 1 / _INCH, "")],
}
_METRIC: dict[Dim, list[tuple[str, Fraction | int, str]]] = {
    Dim.LENGTH: [("mm", 1, "millimetres millimeters"), ("m", 1000, "metre metres meter meters"), ("cm", 10, "")],
    Dim.AREA: [("mm²", 1, "sqmm"), ("cm²", 100, "sqcm"), ("m²", 10**6, "sqm")],
    Dim.INERTIA: [("mm⁴", 1, "")],
    Dim.STRESS: [("MPa", 1, "n/mm2"), ("GPa", 1000, "kn/mm2"), ("kPa", Fraction(1, 1000), "kn/m2")],
    Dim.FORCE: [("kN", 1000, ""), ("N", 1, "")],
    Dim.MOMENT: [("kN·m", 10**6, ""), ("N·mm", 1, ""), ("N·m", 1000, "")],
    Dim.LINE_LOAD: [("kN/m", 1, "n/mm"), ("N/m", Fraction(1, 1000), "")],
    Dim.CURVATURE: [("1/mm", 1, "")],
}
QUOTES = str.maketrans({"′": "'", "’": "'", "‘": "'", "″": '"', "”": '"', "“": '"'})


def _spelling(text: str) -> str:
    return re.sub(r"[\s.^·⋅*-]", "", unicodedata.normalize("NFKC", text.translate(QUOTES)).casefold())


def _by_spelling() -> dict[str, Unit]:
    found = {}
    for metric, family in ((False, _INCH_POUND), (True, _METRIC)):
        for dim, members in family.items():
            for label, size, others in members:
                unit = Unit(label, dim, Fraction(size), metric)
                found.update({_spelling(spelling): unit for spelling in (label, *others.split())})
    return found


_UNITS = _by_spelling()


def find_unit(text: str) -> Unit | None:
    """The unit that this text names. Blank text, or a dash, is the unit of a plain number."""
    return _UNITS.get(_spelling(text))


@cache
def unit(label: str) -> Unit:
    return _UNITS[_spelling(label)]


class System:
    """A cell's value times `scale` is the engine's."""

    def __init__(self, name: str, engine: Units, labels: str) -> None:
        self.name = name
        self.engine = engine
        self.units = {each.dim: each for each in map(unit, ["", *labels.split()])}
        self.scale = {dim: each.in_engine(engine) for dim, each in self.units.items()}
        self.label = {dim: each.label for dim, each in self.units.items()}


US = System("US", KIP_INCH, "in in² in⁴ ksi kip kip-ft kip/ft 1/in")
PSI = System("PSI", KIP_INCH, "in in² in⁴ psi kip kip-ft kip/ft 1/in")
SI = System("SI", NEWTON_MM, "mm mm² mm⁴ MPa kN kN·m kN/m 1/mm")
SYSTEMS = (US, PSI, SI)


class Settled(NamedTuple):
    """The system of one call, and the input that decided it."""

    system: System
    name: str
    cell: object

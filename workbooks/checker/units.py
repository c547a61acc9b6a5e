"""Units as calc sheets spell them, and the systems in which the worksheet functions are called."""

import re
import unicodedata
from dataclasses import dataclass, replace
from enum import Enum
from functools import lru_cache

from engine.units import MM_PER_INCH, NEWTONS_PER_KIP


class Kind(Enum):
    STRESS = "a stress"
    LENGTH = "a length"
    AREA = "an area"
    FORCE = "a force"
    MOMENT = "a moment"
    NUMBER = "a plain number"
    TEXT = "text"


@dataclass(frozen=True)
class Unit:
    name: str
    kind: Kind
    # In newtons and millimetres.
    size: float
    metric: bool
    # A slab's values are given for a strip of this width, in millimetres.
    strip: float | None = None


_INCH, _FOOT, _KIP = MM_PER_INCH, 304.8, NEWTONS_PER_KIP


def _product(forces: str, lengths: str) -> str:
    return " ".join(f"{force}{length} {length}{force}" for force in forces.split() for length in lengths.split())


_KIPS, _POUNDS, _FEET, _INCHES = "k kip kips", "lb lbs lbf #", "ft feet foot '", 'in inch inches "'
_SPELLINGS = {
    Unit("ksi", Kind.STRESS, _KIP / _INCH**2, False): "ksi kip/in2 kips/in2 k/in2",
    Unit("psi", Kind.STRESS, _KIP / _INCH**2 / 1000, False): "psi lb/in2 lbs/in2 lbf/in2",
    Unit("MPa", Kind.STRESS, 1, True): "mpa n/mm2 mn/m2 nmm2",
    Unit("GPa", Kind.STRESS, 1000, True): "gpa kn/mm2",
    Unit("kPa", Kind.STRESS, 0.001, True): "kpa kn/m2",
    Unit("kgf/cm²", Kind.STRESS, 0.0980665, True): "kgf/cm2 kg/cm2 ksc",
    Unit("in", Kind.LENGTH, _INCH, False): f"{_INCHES} ins ''",
    Unit("ft", Kind.LENGTH, _FOOT, False): _FEET,
    Unit("mm", Kind.LENGTH, 1, True): "mm millimetres millimeters",
    Unit("cm", Kind.LENGTH, 10, True): "cm",
    Unit("m", Kind.LENGTH, 1000, True): "m metres meters",
    Unit("in²", Kind.AREA, _INCH**2, False): "in2 sqin insq inch2 sqinch sqinches in?",
    Unit("mm²", Kind.AREA, 1, True): "mm2 sqmm mm?",
    Unit("cm²", Kind.AREA, 100, True): "cm2 sqcm cm?",
    Unit("m²", Kind.AREA, 1e6, True): "m2 sqm",
    Unit("kip", Kind.FORCE, _KIP, False): "kip kips",
    Unit("lb", Kind.FORCE, _KIP / 1000, False): "lb lbs lbf",
    Unit("kN", Kind.FORCE, 1000, True): "kn",
    Unit("kip-ft", Kind.MOMENT, _KIP * _FOOT, False): _product(_KIPS, _FEET),
    Unit("kip-in", Kind.MOMENT, _KIP * _INCH, False): _product(_KIPS, _INCHES),
    Unit("lb-ft", Kind.MOMENT, _KIP * _FOOT / 1000, False): _product(_POUNDS, _FEET),
    Unit("lb-in", Kind.MOMENT, _KIP * _INCH / 1000, False): _product(_POUNDS, _INCHES),
    Unit("kN·m", Kind.MOMENT, 1e6, True): "knm mkn kn?m",
    Unit("kN·mm", Kind.MOMENT, 1e3, True): "knmm kn?mm",
    Unit("kN·cm", Kind.MOMENT, 1e4, True): "kncm",
    Unit("N·m", Kind.MOMENT, 1e3, True): "nm n?m",
    Unit("N·mm", Kind.MOMENT, 1, True): "nmm n?mm",
    Unit("MN·m", Kind.MOMENT, 1e9, True): "mnm",
    Unit("tf·m", Kind.MOMENT, 9.80665e6, True): "tfm tm tonm",
    Unit("%", Kind.NUMBER, 0.01, False): "% percent",
}
UNITS = {unit.name: unit for unit in _SPELLINGS}
_BY_SPELLING = {spelling: unit for unit, spellings in _SPELLINGS.items() for spelling in spellings.split()}
_STRIPS = {"ft": _FOOT, "foot": _FOOT, "m": 1000.0}
_PER = re.compile(r"(.+)(?:/|per)(ft|foot|m|strand|tendon)(?:width)?")
_DECORATION = re.compile(r"[\s.·•∙⋅*×^_()\[\]{}\-–−,:]")
_QUOTES = str.maketrans({"′": "'", "’": "'", "‘": "'", "`": "'", "´": "'", "″": '"', "”": '"', "“": '"', "⁄": "/"})


def plain(text: str) -> str:
    """`text` with subscripts, superscripts, look-alike letters and typographic quotes made ordinary."""
    spaced = re.sub(r"(?<=\d)(?=[¼-¾⅐-⅞])", " ", text)
    return unicodedata.normalize("NFKC", spaced.translate(_QUOTES)).translate(_QUOTES).strip()


@lru_cache(maxsize=4096)
def parse_unit(text: str) -> Unit | None:
    spelling = _DECORATION.sub("", plain(text).lower())
    if spelling in _BY_SPELLING:
        return _BY_SPELLING[spelling]
    per = _PER.fullmatch(spelling)
    unit = _BY_SPELLING.get(per[1]) if per else None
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

    def unit(self, kind: Kind) -> Unit:
        if kind is Kind.FORCE:
            return Unit("force", kind, self.stress.size * self.area.size, self.metric)
        return {Kind.STRESS: self.stress, Kind.LENGTH: self.length, Kind.AREA: self.area}.get(kind, self.moment)


US = System("US", UNITS["ksi"], UNITS["in"], UNITS["in²"], UNITS["kip-ft"])
PSI = replace(US, name="PSI", stress=UNITS["psi"])
SI = System("SI", UNITS["MPa"], UNITS["mm"], UNITS["mm²"], UNITS["kN·m"])

_USUAL = {
    Kind.STRESS: ("ksi psi", "MPa"),
    Kind.LENGTH: ("in ft", "mm m"),
    Kind.AREA: ("in²", "mm²"),
    Kind.FORCE: ("kip lb", "kN"),
    Kind.MOMENT: ("kip-ft kip-in lb-ft lb-in", "kN·m kN·mm N·mm"),
}


def usual_units(kind: Kind, system: System) -> list[Unit]:
    """What a number with no stated unit may be in, the likeliest first."""
    return [UNITS[name] for name in _USUAL[kind][system.metric].split()]

"""How much stress bond lets a strand hold at a distance from the member's end: the bilinear line."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from engine.codes import aashto, aci
from engine.numeric import Mask, Num, clip, maximum, where
from engine.section import StrandRow
from engine.units import Units

# Beyond any stress, in either system; stands for "no limit".
UNLIMITED = 1e9


class Grip(NamedTuple):
    """A strand row at one section."""

    present: Mask
    prestress: Num
    limit: Num


class BondLine(NamedTuple):
    """Lengths run from where bond starts, before any `stretch`. Beyond lt the limit rises by `slope` a unit length."""

    debond: Num
    stretch: Num
    fse: Num
    lt: Num
    slope: Num
    ld: Num
    ends_at_ld: bool

    @property
    def transferred_at(self) -> Num:
        return self.debond + self.stretch * self.lt

    @property
    def developed_at(self) -> Num:
        return self.debond + self.stretch * self.ld

    def at(self, x: Num) -> Grip:
        le = (x - self.debond) / self.stretch
        prestress = self.fse * clip(le / maximum(self.lt, 1e-300), 0.0, 1.0)
        limit = prestress + self.slope * maximum(le - self.lt, 0.0)
        return Grip(le > 0.0, prestress, where(le >= self.ld, UNLIMITED, limit) if self.ends_at_ld else limit)


def aci_line(fps: Num, fse: Num, db: Num, debond: Num, factor: Num, units: Units, lt: Num | None = None) -> BondLine:
    """ACI 318 25.4.8, both lengths stretched by `factor` for debonded strand as Martin and Korkosz do.

    The slope does not depend on fps, so the line runs on past ld: a row that is asked for more than fps needs more.
    """
    transfer = aci.transfer_length(fse, db, units) if lt is None else lt
    slope = aci.flexural_bond_slope(db, units)
    ld = transfer + maximum(fps - fse, 0.0) / slope
    return BondLine(debond, where(debond > 0.0, factor, 1.0), fse, transfer, slope, ld, ends_at_ld=False)


def aashto_line(fps: Num, fse: Num, db: Num, debond: Num, h: Num, units: Units, lt: Num | None = None) -> BondLine:
    """LRFD 5.9.4.3, whose κ already allows for debonding."""
    by_code = aashto.transfer_length(db)
    flexural = maximum(aashto.development_length(fps, fse, db, aashto.kappa(h, debond, units), units) - by_code, 0.0)
    transfer = by_code if lt is None else lt
    slope = maximum(fps - fse, 0.0) / maximum(flexural, 1e-9 * db)
    return BondLine(debond, 1.0, fse, transfer, slope, transfer + flexural, ends_at_ld=True)


@dataclass(frozen=True, slots=True)
class BondRule:
    """`lt` is a measured transfer length, which replaces the code's and moves ld with it."""

    code: Literal["ACI", "AASHTO"] = "ACI"
    lt: Num | None = None
    debond_factor: Num = 2.0

    @property
    def clause(self) -> str:
        return "ACI 318 25.4.8" if self.code == "ACI" else "AASHTO LRFD 5.9.4.3"

    def line(self, row: StrandRow, fps: Num, h: float, units: Units) -> BondLine:
        if self.code == "AASHTO":
            return aashto_line(fps, row.fse, row.diameter, row.debond, h, units, self.lt)
        return aci_line(fps, row.fse, row.diameter, row.debond, self.debond_factor, units, self.lt)

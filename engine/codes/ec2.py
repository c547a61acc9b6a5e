"""EN 1992-1-1:2004."""

from engine.numeric import Num, at_least, log, where
from engine.report import Report
from engine.units import Dim, Units

_CODE = "EN 1992-1-1"


def fctm(fck_mpa: Num) -> Num:
    """Table 3.1, in MPa."""
    ordinary: Num = 0.30 * fck_mpa ** (2 / 3)
    return where(at_least(50.0, fck_mpa), ordinary, 2.12 * log(1 + (fck_mpa + 8) / 10))


def transmission_length(fsi: Num, db: Num, fci: Num, units: Units, report: Report, *, sudden: bool, poor: bool) -> Num:
    """8.10.2.2, for three- and seven-wire strand."""
    tensile = fctm(fci / units.mpa) * units.mpa
    fctd = 0.7 * tensile / 1.5
    eta1, alpha1 = 0.7 if poor else 1.0, 1.25 if sudden else 1.0
    fbpt = 3.2 * eta1 * fctd
    lpt = alpha1 * 0.19 * db * fsi / fbpt
    report.step("fctm", tensile, Dim.STRESS, f"{_CODE} Table 3.1, with the strength at release as fck")
    report.step("fctd", fctd, Dim.STRESS, f"{_CODE} 8.10.2.2(1): 0.7fctm/1.5")
    report.step("eta1", eta1, Dim.NONE, "1.0 for good bond, 0.7 for poor")
    report.step("fbpt", fbpt, Dim.STRESS, f"{_CODE} (8.15): 3.2·η1·fctd")
    report.step("alpha1", alpha1, Dim.NONE, "1.0 for gradual release, 1.25 for sudden")
    report.step("lpt", lpt, Dim.LENGTH, f"{_CODE} (8.16): α1·0.19·db·fsi/fbpt")
    report.step("lpt1", 0.8 * lpt, Dim.LENGTH, f"{_CODE} (8.17): 0.8lpt")
    report.step("lpt2", 1.2 * lpt, Dim.LENGTH, f"{_CODE} (8.18): 1.2lpt")
    return lpt

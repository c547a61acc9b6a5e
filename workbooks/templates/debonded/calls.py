"""This template's calls of the add-in, on its named inputs."""

from workbooks.templates.formulas import call, text
from workbooks.templates.units import Units

# Old sheets kept the flexural φ where bond governed. Martin and Korkosz's rule caps this at that φ.
ADDITIVE = {"method": text("additive"), "phi": text("MK"), "phi_slip": "0.9"}


def _options(units: Units) -> dict[str, str]:
    return {
        "units": text(units.name),
        "bars": "Bars",
        "Ec": "Ec_given",
        "method": "method",
        "bond": "bond_code",
        "lt": "lt_measured",
        "debond_factor": "debond_factor",
        "phi": "phi_rule",
        "phi_slip": "phi_slip",
    }


def member(units: Units, **options: str) -> str:
    loading = {"bearing": "bearing", "loads": "Loads"}
    return call("PS_MEMBER", "Section", "Strands", "fc", "length", "wu", **(_options(units) | loading | options))


def strength(function: str, x: str, units: Units, **options: str) -> str:
    return call(function, "Section", "Strands", "fc", x, length="length", **(_options(units) | options))


def cracking(x: str, units: Units, **options: str) -> str:
    return call("PS_MCR", "Section", "Strands", "fc", x=x, length="length", **(_options(units) | options))

"""The cases of Martin and Korkosz (1995) and Balázs (1993), in the papers' units and in the other system."""

from collections.abc import Iterator

from workbooks.templates.verification.cases import Basis, Case, Group

# The paper rounds, and stops iterating, at three figures.
_PRINTED, _MODEL = 0.005, 0.002
# Its lever arm in Example 3 is not that of its own stress block.
_EXAMPLE_3 = 0.02
# ACI 318M rounds 6.895 MPa in a ksi to 7, which moves each bond limit by up to 1.5%.
_SI_BOND = 0.015
# Balázs rounds his coefficients and strains.
_TABLE_1 = 0.01
MPA_PER_KSI, MM_PER_INCH = 6.894757, 25.4

# Example, whether a row is debonded, x in inches, method, and Mn: printed in kip-ft and kN·m, and by a fibre model.
_EXAMPLES = (
    ("Table 1, A", False, 100, "governing", 672.2, 911, 672.8),
    ("Table 1, B1", False, 36, "additive", 466, 632, None),
    ("Table 1, B2", False, 36, "governing", 423, 574, 423.1),
    ("Appendix, 1B1", False, 42, "additive", 496.5, None, None),
    ("Appendix, 1B2", False, 42, "governing", 452.1, None, 451.0),
    ("Table 2, 2A", True, 144, "additive", 636.9, 864, None),
    ("Table 2, 2B", True, 144, "noslip", 467, 633, 467.1),
    ("Table 2, 2C", True, 144, "governing", 540, 732, 540.8),
    ("Table 2, 3", True, 168, "noslip", 541.1, 734, 532.6),
    ("Not in the paper", True, 190, "governing", None, None, 583.1),
)
# fsi in MPa, S in mm, and lt in mm by each of _EQUATIONS.
_DRAW_INS = (
    (1200, 1.42, (462, 604, 609, 692)),
    (1000, 1.049, (406, 542, 541, 610)),
    (500, 0.346, (268, 358, 357, 402)),
)
_EQUATIONS = {
    "Eq. 1, α = 2": 'LT_GUYON({S},{fsi},"alpha",2)',
    "Eq. 12": 'LT_BALAZS({S},{fsi},{fci},{db},"eq",12)',
    "Eq. 17": "LT_BALAZS({S},{fsi},{fci},{db})",
    "Eq. 1, α = 3": 'LT_GUYON({S},{fsi},"alpha",3)',
}


def _strength(debonded: bool, fc: float, x: float, method: str, suffix: str = "") -> str:
    strands = "Debonded" if debonded else "Bonded"
    return f'MN_DEBONDED(Double_tee{suffix},{strands}{suffix},{fc:g},{x:g},"method","{method}")'


def _double_tee_cases() -> Iterator[Case]:
    for example, debonded, x, method, printed, _, model in _EXAMPLES:
        description, formula = f"{example}: Mn at {x} in", _strength(debonded, 5, x, method)
        if printed:
            tolerance = _EXAMPLE_3 if example.endswith(", 3") else _PRINTED
            yield Case(description, formula, Basis.PRINTED, printed, "kip-ft", tolerance)
        if model:
            yield Case(description, formula, Basis.MODEL, model, "kip-ft", _MODEL)
    for description, formula, value, unit in (
        ("φMn at 144 in", "PHIMN_DEBONDED(Double_tee,Debonded,5,144)", 486, "kip-ft"),
        ("fps, fully developed", "FPS_STRAIN(Double_tee,Bonded,5)", 269, "ksi"),
        ("transfer length", "LT_ACI(170,0.5)", 28.3, "in"),
        ("development length", "LD_ACI(269,170,0.5)", 77.8, "in"),
        ("the same, debonded", 'LD_ACI(269,170,0.5,"debond",60)', 155.7, "in"),
        ("bond limit at 42 in", "FPX_ACI(42,269,170,0.5)", 197.4, "ksi"),
    ):
        yield Case(f"Appendix: {description}", formula, Basis.PRINTED, value, unit, _PRINTED)


def _double_tee_cases_in_si() -> Iterator[Case]:
    for example, debonded, x, method, _, printed, _ in _EXAMPLES:
        if printed:
            is_flexure = example.endswith((", A", "2C"))
            tolerance = (_EXAMPLE_3 if example.endswith(", 3") else _PRINTED) + (0 if is_flexure else _SI_BOND)
            formula = _strength(debonded, 34.47, x * MM_PER_INCH, method, "_SI")
            yield Case(f"{example}: Mn at {x * MM_PER_INCH:.0f} mm", formula, Basis.PRINTED, printed, "kN·m", tolerance)


def _table_1_cases(*, in_inches: bool) -> Iterator[Case]:
    stress, length = (MPA_PER_KSI, MM_PER_INCH) if in_inches else (1, 1)
    for fsi, S, lengths in _DRAW_INS:
        given = {"S": S / length, "fsi": fsi / stress, "fci": 40 / stress, "db": 12.8 / length}
        for (equation, pattern), lt in zip(_EQUATIONS.items(), lengths, strict=True):
            formula = pattern.format_map({name: f"{value:.5g}" for name, value in given.items()})
            reference, unit = (f"{lt}/{MM_PER_INCH}", "in") if in_inches else (lt, "mm")
            yield Case(f"Table 1, fsi = {fsi} MPa: {equation}", formula, Basis.PRINTED, reference, unit, _TABLE_1)


MARTIN_KORKOSZ = Group(
    "Martin and Korkosz (1995): the double tee",
    list(_double_tee_cases()),
    "Example 3 is allowed 2%: the paper's lever arm there is not that of its own triangular stress block.",
)
BALAZS = Group(
    "Balázs (1993): transfer length from draw-in",
    [
        *_table_1_cases(in_inches=False),
        Case("Eq. 12, unrounded", 'LT_BALAZS(1.42,1200,40,12.8,"eq",12)', Basis.MODEL, 602.7, "mm", _MODEL),
        Case("Eq. 17, unrounded", "LT_BALAZS(1.42,1200,40,12.8)", Basis.MODEL, 611.5, "mm", _MODEL),
        Case("Eq. 7: the draw-in to expect", "DRAWIN_BALAZS(1200,40,12.8)", Basis.MODEL, 1.397, "mm", _MODEL),
        Case(
            "The profile's slip at the end", "INDEX(BOND_PROFILE(1200,40,12.8),2,2)", Basis.MODEL, 1.397, "mm", _MODEL
        ),
        Case("Eq. 1, solved for S", 'DRAWIN_LIMIT(462,1200,"alpha",2)', Basis.PRINTED, 1.42, "mm", _TABLE_1),
    ],
)
# By the workbook's units: the paper that was written in the other system.
CONVERTED = {
    "US": Group("Balázs (1993) in US units", list(_table_1_cases(in_inches=True))),
    "SI": Group(
        "Martin and Korkosz (1995) in SI units",
        list(_double_tee_cases_in_si()),
        "Where bond governs, 1.5% more is allowed: the SI edition of ACI 318 takes 7 MPa for a ksi in lt and ld.",
    ),
}

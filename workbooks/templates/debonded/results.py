"""The Results sheet: the verdict, the chart and the checks behind them."""

from engine.units import Dim
from workbooks.templates import style
from workbooks.templates.charts import Axis, Curve, draw
from workbooks.templates.debonded import calls
from workbooks.templates.debonded.curves import Curves, by_rule
from workbooks.templates.formulas import ERROR, are_numbers, first_starting, joined, or_no_addin, text, verdict
from workbooks.templates.lines import INPUT_FAULT, INPUTS_COMPLETE, Lines, Result, banner
from workbooks.templates.page import Block, Page
from workbooks.templates.units import PERCENT

_CHART_ROWS = 19
_CHECK = text("check")
_RULES = {"MK": "Martin and Korkosz's φ (MK)", "ACI": "φ by ACI 318-19 Table 21.2.3"}


def _chosen(quantity: str) -> str:
    return by_rule(f"MK_{quantity}", f"ACI_{quantity}")


def write_results(page: Page, curves: Curves) -> None:
    _write_banner(page)
    page.gap()
    chart = page.block(1, _CHART_ROWS, page.width)
    page.row += _CHART_ROWS
    lines = Lines(page)
    worst = {rule: _write_worst_section(lines, rule) for rule in _RULES}
    _write_cracking(lines, curves)
    _write_chosen_section(lines)
    page.gap()
    page.note(
        "Enter the member on the Input sheet. The chart's points are on the hidden Workings sheet. Only flexure of a "
        "simple span is checked: not shear, stresses at release or in service, or deflection. Method: Martin and "
        "Korkosz, PCI Journal, September–October 1995."
    )
    _draw_strength(page, chart, curves, worst)


def _write_banner(page: Page) -> None:
    units, strength = page.units, _chosen("verdict")
    overall = verdict(
        f'{strength}<>"{ERROR}",cracking_verdict<>"{ERROR}"', f'AND({strength}="OK",cracking_verdict="OK")'
    )
    finding = joined(
        text("Mu/φMn = "),
        f"FIXED({_chosen('ratio')},3)",
        text(" at x = "),
        f"FIXED({_chosen('x')},{units.decimals[Dim.LENGTH]})",
        text(f" {units.label(Dim.LENGTH)} ("),
        _chosen("mode"),
        text("), with "),
        by_rule(*map(text, _RULES.values())),
        f'". Strength: "&{strength}&". 1.2Mcr minimum: "&cracking_verdict',
        'IF(AND(ISNUMBER(least_reserve),least_reserve<1.2),", though φMn < 1.2Mcr at some sections.",".")',
    )
    statuses = [_chosen("status"), "cracking_status", "chosen_status"]
    warning = first_starting("Warning", statuses, text("No warnings."))
    status = first_starting("Error", statuses, f"IF({INPUTS_COMPLETE},{warning},{text(INPUT_FAULT)})")
    banner(page, overall, f'IF(verdict="{ERROR}","No verdict can be given.",{finding})', or_no_addin(status))


def _write_worst_section(lines: Lines, rule: str) -> tuple[Block, Block]:
    """Returns the cells of its x and Mu."""
    page, phi = lines.page, text(rule)
    page.heading(f"Worst section, with {_RULES[rule]}")
    x = page.block(5)

    def found(out: str, description: str, symbol: str, dim: Dim, clause: str = "") -> Result:
        formula = calls.member(page.units, phi=phi, out=text(out))
        return Result(description, symbol, formula, dim, clause, f"{rule}_{out}")

    lines.results(
        (
            found("x", "Distance from the left end", "x", Dim.LENGTH, "Where Mu/φMn is greatest"),
            found("Mu", "Factored moment", "M_u", Dim.MOMENT, "Simple span"),
            found("phiMn", "Design strength", "φM_n", Dim.MOMENT, "Strain compatibility, bond limits"),
            found("mode", "Mode of failure", "", Dim.NONE, "Flexure, or slip of the strand"),
            found("wmax", "Greatest uniform load", "w_max", Dim.LINE_LOAD, "Beside the point loads"),
            found("ratio", "Demand over strength", "M_u/φM_n", Dim.NONE),
        ),
        calls.member(page.units, phi=phi, out=_CHECK),
        f"{rule}_status",
    )
    known = f"{INPUTS_COMPLETE},{are_numbers(f'{rule}_ratio')}"
    lines.verdict("φMn ≥ Mu at every section", verdict(known, f"{rule}_ratio<=1"), "ACI 318 9.5.1.1", f"{rule}_verdict")
    return x, x.cell(1)


def _write_cracking(lines: Lines, curves: Curves) -> None:
    """The clause compares loads, so the section that cracks first need not be the one that fails."""
    page = lines.page
    page.heading("Minimum strength: 1.2Mcr")
    point = f"MATCH(MAX({curves.cracking_ratio}),{curves.cracking_ratio},0)"
    no_load = text("Error: there is no load, so there is no cracking load to compare.")
    too_many = text("Error: the cracking moment is not known at every section. See the hidden Workings sheet.")
    own_check = calls.cracking("IFERROR(x_cracking,0)", page.units, out=_CHECK)
    least = f'IF(COUNT({curves.reserve})=0,"–",MIN({curves.reserve}))'
    ratio, known_curves = _chosen("ratio"), f"AND({curves.known})"
    status = f"IF({ratio}=0,{no_load},IF({known_curves},{own_check},{too_many}))"
    lines.results(
        (
            Result(
                "Section that cracks first",
                "x",
                f"INDEX({curves.x},{point})",
                Dim.LENGTH,
                "Where Mu/Mcr is greatest",
                "x_cracking",
            ),
            Result(
                "Cracking moment there",
                "M_cr",
                f"INDEX({curves.Mcr},{point})",
                Dim.MOMENT,
                "Gross section, prestress present at x",
                "Mcr",
            ),
            Result(
                "Moment there at design strength",
                "M",
                f"INDEX({curves.Mu},{point})/{ratio}",
                Dim.MOMENT,
                "All loads raised until φMn is reached",
                "M_at_strength",
            ),
            Result("Strength over cracking load", "M/M_cr", "M_at_strength/Mcr", name="over_cracking"),
            Result(
                "Least, section by section",
                "φM_n/M_cr",
                f"IF({known_curves},{least},NA())",
                Dim.NONE,
                "Where φMn < 2Mu. Not in the verdict",
                "least_reserve",
            ),
        ),
        f"IF(ISNUMBER({ratio}),{status},{_chosen('status')})",
        "cracking_status",
    )
    least_cell = page.block(5).cell(-1)
    page.highlight(least_cell, f"{least_cell.local}<1.2", style.DOUBTFUL)
    known = f"{INPUTS_COMPLETE},{curves.known},{are_numbers('over_cracking')}"
    lines.verdict(
        "Strength ≥ 1.2 × cracking load", verdict(known, "over_cracking>=1.2"), "ACI 318 9.6.2.1", "cracking_verdict"
    )


def _write_chosen_section(lines: Lines) -> None:
    units = lines.page.units
    lines.page.heading("Chosen section, beside the old additive method")

    def there(function: str, **options: str) -> str:
        return calls.strength(function, "x_chosen", units, **options)

    additive = there("MN_DEBONDED", **calls.ADDITIVE)
    excess = 'IF(chosen_Mn=0,"–",ROUND(additive_Mn/chosen_Mn-1,3))'
    lines.results(
        (
            Result(
                "Distance from the left end",
                "x",
                "IF(ISNUMBER(x_chosen),x_chosen,NA())",
                Dim.LENGTH,
                "The Steps sheet has the working",
            ),
            Result(
                "Nominal strength",
                "M_n",
                there("MN_DEBONDED"),
                Dim.MOMENT,
                "Strain compatibility, bond limits",
                "chosen_Mn",
            ),
            Result("Mode of failure", "", there("MN_DEBONDED", out=text("mode")), name="chosen_mode"),
            Result(
                "By the additive method",
                "M_n,add",
                additive,
                Dim.MOMENT,
                "Ignores strains. Not for design",
                "additive_Mn",
            ),
            Result("Which overstates Mn by", "", excess, name="overestimate", digits=PERCENT),
        ),
        there("MN_DEBONDED", out=_CHECK),
        "chosen_status",
    )


def _draw_strength(page: Page, place: Block, curves: Curves, worst: dict[str, tuple[Block, Block]]) -> None:
    units, x = page.units, curves.x
    draw(
        page,
        place,
        Axis(units.heading("Distance from the left end, x", Dim.LENGTH), low=0),
        Axis(units.heading("Moment", Dim.MOMENT), low=0),
        [
            Curve("Additive φMn", x, curves.additive, style.ORANGE, dash="dash"),
            Curve("φMn, ACI φ", x, curves.ACI, style.BLUE, dash="sysDot"),
            Curve("φMn, MK φ", x, curves.MK, style.NAVY, 2.25),
            Curve("Mu", x, curves.Mu, style.RED),
            Curve("Worst", *worst["MK"], style.RED, 0, marker="diamond", marker_size=8),
            Curve("", *worst["ACI"], style.RED, 0, marker="diamond", marker_size=8),
        ],
    )

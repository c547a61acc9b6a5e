"""The Steps sheet: the function's own working at the chosen section, set out as a hand calculation."""

from engine.units import Dim
from workbooks.templates import style
from workbooks.templates.arrays import hidden_array, reading
from workbooks.templates.debonded import calls
from workbooks.templates.debonded.inputs import BAR_ROWS, STRAND_ROWS
from workbooks.templates.formulas import padded, text
from workbooks.templates.lines import Lines, Result
from workbooks.templates.page import Block, Page
from workbooks.templates.tables import Table, at
from workbooks.templates.units import STRAIN, WHOLE

# Every row of strand may slip in turn before the concrete crushes.
_END_POINTS = STRAND_ROWS + 1
_MOST_STEPS = 25 + 4 * STRAND_ROWS + 2 * _END_POINTS + BAR_ROWS
_VALUE, _CLAUSE = 2, 4


def _look_up(symbol: str, column: int = _VALUE) -> str:
    return reading(f'IFERROR(VLOOKUP({symbol},Steps,{column},FALSE),"")')


def _step(key: str, description: str, symbol: str, dim: Dim = Dim.NONE, digits: str = "") -> Result:
    return Result(
        description, symbol, _look_up(text(key)), dim, f"={_look_up(text(key), _CLAUSE)}", f"step_{key}", digits
    )


def write_steps(page: Page) -> None:
    steps = calls.strength("PHIMN_DEBONDED", "x_chosen", page.units, out=text("steps"))
    listing = padded(steps, range(1, _MOST_STEPS + 1), range(1, _CLAUSE + 1))
    page.book.define("Steps", hidden_array(page.book, "Steps at the chosen section", listing, _MOST_STEPS, _CLAUSE))

    page.heading("Status at the chosen section")
    page.status(reading('IFERROR(VLOOKUP("check",Steps,2,FALSE),chosen_status)'))

    lines = Lines(page, (3, 1, 1, 1, 6))
    page.heading("Bond")
    lines.results(
        (
            _step("x", "Distance", "x", Dim.LENGTH),
            _step("Mn_full", "Strength when fully developed", "M_n,full", Dim.MOMENT),
            _step("lt", "Transfer length", "l_t", Dim.LENGTH),
            _step("ld", "Development length", "l_d", Dim.LENGTH),
        )
    )
    _write_end_points(page)
    page.heading("The end point that governs")
    depth = page.units.pick("0.000", "0.0")
    lines.results(
        (
            _step("end_point", "End point", "", digits=WHOLE),
            _step("mode", "Mode of failure", ""),
            _step("ecu", "Crushing strain", "ε_cu", digits=STRAIN),
            _step("alpha1", "Block stress factor", "α_1"),
            _step("beta1", "Block depth factor", "β_1"),
            _step("Ec", "Concrete modulus", "E_c", Dim.STRESS, "#,##0"),
            _step("eps_c", "Concrete strain", "ε_c", digits=STRAIN),
            _step("c", "Neutral axis depth", "c", Dim.LENGTH, depth),
            _step("a", "Block depth", "a", Dim.LENGTH, depth),
            _step("fps", "Strand stress", "f_ps", Dim.STRESS),
            _step("T", "Tension", "T", Dim.FORCE),
            _step("Cc", "Compression", "C_c", Dim.FORCE),
            _step("eps_t", "Net tensile strain", "ε_t", digits=STRAIN),
            _step("Mn", "Nominal strength", "M_n", Dim.MOMENT),
            _step("phi", "Strength reduction factor", "φ"),
            _step("phiMn", "Design strength", "φM_n", Dim.MOMENT),
        )
    )
    _write_steel(page)


def _add(table: Table, numbers: Block, key: str, heading: str, dim: Dim = Dim.NONE, digits: str = "") -> None:
    table.column(heading, dim, each=lambda i: "=" + _look_up(f'"{key}_"&{at(numbers, i)}'), digits=digits)


def _write_end_points(page: Page) -> None:
    page.heading("End points: after each slip, the strands that slipped are left out")
    table = Table(page, _END_POINTS)
    numbers = table.numbered("End point")
    _add(table, numbers, "Mn", "Mn", Dim.MOMENT)
    _add(table, numbers, "phi", "φ")
    table.column(
        "What happens", each=lambda i: "=" + _look_up(f'"Mn_"&{at(numbers, i)}', _CLAUSE), look=style.CELL_TEXT, span=9
    )
    table.finish()


def _write_steel(page: Page) -> None:
    page.heading("Each row of steel at that end point. A row that has slipped or is not yet bonded carries nothing")
    strands, bars = Table(page, STRAND_ROWS), Table(page, BAR_ROWS, left=7)
    numbers = strands.numbered("Strand row")
    _add(strands, numbers, "le", "Embedment", Dim.LENGTH)
    _add(strands, numbers, "fpx", "Bond limit", Dim.STRESS)
    _add(strands, numbers, "eps_ps", "Strain", digits=STRAIN)
    _add(strands, numbers, "fps", "Stress", Dim.STRESS)
    numbers = bars.numbered("Bar row")
    _add(bars, numbers, "fs", "Stress", Dim.STRESS)
    strands.finish()

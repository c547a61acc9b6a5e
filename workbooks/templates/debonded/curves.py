"""Demand and strength along the span: every point on the Workings sheet, and twentieth points on the Span sheet."""

from typing import NamedTuple

from engine.units import Dim
from workbooks.templates import style
from workbooks.templates.arrays import hidden_array, reading
from workbooks.templates.debonded import calls
from workbooks.templates.formulas import padded, text
from workbooks.templates.page import Block, Page
from workbooks.templates.tables import Table, at
from workbooks.templates.units import PERCENT

_STATIONS = 20
_INTERVALS = 2 * _STATIONS
# PS_MEMBER adds a row at each corner of the curve. A dozen different debond lengths come to about 150 in all.
_ROWS = 180


class Curves(NamedTuple):
    x: Block
    Mu: Block
    MK: Block
    ACI: Block
    mode: Block
    additive: Block
    Mcr: Block
    cracking_ratio: Block  # Mu/Mcr
    reserve: Block  # φMn/Mcr, where the section is not exempt
    known: str  # conditions that hold when every point is a number and none was left off


def write_curves(page: Page) -> Curves:
    units = page.units
    page.heading("Along the span")
    page.note("Past the end of PS_MEMBER's table the last section repeats, so that the chart has no stray points.")
    table = Table(page, _ROWS)
    table.numbered("Point")
    # The function's first row is its header.
    listing = padded(calls.member(units, points=str(_INTERVALS)), range(2, _ROWS + 2), (1, 2, 5))
    listed = hidden_array(page.book, "Along the span: x, Mu and mode", listing, _ROWS, 3)
    listed_x = listed.nth_column(0)

    def held(heading: str, dim: Dim, source: Block) -> Block:
        own = table.next_column()

        def point(i: int) -> str:
            return f"IF(ISNUMBER({listed_x.cell(i)}),{source.cell(i)},{at(own, i - 1) if i else 'NA()'})"

        return table.column(heading, dim, each=lambda i: f"={reading(point(i))}")

    def moments(heading: str, formula: str) -> Block:
        where_listed = f'IF(ISNUMBER({listed_x}),{formula},"")'
        return held(heading, Dim.MOMENT, hidden_array(page.book, f"Along the span: {heading}", where_listed, _ROWS))

    def strength(**options: str) -> str:
        return calls.strength("PHIMN_DEBONDED", str(listed_x), units, **options)

    x, Mu = held("x", Dim.LENGTH, listed_x), held("Mu", Dim.MOMENT, listed.nth_column(1))
    MK, ACI = (moments(f"φMn, {rule}", strength(phi=text(rule))) for rule in ("MK", "ACI"))
    mode = held("Mode", Dim.NONE, listed.nth_column(2))
    additive = moments("Additive", strength(**calls.ADDITIVE))
    Mcr = moments("Mcr", calls.cracking(str(listed_x), units))
    cracking_ratio = table.column("Mu/Mcr", each=lambda i: f"={at(Mu, i)}/{at(Mcr, i)}")

    def reserve_at(i: int) -> str:
        phiMn = by_rule(at(MK, i), at(ACI, i))
        return f'=IF({phiMn}>=2*{at(Mu, i)},"–",{phiMn}/{at(Mcr, i)})'

    reserve = table.column("φMn/Mcr if φMn < 2Mu", each=reserve_at)
    table.finish()
    known = f"COUNT({cracking_ratio})={_ROWS},NOT(ISNUMBER({listed_x.cell(_ROWS - 1)}))"
    return Curves(x, Mu, MK, ACI, mode, additive, Mcr, cracking_ratio, reserve, known)


def write_stations(page: Page, curves: Curves) -> None:
    page.heading("Demand and strength at twentieth points of the span")
    table = Table(page, _STATIONS + 1)
    first, last = curves.x.cell(), curves.x.cell(_ROWS - 1)
    share = table.column("Share of span", each=lambda i: i / _STATIONS, digits="0.00")
    # The small addition keeps rounding from matching the point before.
    point = table.column(
        "Point in Workings",
        each=lambda i: f"=MATCH({first}+({at(share, i)}+0.000002)*({last}-{first}),{curves.x},1)",
        digits="0",
    )

    def listed(heading: str, dim: Dim, curve: Block, factor: str = "") -> Block:
        return table.column(heading, dim, each=lambda i: f"={factor}INDEX({curve},{at(point, i)})")

    listed("x", Dim.LENGTH, curves.x)
    Mu = listed("Mu", Dim.MOMENT, curves.Mu)
    strengths = []
    for rule, curve in (("MK", curves.MK), ("ACI", curves.ACI)):
        strengths.append(listed(f"φMn, {rule}", Dim.MOMENT, curve))
        ratios = table.column(
            f"Mu/φMn, {rule}", each=lambda i: f"=IF({at(Mu, i)}=0,0,{at(Mu, i)}/{at(strengths[-1], i)})"
        )
        page.highlight(ratios, f"IFERROR({at(ratios, 0)}>1,TRUE)", style.BAD)
    listed("Mode", Dim.NONE, curves.mode)
    listed("1.2Mcr", Dim.MOMENT, curves.Mcr, "1.2*")
    additive = listed("Additive φMn", Dim.MOMENT, curves.additive)

    def excess(i: int) -> str:
        phiMn = by_rule(*(at(each, i) for each in strengths))
        return f'=IF({phiMn}=0,"–",ROUND({at(additive, i)}/{phiMn}-1,3))'

    table.column("Additive overstates by", each=excess, digits=PERCENT)
    table.finish()
    page.gap()
    page.note(
        "The worst section usually lies between these points. It is found by search and given on the Results sheet. "
        "Mode and the last column follow the φ rule chosen for the verdict."
    )
    page.note(
        "Additive φMn is the practice that Martin and Korkosz fault: each row of strand at its own bond limit, the "
        "forces added, and the flexural φ throughout. It is here for comparison only."
    )


def by_rule(MK: str, ACI: str) -> str:
    return f'IF(phi_rule="ACI",{ACI},{MK})'

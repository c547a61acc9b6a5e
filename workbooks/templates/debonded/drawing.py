"""The drawing of the section: a chart of coordinates that follow the input tables."""

from engine.units import Dim
from workbooks.templates import style
from workbooks.templates.charts import OFF_CHART, Axis, Curve, draw
from workbooks.templates.debonded.inputs import LAYER_ROWS, Tables
from workbooks.templates.page import Block, Page
from workbooks.templates.tables import Table, at

_CHART_ROWS = 14
# The plot's width over its height, which two unseen points hold the axes near to.
_ASPECT = 4.2
# Round a trapezoid and back to the start: which side of its centre, and whether at the top.
_CORNERS = ((-1, True), (1, True), (1, False), (-1, False), (-1, True))


def write_drawing(page: Page, workings: Page, tables: Tables) -> None:
    workings.heading("Drawing: layers")
    table = Table(workings, LAYER_ROWS)
    table.numbered()
    height, top_width, bottom_width, _, webs, spacing = tables.layers
    depth = f"SUM({height})"

    def half(width: str, i: int) -> str:
        return f"=IF(N({height.cell(i)})>0,{width}/IF({webs.cell(i)}=2,4,2),0)"

    top = table.column("Top", Dim.LENGTH, each=lambda i: f"=SUM({height.rows(i, LAYER_ROWS - i)})")
    bottom = table.column("Bottom", Dim.LENGTH, each=lambda i: f"={at(top, i)}-N({height.cell(i)})")
    upper = table.column("Half top", Dim.LENGTH, each=lambda i: half(f"N({top_width.cell(i)})", i))
    lower = table.column(
        "Half bottom",
        Dim.LENGTH,
        each=lambda i: half(f"IF(ISNUMBER({bottom_width.cell(i)}),{bottom_width.cell(i)},N({top_width.cell(i)}))", i),
    )
    centre = table.column(
        "Web centre",
        Dim.LENGTH,
        each=lambda i: f"=IF({webs.cell(i)}=2,MAX(N({spacing.cell(i)})/2,{at(upper, i)},{at(lower, i)}),0)",
    )
    table.finish()

    workings.heading("Drawing: outlines. A point below zero is off the chart")
    outline = Table(workings, LAYER_ROWS * len(_CORNERS))

    def corner(i: int, web: str) -> str:
        layer, (side, is_top) = i // len(_CORNERS), _CORNERS[i % len(_CORNERS)]
        return f"={web}{at(centre, layer)}{'+' if side > 0 else '-'}{at(upper if is_top else lower, layer)}"

    def level(i: int) -> str:
        layer, (_, is_top) = i // len(_CORNERS), _CORNERS[i % len(_CORNERS)]
        return f"=IF(N({height.cell(layer)})>0,{at(top if is_top else bottom, layer)},{OFF_CHART})"

    outline.column("Row", each=lambda i: i // len(_CORNERS) + 1, digits="0")
    sides = [
        outline.column("Left web", Dim.LENGTH, each=lambda i: corner(i, "-")),
        outline.column("Right web", Dim.LENGTH, each=lambda i: corner(i, "")),
    ]
    levels = outline.column("Height", Dim.LENGTH, each=level)
    curves = [
        Curve("", side.rows(start, len(_CORNERS)), levels.rows(start, len(_CORNERS)), style.GREY, 1.25)
        for start in range(0, levels.height, len(_CORNERS))
        for side in sides
    ]
    frame = Table(workings, 2, left=6)
    reach = f"MAX({sides[1].fixed},{depth}*{_ASPECT / 2})"
    frame_x = frame.column("Frame x", Dim.LENGTH, each=lambda i: f"={'' if i else '-'}{reach}")
    frame_y = frame.column("Frame height", Dim.LENGTH, each=lambda _: f"={reach}/{_ASPECT / 2}")
    curves.append(Curve("", frame_x, frame_y, style.GREY, 0))
    outline.finish()

    curves += _steel(workings, tables, depth, top, centre)
    page.heading("Drawing: one mark for each row in each web. The two scales may differ")
    across, up = (page.units.heading(words, Dim.LENGTH) for words in ("From the centre line", "Above the soffit"))
    draw(page, page.block(1, _CHART_ROWS, page.width), Axis(across), Axis(up, low=0), curves)
    page.row += _CHART_ROWS


def _steel(workings: Page, tables: Tables, depth: str, tops: Block, centres: Block) -> list[Curve]:
    count, _, _, strand_depth, _, _, debond = tables.strands
    bar_area, bar_depth, _ = tables.bars
    workings.heading("Drawing: steel")

    def marks(left: int, label: str, amount: Block, depths: Block, test: str = "") -> tuple[Block, Block]:
        """Each row twice: in the left web, then in the right."""
        table = Table(workings, 2 * amount.height, left)

        def level(i: int) -> str:
            row = i // 2
            kind = f",N({debond.cell(row)}){test}" if test else ""
            shown = f"AND(N({amount.cell(row)})>0,ISNUMBER({depths.cell(row)}){kind})"
            return f"=IF({shown},{depth}-{depths.cell(row)},{OFF_CHART})"

        y = table.column(f"{label}: height", Dim.LENGTH, each=level)

        def offset(i: int) -> str:
            layer = f"MAX(1,SUMPRODUCT(--({tops.fixed}>{at(y, i)})))"
            return f"={'' if i % 2 else '-'}INDEX({centres.fixed},{layer})"

        return table.column(f"{label}: x", Dim.LENGTH, each=offset), y

    bars = marks(7, "Bars", bar_area, bar_depth)
    bonded, debonded = marks(1, "Bonded", count, strand_depth, "=0"), marks(4, "Debonded", count, strand_depth, ">0")
    workings.row += 2 * count.height + 1
    # Rows of both kinds may share a depth, so the larger mark goes underneath.
    return [
        Curve("Bars", *bars, style.GREEN, 0, marker="square", marker_size=6),
        Curve("Debonded strands", *debonded, style.ORANGE, 0, marker="diamond", marker_size=8),
        Curve("Bonded strands", *bonded, style.NAVY, 0, marker="circle", marker_size=4),
    ]

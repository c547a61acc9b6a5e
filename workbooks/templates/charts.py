"""Scatter charts, each held to a block of cells so that it covers nothing else."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Literal, NamedTuple, TypeAlias

from openpyxl.chart import ScatterChart
from openpyxl.chart.axis import ChartLines, NumericAxis, TextAxis
from openpyxl.chart.data_source import AxDataSource, NumDataSource, NumFmt, NumRef
from openpyxl.chart.layout import Layout, ManualLayout
from openpyxl.chart.legend import Legend, LegendEntry
from openpyxl.chart.marker import Marker
from openpyxl.chart.series import SeriesLabel, XYSeries
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText, Text
from openpyxl.chart.title import Title
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, TwoCellAnchor
from openpyxl.drawing.text import CharacterProperties, Font, Paragraph, ParagraphProperties, RegularTextRun

from workbooks.templates import style
from workbooks.templates.page import ROW_POINTS, Block, Page

# On a chart whose vertical axis starts at zero, a point at this height is not drawn. #N/A would do the same, but
# would leave an error in every spare row.
OFF_CHART = -1
_EMU_PER_POINT = 12_700
_POINTS_PER_WIDTH = 5.25

Dash: TypeAlias = Literal["solid", "dash", "sysDash", "sysDot"]


class Curve(NamedTuple):
    """With no label it stays out of the legend. `weight` is the line's, in points; 0 draws none."""

    label: str
    x: Block
    y: Block
    colour: str
    weight: float = 1.5
    dash: Dash = "solid"
    marker: Literal["none", "circle", "diamond", "square", "dash"] = "none"
    marker_size: int = 7

    @classmethod
    def styled(cls, colour: str, dash: Dash = "solid", weight: float = 1.5) -> Callable[[str, Block, Block], "Curve"]:
        return partial(cls, colour=colour, weight=weight, dash=dash)


class Axis(NamedTuple):
    title: str
    digits: str = "#,##0"
    low: float | None = None
    high: float | None = None


def draw(page: Page, place: Block, x: Axis, y: Axis, curves: Sequence[Curve]) -> None:
    chart = ScatterChart(scatterStyle="lineMarker", varyColors=False)
    chart.series = [_series(index, curve) for index, curve in enumerate(curves)]
    _set_axis(chart.x_axis, x, "b")
    _set_axis(chart.y_axis, y, "l")
    hidden = [LegendEntry(idx=index, delete=True) for index, curve in enumerate(curves) if not curve.label]
    chart.legend = Legend("b", hidden, overlay=False, txPr=_text()) if len(hidden) < len(curves) else None
    _lay_out(chart, page.width_of(place) * _POINTS_PER_WIDTH, place.height * ROW_POINTS)
    chart.roundedCorners = False
    chart.graphical_properties = GraphicalProperties(solidFill="FFFFFF", ln=LineProperties(noFill=True))
    first = AnchorMarker(col=place.column - 1, row=place.row - 1)
    last = AnchorMarker(col=place.column - 1 + place.width, row=place.row - 1 + place.height)
    chart.anchor = TwoCellAnchor(_from=first, to=last)  # type: ignore[assignment]
    page.sheet.add_chart(chart)
    page.dress(place, style.NOTE)


def _lay_out(chart: ScatterChart, width: float, height: float) -> None:
    """Margins, in points, that leave room for the labels and a legend of one line."""
    left, right, top, bottom = 54, 16, 12, 64 if chart.legend else 40
    plot = left / width, top / height, 1 - (left + right) / width, 1 - (top + bottom) / height
    chart.layout = Layout(ManualLayout("inner", "edge", "edge", "factor", "factor", *plot))
    if chart.legend:
        strip = plot[0], 1 - 22 / height, plot[2], 18 / height
        chart.legend.layout = Layout(ManualLayout(None, "edge", "edge", "factor", "factor", *strip))


def _series(index: int, curve: Curve) -> XYSeries:
    line = _line(curve.colour, curve.weight) if curve.weight else LineProperties(noFill=True)
    line.prstDash = curve.dash
    marker = Marker(curve.marker)
    if curve.marker != "none":
        paint = GraphicalProperties(solidFill=curve.colour, ln=_line(curve.colour, 0.5))
        marker = Marker(curve.marker, curve.marker_size, paint)
    return XYSeries(
        idx=index,
        order=index,
        tx=SeriesLabel(v=curve.label) if curve.label else None,
        spPr=GraphicalProperties(ln=line),
        marker=marker,
        xVal=AxDataSource(numRef=NumRef(str(curve.x))),
        yVal=NumDataSource(numRef=NumRef(str(curve.y))),
        smooth=False,
    )


def _set_axis(axis: NumericAxis | TextAxis, wanted: Axis, side: Literal["b", "l"]) -> None:
    axis.delete, axis.axPos, axis.crosses = False, side, "min"
    axis.title = _title(wanted.title)
    axis.numFmt = NumFmt(wanted.digits, sourceLinked=False)
    axis.scaling.min, axis.scaling.max = wanted.low, wanted.high
    axis.majorTickMark, axis.tickLblPos, axis.txPr = "out", "low", _text()
    axis.spPr = GraphicalProperties(ln=_line(style.GREY, 0.75))
    axis.majorGridlines = ChartLines(GraphicalProperties(ln=_line("E6E8EC", 0.5)))


def _line(colour: str, points: float) -> LineProperties:
    return LineProperties(solidFill=colour, w=round(points * _EMU_PER_POINT))


def _lettering() -> CharacterProperties:
    return CharacterProperties(sz=900, b=False, solidFill="262626", latin=Font(typeface=style.TYPEFACE))


def _text() -> RichText:
    return RichText(p=[Paragraph(pPr=ParagraphProperties(defRPr=_lettering()), endParaRPr=_lettering())])


def _title(words: str) -> Title:
    run = RegularTextRun(rPr=_lettering(), t=words)
    paragraph = Paragraph(pPr=ParagraphProperties(defRPr=_lettering()), r=[run])
    return Title(tx=Text(rich=RichText(p=[paragraph])), overlay=False)

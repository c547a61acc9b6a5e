"""Scatter charts, each held to a block of cells so that it covers nothing else."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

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


class Curve(NamedTuple):
    """With no label it stays out of the legend. `weight` is the line's, in points; 0 draws none."""

    label: str
    x: Block
    y: Block
    colour: str
    weight: float = 1.5
    dash: Literal["solid", "dash", "sysDash", "sysDot"] = "solid"
    marker: Literal["none", "circle", "diamond", "square"] = "none"
    marker_size: int = 7


class Axis(NamedTuple):
    title: str
    digits: str = "#,##0"
    low: float | None = None
    high: float | None = None


def draw(page: Page, place: Block, x: Axis, y: Axis, curves: Sequence[Curve], title: str = "") -> None:
    chart = ScatterChart(scatterStyle="lineMarker", varyColors=False)
    chart.series = [_series(index, curve) for index, curve in enumerate(curves)]
    _set_axis(chart.x_axis, x, "b")
    _set_axis(chart.y_axis, y, "l")
    chart.title = _title(title, bold=True) if title else None
    hidden = [LegendEntry(idx=index, delete=True) for index, curve in enumerate(curves) if not curve.label]
    chart.legend = Legend("b", hidden, overlay=False, txPr=_text()) if len(hidden) < len(curves) else None
    chart.layout = _plot_layout(page, place, has_title=bool(title), has_legend=chart.legend is not None)
    chart.roundedCorners = False
    chart.graphical_properties = GraphicalProperties(solidFill="FFFFFF", ln=LineProperties(noFill=True))
    first = AnchorMarker(col=place.column - 1, row=place.row - 1)
    last = AnchorMarker(col=place.column - 1 + place.width, row=place.row - 1 + place.height)
    chart.anchor = TwoCellAnchor(_from=first, to=last)  # type: ignore[assignment]
    page.sheet.add_chart(chart)
    page.dress(place, style.NOTE)


def _plot_layout(page: Page, place: Block, *, has_title: bool, has_legend: bool) -> Layout:
    """Margins in points that leave room for the labels and no more."""
    width, height = page.width_of(place) * _POINTS_PER_WIDTH, place.height * ROW_POINTS
    left, right, top, bottom = 54, 16, 26 if has_title else 8, 66 if has_legend else 40
    shares = left / width, top / height, 1 - (left + right) / width, 1 - (top + bottom) / height
    return Layout(ManualLayout("inner", "edge", "edge", "factor", "factor", *shares))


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


def _lettering(bold: bool = False) -> CharacterProperties:
    return CharacterProperties(sz=900, b=bold, solidFill="262626", latin=Font(typeface=style.TYPEFACE))


def _text() -> RichText:
    return RichText(p=[Paragraph(pPr=ParagraphProperties(defRPr=_lettering()), endParaRPr=_lettering())])


def _title(words: str, *, bold: bool = False) -> Title:
    run = RegularTextRun(rPr=_lettering(bold), t=words)
    paragraph = Paragraph(pPr=ParagraphProperties(defRPr=_lettering(bold)), r=[run])
    return Title(tx=Text(rich=RichText(p=[paragraph])), overlay=False)

"""How each kind of cell looks."""

from dataclasses import dataclass
from typing import Literal

from openpyxl.styles import Alignment, Border, Font, PatternFill, Side

TYPEFACE = "Arial"
NAVY, BLUE, ORANGE, GREEN, RED, PURPLE, GREY = "1F3864", "2E75B6", "D9730D", "2E7D32", "C00000", "7030A0", "595959"
RULE_GREY = "D0D4DA"

_RULE = Side(style="thin", color=RULE_GREY)
_UNDERLINE = Border(bottom=_RULE)
_BOX = Border(left=_RULE, right=_RULE, top=_RULE, bottom=_RULE)


@dataclass(frozen=True, eq=False)
class Look:
    font: Font
    fill: PatternFill
    alignment: Alignment
    border: Border


def solid(colour: str) -> PatternFill:
    # A conditional format takes its colour from the background, a cell from the foreground.
    return PatternFill("solid", fgColor=colour, bgColor=colour)


def _look(
    align: Literal["left", "center", "right"] = "left",
    *,
    size: float = 9,
    bold: bool = False,
    colour: str = "000000",
    fill: str | None = None,
    border: Border = _UNDERLINE,
    wrap: bool = True,
) -> Look:
    return Look(
        Font(name=TYPEFACE, size=size, bold=bold, color=colour),
        solid(fill) if fill else PatternFill(),
        Alignment(horizontal=align, vertical="center", wrap_text=wrap, indent=int(align != "center")),
        border,
    )


TITLE = _look(size=14, bold=True, colour="FFFFFF", fill=NAVY, border=Border())
SUBTITLE = _look("right", size=10, colour="FFFFFF", fill=NAVY, border=Border())
HEADING = _look(size=10, bold=True, colour=NAVY, border=Border(bottom=Side(style="medium", color=NAVY)))
COLUMN_HEAD = _look("center", size=8, bold=True, colour=NAVY, fill="E4E9F2", border=_BOX)
FIELD = _look(size=8, bold=True, colour=NAVY, fill="E4E9F2", border=_BOX)
TEXT = _look()
CENTRED = _look("center")
VALUE = _look("center", bold=True)
SMALL = _look(size=8, colour=GREY)
NOTE = _look(size=8, colour=GREY, border=Border())
CELL = _look("center", border=_BOX, wrap=False)
CELL_TEXT = _look(border=_BOX)
CELL_SMALL = _look(size=8, colour=GREY, border=_BOX)
OVERFLOWING = _look(size=8, colour=GREY, wrap=False)
INPUT = _look("center", colour="0000FF", fill="FFF9E0", border=_BOX, wrap=False)
INPUT_TEXT = _look(colour="0000FF", fill="FFF9E0", border=_BOX)
VERDICT = _look("center", bold=True, border=_BOX)
BANNER = _look("center", size=16, bold=True, border=_BOX)

# Text colour and background.
GOOD, DOUBTFUL, BAD = ("1B5E20", "DDF0DD"), ("7A4B00", "FFE9C2"), ("9C0006", "FFD4D4")
FADED = ("8C8C8C", "F5F5F5")

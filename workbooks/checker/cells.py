"""Where a cell is, in a form that can be sorted and kept."""

import re
from typing import NamedTuple, TypeAlias

from workbooks.files.addresses import Area, column_letters, full_address
from xlfuncs.cells import CellError

Value: TypeAlias = float | str | bool | CellError

# Steps down and across to the cells that one is most easily taken for.
BESIDE = ((1, 0), (-1, 0), (0, 1), (0, -1), (2, 0), (-2, 0))
_ADDRESS = re.compile(r"(?:(?:'((?:[^']|'')+)'|([^'!]+))!)?([$\w]+(?::[$\w]+)?)")


class Ref(NamedTuple):
    sheet: str
    row: int
    column: int

    def __bool__(self) -> bool:
        """Row 0 is no cell: it stands for the sheet's name or, with no sheet, for a value that is given outright."""
        return self.row > 0

    @property
    def cell(self) -> str:
        return f"{column_letters(self.column)}{self.row}" if self.row else ""

    def moved(self, down: int, across: int = 0) -> "Ref":
        return Ref(self.sheet, self.row + down, self.column + across)

    def beyond(self, other: "Ref") -> tuple[int, int]:
        """How far down and across it is from `other`."""
        return self.row - other.row, self.column - other.column

    def seen_from(self, sheet: str | None) -> str:
        """The address as a formula on `sheet` would write it."""
        return self.cell if sheet == self.sheet else full_address(self.sheet, self.cell)


NOWHERE = Ref("", 0, 0)


def parse_address(text: str, sheet: str = "") -> tuple[Ref, Ref] | None:
    """The first and last cells of `B2`, `B2:B9` or `'My sheet'!$B$2`; None for anything else."""
    match = _ADDRESS.fullmatch(text.strip())
    if not match:
        return None
    quoted, plain, cells = match.groups()
    name = quoted.replace("''", "'") if quoted else plain or sheet
    try:
        area = Area.parse(cells)
    except ValueError:
        return None
    return Ref(name, area.top, area.left), Ref(name, area.bottom, area.right)

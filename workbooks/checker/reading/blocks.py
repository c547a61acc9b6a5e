"""Splits a sheet into blocks, one for each member or section that it works through."""

import math
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

from workbooks.checker.book import Ref
from workbooks.checker.cases import Reading, Table
from workbooks.checker.fields import RESULTS
from workbooks.checker.reading.tables import Tabulation


@dataclass(frozen=True)
class Piece:
    """A reading, a table or a schedule, and where it stands."""

    content: Reading | Table | Tabulation
    ref: Ref

    @property
    def is_result(self) -> bool:
        content = self.content
        return isinstance(content, Tabulation) or (isinstance(content, Reading) and content.field in RESULTS)

    @property
    def key(self) -> tuple[object, ...]:
        """Equal for two pieces that would state the same thing if they were of one member."""
        content = self.content
        if isinstance(content, Reading):
            return (content.field, content.label.casefold()) if self.is_result else (content.field,)
        return (content.kind,) if isinstance(content, Table) else tuple(content.labels)

    def contradicts(self, other: "Piece") -> bool:
        if isinstance(self.content, Reading) and isinstance(other.content, Reading):
            return self.content.sure and other.content.sure and not same_value(self.content, other.content)
        return True


def same_value(first: Reading, second: Reading) -> bool:
    """Whether one could be the other repeated, perhaps rounded or in another unit."""
    if not (first.numbers and second.numbers):
        return first.value == second.value
    one, other = first.numbers[0], second.numbers[0]
    if first.unit and second.unit:
        return math.isclose(one * first.unit.size, other * second.unit.size, rel_tol=0.004)
    return math.isclose(one, other, rel_tol=0.004)


Block = list[Piece]
Axis = Callable[[Piece], int]


def _row(piece: Piece) -> int:
    return piece.ref.row


def _column(piece: Piece) -> int:
    return piece.ref.column


def split(pieces: list[Piece]) -> tuple[Block, list[Block]]:
    """What all members share, and the blocks: stacked, side by side or both, whichever leaves least in conflict."""
    stacked = _cut(pieces, _row)
    beside = [block for strip in _cut(pieces, _column) for block in _cut(strip, _row)]
    blocks = min(stacked, beside, key=lambda blocks: (sum(map(_conflicts, blocks)), len(blocks)))
    if len(blocks) == 1:
        return [], blocks
    # Whatever comes before the first thing that the later blocks repeat is common to them all.
    later = {piece.key for block in blocks[1:] for piece in block}
    repeated = [piece for piece in blocks[0] if piece.key in later]
    top, left = min(map(_row, repeated), default=0), min(map(_column, repeated), default=0)
    ahead = [p for p in blocks[0] if _row(p) < top or (blocks is beside and _column(p) < left)]
    return ahead, [[piece for piece in blocks[0] if piece not in ahead], *blocks[1:]]


def _conflicts(block: Block) -> int:
    first: dict[tuple[object, ...], Piece] = {}
    return sum(
        first.setdefault(piece.key, piece) is not piece and piece.contradicts(first[piece.key]) for piece in block
    )


def _cut(pieces: list[Piece], axis: Axis) -> list[Block]:
    """Start a new block where a finished one is contradicted and results are still to come."""
    lines: dict[int, Block] = defaultdict(list)
    for piece in sorted(pieces, key=axis):
        lines[axis(piece)].append(piece)
    last_result = max((axis(piece) for piece in pieces if piece.is_result), default=0)
    blocks: list[Block] = [[]]
    for at, line in lines.items():
        block = blocks[-1]
        known = {piece.key: piece for piece in block}
        clashes = [piece for piece in line if piece.key in known and piece.contradicts(known[piece.key])]
        results = [axis(piece) for piece in block if piece.is_result]
        if clashes and results and at <= last_result and not all(piece.is_result for piece in block):
            opens_with_results = min(results) == axis(block[0]) and all(piece.is_result for piece in clashes)
            start = at if opens_with_results else _widest_gap([max(results), *map(axis, block), at], max(results))
            blocks[-1:] = [[p for p in block if axis(p) < start], [p for p in block if axis(p) >= start]]
        blocks[-1] += line
    return blocks


def _widest_gap(places: list[int], after: int) -> int:
    steps = pairwise(sorted({place for place in places if place >= after}))
    return max(steps, key=lambda step: step[1] - step[0])[1]

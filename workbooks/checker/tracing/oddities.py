"""Mistakes in how an input is worked out that show in the formulas alone, whatever their cells mean."""

import math
import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain, zip_longest

from workbooks.checker.cases import Reading, Trace
from workbooks.checker.cells import Ref, parse_address
from workbooks.checker.fields import LOSSES
from workbooks.checker.program import Changes, Program, Rewritten
from workbooks.checker.tracing.edits import longer_ranges, other_signs, with_brackets
from workbooks.checker.tracing.lookups import rows_to_its_key
from workbooks.checker.tracing.origins import stray_reference
from workbooks.checker.tracing.trials import FORMULA, RANGE, REFERENCE, TYPED, Fault, Mend, Trial
from workbooks.files.tokens import Kind, tokenize

# An input, what it links to, and what it should.
_MISTAKEN_FOR = {
    ("b", "base_width"): ("bf", "top_width", "bw"),
    ("fse", "fsi"): ("fse",),
    ("fc", "fci"): ("fc",),
    ("dp", "h"): ("dp",),
}
_ANOTHER_CHECK = re.compile(r"(?i)negative|hogging|release|stripping|handling|ledge")
_BELOW_THE_STEEL = ("y", "bar_y", "cover", "stirrup", "db", "bar_size", "row_spacing")


def oddities(trace: Trace, target: Ref, tabled: set[Ref], near: list[Reading]) -> Iterator[Mend]:
    """Ranges over `tabled` cells are judged by what their table means. `near` are the member's labelled cells."""
    trial = Trial(trace)
    if stray := stray_reference(trial, target):
        yield stray, {ref: trial.number(own.ref) for ref, own in trace.strays.items()}
    yield from _wrong_sign(trial, target)
    yield from _repeats_another(trace, target, near)
    for cell in trace.program.cone(target):
        yield from _unlike_its_peers(trace, cell, near)
        left_out = tabled.isdisjoint(trace.program.cone(cell)) and _rows_left_out(trace.program, cell)
        for rows in filter(None, (rows_to_its_key(trace.program, cell), left_out)):
            edit = next(longer_ranges(trial, cell, 0, rows))
            yield Fault(cell, RANGE, edit.words), {cell: Rewritten(edit.text)}


def _repeats_another(trace: Trace, cell: Ref, near: list[Reading]) -> Iterator[Mend]:
    """An input that only links to what it is commonly mistaken for, or to a cell beside its own idle source."""
    program, own = trace.program, trace.readings.get(cell)
    links = program.precedents(cell)
    if not (own and len(links) == 1 and own.numbers == (program.values[links[0]],)):
        return
    linked = trace.readings[links[0]].field if links[0] in trace.readings else ""
    is_plain = linked != own.field and not _ANOTHER_CHECK.search(own.label)
    others = [r for r in near if r.ref != cell and r.numbers and is_plain]
    mistaken = [r for name in _MISTAKEN_FOR.get((own.field, linked), ()) for r in others if r.field == name]
    idle = [r for r in others if r.field == own.field and r.sure and r.ref not in program.dependents]
    for right in mistaken + [r for r in idle if r.ref in (links[0].moved(1), links[0].moved(-1))]:
        theirs, ours = (ref.seen_from(cell.sheet) for ref in (links[0], right.ref))
        yield (
            Fault(cell, REFERENCE, f'refers to {theirs} in place of {ours} ("{right.label}")'),
            {cell: right.numbers[0]},
        )


def _wrong_sign(trial: Trial, target: Ref) -> Iterator[Mend]:
    """What lies below the steel is taken off the whole depth, and losses off the stress. Neither is ever added."""
    readings, cone = trial.trace.readings, trial.program.cone(target)
    fields = {ref: readings[ref].field for ref in cone if ref in readings}
    is_a_depth = fields.get(target) in ("dp", "ds", "d") and not {"h", "depth"}.isdisjoint(fields.values())
    lessening = _BELOW_THE_STEEL if is_a_depth else LOSSES if fields.get(target) == "fse" else ()

    def adds(ref: Ref, edit: Changes) -> bool:
        return trial.number(target, {**edit, ref: 1.1 * trial.number(ref)}) > trial.number(target, edit) + 1e-9

    below = [ref for ref, name in fields.items() if name in lessening and "gain" not in readings[ref].label.lower()]
    for cell in cone if any(adds(ref, {}) for ref in below) else ():
        for edit in chain(other_signs(trial, cell), with_brackets(trial, cell)):
            change = {cell: Rewritten(edit.text)}
            if edit.text.count("*") == trial.program.text(cell).count("*") and not any(
                adds(ref, change) for ref in below
            ):
                yield Fault(cell, edit.kind, edit.words), change
                return


def _unlike_its_peers(trace: Trace, cell: Ref, near: list[Reading]) -> Iterator[Mend]:
    """A number, or other references, where the members beside this one have a formula in common."""
    program, result = trace.program, trace.result
    places = {cell.moved(*peer.beyond(result)): peer for peer in trace.peers}
    theirs = [place for place, peer in places.items() if trace.feeds(place, peer) and place in program.formulas]
    for usual, count in Counter(program.text(place, at=cell) for place in theirs).most_common(1):
        model = next(place for place in theirs if program.text(place, at=cell) == usual)
        typed = cell not in program.formulas
        is_telling = typed or count > 1 or _takes_its_input(trace, cell, model, near)
        if 2 * count > len(places) and is_telling and program.is_complete(model, at=cell):
            pairs = zip_longest(tokenize(program.text(cell)), tokenize(usual))
            differing = [(ours, other) for ours, other in pairs if ours != other]
            lost = {ref.moved(*cell.beyond(model)) for ref in program.precedents(model)} - program.dependents.keys()
            idle = [ref.cell for ref in sorted(lost) if program.values.get(ref) and ref.cell in usual]
            if typed:
                words = f"holds a typed number, where the members beside it have a formula like ={usual}"
                yield Fault(cell, TYPED, words, may_be_meant=not idle), {cell: Rewritten(usual)}
            elif differing and all(token and token.kind is Kind.REFERENCE for pair in differing for token in pair):
                ours, other = (token.text for token in differing[0])
                words = f"refers to {ours}, where the members beside it would have {other}"
                # A mere link to a fixed cell may be a choice, as between two mixes.
                is_a_choice = all(text.count("$") == 2 for text in (ours, other)) and len(program.precedents(cell)) == 1
                kind = RANGE if ":" in ours else REFERENCE
                yield Fault(cell, kind, words, may_be_meant=is_a_choice), {cell: Rewritten(usual)}
            elif idle:
                words = f"leaves out {idle[0]}, where the members beside it have a formula like ={usual}"
                yield Fault(cell, FORMULA, words), {cell: Rewritten(usual)}


def _takes_its_input(trace: Trace, cell: Ref, model: Ref, near: list[Reading]) -> bool:
    """Whether the formula shares a cell with the other member's, though this member has its own in the like place."""
    shared = set(trace.program.precedents(cell)) & set(trace.program.precedents(model)) & trace.readings.keys()
    own = {reading.ref: reading.field for reading in near if reading.sure}
    return any(own.get(ref.moved(*cell.beyond(model))) == trace.readings[ref].field for ref in shared)


def _rows_left_out(program: Program, cell: Ref) -> int:
    """Those between a summed range and its total, the last of them idle; or one more row below it like its own."""
    tokens = tokenize(program.text(cell))
    ranges = [
        parse_address(t.qualifier + t.text, cell.sheet) for t in tokens if t.kind is Kind.REFERENCE and ":" in t.text
    ]
    if not (ranges and ranges[0] and any(token.text.upper().startswith("SUM") for token in tokens)):
        return 0
    first, last = ranges[0]
    gap = [last.moved(down) for down in range(1, cell.row - last.row)] if first[::2] == last[::2] == cell[::2] else []
    if gap and all(isinstance(program.values.get(ref), float) for ref in gap) and gap[-1] not in program.dependents:
        return len(gap) if all(map(program.precedents, [first, *gap])) else _is_like_the_rest(program, first, last)
    return last.moved(1) != cell and _is_like_the_rest(program, first, last)


def _is_like_the_rest(program: Program, first: Ref, last: Ref) -> bool:
    """Whether the row below a range is one more of its kind. Strands near the top are not."""
    below = last.moved(1)
    if first.row == last.row or program.copy_of([last]) != program.copy_of([below]):
        return False
    for column in range(first.column - 2, last.column + 3):
        *above, new = (program.values.get(Ref(last.sheet, row, column)) for row in range(first.row, below.row + 1))
        numbers = [value for value in above if isinstance(value, float)]
        if len(numbers) == len(above) and first.column <= column <= last.column and not isinstance(new, float):
            return False
        if numbers and isinstance(new, float) and not (min(numbers) / 3 <= new <= 3 * max(numbers)):
            return False
        if numbers and isinstance(new, float) and column == first.column and math.isclose(new, sum(numbers)):
            return False
    return isinstance(program.values.get(below), float)

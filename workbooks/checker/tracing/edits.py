"""The small changes to a formula that undo the slips which people make."""

import re
from collections.abc import Iterator
from itertools import combinations, product
from typing import NamedTuple

from workbooks.checker.cells import BESIDE, Ref, parse_address
from workbooks.checker.tracing.steps import Step
from workbooks.checker.tracing.trials import (
    CONSTANT,
    FACTOR,
    FORMULA,
    LOOKUP,
    RANGE,
    REFERENCE,
    TYPED,
    Trial,
)
from workbooks.files.addresses import Area
from workbooks.files.tokens import Kind, Token, tokenize

_LOOKUP = re.compile(r"(?i)(?P<start>[VH]LOOKUP\([^,]+,[^,]+,) *(?P<column>\d+)(?:,[^()]*(?:\(\))?)?\)")


class Edit(NamedTuple):
    kind: str
    text: str
    words: str
    # The cell that the formula no longer refers to.
    dropped: Ref | None = None


def _tokens(trial: Trial, cell: Ref) -> list[Token]:
    return tokenize(trial.program.text(cell))


def _with(tokens: list[Token], replaced: dict[int, str]) -> str:
    return "".join(replaced.get(index, token.qualifier + token.text) for index, token in enumerate(tokens))


def _each_and_all(tokens: list[Token], kinds: tuple[Kind, ...]) -> Iterator[tuple[Token, list[int]]]:
    """A mistake may be made at one place in a formula, or wherever the same thing is written."""
    for token in sorted(dict.fromkeys(token for token in tokens if token.kind in kinds), key=tokens.count):
        places = [index for index, other in enumerate(tokens) if other == token]
        yield from ((token, chosen) for chosen in [places, *([[place] for place in places] * (len(places) > 1))])


def _places(tokens: list[Token], cell: Ref) -> dict[int, tuple[Ref, Ref]]:
    return {
        index: corners
        for index, token in enumerate(tokens)
        if token.kind is Kind.REFERENCE and (corners := parse_address(token.qualifier + token.text, cell.sheet))
    }


def longer_ranges(trial: Trial, cell: Ref, before: int, after: int) -> Iterator[Edit]:
    """The ranges of one SUMPRODUCT are short together; a SUM beside it may or may not be."""
    tokens = _tokens(trial, cell)
    ranges = {index: (first, last) for index, (first, last) in _places(tokens, cell).items() if first != last}
    longer = {}
    for index, (first, last) in ranges.items():
        if first.row == last.row:
            area = Area(first.row, max(1, first.column - before), last.row, last.column + after)
        else:
            area = Area(max(1, first.row - before), first.column, last.row + after, last.column)
        longer[index] = tokens[index].qualifier + area.address()
    sizes = {index: last.beyond(first) for index, (first, last) in ranges.items()}
    for size in dict.fromkeys(sizes.values()):
        short = {index: text for index, text in longer.items() if sizes[index] == size}
        index = min(short)
        words = f"takes {tokens[index].text.replace('$', '')}, which stops short of {short[index]}"
        yield Edit(RANGE, _with(tokens, short), words)


def slips(trial: Trial, cell: Ref) -> Iterator[Edit]:
    """Ranges that stop short, and references that are a row or a column off."""
    tokens, values = _tokens(trial, cell), trial.program.values
    places = _places(tokens, cell)
    for before, after in ((0, 1), (1, 0), (0, 2), (0, 3), (0, 4)):
        yield from longer_ranges(trial, cell, before, after)
    for token, chosen in _each_and_all(tokens, (Kind.REFERENCE,)):
        if chosen[0] in places and len(set(places[chosen[0]])) == 1:
            old = places[chosen[0]][0]
            # No slip is mended by reaching into the next member.
            theirs = {old.moved(*peer.beyond(trial.trace.result)) for peer in trial.trace.peers if _in_line(trial, old)}
            near = [new for step in BESIDE if (new := old.moved(*step)) not in theirs]
            # In a test, any small enough number may do, so a length is tried first for a length.
            for new in sorted(near, key=lambda new: trial.kind_of(new) != trial.kind_of(old)):
                if new != cell and isinstance(values.get(new), float) and not isinstance(values.get(old), str | bool):
                    words = f"refers to {trial.name(old, cell)} in place of {trial.name(new, cell)}"
                    address = Area.at(new[1:]).address("$" * ("$" in token.text))
                    yield Edit(REFERENCE, _with(tokens, dict.fromkeys(chosen, token.qualifier + address)), words, old)


def like_its_neighbours(trial: Trial, cell: Ref) -> Iterator[Edit]:
    """The formula that runs on above and below the cell, or that comes down to it."""
    program = trial.program
    for first, second in ((-1, 1), (-1, -2)):
        own, one, other = program.copy_of([cell, cell.moved(first), cell.moved(second)])
        if one and one == other != own:
            usual = program.text(cell.moved(first), at=cell)
            yield Edit(FORMULA if own else TYPED, usual, f"breaks a column of formulas, which would have ={usual} here")


def _in_line(trial: Trial, ref: Ref) -> bool:
    """Whether the cell is in the result's own row or column of a schedule."""
    result = trial.trace.result
    return any(ref[axis] == result[axis] != peer[axis] for peer in trial.trace.peers for axis in (1, 2))


def other_cells(trial: Trial, cell: Ref, inputs: dict[Ref, str], *, numbers: bool = False) -> Iterator[Edit]:
    """Each reference, or each number, as one of `inputs`."""
    tokens = _tokens(trial, cell)
    for token, chosen in _each_and_all(tokens, (Kind.NUMBER,) if numbers else (Kind.REFERENCE, Kind.NAME)):
        corners = parse_address(token.qualifier + token.text, cell.sheet) if token.kind is Kind.REFERENCE else None
        old = (
            f"holds {token.text}" if numbers else f"refers to {trial.name(corners[0], cell) if corners else token.text}"
        )
        is_one_number = not corners or (
            corners[0] == corners[1] and not isinstance(trial.program.values.get(corners[0]), str | bool)
        )
        for ref, name in inputs.items() if is_one_number else ():
            address = ref.seen_from(cell.sheet)
            text = _with(tokens, dict.fromkeys(chosen, address))
            yield Edit(CONSTANT if numbers else REFERENCE, text, f"{old} in place of {address} ({Step(name, 0)})")


def other_columns(trial: Trial, cell: Ref) -> Iterator[Edit]:
    """A lookup with another column of its list, or for the very entry in place of the nearest."""
    text = trial.program.text(cell)
    for call in _LOOKUP.finditer(text):
        for column in range(1, 12):
            words = f"picks column {call['column']} of its list in place of {column}"
            words = "looks up the nearest entry, not the exact one" if column == int(call["column"]) else words
            yield Edit(LOOKUP, text.replace(call[0], f"{call['start']}{column},0)"), words)


def other_numbers(trial: Trial, cell: Ref, steps: list[Step]) -> Iterator[Edit]:
    tokens = _tokens(trial, cell)
    for token, chosen in _each_and_all(tokens, (Kind.NUMBER,)):
        for step in steps:
            if 0.3 < float(token.text) / step.value < 3.4:
                text = _with(tokens, dict.fromkeys(chosen, repr(float(step.value))))
                yield Edit(CONSTANT, text, f"holds {token.text} in place of {step}")


def other_terms(trial: Trial, cell: Ref, inputs: dict[Ref, str]) -> Iterator[Edit]:
    """Without one of its terms or factors, or with one of `inputs` as one more."""
    tokens = _tokens(trial, cell)
    operands = [i for i, token in enumerate(tokens) if token.kind in (Kind.REFERENCE, Kind.NAME, Kind.NUMBER)]
    for index in operands:
        for beside in (index - 1, index + 1):
            if 0 < beside < len(tokens) and tokens[beside].text in ("+-*/" if beside < index else "*"):
                extra = _with(tokens[min(beside, index) : max(beside, index) + 1], {})
                yield Edit(FORMULA, _with(tokens, {index: "", beside: ""}), f"has {extra}, which does not belong")
    for (ref, name), index, sign in product(inputs.items(), operands, "*-+/"):
        # Only like things are added.
        operand = parse_address(_with(tokens[index : index + 1], {}), cell.sheet)
        kinds = {trial.kind_of(ref), operand and trial.kind_of(operand[0])} - {None}
        if sign in "+-" and (len(kinds) > 1 or tokens[index].kind is Kind.NUMBER):
            continue
        written, address = _with(tokens[index : index + 1], {}), ref.seen_from(cell.sheet)
        words = f"has {written} in place of {written}{sign}{address}, which leaves out {Step(name, 0)}"
        yield Edit(FACTOR if sign in "*/" else FORMULA, _with(tokens, {index: f"({written}{sign}{address})"}), words)


def other_signs(trial: Trial, cell: Ref) -> Iterator[Edit]:
    tokens = _tokens(trial, cell)
    opposites = {"+": "-", "-": "+", "*": "/", "/": "*", "MIN": "MAX", "MAX": "MIN"}
    opposites |= {"<": ">", ">": "<", "<=": ">", ">=": "<"}
    for index, token in enumerate(tokens):
        is_a_sign = token.text == "+" and _with(tokens[:index], {})[-1:] in "*/(,+-"
        if not is_a_sign and (other := opposites.get(token.text.upper())):
            before = _with(tokens[:index], {})
            words = f"has {token.text} in place of {other}" + f" after {before}" * bool(before)
            yield Edit(FORMULA, _with(tokens, {index: other}), words)


def with_brackets(trial: Trial, cell: Ref) -> Iterator[Edit]:
    """Round each run of terms that follows or comes before a product's sign."""
    tokens = _tokens(trial, cell)
    signs = [-1, *(index for index, token in enumerate(tokens) if token.kind is Kind.SYMBOL), len(tokens)]
    for before, after in combinations(signs, 2):
        head, tail = _with(tokens[: before + 1], {}), _with(tokens[after:], {})
        inner = _with(tokens[before + 1 : after], {})
        in_a_product = head.endswith(("*", "/", "-")) or tail.startswith(("*", "/"))
        if in_a_product and after - before > 3 and inner.count("(") == inner.count(")") and inner[0] not in "*/)":
            yield Edit(FORMULA, f"{head}({inner}){tail}", f"lacks brackets round {inner}")

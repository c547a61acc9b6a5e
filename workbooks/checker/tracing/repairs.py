"""Says what is wrong in one cell, by finding the small change to its formula that puts it right."""

import math
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import combinations, islice, product
from typing import NamedTuple

from workbooks.checker.cases import Trace
from workbooks.checker.cells import Ref, Value, parse_address
from workbooks.checker.fields import FIELDS
from workbooks.checker.program import Changes, Rewritten
from workbooks.checker.tracing.steps import Step, Steps
from workbooks.files.addresses import Area
from workbooks.files.tokens import Kind, Token, tokenize

TYPED, REFERENCE, RANGE = "number typed over a formula", "wrong reference", "range stops short"
UNIT_FACTOR, LEVER_ARM, FACTOR = "wrong unit factor", "wrong lever arm", "factor left out"
CONSTANT, FORMULA, LOOKUP = "wrong number in a formula", "wrong formula", "wrong lookup"
STALE, CONTRADICTION = "stale stored value", "inputs contradict each other"
KINDS = (TYPED, REFERENCE, RANGE, UNIT_FACTOR, LEVER_ARM, FACTOR, CONSTANT, FORMULA, LOOKUP, STALE, CONTRADICTION)

_UNIT_FACTORS = {f"{n:.4g}": n for n in (10, 12, 100, 144, 1000, 1e6, 12e3, 1.2, 25.4, 6.895, 1.356, 4.448, 1e3 / 12)}
# The numbers that the codes' equations hold, and those that convert units.
_IN_THE_BLOCK, _IN_BETA1, _IN_FPS = (2, 3, 0.85, 1.7, 0.59), (0.65, 0.05, 4, 7, 21, 28), (100, 300, 10, 30, 60)
_USUAL_NUMBERS = (
    *_IN_THE_BLOCK,
    *_IN_BETA1,
    *_IN_FPS,
    70,
    210,
    420,
    1e4,
    3e4,
    6e4,
    0.0015,
    0.0025,
    0.67,
    1.04,
    1.6,
    0.003,
    12,
    1000,
)
# A repair must give our number so closely that it cannot be by chance. Sound analyses differ a little.
EXACT, NEAR = 2e-4, 0.008
# Among the edits of every cell, or among very many of one, only so close a match is no coincidence.
NO_CHANCE = 1e-7
_LOOKUP = re.compile(r"(?i)(?P<start>[VH]LOOKUP\([^,]+,[^,]+,) *(?P<column>\d+)(?:,[^()]*(?:\(\))?)?\)")
_MOST_EDITS = 800
_NEIGHBOURS = ((1, 0), (-1, 0), (0, 1), (0, -1), (2, 0), (-2, 0))


class Fault(NamedTuple):
    cell: Ref
    kind: str
    # A sentence that goes on from the cell's address, with no full stop.
    words: str
    # Whether no small change to the formula accounts for it.
    vague: bool = False


# A fault, and the changes that mend it.
Mend = tuple[Fault, Changes]


@dataclass
class Trial:
    """A result's formulas, with some inputs changed or none."""

    trace: Trace
    changes: Changes = field(default_factory=dict)
    within: float = EXACT

    def __post_init__(self) -> None:
        self.program = self.trace.program
        self._values = self.program.run(self.trace.cells, self.changes)

    def number(self, ref: Ref, more: Changes | None = None) -> float:
        """The cell's value, after any more changes. NaN if it is no number."""
        values = self.program.run(self.program.cone(ref), {**self.changes, **more}) if more else self._values
        value = values.get(ref, self.program.values.get(ref))
        return value if isinstance(value, float) else math.nan

    def values(self, more: Changes) -> dict[Ref, Value]:
        """Those of the result's cells, after more changes."""
        cells = self.program.cone(self.trace.result)
        return {ref: self.program.values[ref] for ref in cells} | self.program.run(cells, {**self.changes, **more})

    def kind_of(self, ref: Ref) -> object:
        return FIELDS[self.trace.readings[ref].field].kind if ref in self.trace.readings else None

    def name(self, ref: Ref, seen_from: Ref) -> str:
        reading = self.trace.readings.get(ref)
        return ref.seen_from(seen_from.sheet) + (f" ({Step(reading.field, 0)})" if reading else "")


class Edit(NamedTuple):
    kind: str
    text: str
    words: str
    # The cell that the formula no longer refers to.
    dropped: Ref | None = None


def first_repair(trial: Trial, cell: Ref, edits: Iterable[Edit], target: Ref, wanted: float) -> Fault | None:
    """The first edit of `cell` with which `target` has the value wanted."""
    within = trial.within
    if within == EXACT:
        # The smaller the difference, the more edits would close it by chance.
        within = min(within, abs(trial.number(target) / wanted - 1) / 1000)
    for edit in islice(edits, _MOST_EDITS):
        if math.isclose(trial.number(target, {cell: Rewritten(edit.text)}), wanted, rel_tol=within):
            return Fault(cell, edit.kind, edit.words)
    return None


def explain(trial: Trial, cell: Ref, wanted: Step, steps: Steps, inputs: dict[Ref, str]) -> Fault:
    """What is wrong in a cell whose own precedents are right. `inputs` are the cells that we use, by name."""
    value, is_factor = trial.number(cell), wanted.symbol in ("beta1", "gamma_p", "phi", "alpha1", "kappa")
    if not trial.program.precedents(cell) and is_factor:
        return Fault(cell, TYPED, f"holds {value:.4g} in place of {wanted} ({wanted.value:.4g})")
    if cell not in trial.program.formulas:
        return Fault(cell, TYPED, f"holds the typed number {value:.5g}, where {wanted} is {wanted.value:.5g}")

    def repaired(edits: Iterable[Edit]) -> Fault | None:
        return first_repair(trial, cell, edits, cell, wanted.value)

    ratio = value / wanted.value
    departs = Fault(cell, FORMULA, f"gives {value:.5g}, where {wanted} is {wanted.value:.5g}", vague=True)
    evident = repaired(slips(trial, cell)) or multiple(trial, cell, ratio, _UNIT_FACTORS, UNIT_FACTOR)
    if evident or trial.within > EXACT:
        return evident or departs
    return (
        repaired(_other_numbers(trial, cell, steps.given()))
        or _lever_arm(cell, ratio, wanted, steps)
        or repaired(other_cells(trial, cell, inputs))
        or multiple(trial, cell, ratio, factors_of(steps), FACTOR)
        or repaired(with_brackets(trial, cell))
        or repaired(_other_numbers(trial, cell, [Step(f"{number:g}", number) for number in _USUAL_NUMBERS]))
        or repaired(other_signs(trial, cell))
        or first_repair(replace(trial, within=NO_CHANCE), cell, other_terms(trial, cell, inputs), cell, wanted.value)
        or departs
    )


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
            near = [new for step in _NEIGHBOURS if (new := old.moved(*step)) not in theirs]
            # In a test, any small enough number may do, so a length is tried first for a length.
            for new in sorted(near, key=lambda new: trial.kind_of(new) != trial.kind_of(old)):
                if new != cell and isinstance(values.get(new), float) and not isinstance(values.get(old), str | bool):
                    words = f"refers to {trial.name(old, cell)} in place of {trial.name(new, cell)}"
                    yield Edit(REFERENCE, _with(tokens, dict.fromkeys(chosen, token.qualifier + new.cell)), words, old)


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
        for ref, name in inputs.items() if not corners or corners[0] == corners[1] else ():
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


def _other_numbers(trial: Trial, cell: Ref, steps: list[Step]) -> Iterator[Edit]:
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


def factors_of(steps: Steps) -> dict[str, float]:
    named = {
        str(Step(name, 0)): steps.values.get(name)
        for name in ("phi", "phi_p", "phi_c", "alpha1", "beta1", "kappa", "factor", "db")
    }
    return {"0.85": 0.85, "2": 2} | {name: value for name, value in named.items() if value and value != 1}


def multiple(trial: Trial, cell: Ref, ratio: float, factors: dict[str, float], kind: str) -> Fault | None:
    for name, factor in factors.items():
        if any(math.isclose(ratio, either, rel_tol=trial.within) for either in (factor, 1 / factor)):
            side = "high" if ratio > 1 else "low"
            if kind == UNIT_FACTOR:
                return Fault(cell, kind, f"is {name} times too {side}: a unit factor is wrong or missing")
            return Fault(cell, kind, f"is too {side} by a factor of {name}, which is left out or misplaced")
    return None


def _lever_arm(cell: Ref, ratio: float, wanted: Step, steps: Steps) -> Fault | None:
    if wanted.symbol not in ("Mn", "phiMn", "the lever arm") or "the lever arm" not in steps.values:
        return None
    dp, a, c = (steps.values.get(name, math.nan) for name in ("dp", "a", "c"))
    arms = {"dp": dp, "dp − a": dp - a, "dp + a/2": dp + a / 2, "dp − c/2": dp - c / 2, "dp − c": dp - c}
    arms |= {"dp − a/3": dp - a / 3, "dp − a/4": dp - a / 4, "0.9dp": 0.9 * dp}
    # Bars beside the strands may share the mistake or not.
    share = steps.values["the strands' force"] / steps.values["the tension force"]
    for name, arm in arms.items():
        excess = arm / steps.values["the lever arm"] - 1
        if any(math.isclose(ratio - 1, part * excess, rel_tol=0.002 + (1 - share) / 4) for part in (1, share)):
            return Fault(cell, LEVER_ARM, f"takes the lever arm as {name}, not dp − a/2")
    return None

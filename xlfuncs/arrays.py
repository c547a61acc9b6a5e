"""One call over ranges, broadcast as Excel's operators do.

Elements that are plausible plain numbers go through the engine together. Every other element, and any that the engine
refuses, is calculated alone, so that each gets exactly what its own call would.
"""

from collections.abc import Iterator
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from engine.numeric import Array
from engine.report import Table
from engine.units import Dim
from xlfuncs.binding import Given
from xlfuncs.cells import CellError, FormulaError, Outcome
from xlfuncs.inference import candidate_systems, own_range
from xlfuncs.numbers import is_blank
from xlfuncs.parameters import Function, Number, Range
from xlfuncs.quantities import RATIO_RANGE, Quantity
from xlfuncs.ranges import RANGE_TYPES, rows_of
from xlfuncs.single import asked_for, calculate, find_step, names_a_step, read_inputs, run, with_layouts
from xlfuncs.systems import SYSTEMS, Settled, System

MOST_ELEMENTS = 1_000_000
# Each element of a function that makes a table is a whole analysis.
MOST_TABLE_ELEMENTS = 1_000
# Bounds the working memory, and keeps it in the processor's cache.
_BATCH = 10_000
# Below this, plain floats are quicker than arrays.
_FEWEST_TOGETHER = 8
_OUTSIDE = "the ranges differ in size, and this element is beyond one of them."


class Spill(NamedTuple):
    """`values` holds floats if every element is one, else cells."""

    values: Array
    check: str


class _Operand(NamedTuple):
    """One range, flat, at the size of the answer. `numbers` is NaN where a cell is no plain number."""

    cells: Array
    numbers: Array


def ranges_in(function: Function, given: Given) -> list[str]:
    """The parameters that take one value but were given a range."""
    parameters = function.parameters
    return [
        name for name, cell in given.items() if isinstance(cell, RANGE_TYPES) and type(parameters[name]) is not Range
    ]


def calculate_each(function: Function, given: Given, names: list[str]) -> Spill:
    most = MOST_TABLE_ELEMENTS if function.result is None else MOST_ELEMENTS
    grids = {name: _as_grid(given[name], name, most) for name in names}
    shape = max(len(grid) for grid in grids.values()), max(grid.shape[1] for grid in grids.values())
    _check_size(shape[0] * shape[1], "the answer would have", most)
    if "out" not in names:
        _refuse_tables(function, asked_for(given))
    inside = np.ones(shape, dtype=bool)
    operands = {name: _stretched(grid, inside) for name, grid in grids.items()}
    spill = _Elements(function, given, operands, inside.ravel()).calculate()
    return spill._replace(values=spill.values.reshape(shape))


def _refuse_tables(function: Function, out: str) -> None:
    if out == "steps" or (not out and function.result is None):
        raise FormulaError(
            f"{'the steps fill' if out else f'{function.name} fills'} a table, so each input must be a single value. "
            'Over a range, ask for one symbol with "out".'
        )


def _check_size(size: int, subject: str, most: int) -> None:
    if size > most:
        raise FormulaError(f"{subject} {size:,} cells, and the limit is {most:,}. Refer to the filled cells only.")


def _as_grid(cells: Any, name: str, most: int) -> Array:
    if isinstance(cells, np.ndarray) and cells.dtype.kind in "fiu" and cells.ndim <= 2 and cells.size:
        _check_size(cells.size, f"{name} has", most)
        return np.atleast_2d(cells).astype(float)
    rows = rows_of(cells)
    width = len(rows[0])
    _check_size(len(rows) * width, f"{name} has", most)
    if not width or not all(issubclass(kind, RANGE_TYPES) for kind in set(map(type, rows))):
        raise FormulaError(f"{name} is an empty or uneven range.")
    if set(map(len, rows)) != {width}:
        raise FormulaError(f"{name} has rows of different lengths.")
    flat = list(chain.from_iterable(rows))
    dtype = float if set(map(type, flat)) == {float} else object
    return np.fromiter(flat, dtype, len(flat)).reshape(len(rows), width)


def _stretched(grid: Array, inside: Array) -> _Operand:
    """A single row or column repeats. Where a range falls short, `inside` is cleared."""
    rows = np.minimum(np.arange(inside.shape[0]), grid.shape[0] - 1)
    columns = np.minimum(np.arange(inside.shape[1]), grid.shape[1] - 1)
    if grid.shape[0] > 1:
        inside[grid.shape[0] :] = False
    if grid.shape[1] > 1:
        inside[:, grid.shape[1] :] = False
    numbers = grid
    if grid.dtype == object:
        plain = [isinstance(cell, float) or (type(cell) is int and abs(cell) < 1e15) for cell in grid.ravel()]
        numbers = np.where(np.reshape(plain, grid.shape), grid, np.nan).astype(float)
    spread = np.ix_(rows, columns)
    return _Operand(grid[spread].ravel(), numbers[spread].ravel())


def _in_engine_units(numbers: Array, quantity: Quantity, system: System) -> Array:
    """NaN where the number is not plainly plausible."""
    low, high, scale = quantity.bounds[system]
    values = np.where(((numbers >= low) & (numbers <= high)) | (quantity.zero & (numbers == 0.0)), numbers, np.nan)
    if quantity.ratio:
        return np.where((numbers >= RATIO_RANGE[0]) & (numbers <= RATIO_RANGE[1]), numbers, values * scale)
    return values * scale


class _Elements:
    """The answer as it is filled in."""

    def __init__(self, function: Function, given: Given, operands: dict[str, _Operand], inside: Array) -> None:
        self.function, self.operands = function, operands
        self.shared = {name: cell for name, cell in given.items() if name not in operands}
        self.out = asked_for(self.shared)
        self.values: Array = np.full(len(inside), np.nan)
        self.pending = inside.copy()
        # The first element of each kind, with its words where they are known.
        self.first_error: tuple[int, str] | None = None
        self.first_warned = len(inside)
        self._fail(np.flatnonzero(~inside), FormulaError(_OUTSIDE, CellError.NA))

    def calculate(self) -> Spill:
        try:
            self.shared = with_layouts(self.function, self.shared)
        except FormulaError as error:
            self._fail(np.flatnonzero(self.pending), error)
        for units, numbers, batch in self._batches():
            self._together(units, numbers, batch)
        for index in np.flatnonzero(self.pending).tolist():
            try:
                outcome = self._alone(index)
            except FormulaError as error:
                self._fail(np.array([index]), error)
            else:
                self._store(index, outcome.value)
                self._note(index, outcome.check)
        return Spill(self.values, self._check())

    def _alone(self, index: int) -> Outcome:
        given = self.shared | {name: operand.cells.item(index) for name, operand in self.operands.items()}
        if "out" in self.operands:
            _refuse_tables(self.function, asked_for(given))
        return calculate(self.function, given)

    def _batches(self) -> Iterator[tuple[Settled, dict[str, Array], Array]]:
        parameters = {name: self.function.parameters[name] for name in self.operands}
        quantities = {name: each.quantity for name, each in parameters.items() if isinstance(each, Number)}
        if self.function.result is None or len(quantities) < len(parameters) or not self.pending.any():
            return
        for units, chosen in self._systems(quantities):
            numbers = {
                name: _in_engine_units(self.operands[name].numbers, quantity, units.system)
                for name, quantity in quantities.items()
            }
            for values in numbers.values():
                chosen = chosen & ~np.isnan(values)
            indices = np.flatnonzero(chosen)
            if len(indices) >= _FEWEST_TOGETHER:
                for start in range(0, len(indices), _BATCH):
                    yield units, numbers, indices[start : start + _BATCH]

    def _systems(self, quantities: dict[str, Quantity]) -> Iterator[tuple[Settled, Array]]:
        """Each system in use, with the elements that are in it."""
        deciding = self.function.units_from
        if deciding in self.operands and is_blank(self.shared.get("units")):
            numbers = self.operands[deciding].numbers
            for system in SYSTEMS:
                low, high = own_range(quantities[deciding], system)
                chosen = self.pending & (numbers >= low) & (numbers <= high)
                yield Settled(system, deciding, float(numbers[np.argmax(chosen)])), chosen
            return
        try:
            candidates = candidate_systems(self.function, self.shared)
        except FormulaError as error:
            self._fail(np.flatnonzero(self.pending), error)
        else:
            if len(candidates) == 1:
                yield candidates[0], self.pending

    def _together(self, units: Settled, numbers: dict[str, Array], batch: Array) -> None:
        function = self.function
        try:
            inputs = read_inputs(function, self.shared, units) | {name: each[batch] for name, each in numbers.items()}
            with np.errstate(all="ignore"):
                answer, report = run(function, inputs, tracing=names_a_step(self.out))
            assert not isinstance(answer, Table)
            value, dim = (
                (answer, function.result) if not report.tracing else find_step(function, report.steps, self.out)[1:3]
            )
        except FormulaError as error:
            # It came from what the elements share. "check" wants each element's own first fault.
            if self.out != "check":
                self._fail(batch, error)
            return
        values = np.broadcast_to(value, batch.shape)
        done = ~np.broadcast_to(report.failed, batch.shape)
        if values.dtype.kind != "U":
            values = values / units.system.scale[dim or Dim.NONE] + 0.0
            done = done & np.isfinite(values)
        warned = done & report.warned
        if self.out == "check":
            self._store(batch[done & ~warned], "OK")
            return
        self._store(batch[done], values[done])
        if warned.any():
            self.first_warned = min(self.first_warned, int(batch[np.argmax(warned)]))

    def _store(self, at: Array | int, value: Any) -> None:
        is_number = isinstance(value, float) or (isinstance(value, np.ndarray) and value.dtype.kind == "f")
        if not is_number and self.values.dtype != object:
            self.values = self.values.astype(object)
        self.values[at] = value
        self.pending[at] = False

    def _fail(self, indices: Array, error: FormulaError) -> None:
        if len(indices):
            self._store(indices, str(error) if self.out == "check" else error.error)
            self._note(int(indices[0]), str(error))

    def _note(self, index: int, check: str) -> None:
        if check.startswith("Warning"):
            self.first_warned = min(self.first_warned, index)
        elif check != "OK" and (self.first_error is None or index < self.first_error[0]):
            self.first_error = index, check

    def _check(self) -> str:
        if self.first_error:
            index, check = self.first_error
        elif self.first_warned < len(self.values):
            index, check = self.first_warned, self._alone(self.first_warned).check
        else:
            return "OK"
        return f"{check} (Element {index + 1} of {len(self.values)}.)"

"""The embedded engine, formualizer: calculates Excel's own functions, one call at a time, on values loaded into it."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple, TypeAlias

import formualizer

from xlfuncs.cells import Cell, CellError, Grid

_KINDS = {
    CellError.NULL: "Null",
    CellError.DIV0: "Div",
    CellError.VALUE: "Value",
    CellError.REF: "Ref",
    CellError.NAME: "Name",
    CellError.NUM: "Num",
    CellError.NA: "Na",
    CellError.SPILL: "Spill",
    CellError.CALC: "Calc",
}
_ERRORS = {kind: error for error, kind in _KINDS.items()}
_SCRATCH = "Scratch"
_LAST_ROW = 1_048_576
_RANDOM = frozenset({"RAND", "RANDBETWEEN", "RANDARRAY"})


class UnsupportedCallError(Exception):
    """The engine cannot calculate this call."""


class UnknownFunctionError(UnsupportedCallError):
    """The engine has no function of this name."""


class Range(NamedTuple):
    """Loaded cells, by sheet number and A1 address. An empty address is an omitted argument."""

    sheet: int
    address: str


OMITTED = Range(0, "")
Argument: TypeAlias = Cell | Grid | Range


class EmbeddedEngine:
    def __init__(self, sheet_count: int, *, date1904: bool = False) -> None:
        settings = formualizer.EvaluationConfig()
        settings.enable_parallel = False
        settings.date_system = "1904" if date1904 else "1900"
        self._book = formualizer.Workbook(
            config=formualizer.WorkbookConfig(eval_config=settings, enable_changelog=False)
        )
        self._book.set_temporal_egress("serial")
        self._book.add_sheet(_SCRATCH)
        for sheet in range(sheet_count):
            self._book.add_sheet(f"Data_{sheet}")
        # Arrays go in, and results come out, through callbacks, so that nothing spills on the scratch sheet.
        given: list[Any] = []
        results: list[Any] = []
        self._given, self._results = given, results
        self._book.register_function("GIVEN", lambda index: given[int(index)], deterministic=False)
        self._book.register_function("RESULT", results.append, deterministic=False)
        self._draws = 0
        self._unsent: list[list[tuple[int, int, Cell]]] = [[] for _ in range(sheet_count)]
        self._reserved_rows = [0] * sheet_count
        self._answers: dict[str, Cell] = {}

    def load(self, sheet: int, row: int, column: int, value: Cell) -> None:
        """A cell is loaded once, before any call that is given it."""
        self._unsent[sheet].append((row, column, value))

    def call(self, name: str, arguments: Sequence[Argument]) -> Cell | Grid:
        self._given.clear()
        text = f"{name}({','.join(map(self._spell, arguments))})"
        if self._given or name in _RANDOM or "!" not in text:
            return self._evaluate(name, text)
        # A column of formulas often asks the same of a long range.
        if text not in self._answers:
            answer = self._evaluate(name, text)
            if isinstance(answer, list):
                return answer
            self._answers[text] = answer
        return self._answers[text]

    def _evaluate(self, name: str, text: str) -> Cell | Grid:
        self._results.clear()
        row = 1
        if name in _RANDOM:
            # Random numbers are seeded by the cell's position.
            self._draws += 1
            row += self._draws
        try:
            self._book.set_formula(_SCRATCH, row, 1, f"=RESULT({text})")
            shown = self._book.evaluate_cell(_SCRATCH, row, 1)
            if row > 1:
                # Left in place, it would be evaluated again with every later call.
                self._book.set_formula(_SCRATCH, row, 1, "=0")
        except (KeyboardInterrupt, MemoryError):
            raise
        except BaseException as error:  # A panic in Rust is not an Exception.
            raise UnsupportedCallError(name) from error
        # Some errors end the evaluation before RESULT is reached.
        result = self._results[-1] if self._results else shown
        if not self._results and _from_engine(shown) is CellError.NAME and self._is_unknown(name):
            raise UnknownFunctionError(name)
        if not isinstance(result, list):
            return _from_engine(result)
        if not result or not result[0]:
            return CellError.CALC
        return [[_from_engine(value) for value in line] for line in result]

    def _is_unknown(self, name: str) -> bool:
        self._book.set_formula(_SCRATCH, 1, 1, f"={name}(1)")
        return bool(self._book.evaluate_cell(_SCRATCH, 1, 1) == _to_engine(CellError.NAME))

    def _send(self, sheet: int) -> None:
        for row, column, value in self._unsent[sheet]:
            if row > self._reserved_rows[sheet]:
                # Lengthening a sheet costs as much as its length, so it is doubled.
                last = self._reserved_rows[sheet] = min(2 * row, _LAST_ROW)
                self._book.set_values_batch(f"Data_{sheet}", last, 1, [[None]])
            # set_value slows down as a sheet fills; the batch call does not.
            self._book.set_values_batch(f"Data_{sheet}", row, column, [[_to_engine(value)]])
        self._unsent[sheet].clear()

    def _spell(self, argument: Argument) -> str:
        if isinstance(argument, Range):
            if not argument.address:
                return ""
            self._send(argument.sheet)
            return f"Data_{argument.sheet}!{argument.address}"
        if argument is None:
            return f"{_SCRATCH}!B1"
        if isinstance(argument, bool | float):
            return repr(argument).upper()
        if isinstance(argument, str) and argument.isprintable():
            return '"' + argument.replace('"', '""') + '"'
        if isinstance(argument, list):
            self._given.append([[_to_engine(value) for value in line] for line in argument])
        else:
            self._given.append(_to_engine(argument))
        return f"GIVEN({len(self._given) - 1})"


def _to_engine(value: Cell) -> object:
    return {"type": "Error", "kind": _KINDS[value]} if isinstance(value, CellError) else value


def _from_engine(value: object) -> Cell:
    if value is None or isinstance(value, bool | str):
        return value
    if isinstance(value, int | float):
        return float(value) if math.isfinite(value) else CellError.NUM
    if isinstance(value, dict) and value.get("kind") in _ERRORS:
        return _ERRORS[value["kind"]]
    raise UnsupportedCallError(value)

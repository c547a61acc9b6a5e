"""Calls a function of the catalogue from a formula."""

from collections.abc import Sequence
from typing import TypeAlias

from workbooks.calc.context import Context, Scope
from workbooks.calc.syntax import Call
from workbooks.calc.values import Fault, Ref, Scalar, Value, to_cell
from xlfuncs.catalogue import CATALOGUE
from xlfuncs.cells import Cell, CellError, Grid
from xlfuncs.evaluate import evaluate

_Argument: TypeAlias = Cell | Sequence[Sequence[Cell]]


def call_ours(context: Context, call: Call, scope: Scope) -> Value:
    given = [context.evaluate(argument, scope) for argument in call.arguments]
    arguments = [_argument(context, argument, scope) for argument in given]
    value, check = evaluate(call.name, arguments)

    if not isinstance(value, list):
        if isinstance(value, CellError):
            source = context.store.fault_among(given, value)
            if source and not source.origin:
                return source
            return Fault(value, f"{check} It comes from {source.origin}." if source else check)
        if check != "OK":
            context.warn(check)
        return value

    checks = None if check == "OK" else _check_each(call.name, arguments, value)
    if checks is None and check != "OK":
        context.warn(check)

    def traced(cell: Cell, down: int, across: int) -> Scalar:
        own = str(checks[down][across]) if checks else check
        if isinstance(cell, CellError):
            return Fault(cell, own if own.startswith("Error") else f"{call.name} has no value here")
        if checks and own != "OK":
            context.warn(own, (down, across) if call is context.root else (0, 0))
        return cell

    return [[traced(cell, down, across) for across, cell in enumerate(row)] for down, row in enumerate(value)]


def _argument(context: Context, value: Value, scope: Scope) -> _Argument:
    if isinstance(value, Ref) and not value.area.is_cell:
        return context.store.table(value)
    read = context.read(value, scope)
    return [[to_cell(cell) for cell in row] for row in read] if isinstance(read, list) else to_cell(read)


def _check_each(name: str, arguments: list[_Argument], values: Grid) -> Grid | None:
    """The check text of each element. A table, such as the steps, has only the one."""
    kept = list(arguments)
    for index in range(len(CATALOGUE[name].args), len(kept)):
        if isinstance(option := kept[index], str) and option.strip().lower() == "out":
            del kept[index : index + 2]
            break
    checks = evaluate(name, [*kept, "out", "check"]).value
    if isinstance(checks, list) and (len(checks), len(checks[0])) == (len(values), len(values[0])):
        return checks
    return None

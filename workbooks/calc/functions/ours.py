"""Calls a function of the catalogue from a formula."""

from collections.abc import Iterable, Sequence

from workbooks.calc.context import Context, Scope
from workbooks.calc.store import Store
from workbooks.calc.syntax import Call
from workbooks.calc.values import Fault, Ref, Scalar, Value, to_cell
from xlfuncs.cells import Cell, CellError
from xlfuncs.evaluate import evaluate


def call_ours(context: Context, call: Call, scope: Scope) -> Value:
    given = [context.evaluate(argument, scope) for argument in call.arguments]
    value, check = evaluate(call.name, [_argument(context, argument, scope) for argument in given])

    rows = value if isinstance(value, list) else [[value]]
    errors = [cell for row in rows for cell in row if isinstance(cell, CellError)]
    if not errors and check != "OK":
        context.warnings.append(check)
    # For an array, the check text tells of the first error only.
    reasons = iter([check])
    sources = {error: inherited_fault(context.store, given, error) for error in set(errors)}

    def traced(cell: Cell) -> Scalar:
        if not isinstance(cell, CellError):
            return cell
        reason = (
            next(reasons, None)
            or f"Error: {call.name} fails here too. The first in its array: {check.removeprefix('Error: ')}"
        )
        source = sources[cell]
        if source and len(errors) == 1:
            return Fault(cell, f"{reason} It comes from {source.origin}." if source.origin else source.reason)
        return Fault(cell, reason)

    return [[traced(cell) for cell in row] for row in value] if isinstance(value, list) else traced(value)


def inherited_fault(store: Store, arguments: Iterable[Value], error: CellError) -> Fault | None:
    """The first error of this kind among a call's arguments."""
    for argument in arguments:
        candidates: Iterable[Value]
        if isinstance(argument, Ref):
            candidates = (fault for _, fault in store.faults(argument))
        else:
            candidates = (cell for row in argument for cell in row) if isinstance(argument, list) else [argument]
        for candidate in candidates:
            if isinstance(candidate, Fault) and candidate.error is error:
                return candidate
    return None


def _argument(context: Context, value: Value, scope: Scope) -> Cell | Sequence[Sequence[Cell]]:
    if isinstance(value, Ref) and not value.area.is_cell:
        return context.store.table(value)
    read = context.read(value, scope)
    return [[to_cell(cell) for cell in row] for row in read] if isinstance(read, list) else to_cell(read)

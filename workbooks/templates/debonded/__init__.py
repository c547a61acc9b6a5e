"""The `debonded` template: a simply supported member, checked along its length."""

from collections.abc import Iterator

from engine.units import Dim
from workbooks.templates.debonded.curves import write_curves, write_stations
from workbooks.templates.debonded.drawing import write_drawing
from workbooks.templates.debonded.inputs import write_inputs
from workbooks.templates.debonded.results import write_results
from workbooks.templates.debonded.steps import write_steps
from workbooks.templates.page import Book, Page
from workbooks.templates.stored import Stored
from workbooks.templates.units import Units


def write(book: Book) -> None:
    results, inputs, stations, steps = (Page(book, name) for name in ("Results", "Input", "Span", "Steps"))
    workings = book.hidden_page()
    tables = write_inputs(inputs)
    curves = write_curves(workings)
    write_results(results, curves)
    write_stations(stations, curves)
    write_steps(steps)
    write_drawing(inputs, workings, tables)


def report(stored: Stored, units: Units) -> Iterator[str]:
    def shown(name: str, dim: Dim) -> str:
        return units.show(stored.number(name), dim)

    yield f"Martin and Korkosz's double tee, {stored.number('length'):g} {units.label(Dim.LENGTH)} long:"
    yield (
        f"  At x = {stored.number('x_chosen'):g} {units.label(Dim.LENGTH)}: Mn = {shown('chosen_Mn', Dim.MOMENT)} "
        f"({stored.text('chosen_mode')}). The old additive method gives {shown('additive_Mn', Dim.MOMENT)}, "
        f"{stored.number('overestimate'):.0%} too much."
    )
    for rule, whose in (("MK", "the paper's"), ("ACI", "ACI 318-19")):
        yield (
            f"  Worst section with {whose} φ: x = {shown(f'{rule}_x', Dim.LENGTH)}, "
            f"Mu/φMn = {shown(f'{rule}_ratio', Dim.NONE)} ({stored.text(f'{rule}_mode')}), "
            f"{stored.text(f'{rule}_verdict')}"
        )
    yield f"  Strength over cracking load: {shown('over_cracking', Dim.NONE)}, {stored.text('cracking_verdict')}"
    if stored.number("least_reserve") < 1.2:
        yield f"  Section by section, φMn/Mcr falls to {shown('least_reserve', Dim.NONE)}, which is not in the verdict."

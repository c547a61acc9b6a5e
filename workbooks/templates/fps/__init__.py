"""The `fps` template: one section by each method, side by side."""

from collections.abc import Iterator

from engine.units import Dim
from workbooks.templates.fps.methods import NOMINAL, write_tables
from workbooks.templates.fps.section import write_section, write_steps
from workbooks.templates.fps.sweep import write_sweep
from workbooks.templates.page import Book, Page
from workbooks.templates.stored import Stored
from workbooks.templates.units import Units


def write(book: Book) -> None:
    section, sweep, steps = (Page(book, name) for name in ("Section", "Charts", "Steps"))
    workings = book.hidden_page()
    write_tables(workings)
    write_sweep(sweep, workings, write_section(section))
    write_steps(steps)


def report(stored: Stored, units: Units) -> Iterator[str]:
    for method in NOMINAL:
        fps, Mn = stored.number(f"{method.key}_fps"), stored.number(f"{method.key}_Mn")
        yield f"  {method.label}: fps = {units.show(fps, Dim.STRESS)}, Mn = {units.show(Mn, Dim.MOMENT)}"
    yield f"  {stored.text('finding')}"

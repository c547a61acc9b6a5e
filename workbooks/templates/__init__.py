"""The workbooks that `xlstrand new` and the Excel ribbon write."""

from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple, TypeVar

from workbooks.calc import Severity, recalculate
from workbooks.errors import JobError
from workbooks.templates import debonded, fps, schedule, transfer, verification
from workbooks.templates.page import Book
from workbooks.templates.seal import BLANK_SEAL, sealed
from workbooks.templates.stored import Stored, with_chart_caches
from workbooks.templates.units import UNITS, Units

__all__ = ["TEMPLATES", "Template", "build", "lay_out", "report"]

_T = TypeVar("_T")


class Template(NamedTuple):
    title: str
    write: Callable[[Book], None]
    report: Callable[[Stored, Units], Iterator[str]]


TEMPLATES = {
    "debonded": Template("Flexure of a member with debonded strand", debonded.write, debonded.report),
    "fps": Template("Strand stress and strength by each method", fps.write, fps.report),
    "transfer": Template("Draw-in log and transfer lengths", transfer.write, transfer.report),
    "schedule": Template("Flexural strength of a schedule of members", schedule.write, schedule.report),
    "verification": Template("Verification of xlstrand", verification.write, verification.report),
}


def lay_out(name: str, units: str) -> Book:
    """The template before it is calculated."""
    template = _choose(TEMPLATES, name, "template")
    book = Book(template.title, _choose(UNITS, units, "system of units"))
    template.write(book)
    return book


def build(name: str, units: str = "US") -> bytes:
    """The template as an .xlsx file, calculated. Raises JobError for an unknown name or system of units."""
    book = lay_out(name, units)
    book.workbook.properties.identifier = BLANK_SEAL
    calculated = recalculate(book.to_bytes())
    for note in calculated.notes:
        if note.severity is Severity.ERROR:
            raise JobError(f"The {name} template did not calculate, which is a fault in xlstrand. {note}")
    return sealed(with_chart_caches(calculated.content))


def report(name: str, units: str, content: bytes) -> list[str]:
    """The result in a few lines, read from the values stored in the workbook."""
    template = _choose(TEMPLATES, name, "template")
    stored = Stored(content)
    lines = [*template.report(stored, _choose(UNITS, units, "system of units")), f"Verdict: {stored.text('verdict')}"]
    status = stored.text("status")
    return [*lines, status] if status.startswith(("Warning", "Error")) else lines


def _choose(known: Mapping[str, _T], name: str, kind: str) -> _T:
    for key, value in known.items():
        if key.casefold() == name.strip().casefold():
            return value
    raise JobError(f'There is no {kind} "{name}". Choose from {", ".join(known)}.')

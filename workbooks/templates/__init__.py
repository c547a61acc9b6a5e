"""The workbooks that `xlstrand new` and the Excel ribbon write."""

import io
from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple, TypeVar

from workbooks.calc import Severity, recalculate
from workbooks.errors import JobError
from workbooks.templates import debonded
from workbooks.templates.page import Book
from workbooks.templates.seal import BLANK_SEAL, sealed
from workbooks.templates.stored import Stored, with_chart_caches
from workbooks.templates.units import UNITS, Units

__all__ = ["TEMPLATES", "Template", "build", "report"]

_T = TypeVar("_T")


class Template(NamedTuple):
    title: str
    write: Callable[[Book], None]
    report: Callable[[Stored, Units], Iterator[str]]


TEMPLATES = {
    "debonded": Template("Flexure of a member with debonded strand", debonded.write, debonded.report),
}


def build(name: str, units: str = "US") -> bytes:
    """The template as an .xlsx file, calculated. Raises JobError for an unknown name or system of units."""
    template = _choose(TEMPLATES, name, "template")
    book = Book(template.title, _choose(UNITS, units, "system of units"))
    template.write(book)
    book.workbook.properties.identifier = BLANK_SEAL
    stream = io.BytesIO()
    book.workbook.save(stream)
    calculated = recalculate(stream.getvalue())
    for note in calculated.notes:
        if note.severity is Severity.ERROR:
            raise JobError(f"The {name} template did not calculate, which is a fault in xlstrand. {note}")
    return sealed(with_chart_caches(calculated.content))


def report(name: str, units: str, content: bytes) -> list[str]:
    """The result in a few lines, read from the values stored in the workbook."""
    template = _choose(TEMPLATES, name, "template")
    return list(template.report(Stored(content), _choose(UNITS, units, "system of units")))


def _choose(known: Mapping[str, _T], name: str, kind: str) -> _T:
    for key, value in known.items():
        if key.casefold() == name.strip().casefold():
            return value
    raise JobError(f'There is no {kind} "{name}". Choose from {", ".join(known)}.')

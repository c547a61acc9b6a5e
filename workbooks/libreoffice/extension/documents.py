"""Decides when a document's formulas are bound: on loading, after typing, and before saving."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import unohelper
from com.sun.star.awt import XCallback
from com.sun.star.lang import DisposedException
from com.sun.star.task import XJob

from .calls import Calls, Signature
from .formulas import DocumentFormulas
from .names import LOAD_EVENT
from .tokens import Grammar


def is_spreadsheet(document: Any) -> bool:
    return hasattr(document, "supportsService") and document.supportsService("com.sun.star.sheet.SpreadsheetDocument")


class BindingJob(unohelper.Base, XJob):  # type: ignore[misc]
    """Run by LibreOffice when a document has loaded or is about to be saved."""

    def __init__(self, context: Any, functions: Mapping[str, Signature]) -> None:
        self._context = context
        self._calls = Calls(functions)

    def execute(self, arguments: Any) -> None:
        sections = {section.Name: section.Value for section in arguments}
        environment = {entry.Name: entry.Value for entry in sections["Environment"]}
        document: Any = environment.get("Model")
        if not is_spreadsheet(document):
            return
        formulas = DocumentFormulas(document, Grammar(self._context), self._calls)
        if environment.get("EventName") != LOAD_EVENT:
            formulas.bind_typed()
        elif formulas.has_calls():
            was_modified = document.isModified()
            try:
                formulas.bind_all()
            finally:
                # Calc trusts the values stored in the file, which may be stale. Any call left unbound becomes #NAME?.
                document.calculateAll()
                document.setModified(was_modified)


class LateBinder(unohelper.Base, XCallback):  # type: ignore[misc]
    """Binds newly typed formulas once the calculation that met them is over."""

    def __init__(self, context: Any, functions: Mapping[str, Signature]) -> None:
        self._context = context
        self._calls = Calls(functions)
        self._queue = context.ServiceManager.createInstanceWithContext("com.sun.star.awt.AsyncCallback", context)
        self._waiting: list[Any] = []

    def schedule(self, document: Any) -> None:
        if document not in self._waiting:
            self._waiting.append(document)
            self._queue.addCallback(self, document)

    def notify(self, document: Any) -> None:
        try:
            if is_spreadsheet(document):
                DocumentFormulas(document, Grammar(self._context), self._calls).bind_typed()
        except DisposedException:
            pass  # It was closed in the meantime.
        finally:
            self._waiting.remove(document)

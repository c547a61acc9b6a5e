"""The Calc add-in: the functions, their help, and the reader of references."""

from __future__ import annotations

import functools
import sys
from typing import Any

import unohelper
from com.sun.star.lang import Locale, XServiceInfo, XServiceName
from com.sun.star.sheet import XAddIn

from . import names
from .arrays import array_result, split_text
from .client import Worker, WorkerError, worker_command
from .documents import LateBinder, is_spreadsheet
from .ranges import read_range
from .values import NOT_AVAILABLE, VALUE_ERROR, from_worker, to_worker

# Reading a cell calculates it first. Calc lets a chain of cells go 400 deep, each with a few of our frames.
_RECURSION_LIMIT = 4000


class AddIn(unohelper.Base, XAddIn, XServiceName, XServiceInfo):  # type: ignore[misc]
    """Every method of our interface takes the calling document first, which Calc supplies unseen."""

    def __init__(self, context: Any, settings: dict[str, Any]) -> None:
        self._help: dict[str, Any] = settings["help"]
        self._worker = Worker(worker_command(settings["interpreter"]))
        self._late_binder = LateBinder(context, settings["functions"])
        self._locale = Locale("en", "US", "")
        self._held_text: list[list[Any]] | None = None
        for name in settings["functions"]:
            setattr(self, name, functools.partial(self._calculate, name))
        sys.setrecursionlimit(max(sys.getrecursionlimit(), _RECURSION_LIMIT))

    def _calculate(self, name: str, document: Any, *given: Any) -> Any:
        self._late_binder.schedule(document)
        arguments = list(given)
        while arguments and arguments[-1] is None:
            arguments.pop()
        text, self._held_text = self._held_text, None
        if arguments == [names.TEXT_REQUEST]:
            return NOT_AVAILABLE if text is None else array_result(text)
        # In a bound formula a true 0 comes inside an array. A bare one may be a blank cell.
        doubtful = [position for position, argument in enumerate(arguments) if argument == 0]
        try:
            value = self._worker.call(name, [to_worker(argument) for argument in arguments], doubtful)
        except WorkerError:
            return VALUE_ERROR
        if not isinstance(value, list):
            return from_worker(value)
        # A macro that calls a function directly has no document, without which Calc cannot take a volatile result.
        if not is_spreadsheet(document):
            return VALUE_ERROR
        numbers, self._held_text = split_text(value)
        return array_result(numbers)

    def readCells(self, document: Any, cells: Any) -> Any:
        return read_range(document, cells)

    def getServiceName(self) -> str:
        return names.ADDIN

    def getImplementationName(self) -> str:
        return names.ADDIN

    def getSupportedServiceNames(self) -> tuple[str, ...]:
        return names.ADDIN, "com.sun.star.sheet.AddIn"

    def supportsService(self, service: str) -> bool:
        return service in self.getSupportedServiceNames()

    def setLocale(self, locale: Any) -> None:
        self._locale = locale

    def getLocale(self) -> Any:
        return self._locale

    # The misspelling is UNO's.
    def getProgrammaticFuntionName(self, shown: str) -> str:
        return shown if shown in self._help else ""

    def getDisplayFunctionName(self, method: str) -> Any:
        return self._help[method]["name"]

    def getFunctionDescription(self, method: str) -> Any:
        return self._help[method]["description"]

    def getDisplayArgumentName(self, method: str, position: int) -> Any:
        return self._help[method]["arguments"][position - 1]["name"]

    def getArgumentDescription(self, method: str, position: int) -> Any:
        return self._help[method]["arguments"][position - 1]["description"]

    def getProgrammaticCategoryName(self, method: str) -> str:
        # Calc has a fixed list of categories.
        return "Add-In"

    def getDisplayCategoryName(self, method: str) -> str:
        return "Add-In"

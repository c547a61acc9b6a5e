"""Calls worksheet functions through xlwings' own `CallUDF` and converters, as Excel's VBA does."""

import pickle
import subprocess
import sys
from pathlib import Path

from xlfuncs.cells import CellError

UDF_MODULE = "xlfuncs.hosts.excel"
# What pywin32 makes of an omitted argument and of each error cell.
OMITTED = -2147352572
COM_ERRORS = {
    CellError.NULL: -2146826288,
    CellError.DIV0: -2146826281,
    CellError.VALUE: -2146826273,
    CellError.REF: -2146826265,
    CellError.NAME: -2146826259,
    CellError.NUM: -2146826252,
    CellError.NA: -2146826246,
    CellError.SPILL: -2146826243,
    CellError.CALC: -2146826238,
}
_ERRORS_BY_TEXT = {error.value: error for error in CellError}


class ServerError(Exception):
    """Python raised inside the server. The message is its traceback."""


class UdfServer:
    """xlwings' server in a child process. Values go in and come out as pywin32 would have them."""

    def __enter__(self):
        script = Path(__file__).with_name("calludf_server.py")
        # -P keeps this folder's modules from hiding others of the same name.
        self._process = subprocess.Popen([sys.executable, "-P", script], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        return self

    def __exit__(self, *_):
        self._process.communicate()

    def request(self, method, *arguments):
        self._process.stdin.write(pickle.dumps((method, arguments)))
        self._process.stdin.flush()
        succeeded, result = pickle.load(self._process.stdout)
        if not succeeded:
            raise ServerError(result)
        return result

    def call(self, name, arguments, module=UDF_MODULE):
        return self.request("CallUDF", module, name, tuple(arguments))

    def value(self, name, arguments):
        """As `call_udfs`, for one call."""
        result = self.call(name, [_to_com(argument) for argument in arguments])
        if not isinstance(result, list):
            return _ERRORS_BY_TEXT.get(result, result)
        rows = result if isinstance(result[0], list) else [result]
        return [[_ERRORS_BY_TEXT.get(cell, cell) for cell in row] for row in rows]


def _to_com(argument):
    if isinstance(argument, list | tuple):
        return tuple(_to_com(item) for item in argument)
    if isinstance(argument, CellError):
        return COM_ERRORS[argument]
    return float(argument) if type(argument) is int else argument


def call_udfs(calls):
    """The value of each (name, arguments) call, as a Cell or a list of rows.

    An argument is a Cell (None for a blank, CellError for an error cell) or a list of rows. In the result an error is
    a CellError, a blank is "" and a 1x1 array is its one cell.
    """
    with UdfServer() as server:
        return [server.value(name, arguments) for name, arguments in calls]

"""xlwings' real COM server object on any system, with only pywin32 stood in for.

Run as a child process, since it patches modules for good. It answers pickled (method, arguments) requests on its
standard streams with (succeeded, result).
"""

import atexit
import ctypes
import importlib
import io
import pickle
import sys
import traceback
from types import SimpleNamespace
from unittest import mock

import xlwings

PYWIN32 = (
    "pythoncom pywintypes win32api win32com win32com.client win32com.server win32com.server.dispatcher "
    "win32com.server.policy win32com.server.util win32con win32event win32gui win32process win32timezone"
)


def stand_in_for_pywin32():
    for name in PYWIN32.split():
        sys.modules[name] = module = mock.MagicMock(name=name)
        parent, _, child = name.rpartition(".")
        if parent:
            setattr(sys.modules[parent], child, module)
    pywintypes, client, util = (sys.modules[name] for name in ("pywintypes", "win32com.client", "win32com.server.util"))
    sys.modules["pythoncom"].__file__ = "pythoncom.dll"
    pywintypes.TimeType = type("TimeType", (), {})
    pywintypes.com_error = type("com_error", (Exception,), {})
    client.CDispatch = type("CDispatch", (), {})
    client.DispatchBaseClass = type("DispatchBaseClass", (), {})
    util.wrap = lambda _: None
    util.unwrap = mock.Mock(side_effect=ValueError("not a COM object"))


def start_xlwings():
    """Do what importing xlwings does on Windows, and return the object that VBA talks to."""
    if not xlwings.has_pywin32:
        stand_in_for_pywin32()
        libraries = {name: mock.MagicMock() for name in ("windll", "oledll", "PyDLL")}
        with mock.patch.multiple(ctypes, create=True, **libraries):
            windows = importlib.import_module("xlwings._xlwindows")
        xlwings.engines.add(xlwings.Engine(impl=windows.engine))
        udfs = importlib.import_module("xlwings.udfs")
        xlwings.func, xlwings.arg, xlwings.ret = udfs.xlfunc, udfs.xlarg, udfs.xlret
    atexit.unregister(xlwings._xlwindows.cleanup)
    return importlib.import_module("xlwings.com_server").XLPython()


def stock_import(module_name):
    """What the stock add-in's Import Functions would write: the VBA, and each function's settings."""
    module = importlib.import_module(module_name)
    vba = io.StringIO()
    xlwings.udfs.generate_vba_wrapper(module_name, module, vba, SimpleNamespace(Name="Beam.xlsm"))
    settings = {name: udf.__xlfunc__ for name, udf in vars(module).items() if hasattr(udf, "__xlfunc__")}
    return vba.getvalue(), settings


def serve():
    requests, answers = sys.stdin.buffer, sys.stdout.buffer
    sys.stdout = sys.stderr
    methods = {"CallUDF": start_xlwings().CallUDF, "stock_import": stock_import}
    while requests.peek(1):
        method, arguments = pickle.load(requests)
        try:
            answer = True, methods[method](*arguments)
        except Exception:
            answer = False, traceback.format_exc()
        answers.write(pickle.dumps(answer))
        answers.flush()


if __name__ == "__main__":
    serve()

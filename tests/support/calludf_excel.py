"""The built add-in's own VBA, run in pyOpenVBA's interpreter against xlwings' real `CallUDF`.

Stood in for: the two DLL entry points, COM's conversion of values, and the members of Excel that pyOpenVBA lacks.
"""

import re
from dataclasses import replace

from pyopenvba import ExcelFile, VBAModuleKind
from pyopenvba.apps.excel import Application, ExcelApplication, Range, Workbook
from pyopenvba.apps.excel._model import Workbooks
from pyopenvba.formula._calc import evaluator
from pyopenvba.interpreter._objects import MemberSpec, VBAObject, member, method
from pyopenvba.interpreter._values import EMPTY, MISSING, VBAArray, VBAErrorValue, VBAInt, error

from tests.support.calludf import COM_ERRORS, OMITTED, ServerError

_ERROR_BASE = 0x800A0000 - 2**32
_ERRORS_BY_NUMBER = {code - _ERROR_BASE: cell_error for cell_error, code in COM_ERRORS.items()}
_NOT_RUNNABLE = re.compile(r"^(Attribute |\s*Private Declare ).*$|WithEvents ", re.MULTILINE)
_LIBRARIES = """
Public StandIn As Object
Function StrPtr(content)
    StrPtr = content
End Function
Function LoadLibraryW(fileName)
    LoadLibraryW = StandIn.Load(fileName)
End Function
Function XLPyDLLActivateAuto(ByRef result, config, mode)
    If StandIn.Failure <> "" Then
        StandIn.Start config
        result = StandIn.Failure
        XLPyDLLActivateAuto = -2147467259
    Else
        Set result = StandIn.Start(config)
    End If
End Function
Function Environ(variable)
    Environ = "<" & variable & ">"
End Function
"""


def _unpack(value, convert):
    if not isinstance(value, VBAArray):
        return convert(value)
    spans = [range(lower, upper + 1) for lower, upper in value.bounds]
    if len(spans) == 1:
        return [_unpack(item, convert) for item in value.elements()]
    return [[convert(value.get([row, column])) for column in spans[1]] for row in spans[0]]


def _to_python(value):
    assert not isinstance(value, VBAObject), f"VBA sent Python a {value!r}"
    if isinstance(value, VBAErrorValue):
        return _ERROR_BASE + value.number
    if isinstance(value, VBAInt):
        return int(value)
    return None if value is EMPTY else OMITTED if value is MISSING else value


def _tuples(value):
    return tuple(map(_tuples, value)) if isinstance(value, list) else value


def _to_vba(value):
    if not isinstance(value, list):
        return value
    if not isinstance(value[0], list):
        return VBAArray([(0, len(value) - 1)], items=list(value))
    by_columns = [cell for column in zip(*value, strict=True) for cell in column]
    return VBAArray([(0, len(value) - 1), (0, len(value[0]) - 1)], items=by_columns)


def _as_shown(value):
    """A cell shows Empty as 0."""
    return _ERRORS_BY_NUMBER[value.number] if isinstance(value, VBAErrorValue) else 0.0 if value is EMPTY else value


def _value2(cells):
    """Excel gives every cell of a range, where pyOpenVBA stops at the last one in use."""
    area = cells.first
    values = [
        cells._read(row, column, raw=True)
        for column in range(area.left, area.right + 1)
        for row in range(area.top, area.bottom + 1)
    ]
    return values[0] if len(values) == 1 else VBAArray([(1, area.rows), (1, area.columns)], items=values)


class Windows(VBAObject):
    """The DLLs, and the server that they start."""

    def __init__(self, server):
        self.server = server
        self.dll_loads, self.failure, self.alive = True, "", False
        self.loaded, self.commands, self.calls = [], [], []

    @method
    def Load(self, path):
        self.loaded.append(path)
        return VBAInt(int(self.dll_loads))

    @member
    def Failure(self):
        return self.failure

    @method
    def Start(self, command):
        self.commands.append(command)
        self.alive = not self.failure
        return self

    @method
    def CallUDF(self, module, name, arguments):
        if not self.alive:
            raise error(462, "The remote server machine does not exist or is unavailable")
        sent = _tuples(_unpack(arguments, _to_python))
        self.calls.append((name, sent))
        try:
            return _to_vba(self.server.call(name, sent, module))
        except ServerError as failure:
            raise error(440, str(failure)) from failure


class Control(VBAObject):
    """A button of the ribbon or of a toolbar, or the toolbar itself."""

    def __init__(self, tag="", enabled=True):
        self.tag, self.enabled = tag, enabled

    @member
    def Tag(self):
        return self.tag

    @member
    def Enabled(self):
        return self.enabled

    @method
    def Controls(self, index):
        return self


class Excel:
    """Excel with the add-in loaded and one empty workbook open."""

    def __init__(self, xlam, server, monkeypatch):
        self.app = ExcelApplication()
        self.book = self.app.add_workbook()
        self.sheet = self.app.sheet(1)
        self.windows = Windows(server)
        self.toolbar = Control()
        self.caller = "Z1"
        self.described, self.refuses_descriptions = {}, False
        self.links, self.calculations, self.made_from = [], {}, []
        self._supply_members(monkeypatch)
        with ExcelFile(xlam) as addin:
            for module in addin.vba_project().modules:
                kind = "standard" if module.kind is VBAModuleKind.standard else "class"
                if not module.name.startswith("Sheet"):
                    kind = "document" if module.name == "ThisWorkbook" else kind
                    self.app.add_module(_NOT_RUNNABLE.sub("", module.source), name=module.name, kind=kind)
        libraries = self.app.add_module(_LIBRARIES, name="Libraries")
        libraries.initialise()
        libraries.variables["standin"].set(self.windows)

    @property
    def messages(self):
        return [prompt for _, prompt, _, _ in self.app.interpreter.dialogs]

    def range(self, address):
        return self.sheet.sheet.vba_get("Range", [address])

    def fill(self, corner, rows):
        """Write rows of values, None for a blank, and return their range."""
        block = self.range(corner).vba_get("Resize", [len(rows), len(rows[0])])
        for r, row in enumerate(rows, start=1):
            for c, value in enumerate(row, start=1):
                if value is not None:
                    # The apostrophe keeps text such as "1/2" as it is.
                    block.vba_get("Cells", [r, c]).vba_set("Value2", f"'{value}" if isinstance(value, str) else value)
        return block

    def formula(self, name, *arguments):
        """What a cell shows for a call. A list is an array constant; an array comes back as rows."""
        passed = [float(item) if type(item) is int else _to_vba(item) for item in arguments]
        shown = _unpack(self.app.interpreter.run(name, passed), _as_shown)
        return [shown] if isinstance(shown, list) and not isinstance(shown[0], list) else shown

    def click(self, callback, tag=""):
        self.app.interpreter.run(callback, [Control(tag)])

    def _supply_members(self, monkeypatch):
        def supply(owner, name, getter, *parameters):
            spec = MemberSpec(name=name, kind="method", getter=getter, parameters=parameters)
            monkeypatch.setitem(owner._vba_members, name.lower(), spec)

        supply(Application, "Caller", lambda _: self.range(self.caller))
        supply(Application, "CommandBars", lambda _, name: self.toolbar, "Index")
        supply(Application, "MacroOptions", self._describe, "Macro", "Description", "Category", "ArgumentDescriptions")
        supply(Workbook, "LinkSources", lambda *_: _to_vba(self.links) if self.links else EMPTY, "Type")
        supply(Workbook, "ChangeLink", self._change_link, "Name", "NewName", "Type")
        supply(Workbooks, "Add", self._add_workbook, "Template")
        supply(Range, "Calculate", self._calculate)
        monkeypatch.setitem(Range._vba_members, "value2", replace(Range._vba_members["value2"], getter=_value2))
        # So that our functions in its cells are #NAME?, and not a gap that stops the run.
        monkeypatch.setattr(evaluator, "is_excel_function", lambda _: False)

    def _describe(self, _, macro, description, category, arguments):
        if self.refuses_descriptions:
            raise error(1004, "Cannot edit a macro on a hidden workbook.")
        self.described[macro] = (description, category, arguments.elements())
        return EMPTY

    def _change_link(self, _, old, new, kind):
        self.links[self.links.index(old)] = new
        return EMPTY

    def _add_workbook(self, workbooks, template):
        if template is MISSING:
            return workbooks.Add()
        self.made_from.append(template)
        return workbooks.Open(Filename=template)

    def _calculate(self, cells):
        """pyOpenVBA's sheets cannot call VBA, so `calculations` says which calls, from which cells, follow."""
        for caller, call in self.calculations.get(cells.vba_get("Address", [False, False]), ()):
            self.caller = caller
            self.formula(*call)
        return EMPTY

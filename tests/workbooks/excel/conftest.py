import site
import sys
import sysconfig
import venv
from importlib import metadata
from pathlib import Path

import pytest

from tests.support.calludf import UdfServer
from tests.support.calludf_excel import Excel
from workbooks.cli import main
from workbooks.excel.computer import Computer
from workbooks.excel.runtime import Runtime
from workbooks.excel.xlam import build_xlam
from workbooks.libreoffice import installer, office

DESKTOP_EXCEL = r"HKEY_LOCAL_MACHINE\Software\Microsoft\Windows\CurrentVersion\App Paths\excel.exe"
REPOSITORY = Path(__file__).parents[3]


@pytest.fixture(scope="session")
def interpreter():
    return "C:\\Users\\Zoë & José's 100% 梁\\env\\Scripts\\python.exe"


@pytest.fixture(scope="session")
def xlam(tmp_path_factory, interpreter):
    path = tmp_path_factory.mktemp("addin") / "xlstrand.xlam"
    path.write_bytes(build_xlam(Runtime.at(interpreter)))
    return path


@pytest.fixture(scope="session")
def server():
    with UdfServer() as running:
        yield running


@pytest.fixture
def excel(xlam, server, monkeypatch):
    return Excel(xlam, server, monkeypatch)


class ScratchWindows:
    """A user's folder on a healthy Windows, with a real virtual environment in it and a registry in a dict."""

    def __init__(self, root):
        self.home = root / "Zoë & José Müller"
        self.xlstart = self.home / "AppData" / "Roaming" / "Microsoft" / "Excel" / "XLSTART"
        self.addin = self.xlstart / "xlstrand.xlam"
        self.prefix = self.home / "AppData" / "Local" / "xlstrand"
        self.environment = {
            "USERPROFILE": str(self.home),
            "APPDATA": str(self.home / "AppData" / "Roaming"),
            "LOCALAPPDATA": str(self.prefix.parent),
        }
        self.registry = {DESKTOP_EXCEL: {"": r"C:\Program Files\Microsoft Office\Root\Office16\EXCEL.EXE"}}
        self.is_windows, self.ansi_encoding = True, "cp1252"
        venv.create(self.prefix, symlinks=sys.platform != "win32")
        paths = sysconfig.get_paths("venv", vars={"base": self.prefix, "platbase": self.prefix})
        self.interpreter = Path(paths["scripts"], Path(sys.executable).name)
        self.packages = Path(paths["purelib"], "packages.pth")
        self.lend_packages()
        self.pywin32 = self.packages.with_name("pywin32.pth")
        self.pywin32.write_text(f"{REPOSITORY}\nimport tests.support.calludf_server as s; s.start_xlwings()\n")
        self.dlls = [self.prefix / f"xlwings{bits}-{metadata.version('xlwings')}.dll" for bits in (32, 64)]
        for dll in self.dlls:
            dll.touch()

    def lend_packages(self):
        self.packages.write_text("".join(f"import site; site.addsitedir({p!r})\n" for p in site.getsitepackages()))

    def computer(self):
        runtime = Runtime(str(self.interpreter), str(self.prefix))
        return Computer(
            self.is_windows, runtime, self.environment, self.ansi_encoding, lambda key: self.registry.get(key, {})
        )


@pytest.fixture
def windows(tmp_path, monkeypatch):
    scratch = ScratchWindows(tmp_path)
    monkeypatch.setattr(Computer, "current", scratch.computer)
    # No test here may reach a real LibreOffice's extensions.
    for module in (installer, office):
        monkeypatch.setattr(module, "find_office", lambda: None)
    return scratch


@pytest.fixture
def xlstrand(capsys):
    """Runs a command, and gives its exit status and all that it printed."""

    def run(*arguments):
        with pytest.raises(SystemExit) as exited:
            main([str(argument) for argument in arguments])
        return exited.value.code, "".join(capsys.readouterr())

    return run

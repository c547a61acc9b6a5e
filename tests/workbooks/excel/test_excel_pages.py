"""Runs the commands and formulas of the installing and troubleshooting pages."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from pyopenvba.apps.excel import ExcelApplication

from workbooks.excel.runtime import UDF_MODULE
from workbooks.excel.xlam import read_stamp

REPOSITORY = Path(__file__).parents[3]
INSTALLING, TROUBLESHOOTING = (
    (REPOSITORY / "docs" / f"{name}.md").read_text(encoding="utf-8") for name in ("installing", "troubleshooting")
)


def blocks(page, language):
    return [block.splitlines() for block in re.findall(rf"```{language}\n(.*?)```", page, re.DOTALL)]


def words(line):
    return [word.strip('"') for word in shlex.split(line, posix=False)]


def test_the_xlstrand_commands(windows, xlstrand, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    *setting_up, removing = blocks(INSTALLING, "bat")
    lines = [line for block in (*setting_up, *blocks(TROUBLESHOOTING, "bat"), removing) for line in block]
    results = [xlstrand(*words(line)[1:]) for line in lines if line.startswith("xlstrand ")]
    assert [(status, printed.split()[0]) for status, printed in results] == [
        (0, "Installed"),
        (0, "Upgraded"),
        (0, "Wrote"),
        (0, "OK"),
        (0, "Removed"),
    ]
    assert read_stamp(tmp_path / "xlstrand.xlam").dll_folder == r"C:\Apps\xlstrand"


@pytest.mark.skipif(sys.platform == "win32", reason="The lines are translated for a POSIX layout.")
def test_the_python_commands_install_the_addins_builder(windows, tmp_path):
    """Offline: the libraries and the build backend are lent by the environment that runs the tests."""
    source = tmp_path / "xlstrand source"
    for name in ("engine", "xlfuncs", "workbooks"):
        shutil.copytree(REPOSITORY / name, source / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md"):
        shutil.copy(REPOSITORY / name, source)
    shutil.rmtree(windows.prefix)
    # pip reads this variable backwards: 0 turns isolation off.
    environment = os.environ | {"PIP_NO_INDEX": "1", "PIP_NO_DEPS": "1", "PIP_NO_BUILD_ISOLATION": "0"}
    folder = tmp_path
    install, upgrade = blocks(INSTALLING, "bat")[:2]
    for line in install[:-1] + upgrade[:-1]:
        posix = line.replace("\\Scripts", "/bin").replace("\\", "/").replace("SOURCE", str(source))
        program, *arguments = words(posix.replace("%LOCALAPPDATA%", windows.environment["LOCALAPPDATA"]))
        if program == "cd":
            folder = Path(arguments[-1])
            continue
        executable = sys.executable if program == "py" else folder / program
        subprocess.run([executable, *arguments], cwd=folder, env=environment, check=True, capture_output=True)
        windows.lend_packages()
    subprocess.run([folder / "xlstrand", "addin", "-o", "built.xlam"], cwd=tmp_path, check=True)
    assert (windows.packages.parent / "workbooks" / "excel" / "vba" / "Ribbon.bas").is_file()
    assert read_stamp(tmp_path / "built.xlam").interpreter == words(install[1])[-1] + r"\python.exe"


def test_the_formulas(excel):
    def shown(formula):
        name, _, arguments = formula[1:-1].partition("(")
        return excel.formula(name, *(excel.app.application.evaluate_text(text) for text in arguments.split(", ")))

    (first_check,), _ = blocks(INSTALLING, "excel")
    (reason,), (spill,) = blocks(TROUBLESHOOTING, "excel")
    assert shown(first_check) == 25
    assert "looks like psi" in shown(reason)
    assert shown(spill) == [[25], [30]]


def test_the_stock_routes_hazard_and_its_guard(server):
    assert f"`{UDF_MODULE}` in UDF Modules" in INSTALLING
    app = ExcelApplication()
    app.add_workbook()
    sheet = app.sheet(1)
    sheet.set_value("B1", 100)
    sheet.set_value("B2", "'" + server.call("PHIMN_ACI", [1.53, 20, 120, 5, 270, 243, 100]))
    sheet.set_value("C1", "=" + re.search(r"`(IF\(Mu.*?)`", INSTALLING)[1].replace("Mu", "B1").replace("phiMn", "B2"))
    sheet.set_value("C2", blocks(INSTALLING, "excel")[1][0])
    assert [sheet.value(address) for address in ("B2", "C1", "C2")] == ["#NUM!", "OK", "ERROR"]
    sheet.set_value("B2", 99)
    assert sheet.value("C2") == "NG"

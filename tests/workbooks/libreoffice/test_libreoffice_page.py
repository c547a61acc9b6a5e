"""Runs the commands and formulas of docs/libreoffice.md."""

import re
from pathlib import Path

from tests.support.libreoffice import Profile, environment_with_xlstrand
from tests.support.libreoffice_books import formulas, values, with_stale_values, workbook
from xlfuncs.cells import CellError

PAGE = (Path(__file__).parents[3] / "docs" / "libreoffice.md").read_text(encoding="utf-8")


def test_from_install_to_uninstall(tmp_path):
    install, doctor, uninstall, relink = re.findall(r"^xlstrand (.*)$", PAGE, re.MULTILINE)
    typed, becomes, results = zip(*re.findall(r"^\| `(=.*)` \| `(=.*)` \| `(.*)` \|$", PAGE, re.MULTILINE), strict=True)
    addresses = [f"A{row}" for row in range(1, len(typed) + 1)]
    profile = Profile(tmp_path)
    python = environment_with_xlstrand(tmp_path / "venv")

    def run(command):
        return profile.run([python, "-m", "workbooks", *command.split()], cwd=tmp_path)

    assert "Installed" in run(install)
    assert "No problems" in run(doctor)

    book = workbook({"B2": 0, "B3": 150, **dict(zip(addresses, typed, strict=True))})
    (saved,) = profile.convert([with_stale_values(book)])
    assert tuple(formulas(saved)[address].replace("_xlfn.", "") for address in addresses) == becomes
    expected = [CellError(result) if result.startswith("#") else float(result) for result in results]
    assert list(map(values(saved).get, addresses)) == expected

    (tmp_path / "beam.xlsx").write_bytes(saved)
    run(relink)
    assert tuple(formulas((tmp_path / "beam-for-excel.xlsx").read_bytes()).values()) == typed

    assert "Removed" in run(uninstall)

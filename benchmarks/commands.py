"""Whole processes, start-up and imports included."""

import subprocess
import sys
from functools import partial
from pathlib import Path

from openpyxl import Workbook

from benchmarks.double_tee import DoubleTee
from benchmarks.formulas import DEBOND
from benchmarks.timing import Job


def _python(*arguments: object) -> None:
    done = subprocess.run([sys.executable, *map(str, arguments)], capture_output=True, text=True, check=False)
    if done.returncode not in (0, 1) or "Traceback" in done.stderr:
        raise RuntimeError(done.stderr)


def first_call() -> Job:
    tee = DoubleTee.unseen()
    call = f"xlfuncs.MN_DEBONDED({tee.section()}, {tee.strands(DEBOND)}, {tee.fc}, 144)"
    return partial(_python, "-c", f"import xlfuncs; {call}")


def calc(folder: Path, cells: int, *, whole_columns: bool = False) -> Job:
    """A column of MN_DEBONDED cells, each at its own x."""
    tee, book = DoubleTee.unseen(), Workbook()
    sheet, section, strands = book.worksheets[0], book.create_sheet("Section"), book.create_sheet("Strands")
    for target, rows in ((section, tee.section()), (strands, tee.strands(DEBOND))):
        for row in rows:
            target.append(row)
    tables = "Section!$A:$C,Strands!$A:$G" if whole_columns else "Section!$A$1:$C$2,Strands!$A$1:$G$5"
    for number in range(1, cells + 1):
        sheet.append([240 * number / cells, f"=MN_DEBONDED({tables},{tee.fc},A{number})"])
    book.save(folder / "cells.xlsx")
    return partial(_python, "-m", "workbooks", "calc", folder / "cells.xlsx", "-o", folder / "calculated.xlsx")


def check(folder: Path, workbooks: int) -> Job:
    """A folder of one-page calc sheets, each with fps and Mn by ACI's equation."""
    shelf = folder / f"legacy-{workbooks}"
    shelf.mkdir()
    for number in range(workbooks):
        tee, book = DoubleTee.unseen(), Workbook()
        fps = 270 * (1 - 0.28 / tee.beta1 * 1.53 * 270 / (tee.width * 20 * tee.fc))
        Mn = 1.53 * fps * (20 - 1.53 * fps / (1.7 * tee.fc * tee.width)) / 12
        inputs = ("Aps", 1.53, "in²"), ("dp", 20, "in"), ("b", tee.width, "in"), ("f'c", tee.fc, "ksi")
        steel = ("fpu", 270, "ksi"), ("fpy", 243, "ksi"), ("fse", tee.fse, "ksi")
        for row in (*inputs, *steel, ("fps", fps, "ksi"), ("Mn", Mn, "kip-ft")):
            book.worksheets[0].append(row)
        book.save(shelf / f"member-{number}.xlsx")
    return partial(_python, "-m", "workbooks", "check", shelf)

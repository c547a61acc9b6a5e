"""Checks one file."""

import gc
import os
import re
from pathlib import Path

from workbooks.checker.findings import REPORT_MARK, Finding
from workbooks.checker.judging.verdicts import is_input_only
from workbooks.checker.locating.discovery import (
    Page,
    add_faint_results,
    find_cases,
    mentions_prestress,
    read_pages,
    unread_results,
)
from workbooks.checker.maps.applying import MisfitError, mapped_cases
from workbooks.checker.maps.schema import Member
from workbooks.checker.program import Program, StaleError
from workbooks.checker.schedules import judge_all
from workbooks.checker.tracing.chains import carry_over, fold_steps, follow_marks, withhold
from workbooks.checker.tracing.following import Follower
from workbooks.errors import JobError
from workbooks.files.formats import open_book
from workbooks.files.formats.opened import Opened
from workbooks.files.our_calls import WORKINGS_SHEET, calls_our_function

_NOTHING = "no prestress calculation with fps, Mn, φMn, lt or ld was found"
_TEMPLATE = "the workbook is one of xlstrand's templates, not a legacy sheet: `xlstrand calc` lists its errors"
_LIVE = "an xlstrand function works it out, perhaps with other inputs or options than those found"
_UNPLACED = "the number stands beside this label, in a layout that was not understood. A map can name the cell"
# In the title block that `xlstrand new` writes.
_STAMP = re.compile(r"xlstrand \d\S*, (?:US|SI)\S*")


class Survey:
    """The results in a workbook, each with the cells that may be its inputs."""

    def __init__(self, opened: Opened, members: list[Member] | None = None) -> None:
        sheets = opened.book.sheets.values()
        self.templates = [
            s for s in sheets if any(r <= 4 and _STAMP.fullmatch(str(v)) for (r, _), v in s.stored.items())
        ]
        self.order = [sheet.name for sheet in sheets]
        legacy = [sheet for sheet in sheets if members or sheet not in self.templates]
        legacy = [sheet for sheet in legacy if not sheet.name.startswith(WORKINGS_SHEET)]
        # A quick look, so that the large unrelated workbooks in a folder cost little.
        wanted = [sheet.name for sheet in legacy] if members or mentions_prestress(opened, legacy) else []
        for sheet in sheets:
            sheet.formulas = sheet.formulas if sheet.name in wanted else {}
        self.program = Program(opened)
        self._source = opened, wanted, members
        self.read()

    def read(self) -> None:
        opened, wanted, members = self._source
        self.pages: list[Page] = read_pages(opened, self.program.values, wanted, with_names=not members)
        if members:
            cases = mapped_cases(self.pages, members, nameless=opened.nameless)
        else:
            add_faint_results(self.pages, self.program.cone)
            cases = [case for case in find_cases(self.pages) if not is_input_only(case, self.program)]
        for case in cases:
            if (formula := self.program.formulas.get(case.cell)) and calls_our_function(formula.text):
                case.doubt = _LIVE
        self.cases = sorted(cases, key=lambda case: (self.order.index(case.cell.sheet), case.cell))
        self.follow = Follower(self.program, self.pages, cases).follow


def check_file(path: Path, members: list[Member] | None = None) -> list[Finding]:
    """At least one finding, whatever the file is, unless it is a report of ours."""
    # A large sheet makes millions of objects and little garbage, so collecting can wait until the end.
    collecting = gc.isenabled()
    gc.disable()
    try:
        findings = _check_book(open_book(path), members)
    except MisfitError as error:
        findings = [Finding(cause=str(error))]
    except JobError as error:
        findings = [Finding(cause=str(error).removesuffix("."), readable=False)]
    except Exception as error:
        # A fault of ours on one file must not stop a folder.
        if os.environ.get("XLSTRAND_DEBUG"):
            raise
        findings = [Finding(cause=f"xlstrand failed on this file ({type(error).__name__}: {error})", readable=False)]
    finally:
        if collecting:
            gc.enable()
    for finding in findings:
        finding.file = str(path)
    return findings


def _check_book(opened: Opened, members: list[Member] | None) -> list[Finding]:
    if any(name == REPORT_MARK for name, _ in opened.names):
        return []
    survey = Survey(opened, members)
    try:
        by_cell = judge_all(survey.cases, survey.program, survey.follow)
    except StaleError:
        survey.program.recalculate()
        survey.read()
        by_cell = judge_all(survey.cases, survey.program, survey.follow)
    fold_steps(survey.cases, by_cell, survey.program)
    follow_marks(survey.cases, by_cell, survey.program)
    carry_over(by_cell, survey.program)
    withhold(by_cell, survey.program)
    findings = [by_cell[case.cell] for case in survey.cases if case.cell in by_cell]
    if findings and not members:
        findings += [
            Finding("", item.ref.sheet, item.ref.cell, name, label, item.numbers[0], cause=_UNPLACED)
            for page in survey.pages
            for name, label, item in unread_results(page)
        ]
    return findings or [Finding(cause=_TEMPLATE if survey.templates else _NOTHING)]

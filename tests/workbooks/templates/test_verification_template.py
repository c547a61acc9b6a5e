"""The verification workbook must fail whenever the add-in is missing or wrong."""

import re

import pytest

from tests.workbooks.templates.constructions import constructions
from tests.workbooks.templates.template_books import Calculated, draft, every_value, shipped
from workbooks.calc import recalculate
from workbooks.calc.functions import ours
from workbooks.files.tokens import called_functions
from workbooks.templates import TEMPLATES
from xlfuncs.calls.evaluate import evaluate
from xlfuncs.catalogue import CATALOGUE
from xlfuncs.cells import CellError, Outcome


@pytest.fixture(scope="module")
def content():
    return draft("verification")


def with_cells_changed(change, only=None):
    def host(name, args):
        value, check = evaluate(name, args)
        if only not in (None, name):
            return Outcome(value, check)
        return Outcome([list(map(change, row)) for row in value] if isinstance(value, list) else change(value), check)

    return host


def test_with_the_names_unknown_no_case_passes(monkeypatch):
    # Built first: building calls the functions too.
    stored = shipped("verification", "US")
    monkeypatch.setattr(ours, "evaluate", lambda *_: Outcome(CellError.NAME, "Error: unknown."))
    result = recalculate(stored)
    assert "PASS" not in every_value(result.content).values()
    book = Calculated(result.content)
    assert book.text("verdict") == "FAIL"
    assert "did not answer" in book.text("status")


def two_per_cent_more(cell):
    return cell * 1.02 if isinstance(cell, float) else cell


def test_one_function_off_by_two_per_cent_fails(content, monkeypatch):
    monkeypatch.setattr(ours, "evaluate", with_cells_changed(two_per_cent_more, "PS_MCR"))
    book = Calculated(content)
    passed, total = map(int, re.fullmatch(r"(\d+) of (\d+) cases pass.", book.text("finding")).groups())
    assert (book.text("verdict"), total - passed) == ("FAIL", 2)


def test_every_function_has_a_case_of_its_own_that_two_per_cent_fails(content, monkeypatch):
    monkeypatch.setattr(ours, "evaluate", with_cells_changed(two_per_cent_more))
    values, caught = every_value(recalculate(content).content), set()
    for (sheet, cell), value in values.items():
        if value == "FAIL" and cell.startswith("S"):
            called = called_functions(values[sheet, f"E{cell[1:]}"]) & set(CATALOGUE)
            caught |= called if len(called) == 1 else set()
    assert caught == set(CATALOGUE)


@pytest.mark.parametrize("stand_in", ["Error: bad input", 0.0, CellError.VALUE], ids=repr)
def test_errors_that_arrive_as_anything_else_fail(stand_in, content, monkeypatch):
    monkeypatch.setattr(ours, "evaluate", with_cells_changed(lambda c: stand_in if isinstance(c, CellError) else c))
    assert Calculated(content).text("verdict") == "FAIL"


def test_blanks_that_arrive_as_zero_fail(content, monkeypatch):
    monkeypatch.setattr(ours, "evaluate", lambda name, args: evaluate(name, [0.0 if a is None else a for a in args]))
    assert Calculated(content).text("verdict") == "FAIL"


def test_a_group_that_goes_uncounted_fails():
    assert Calculated(draft("verification", passed={3: None})).text("verdict") == "FAIL"


@pytest.mark.parametrize("name", sorted(set(TEMPLATES) - {"verification"}))
def test_it_calls_the_add_in_in_every_way_that_another_template_does(name):
    assert len(constructions(name)) > 4
    assert constructions(name) - constructions("verification") == set()


def test_it_says_where_values_come_from():
    words = set(map(str, every_value(shipped("verification", "US")).values()))
    assert {"Printed", "Model-calculated", "Second-hand", "Another program"} <= words
    assert any(line.startswith("A tee stands in for the thesis's I-section") for line in words)

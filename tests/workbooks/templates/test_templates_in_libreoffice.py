"""LibreOffice is given the templates with no stored values, and must arrive at ours."""

import pytest

from tests.support import libreoffice
from tests.workbooks.templates.template_books import EVERY_BOOK, draft, error_cells, every_value, row, shipped
from workbooks.calc import recalculate
from workbooks.templates.stored import Stored

EDITS = {
    "blank f′c": ("debonded", {"fc": None}, "ERROR"),
    "long span": ("debonded", {"length": 726, "Strands": row(6, 2, 0.153, 0.5, 3, 170, "270LR")}, "NG"),
    "half-filled row": ("debonded", {"Strands": row(6, 2, 0.153)}, "ERROR"),
    "blank Mu": ("fps", {"Mu": None}, "ERROR"),
    "blank x": ("schedule", {"x": {2: None}}, "ERROR"),
    "failing member": ("schedule", {"Mu": {2: 2000}, "design_code": "AASHTO"}, "NG"),
    "blank draw-in": ("transfer", {"draw_in": {5: None}}, "ERROR"),
    "own limit": ("transfer", {"limit_basis": "Own", "own_limit": 40}, "ACCEPT"),
}


def test_every_template_calculates_to_the_same_values():
    for book, saved in zip(EVERY_BOOK, libreoffice.convert([draft(*book) for book in EVERY_BOOK]), strict=True):
        assert error_cells(saved) == {}, book
        theirs, ours = every_value(saved), every_value(shipped(*book))
        assert theirs.keys() == ours.keys(), book
        for place, value in ours.items():
            # LibreOffice saves 15 digits.
            same = value if isinstance(value, str) else pytest.approx(value, rel=1e-9, abs=1e-9)
            assert theirs[place] == same, (book, place)


def test_verdicts_follow_changed_inputs():
    drafts = [draft(name, **changes) for name, changes, _ in EDITS.values()]
    for (case, (_, _, verdict)), content, saved in zip(EDITS.items(), drafts, libreoffice.convert(drafts), strict=True):
        theirs, ours = Stored(saved), Stored(recalculate(content).content)
        assert (theirs.text("verdict"), theirs.text("status")) == (verdict, ours.text("status")), case


def test_verification_fails_without_the_extension(tmp_path):
    [saved] = libreoffice.Profile(tmp_path).convert([shipped("verification", "US")])
    assert Stored(saved).text("verdict") == "FAIL"

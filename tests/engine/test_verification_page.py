"""docs/verification.md must show the sources' figures as the tests have them, and ours as the functions give them."""

from pathlib import Path

import pytest

import xlfuncs
from tests.support.published import FIGURES, PARK_STRANDS, park_ratios

PAGE = Path(__file__).parents[2] / "docs" / "verification.md"


def rows_under(heading):
    """The rows of every table that has this heading, each as a dict by heading."""
    for block in PAGE.read_text(encoding="utf-8").split("\n\n"):
        lines = [[cell.strip() for cell in line.strip("|").split("|")] for line in block.splitlines()]
        if block.startswith("|") and heading in lines[0]:
            yield from (dict(zip(lines[0], cells, strict=True)) for cells in lines[2:])


def assert_shows(text, value):
    assert text == f"{value:.{len(text.partition('.')[2])}f}"


def test_the_page_has_every_figure_and_no_other():
    shown = [
        (row["Case"], float(row[column]))
        for row in rows_under("Ours")
        for column in ("Printed", "Calculated", "Source")
        if row.get(column)
    ]
    assert sorted(shown) == sorted((figure.case, figure.value) for figure in FIGURES)


@pytest.mark.parametrize("figure", FIGURES, ids=lambda figure: f"{figure.case}: {figure.value}")
def test_ours_is_what_the_function_gives(figure):
    (row,) = (row for row in rows_under("Ours") if row["Case"] == figure.case)
    assert_shows(row["Ours"], figure.ours())


@pytest.mark.parametrize("grade", PARK_STRANDS)
def test_parks_sweep_is_what_the_functions_give(grade):
    (row,) = (row for row in rows_under("Areas") if row["Grade"] == grade)
    proposed = park_ratios(xlfuncs.MN_PROPOSED, grade)
    assert_shows(row["Areas"], len(proposed))
    assert_shows(row["Proposed, least"], min(proposed))
    assert_shows(row["Proposed, greatest"], max(proposed))
    assert_shows(row["Proposed, last area"], proposed[-1])
    assert_shows(row["ACI, greatest"], max(park_ratios(xlfuncs.MN_ACI, grade)))

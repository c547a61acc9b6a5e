"""`xlstrand check` as a user runs it, and everything that docs/checker.md shows."""

import dataclasses
import json
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest
from openpyxl.comments import Comment

from examples.make_double_tee import build
from tests.support.checking import checked, essence, saved
from tests.support.legacy_bond import example_2a_with_a_strand_table
from tests.support.legacy_flexure import BEAM_ROWS, MN, label_value_unit, side_by_side_with_wrong_gamma
from tests.support.legacy_formulas import ACI, changed, stacked
from tests.support.sheet_files import Legacy, as_ods, as_xls, calc
from workbooks.checker.checking import check_file
from workbooks.checker.fields import INPUTS, TABLES
from workbooks.checker.findings import Finding, Latent
from workbooks.checker.judging.mistakes import MISTAKES
from workbooks.checker.maps.schema import load_map
from workbooks.checker.tracing.trials import KINDS
from workbooks.cli import main
from workbooks.files import limits
from workbooks.files.formats.xlsb import MAX_GRID_CELLS

ROOT = Path(__file__).parents[3]
PAGE = (ROOT / "docs" / "checker.md").read_text(encoding="utf-8")
EXAMPLE = ROOT / "examples" / "double-tee.xlsx"


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def command(*arguments):
        with pytest.raises(SystemExit) as stop:
            main(["check", *map(str, arguments)])
        return stop.value.code, *capsys.readouterr()

    return command


def test_our_own_template_raises_no_alarm(run, capsys):
    with pytest.raises(SystemExit):
        main(["new", "debonded", "-o", "own.xlsx"])
    capsys.readouterr()
    status, output, _ = run("own.xlsx", "--json")
    (finding,) = json.loads(output)
    assert (status, finding["verdict"]) == (0, "unchecked")
    assert "xlstrand's templates" in finding["cause"]


def test_folder_is_checked_worst_first_past_a_damaged_file(tmp_path):
    saved(tmp_path, label_value_unit(), "a right.xlsx")
    saved(tmp_path, b"junk", "b damaged.xlsx")
    saved(tmp_path, as_xls(side_by_side_with_wrong_gamma()), "c γ.xls")
    saved(tmp_path, as_ods(example_2a_with_a_strand_table()), "d.ods")
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    done = subprocess.run(
        [sys.executable, "-m", "workbooks", "check", tmp_path, "--json"], capture_output=True, cwd=ROOT
    )
    assert (done.returncode, done.stderr) == (1, b"")
    findings = json.loads(done.stdout)
    assert [(Path(finding["file"]).name[0], finding["verdict"]) for finding in findings] == [
        ("d", "unconservative"),
        *[("c", "unconservative")] * 2,
        ("b", "unchecked"),
        *[("a", "agrees")] * 3,
    ]
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_right_sheet_exits_0(run, tmp_path):
    status, out, err = run(saved(tmp_path, label_value_unit()))
    assert (status, err) == (0, "")
    assert out.endswith("0 unchecked, 3 agreeing.\n")


def test_lone_unreadable_file_exits_2_and_is_still_in_the_json(run, tmp_path):
    status, out, err = run(saved(tmp_path, b"junk"), "--json")
    assert (status, err.count("\n"), json.loads(out)[0]["readable"]) == (2, 1, False)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["absent.xlsx"], "no file or folder"),
        (["-o", "Calc.xlsx"], "left alone"),
        (["-o", "report.pdf"], ".xlsx"),
        (["-o", "absent/report.xlsx"], "does not exist"),
        (["--map", "absent.toml"], "Cannot read the map"),
        (["--write-map", "Calc.xlsx"], "left alone"),
        ([EXAMPLE, "--write-map", "map.toml"], "takes one workbook"),
    ],
)
def test_job_that_cannot_be_done(options, message, run, tmp_path):
    source = saved(tmp_path, label_value_unit())
    before = source.read_bytes()
    status, out, err = run(source, *options)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert message in err
    assert (list(tmp_path.iterdir()), source.read_bytes()) == ([source], before)


def test_report_links_to_the_cell_and_keeps_text_as_text(run, tmp_path):
    source = saved(tmp_path, Legacy({"=Bob's b": [*BEAM_ROWS, ["Mn", 1.2 * MN, "kip-in"]]}), "=1+1.xlsx")
    assert run(source.name, "-o", "report.xlsx")[0] == 1
    sheet = openpyxl.load_workbook(tmp_path / "report.xlsx").active
    row = {title.value: cell for title, cell in zip(sheet[5], sheet[6], strict=True)}
    assert [cell.coordinate for line in sheet for cell in line if cell.data_type == "f"] == []
    assert (row["File"].value, row["Cell"].value) == ("=1+1.xlsx", "=Bob's b!B8")
    assert (row["Cell"].hyperlink.target, row["Cell"].hyperlink.location) == (source.as_uri(), "'=Bob''s b'!B8")
    assert row["Expected"].value == pytest.approx(MN)
    assert row["Replacement formula"].value == '=MN_ACI(B1,B2,B3,B4,B5,B6,B7,"units","US")*12'


def test_earlier_report_is_replaced_and_not_checked(run, tmp_path):
    saved(tmp_path, label_value_unit())
    assert run(".", "-o", "report.xlsx")[0] == 0
    status, out, _ = run(".", "-o", "report.xlsx", "--json")
    assert (status, {finding["file"] for finding in json.loads(out)}) == (0, {"Calc.xlsx"})


@pytest.mark.parametrize("comment", [False, True])
def test_report_that_someone_has_written_in_is_left_alone(comment, run, tmp_path):
    source, report = saved(tmp_path, label_value_unit()), tmp_path / "report.xlsx"
    run(source, "-o", report)
    book = openpyxl.load_workbook(report)
    if comment:
        book.active["A6"].comment = Comment("Seen", "")
    else:
        book.active["Q6"] = "Seen"
    book.save(report)
    before = report.read_bytes()
    status, _, err = run(source, "-o", report)
    assert (status, "someone's notes" in err, report.read_bytes()) == (2, True, before)


def test_strict_fails_what_is_latent_or_unchecked(run, tmp_path):
    books = stacked(ACI)[0], stacked(changed(ACI, fc=4, beta1=0.85))[0], calc(*BEAM_ROWS[1:], ["Mn", MN])
    statuses = [[run(saved(tmp_path, book), *strict)[0] for strict in ([], ["--strict"])] for book in books]
    assert statuses == [[0, 0], [0, 1], [0, 1]]


def test_text_from_a_file_cannot_control_the_terminal(run, tmp_path):
    source = saved(tmp_path, b"Aps,1.53\nfpu,270\ndp,20\nMn,1\nb,1[red]\x1b[2J\n", "a.csv")
    assert '"1[red] [2J"' in run(source, "-o", "report.xlsx")[1]


def blocks(language):
    return re.findall(rf"```{language}\n(.*?)```", PAGE, re.DOTALL)


def test_commands_on_the_page_print_what_it_shows(run, tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    sessions = re.findall(r"^\$ xlstrand check (.*)\n((?:[^$].*\n)*)", "".join(blocks("console")), re.MULTILINE)
    assert len(sessions) == PAGE.count("\n$ ")
    for arguments, shown in sessions:
        status, out, _ = run(*shlex.split(arguments))
        assert status == 1
        assert re.fullmatch(".*".join(map(re.escape, shown.split("...\n"))), out.replace("\\", "/"), re.DOTALL), out
    reported = [cell.value for row in openpyxl.load_workbook("report.xlsx").active for cell in row]
    assert blocks("text")[0].strip() in reported


def test_map_on_the_page(tmp_path):
    members = load_map(saved(tmp_path, blocks("toml")[0].encode(), "map.toml"))
    assert [(f.cell, f.verdict, f.expected) for f in check_file(EXAMPLE, members)] == [
        ("C19", "agrees", pytest.approx((266.75 - 2 * 170 / 3) * 0.5, rel=1e-4)),
        # Example 2C, which the paper gives to three figures.
        ("C23", "unconservative", pytest.approx(540, rel=0.002)),
    ]


def test_page_lists_every_key_cause_and_limit():
    keys = [
        *INPUTS,
        *(name for names in TABLES.values() for name in names),
        *(f.name for f in (*dataclasses.fields(Finding), *dataclasses.fields(Latent))),
    ]
    sizes = [f"{size // limits.MEGABYTE:,} MB" for size in (limits.MAX_FILE_BYTES, limits.MAX_UNPACKED_BYTES)]
    wanted = [
        *(f"`{key}`" for key in keys),
        *(f"| {cause} |" for cause in (*(m.cause for m in MISTAKES), *KINDS)),
        *sizes,
    ]
    assert [text for text in (*wanted, f"{limits.MAX_CELLS:,}", f"{MAX_GRID_CELLS:,}") if text not in PAGE] == []


def test_example_is_what_its_script_writes(tmp_path):
    assert essence(checked(tmp_path, build())) == essence(check_file(EXAMPLE))

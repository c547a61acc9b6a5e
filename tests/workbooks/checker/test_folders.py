import os
from pathlib import Path

import pytest

from tests.support.crashing import crash_on_bad
from workbooks.checker.folders import check_all, find_files
from workbooks.errors import JobError


def test_folders_are_searched_for_workbooks_but_not_lock_files(tmp_path):
    (tmp_path / "old").mkdir()
    for name in ("b.XLS", "a.xlsx", "~$a.xlsx", "._a.xlsx", "notes.pdf", "old/c.csv"):
        (tmp_path / name).touch()
    found = find_files([tmp_path, tmp_path / "old" / ".." / "a.xlsx"])
    assert [file.relative_to(tmp_path).as_posix() for file in found] == ["a.xlsx", "b.XLS", "old/c.csv"]


@pytest.mark.parametrize(("name", "message"), [("", "no workbook"), ("absent", "no file or folder")])
def test_nothing_to_check(name, message, tmp_path):
    with pytest.raises(JobError, match=message):
        find_files([tmp_path / name])


def test_crashed_worker_costs_only_its_own_file():
    files = [Path(name) for name in ("a", "bad", "b", "c", "d", "e", "f")]
    results = dict(check_all(files, crash_on_bad))
    assert "crashed" in results.pop(Path("bad"))[0].cause
    assert {file.name: found[0].file for file, found in results.items()} == {name: name for name in "abcdef"}
    assert all(found[0].cause != str(os.getpid()) for found in results.values())

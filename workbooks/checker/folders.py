"""Finds the files to check, and checks them on all cores."""

import multiprocessing
import os
import signal
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from pathlib import Path

from workbooks.checker.findings import Finding
from workbooks.errors import JobError

SUFFIXES = (".xlsx", ".xlsm", ".xls", ".xlsb", ".ods", ".csv", ".tsv")
# Excel's lock files, and those that macOS and LibreOffice leave.
_LITTER = ("~$", "._", ".~")
# ProcessPoolExecutor's limit on Windows.
_MOST_WORKERS = 61

Check = Callable[[Path], list[Finding]]


def find_files(paths: list[Path]) -> list[Path]:
    """Each file once. A folder that cannot be listed is returned as it is, to be reported with the rest."""
    files: list[Path] = []
    unlisted: list[OSError] = []
    for path in paths:
        if not path.exists():
            raise JobError(f"There is no file or folder {path}.")
        if not path.is_dir():
            files.append(path)
            continue
        for folder, subfolders, names in os.walk(path, onerror=unlisted.append):
            subfolders.sort()
            wanted = (
                name for name in sorted(names) if name.lower().endswith(SUFFIXES) and not name.startswith(_LITTER)
            )
            files += [file for name in wanted if (file := Path(folder, name)).is_file() or not file.exists()]
    files += [Path(error.filename) for error in unlisted]
    if not files:
        raise JobError(f"There is no workbook or CSV file in {', '.join(map(str, paths))}.")
    unique: dict[str, Path] = {}
    for file in files:
        unique.setdefault(os.path.realpath(file), file)
    return list(unique.values())


def check_all(files: list[Path], check: Check) -> Iterator[tuple[Path, list[Finding]]]:
    """In the order in which they finish. `check` must be picklable."""
    if len(files) == 1:
        yield files[0], check(files[0])
        return
    waiting = deque(files)
    while waiting:
        suspects: list[Path] = []
        yield from _until_a_crash(waiting, check, min(_cores(), len(waiting)), suspects)
        # A dead worker takes the whole pool with it, so each file that was under way is tried again alone.
        for file in suspects:
            culprit: list[Path] = []
            yield from _until_a_crash(deque([file]), check, 1, culprit)
            if culprit:
                cause = "reading it crashed the process, so it is damaged or too large for this computer's memory"
                yield file, [Finding(file=str(file), cause=cause, readable=False)]


def _cores() -> int:
    available = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(available or 1, _MOST_WORKERS)


def _until_a_crash(
    waiting: deque[Path], check: Check, workers: int, unfinished: list[Path]
) -> Iterator[tuple[Path, list[Finding]]]:
    # Spawned on every system, as it must be on Windows. Ctrl+C is for the parent to handle.
    context = multiprocessing.get_context("spawn")
    running: dict[Future[list[Finding]], Path] = {}
    with ProcessPoolExecutor(workers, context, signal.signal, (signal.SIGINT, signal.SIG_IGN)) as pool:
        try:
            while waiting or running:
                while waiting and len(running) < 2 * workers:
                    running[pool.submit(check, waiting[0])] = waiting[0]
                    waiting.popleft()
                for future in wait(running, return_when=FIRST_COMPLETED).done:
                    findings = future.result()
                    yield running.pop(future), findings
        except BrokenProcessPool:
            unfinished += running.values()

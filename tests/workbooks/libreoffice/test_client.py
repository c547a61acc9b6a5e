import gc
import sys
import threading

import pytest

from workbooks.libreoffice.extension import client
from workbooks.libreoffice.extension.client import Worker, WorkerError, worker_command


@pytest.fixture
def start():
    workers = []

    def start(command, **options):
        workers.append(Worker(command, **options))
        return workers[-1]

    yield start
    for worker in workers:
        worker.close()


def python(source):
    return [sys.executable, "-c", source]


@pytest.mark.parametrize(
    "command",
    [
        ["/no/such/python"],
        python("raise SystemExit(1)"),
        python("input()"),
        python("input(); print('Welcome')"),
        python("input(); print(25)"),
        python("input(); print('{\"value\": 2', end='')"),
    ],
    ids=["missing", "cannot start", "dies", "not JSON", "not a reply", "cut short"],
)
def test_a_broken_worker_is_an_error(start, command):
    with pytest.raises(WorkerError):
        start(command).call("LT_ACI", [150, 0.5], [])


@pytest.mark.parametrize("argument", [150, "x" * 1_000_000], ids=["reading the reply", "writing the request"])
def test_a_stuck_worker_is_given_up(start, argument):
    with pytest.raises(WorkerError):
        start(python("import threading; threading.Event().wait()"), patience=0.2).call("LT_ACI", [argument], [])


def test_a_failed_worker_is_not_started_for_every_cell_but_is_tried_again_later(start, tmp_path, monkeypatch):
    starts = tmp_path / "starts"
    worker = start(python(f"open({str(starts)!r}, 'a').write('x')"))
    for now in (0, 1, 2, client.PAUSE_SECONDS + 1):
        monkeypatch.setattr(client.time, "monotonic", lambda now=now: now)
        with pytest.raises(WorkerError):
            worker.call("LT_ACI", [150, 0.5], [])
    assert starts.read_text() == "xx"


def test_a_worker_that_ended_between_calls_is_replaced(start):
    worker = start(worker_command(sys.executable))
    assert worker.call("LT_ACI", [150, 0.5], []) == 25
    worker._process.kill()
    worker._process.wait()
    assert worker.call("LT_ACI", [180, 0.5], []) == 30


def test_a_call_does_not_wait_for_a_thread_that_is_collecting_garbage(start):
    """In LibreOffice, freeing a cell takes a lock that the caller holds, so such a wait would never end."""
    caller, returned, waits = threading.get_ident(), threading.Event(), []

    def hold_up_other_threads(*_):
        if threading.get_ident() != caller and not waits:
            waits.append(returned.wait(10))

    worker, thresholds = start(python("while input(): print('{\"value\": 25}', flush=True)")), gc.get_threshold()
    gc.callbacks.append(hold_up_other_threads)
    gc.set_threshold(1)
    try:
        assert [worker.call("LT_ACI", [150, 0.5], []) for _ in range(20)] == [25] * 20
    finally:
        returned.set()
        gc.set_threshold(*thresholds)
        gc.callbacks.remove(hold_up_other_threads)
    assert all(waits)


def test_neither_the_working_folder_nor_the_environment_chooses_what_runs(start, tmp_path, monkeypatch):
    for module in ("xlfuncs", "engine", "json", "sitecustomize"):
        (tmp_path / f"{module}.py").write_text("raise SystemExit(1)")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    monkeypatch.setenv("PYTHONHOME", str(tmp_path))
    assert start(worker_command(sys.executable)).call("LT_ACI", [150, 0.5], []) == 25

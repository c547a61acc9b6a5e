"""Starts xlstrand's own Python and exchanges lines of JSON with it. xlfuncs.hosts.libreoffice is the other end."""

from __future__ import annotations

import _thread
import contextlib
import json
import os
import subprocess
import threading
import time
from typing import Any

# Each is generous: running out means that the worker is stuck, not slow.
PATIENCE_SECONDS = 60.0
SECONDS_PER_CELL = 0.25
# After a failure, the other cells of a recalculation fail at once instead of each waiting its turn.
PAUSE_SECONDS = 30.0


class WorkerError(Exception):
    """The worker gave no answer."""


def worker_command(interpreter: str) -> list[str]:
    # -E ignores the PYTHONHOME and PYTHONPATH that LibreOffice sets for itself; -P keeps the working folder off the
    # path, so that no file beside a workbook is ever imported.
    return [interpreter, "-E", "-P", "-m", "xlfuncs.hosts.libreoffice"]


class Worker:
    """One worker process, started on first use and again if it ends. It exits when our end of its input closes."""

    def __init__(self, command: list[str], patience: float = PATIENCE_SECONDS) -> None:
        self._command = command
        self._patience = patience
        self._process: subprocess.Popen[bytes] | None = None
        self._paused_until = 0.0
        self._lock = threading.Lock()

    def call(self, name: str, arguments: list[Any], doubtful: list[int]) -> Any:
        """The value of a formula. `doubtful` lists the arguments that came as 0 but may be blank."""
        request = json.dumps({"name": name, "args": arguments, "doubtful": doubtful}).encode() + b"\n"
        cells = sum(len(row) for argument in arguments if isinstance(argument, list) for row in argument)
        with self._lock:
            if time.monotonic() < self._paused_until:
                raise WorkerError("the worker failed a moment ago")
            try:
                return json.loads(self._exchange(request, self._patience + cells * SECONDS_PER_CELL))["value"]
            except (OSError, ValueError, KeyError, TypeError) as error:
                self.close()
                self._paused_until = time.monotonic() + PAUSE_SECONDS
                raise WorkerError(f"the worker gave no answer: {error}") from error

    def close(self) -> None:
        process, self._process = self._process, None
        if process is not None:
            process.kill()
            # Leaving the block closes the pipes and waits for the process.
            with contextlib.suppress(OSError), process:
                pass

    def _exchange(self, request: bytes, seconds: float) -> bytes:
        if self._process is None or self._process.poll() is not None:
            self.close()
            self._process = self._start()
        process = self._process
        assert process.stdin is not None
        assert process.stdout is not None
        busy = threading.Lock()
        busy.acquire()
        # A threading.Thread is waited for as it starts. If it collects garbage just then, freeing a UNO object needs
        # the lock that Calc holds while it calculates, and LibreOffice freezes. So nothing may wait for this thread.
        _thread.start_new_thread(_kill_if_late, (process, busy, seconds))
        try:
            process.stdin.write(request)
            process.stdin.flush()
            return process.stdout.readline()
        finally:
            busy.release()

    def _start(self) -> subprocess.Popen[bytes]:
        return subprocess.Popen(
            self._command,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            cwd=os.path.dirname(self._command[0]),
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )


def _kill_if_late(process: subprocess.Popen[bytes], busy: threading.Lock, seconds: float) -> None:
    if not busy.acquire(timeout=min(seconds, threading.TIMEOUT_MAX)):
        process.kill()

"""Installs, removes and diagnoses the extension."""

import os
import sys
import tempfile
from pathlib import Path

from workbooks.diagnosis import Finding
from workbooks.errors import JobError
from workbooks.libreoffice.extension.client import Worker, WorkerError, worker_command
from workbooks.libreoffice.extension.names import EXTENSION
from workbooks.libreoffice.office import LOCATION_VARIABLE, Office, find_office
from workbooks.libreoffice.oxt import build_oxt, oxt_version
from workbooks.libreoffice.uno_path import add_uno_path, remove_uno_path
from xlfuncs.catalogue import CATALOGUE

_INSTALL = "Run: xlstrand install --libreoffice"


def install() -> list[str]:
    """Install the extension for this interpreter, in place of any earlier one. Returns lines to print."""
    office = find_office()
    if office is None:
        raise JobError(f"LibreOffice was not found. Install it, or set {LOCATION_VARIABLE} to its folder.")
    for finding in (_python_support(office), _worker()):
        if not finding.ok:
            raise JobError(str(finding))
    with tempfile.TemporaryDirectory() as folder:
        oxt = Path(folder, "xlstrand.oxt")
        oxt.write_bytes(build_oxt(sys.executable))
        office.add(oxt, shared=_is_root())
    add_uno_path(office)
    whom = "every user, who must be able to run that Python" if _is_root() else "this user"
    return [
        f"Installed {len(CATALOGUE)} functions in LibreOffice Calc. They run in {sys.executable}, for {whom}.",
        "If LibreOffice is open, close it and start it again.",
    ]


def uninstall() -> list[str]:
    """Remove our extension and no other. Returns lines to print: none if it was not there."""
    office = find_office()
    if office is None:
        return []
    lines = []
    if office.extension(EXTENSION, shared=_is_root()):
        office.remove(EXTENSION, shared=_is_root())
        remove_uno_path()
        lines.append("Removed the extension from LibreOffice.")
    if not _is_root() and office.extension(EXTENSION, shared=True):
        lines.append("LibreOffice still has the extension that was installed for every user. Root can uninstall it.")
    return lines


def diagnose() -> list[Finding]:
    """What stands between LibreOffice and working functions. Empty if there is no LibreOffice."""
    office = find_office()
    if office is None:
        return []
    return [_python_support(office), _extension(office), _worker()]


def _is_root() -> bool:
    # unopkg refuses to give root extensions of its own.
    return sys.platform != "win32" and os.geteuid() == 0


def _python_support(office: Office) -> Finding:
    if office.runs_python:
        return Finding(f"LibreOffice in {office.programs} can run Python extensions.")
    return Finding(
        f"LibreOffice in {office.programs} cannot run Python extensions.",
        "Install that part of it: python3-uno on Debian and Ubuntu, libreoffice-pyuno on Fedora and openSUSE.",
    )


def _extension(office: Office) -> Finding:
    # A user's own extension hides a shared one.
    own = None if _is_root() else office.extension(EXTENSION, shared=False)
    extension = own or office.extension(EXTENSION, shared=True)
    if extension is None:
        return Finding("The extension is not installed in LibreOffice.", _INSTALL)
    if not extension.enabled:
        return Finding("The extension is disabled in LibreOffice.", "Enable xlstrand under Tools > Extensions.")
    if extension.version != oxt_version(sys.executable):
        return Finding("LibreOffice's extension is for another Python or another version of xlstrand.", _INSTALL)
    return Finding("The extension is installed in LibreOffice and up to date.")


def _worker() -> Finding:
    command = worker_command(sys.executable)
    function = next(iter(CATALOGUE.values()))
    worker = Worker(command)
    try:
        answered = isinstance(worker.call(function.name, list(function.example), []), float | list)
    except WorkerError:
        answered = False
    finally:
        worker.close()
    if answered:
        return Finding(f"{sys.executable} answers LibreOffice's calls.")
    return Finding(
        f"{sys.executable} does not answer when started as LibreOffice starts it, without PYTHONPATH.",
        "Install xlstrand into that Python with pip.",
    )

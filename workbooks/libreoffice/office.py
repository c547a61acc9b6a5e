"""Finds LibreOffice and runs its extension manager, unopkg."""

import os
import re
import shutil
import subprocess
import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from workbooks.errors import JobError

LOCATION_VARIABLE = "XLSTRAND_LIBREOFFICE"
_PATIENCE_SECONDS = 300


@dataclass(frozen=True)
class Extension:
    version: str
    enabled: bool


@dataclass(frozen=True)
class Office:
    """A LibreOffice installation. Shared extensions are every user's; the others belong to whoever runs us."""

    programs: Path

    @property
    def runs_python(self) -> bool:
        # Linux distributions package this part separately. macOS keeps it beside the programs' folder.
        return any(
            (folder / "pythonloader.py").is_file() for folder in (self.programs, self.programs.parent / "Resources")
        )

    def program(self, name: str) -> Path:
        # On Windows the .com is the one that writes to a console and waits.
        return self.programs / (f"{name}.com" if sys.platform == "win32" else name)

    def add(self, oxt: Path, *, shared: bool) -> None:
        self._unopkg("add", "--force", oxt.as_uri(), shared=shared)

    def remove(self, identifier: str, *, shared: bool) -> None:
        self._unopkg("remove", identifier, shared=shared)

    def extension(self, identifier: str, *, shared: bool) -> Extension | None:
        listing = self._unopkg("list", shared=shared)
        # The first of the indented lines are the extension's own, and the rest are about its parts.
        entry = re.search(
            rf"^Identifier: {re.escape(identifier)}\s+Version: (\S+).*?is registered: (\w+)", listing, re.M | re.S
        )
        return Extension(entry[1], entry[2] == "yes") if entry else None

    def _unopkg(self, *arguments: str, shared: bool) -> str:
        try:
            run = subprocess.run(
                [self.program("unopkg"), *arguments, *(["--shared"] if shared else [])],
                stdin=subprocess.DEVNULL,
                capture_output=True,
                timeout=_PATIENCE_SECONDS,
                check=False,
            )
        except subprocess.TimeoutExpired as error:
            raise JobError(
                "LibreOffice's extension manager did not finish. Close LibreOffice and try again."
            ) from error
        if run.returncode:
            said = " ".join(_decode(run.stderr or run.stdout).split())
            raise JobError(f"LibreOffice's extension manager failed. Close LibreOffice and try again. It said: {said}")
        return _decode(run.stdout)


def find_office() -> Office | None:
    """The LibreOffice that XLSTRAND_LIBREOFFICE names, else the one on the PATH or in its usual place."""
    if chosen := os.environ.get(LOCATION_VARIABLE):
        place = Path(chosen).resolve()
        office = _first_office([place, place.parent, place / "program", place / "Contents" / "MacOS"])
        if office is None:
            raise JobError(f"{LOCATION_VARIABLE} is {chosen}, but LibreOffice is not there.")
        return office
    return _first_office(_likely_folders())


def _first_office(folders: Iterable[Path]) -> Office | None:
    return next((office for office in map(Office, folders) if office.program("unopkg").is_file()), None)


def _likely_folders() -> Iterator[Path]:
    for name in ("soffice", "libreoffice", "unopkg"):
        if found := shutil.which(name):
            yield Path(found).resolve().parent
    for variable in ("ProgramW6432", "ProgramFiles", "ProgramFiles(x86)"):
        if root := os.environ.get(variable):
            yield Path(root, "LibreOffice", "program")
    for root_folder in (Path("/"), Path.home()):
        yield root_folder / "Applications" / "LibreOffice.app" / "Contents" / "MacOS"
    for pattern in ("usr/lib*/libreoffice/program", "opt/libreoffice*/program"):
        yield from sorted(Path("/").glob(pattern), reverse=True)


def _decode(output: bytes) -> str:
    # Some versions write UTF-16 on Windows.
    return output.decode("utf-16-le" if b"\0" in output else "utf-8", errors="replace")

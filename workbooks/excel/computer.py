"""What installing and diagnosing need to know of the computer that they run on."""

import locale
import os
import sys
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path

from workbooks.errors import JobError
from workbooks.excel.runtime import Runtime
from workbooks.excel.xlam import FILE_NAME


def _registry_values(key: str) -> dict[str, object]:
    """The values under a key such as HKEY_CURRENT_USER\\Software, by lower-case name. Empty if it cannot be read."""
    if sys.platform != "win32":
        return {}
    import winreg

    hive, _, path = key.partition("\\")
    try:
        with winreg.OpenKey(getattr(winreg, hive), path, access=winreg.KEY_READ | winreg.KEY_WOW64_64KEY) as opened:
            entries = [winreg.EnumValue(opened, index) for index in range(winreg.QueryInfoKey(opened)[1])]
    except OSError:
        return {}
    return {name.lower(): value for name, value, _ in entries}


@dataclass(frozen=True)
class Computer:
    is_windows: bool
    runtime: Runtime
    environment: Mapping[str, str]
    # The code page in which VBA hands text to a DLL.
    ansi_encoding: str
    registry: Callable[[str], Mapping[str, object]]

    @classmethod
    def current(cls) -> "Computer":
        return cls(sys.platform == "win32", Runtime.current(), os.environ, locale.getencoding(), _registry_values)

    @property
    def addin_path(self) -> Path:
        """In this user's XLSTART folder, which Excel trusts and opens at every start."""
        if not self.environment.get("APPDATA"):
            raise JobError("Excel's XLSTART folder cannot be found, because the variable APPDATA is not set.")
        return Path(self.environment["APPDATA"], "Microsoft", "Excel", "XLSTART", FILE_NAME)

    def can_launch(self, interpreter: str) -> bool:
        """Whether the path survives the trip through the DLL, which knows nothing of Unicode."""
        try:
            interpreter.encode(self.ansi_encoding)
        except UnicodeEncodeError:
            return False
        return True

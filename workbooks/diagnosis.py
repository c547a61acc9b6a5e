"""What `xlstrand doctor` reports, of Excel and LibreOffice alike."""

from typing import NamedTuple


class Finding(NamedTuple):
    """One thing checked. A fault comes with its remedy."""

    text: str
    remedy: str = ""

    @property
    def ok(self) -> bool:
        return not self.remedy

    def __str__(self) -> str:
        return f"{self.text} {self.remedy}".rstrip()

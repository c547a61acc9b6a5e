"""What the checker says about one cell. The fields are the keys of `--json`, so they never change."""

from dataclasses import dataclass, field
from enum import StrEnum

# The defined name by which a report is known, so that it is neither checked nor mistaken for a source.
REPORT_MARK = "xlstrand_check_report"


class Verdict(StrEnum):
    """Worst first."""

    UNCONSERVATIVE = "unconservative"
    CONSERVATIVE = "conservative"
    UNCHECKED = "unchecked"
    AGREES = "agrees"


@dataclass(frozen=True)
class Source:
    """Where an input came from. `sheet` and `cell` are empty for a value that a map gives."""

    name: str
    sheet: str
    cell: str
    value: float | str | bool | None
    unit: str


@dataclass
class Finding:
    """Numbers are in `unit`, the sheet's own. With no `cell`, the finding is about the whole file."""

    file: str = ""
    sheet: str = ""
    cell: str = ""
    quantity: str = ""
    label: str = ""
    stated: float | None = None
    expected: float | None = None
    unit: str = ""
    # stated / expected − 1
    difference: float | None = None
    verdict: Verdict = Verdict.UNCHECKED
    # The mistake, "unexplained", or why the cell is unchecked. Empty where it agrees.
    cause: str = ""
    method: str = ""
    strain_compatibility: float | None = None
    formula: str = ""
    inputs: list[Source] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    readable: bool = True

    @property
    def differs(self) -> bool:
        return self.verdict in (Verdict.UNCONSERVATIVE, Verdict.CONSERVATIVE)


def worst_first(findings: list[Finding]) -> list[Finding]:
    """Equally bad findings keep their order."""
    order = list(Verdict)

    def badness(finding: Finding) -> tuple[int, float, bool, bool]:
        size = round(abs(finding.difference or 0), 6) if finding.differs else 0
        return order.index(finding.verdict), -size, finding.readable, not finding.warnings

    return sorted(findings, key=badness)

"""Tells a table of one member's strands, section or bars from a schedule of members."""

import re
from dataclasses import dataclass, field, replace

from workbooks.checker.cases import Reading, Record, Table
from workbooks.checker.cells import NOWHERE
from workbooks.checker.fields import TABLES
from workbooks.checker.locating.grid import Item

_LAYER = re.compile(r"(?i)\W*(?:strand |tendon |bar )?(?:row|layer|level|group|line)s?\b")
_MEMBER = re.compile(
    r"(?i)\W*(?:mark|member|beam|girder|piece|plank|slab|joist|element|case|option)s?\b(?! (?:w|d|h|l))"
)
_SERIAL = re.compile(r"(?i)(?:strand\s*)?(?:(?:row|layer|group) ?)?(?:no|nr|#|number)\.?|strand(?: row| layer| group)?")
_STRAND = re.compile(r"(?i)strand|tendon|prestress")
_BAR = re.compile(r"(?i)\b(?:re)?bars?\b|mild|non-?prestress|reinforc")
_SIZE_NAME = re.compile(r"\d+ ?[A-Z]{2}|\d+\"? ?[x×] ?\d|[A-Z]{2,4}[- ]?\d\d")
_HEIGHTS = {"h", "depth", "thickness", "hf"}
DEPTHS = {"dp", "y", "d", "ds", "depth", "h"}
_OF_A_MEMBER = {"b", "bf", "bw", "fc", "x", "span"}

# What a vague or general header means once the kind of table is known.
_RENAMED = {
    "strands": {"depth": "dp", "d": "dp", "ds": "dp", "h": "y", "area": "Aps", "As": "Aps"},
    "section": {**dict.fromkeys(_HEIGHTS, "height"), "b": "top_width"},
    "bars": {"depth": "ds", "d": "ds", "dp": "ds", "area": "As", "count": "bar_count", "strand_area": "bar_area"},
}


@dataclass
class Line:
    """A record with the text that names it."""

    readings: Record = field(default_factory=list)
    titles: list[Item] = field(default_factory=list)
    doubt: str = ""


@dataclass
class Tabulation:
    """A table as it was found, of whatever kind."""

    lines: list[Line]
    labels: list[str]
    title: str
    totalled: bool = False

    @property
    def names(self) -> set[str]:
        return {reading.field for line in self.lines for reading in line.readings}


def part_kind(names: set[str], labels: list[str], title: str, *, totalled: bool = False) -> str | None:
    """ "strands", "section" or "bars" for a table with these fields; None if its lines are not parts of a member."""
    by_strain = any("strain" in label.lower() for label in labels) and not names & {"Mn", "phiMn"}
    layered = totalled or by_strain or any(_LAYER.match(label) for label in labels)
    if any(_MEMBER.match(label) for label in labels) and not layered:
        return None
    steel = names & {"count", "Aps", "strand_area", "As", "bar_count", "bar_area"}
    if names & _HEIGHTS and names & {"b", "top_width"} and not steel and not names & {"dp", "Mn", "phiMn", "fps"}:
        return "section"
    if not (names & DEPTHS and (steel or "area" in names)) or names & _OF_A_MEMBER:
        return None
    if not layered and (names & {"Mn", "phiMn"} or ("fps" in names and not names & {"debond", "debonding"})):
        return None
    wording = " ".join([title, *labels])
    if names & {"Aps", "fse", "fps", "fpu", "debond", "debonding"}:
        return "strands"
    if names & {"fy", "bar_count", "bar_area"} or (_BAR.search(wording) and not _STRAND.search(wording)):
        return "bars"
    return "strands" if _STRAND.search(wording) or "count" in names else "bars" if "As" in names else None


def drop_serial_numbers(found: Tabulation) -> None:
    """A column headed "No." that runs 1, 2, 3 counts nothing. Under "Strand no.", each line is one strand."""
    for label in filter(_SERIAL.fullmatch, found.labels):
        column = [r for line in found.lines for r in line.readings if r.label == label and r.field == "count"]
        if len(column) > 1 and [reading.numbers for reading in column] == [(n + 1.0,) for n in range(len(column))]:
            for line in found.lines:
                line.readings = [reading for reading in line.readings if reading.label != label]
                if _is_one_strand_a_line(label) and not any(reading.field == "count" for reading in line.readings):
                    line.readings.append(Reading("count", NOWHERE, 1.0, (1.0,)))


def _is_one_strand_a_line(label: str) -> bool:
    return bool(_STRAND.search(label)) and not _LAYER.match(label)


def _lists_groups(found: Tabulation) -> bool:
    """Bonded and debonded strands in lines of their own, with one depth given elsewhere."""
    names = found.names
    grouped = any(map(_LAYER.match, found.labels)) or all(map(_bond_from_title, found.lines))
    debonding = names & {"debond", "debonding"} or any(map(_bond_from_title, found.lines))
    of_one_member = not names & (DEPTHS | _OF_A_MEMBER | {"Mn", "phiMn"})
    return bool(len(found.lines) > 1 and grouped and debonding and names & {"count", "Aps"} and of_one_member)


def _is_a_catalogue(found: Tabulation) -> bool:
    """Whether each line has a name such as 12RB24, 16 x 32 or DT-24."""
    return len(found.lines) > 1 and all(line.titles and _SIZE_NAME.match(line.titles[0].text) for line in found.lines)


def as_part(found: Tabulation) -> Table | None:
    kind = part_kind(found.names, found.labels, found.title, totalled=found.totalled)
    kind = kind or ("strands" if _lists_groups(found) else None)
    if kind is None or (kind != "bars" and _is_a_catalogue(found)):
        return None
    if kind == "section" and len(found.lines) == 1 and "top_width" not in found.names:
        return None
    records = [[_renamed(kind, reading) for reading in line.readings] for line in found.lines]
    if kind == "strands":
        records = [[*record, *_bond_from_title(line)] for record, line in zip(records, found.lines, strict=True)]
    return Table(kind, [[reading for reading in record if reading.field in _columns(kind)] for record in records])


def _columns(kind: str) -> tuple[str, ...]:
    return (*TABLES[kind], "debonding") if kind == "strands" else TABLES[kind]


def _renamed(kind: str, reading: Reading) -> Reading:
    return replace(reading, field=_RENAMED[kind].get(reading.field, reading.field))


def _bond_from_title(line: Line) -> list[Reading]:
    return [Reading("tendons", item.ref, item.value) for item in line.titles if re.search(r"(?i)bonded", item.text)]

"""Finds the cases in a workbook with no set-up."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace

from workbooks.checker.cases import Case, Reading, Scope, Table
from workbooks.checker.cells import Ref, Value, parse_address
from workbooks.checker.fields import MATERIALS, OF_YIELD, RESULTS, VAGUE
from workbooks.checker.locating.blocks import Block, Piece, split
from workbooks.checker.locating.grid import Grid, Item, Role, make_reading
from workbooks.checker.locating.headed import read_headed
from workbooks.checker.locating.hints import Notes, hints_in, speaks_of_strand_yield
from workbooks.checker.locating.labels import interpret
from workbooks.checker.locating.mirrored import read_mirrored
from workbooks.checker.locating.rows import read_entries
from workbooks.checker.locating.sideways import in_other_units, sort_entries
from workbooks.checker.locating.tables import DEPTHS, Line, Tabulation, as_part, drop_serial_numbers
from workbooks.checker.units import Unit, plain
from workbooks.files.addresses import Position
from workbooks.files.book import Sheet
from workbooks.files.formats.opened import Opened

# With none of these, a sheet's Mn is that of reinforced concrete or steel.
_PRESTRESS = frozenset({"Aps", "strand_area", "dp", "fpu", "fpy", "fse", "fps"})
_MENTION = re.compile(
    r"strand|tendon|pre-?stress|transfer|transmission|(?<![a-z])f[\W_]?(?:p[suyer]|s[eu](?![c-z]))|(?<![a-z])(?:a[\W_]?ps?|d[\W_]?p)(?![a-z])",
    re.IGNORECASE,
)
_GEOMETRY = frozenset({"b", "bf", "dp", "d"})
_MEMBER = _GEOMETRY | {"Aps", "count", "db"}


@dataclass(eq=False)
class Page:
    """All that was understood on one sheet."""

    name: str
    grid: Grid
    pieces: list[Piece] = field(default_factory=list)
    tables: list[Tabulation] = field(default_factory=list)
    # Lines of tables that hold inputs only, by the mark that names them.
    marked: dict[str, list[Line]] = field(default_factory=dict)
    notes: Notes = field(default_factory=Notes)
    # The unit that a label or a neighbour gives each value, understood or not.
    units: dict[Ref, Unit] = field(default_factory=dict)
    understood: dict[Ref, Reading] = field(default_factory=dict)
    # The label beside each value that has an unmistakable symbol, and the fields that the symbol can stand for.
    symbols: dict[Ref, tuple[str, tuple[str, ...]]] = field(default_factory=dict)

    @property
    def has_strands(self) -> bool:
        return any(isinstance(piece.content, Table) and piece.content.kind == "strands" for piece in self.pieces)

    def readings(self) -> Iterator[Reading]:
        for piece in self.pieces:
            if isinstance(piece.content, Reading):
                yield piece.content
            elif isinstance(piece.content, Tabulation):
                yield from piece.content.lines[0].readings


def find_cases(pages: list[Page]) -> list[Case]:
    stated = {page.name: {reading.field for reading in page.readings()} for page in pages}
    cases: list[Case] = []
    for page in pages:
        results = stated[page.name] & RESULTS.keys()
        # A sheet with the same kind of results and its own geometry is about another member.
        others = [
            other
            for other in pages
            if other is not page and not (_rivals(results, stated[other.name]) and stated[page.name] & _MEMBER)
        ]
        prestressed = any(stated[near.name] & _PRESTRESS or near.has_strands for near in (page, *others))
        if results and (prestressed or stated[page.name] >= {"lt", "db"}):
            cases += _cases_on(page, others, self_contained=len(stated[page.name] & _GEOMETRY) > 1)
    return cases


def add_faint_results(pages: list[Page], cone: Callable[[Ref], list[Ref]]) -> None:
    """A "design moment" that is worked out from fps is a strength, and "transfer" from db a length."""
    named = {ref: reading.field for page in pages for ref, reading in page.understood.items()}
    for page in pages:
        for ref, faint in page.grid.faint.items():
            source = {"phiMn": "fps", "lt": "db", "ld": "db"}.get(faint.field)
            if source and faint.unit and ref not in named and source in map(named.get, cone(ref)):
                page.understood[ref] = replace(faint, sure=True, tags=faint.tags - {"qualified"})
                page.pieces.append(Piece(page.understood[ref], ref))


def mentions_prestress(opened: Opened, sheets: list[Sheet]) -> bool:
    texts = {value for sheet in sheets for value in sheet.stored.values() if isinstance(value, str)}
    texts |= {affixes.before for affixes in opened.affixes.values()}
    return any(_MENTION.search(plain(text)) for text in (*texts, *(name for name, _ in opened.names)))


def _rivals(results: set[str], other: set[str]) -> bool:
    moments = {"Mn", "phiMn"}
    return bool(results & other - {"fps"} or (results & moments and other & moments) or results == {"fps"} <= other)


def read_pages(opened: Opened, values: dict[Ref, Value], sheets: list[str], *, with_names: bool) -> list[Page]:
    cells: dict[str, dict[Position, Value]] = {name: {} for name in sheets}
    for ref, value in values.items():
        if ref.sheet in cells and not (isinstance(value, str) and not value.strip()):
            cells[ref.sheet][ref[1:]] = value
    areas = [(name, parse_address(text)) for name, text in opened.names if with_names]
    names = [(name, corners[0]) for name, corners in areas if corners and corners[0] == corners[1]]
    return [_read_page(Grid(name, own, opened.affixes), names) for name, own in cells.items()]


def unread_results(page: Page) -> Iterator[tuple[str, str, Item]]:
    """Numbers beside a result's label that were read as nothing at all: the result, the label and the number."""
    rows = {ref.row for ref in page.understood}
    for item in page.grid.texts():
        meaning, (_, row, column) = interpret(item.text), item.ref
        if meaning.firm and meaning.fields[0] in RESULTS and row not in rows and (row, column) not in page.grid.taken:
            beside = [page.grid.at(row, column + step) for step in (1, -1, 2, -2)]
            yield from [(meaning.fields[0], item.text, other) for other in beside if other.numbers][:1]


def _read_page(grid: Grid, names: list[tuple[str, Ref]]) -> Page:
    page = Page(grid.name, grid)
    found = read_headed(grid)
    entries = [*read_mirrored(grid), *read_entries(grid)]
    readings, sideways = sort_entries(grid, entries)
    for entry in entries:
        if entry.meaning.symbol:
            page.symbols[entry.values[0].ref] = entry.label, entry.meaning.symbol.fields
        for item in entry.values:
            grid.note_faint(entry.meaning, entry.label, item, entry.unit_of(item))
            if unit := entry.units.get(item.ref.column) or entry.meaning.unit:
                page.units[item.ref] = unit
    tables = page.tables = [*found, *sideways]
    for table in tables:
        readings += _add_table(page, table)
    readings, lines = _with_decks(readings), [line for table in tables for line in table.lines]
    for reading in [*readings, *(reading for line in lines for reading in line.readings), *in_other_units(entries)]:
        page.understood.setdefault(reading.ref, reading)
    own_names = [(name, ref) for name, ref in names if ref.sheet == grid.name]
    long = [table for table in tables if len(table.lines) > 1 and own_names]
    tabled = {reading.ref for table in long for line in table.lines for reading in line.readings}
    readings = _with_names(readings, [name for name in own_names if name[1] not in tabled], grid, page.units)
    page.understood |= {reading.ref: reading for reading in readings if reading.named}
    page.pieces += [Piece(reading, reading.ref) for reading in readings if reading.value is not None]

    # A label about debonding whose value makes no sense still tells that there is some.
    read = [entry for entry in entries if "debonded" not in entry.meaning.tags or entry.reading(entry.values[0])]
    spoken = {item.ref for entry in read if entry.meaning.fields for item in (*entry.labels, *entry.values)}
    spoken |= {title.ref for table in sideways for line in table.lines for title in line.titles}
    for item in grid.texts():
        if speaks_of_strand_yield(item.text):
            page.notes.general[OF_YIELD] = Reading(OF_YIELD, item.ref, item.text)
        if item.ref not in spoken and (item.ref.row, item.ref.column) not in grid.taken:
            page.notes.add(item, denied=grid.is_answered_no(item))
    page.notes.add(Item(Ref(grid.name, 0, 1), grid.name))
    # A label such as "fps (AASHTO)" speaks for the results that follow from it.
    for reading in readings:
        if reading.field in {"fps", "fpu", "gamma_p", "fpy", "db"}:
            label = Item(reading.ref, reading.label)
            page.notes.hints += [hint for hint in hints_in(label) if hint.field in {"method", "grade", "tendons"}]
    return page


def _add_table(page: Page, found: Tabulation) -> list[Reading]:
    """File the table under its kind, and return the readings that are better taken one by one."""
    refs = [reading.ref for line in found.lines for reading in line.readings if reading.ref]
    if not refs:
        return []
    drop_serial_numbers(found)
    part = as_part(found)
    if part and (len(part.records) > 1 or part.kind == "section"):
        page.pieces.append(Piece(part, min(refs)))
        if found.names & {"lt", "ld"}:
            lines = [replace(line, readings=_for_lengths(line.readings)) for line in found.lines]
            page.pieces.append(Piece(replace(found, lines=lines), min(refs)))
    elif len(found.lines) == 1:
        line = found.lines[0]
        settled = {reading.ref: reading for reading in part.records[0]} if part else {}
        hints = [hint for title in line.titles for hint in hints_in(title, title=True)]
        return [*(settled.get(r.ref, r) if r.field in VAGUE else r for r in line.readings), *hints]
    else:
        if found.names & RESULTS.keys():
            page.pieces.append(Piece(found, min(refs)))
        for line in found.lines:
            if line.titles and not hints_in(line.titles[0], title=True):
                page.marked.setdefault(line.titles[0].text.casefold(), []).append(line)
    return []


def _with_decks(readings: list[Reading]) -> list[Reading]:
    """A slab is the member, unless there is a girder too."""
    beside = {reading.field for reading in readings if "slab" not in reading.tags}
    decks = {name: deck for name, deck in (("h", "topping"), ("fc", "fc_topping")) if name in beside}
    return [replace(r, field=decks.get(r.field, r.field)) if "slab" in r.tags else r for r in readings]


def _for_lengths(readings: list[Reading]) -> list[Reading]:
    """In a line of strands, only lt and ld are results. Its fps serves them, unless it goes with the line's depth."""
    shares = {"Mn", "phiMn", *(["fps"] if any(reading.field in DEPTHS for reading in readings) else [])}
    kept = [reading for reading in readings if reading.field not in shares]
    return [replace(r, tags=r.tags | {"trial"}) if r.field == "fps" else r for r in kept]


def _with_names(
    readings: list[Reading], names: list[tuple[str, Ref]], grid: Grid, units: dict[Ref, Unit]
) -> list[Reading]:
    """Add the cells that defined names point at. Where a cell has a label too, the label mostly says more."""
    labelled = {reading.ref: index for index, reading in enumerate(readings)}
    for name, ref in names:
        item, beside = grid.at(ref.row, ref.column), grid.at(ref.row, ref.column + 1)
        unit = units.get(ref) or (beside.unit if beside.role is Role.UNIT else None)
        named = make_reading(interpret(name.replace(".", "_")), name, item, unit)
        if named is None or not named.sure:
            continue
        if ref not in labelled:
            readings.append(replace(named, named=True))
        elif (own := readings[labelled[ref]]).field == named.field:
            readings[labelled[ref]] = replace(own, named=True, sure=True, unit=own.unit or named.unit)
        elif (
            not own.sure
            or ("symbol" in named.tags - own.tags and own.field in RESULTS)
            or own.field in {"area", "depth", "thickness", "d"}
        ):
            readings[labelled[ref]] = replace(named, named=True)
    return readings


def _scope(pieces: Block) -> Scope:
    contents = [piece.content for piece in pieces]
    return Scope([c for c in contents if isinstance(c, Reading)], [c for c in contents if isinstance(c, Table)])


def _cases_on(page: Page, others: list[Page], *, self_contained: bool) -> Iterator[Case]:
    shared, blocks = split(page.pieces)
    common = _scope(shared)
    with_moments = [other for other in others if any(r.field in ("Mn", "phiMn") for r in other.readings())]
    data = _scope([piece for other in others if other not in with_moments for piece in other.pieces])
    workings = _scope([piece for other in with_moments for piece in other.pieces])
    workings.doubt = "that sheet has results of its own and may be for another member"
    far_hints = [hint for other in others for hint in other.notes.hints if hint.field in ("method", "tendons", "grade")]
    far_hints += [hint for other in others for hint in other.notes.general.values() if hint.field == OF_YIELD]
    borrowed = Scope(
        [reading for reading in _scope(page.pieces).readings if reading.field in MATERIALS],
        doubt="it stands in the block of another member",
    )
    methods = page.notes.methods or tuple(method for other in others for method in other.notes.methods)
    for block in [shared, *blocks]:
        own = _scope(block)
        for piece in block:
            for result, near, doubt, mark in _results(piece, [page, *others]):
                scopes = [*near, own, common, Scope(page.notes.near(result.ref))]
                far = [data, workings, Scope(far_hints)]
                yield Case(
                    result,
                    scopes if self_contained else scopes + far,
                    home=near[0] if near else own,
                    group=piece.ref if near else block[0].ref,
                    distant=[*far, borrowed] if self_contained else [borrowed],
                    other_methods=methods,
                    length_unit=page.notes.length_unit,
                    doubt=doubt,
                    mark=mark,
                )


def _results(piece: Piece, pages: list[Page]) -> Iterator[tuple[Reading, list[Scope], str, str]]:
    """Each result in the piece, with the scopes that only it has, any doubt that it is a result, and its mark."""
    if isinstance(piece.content, Reading):
        if piece.is_result:
            yield piece.content, [], "", ""
    elif isinstance(piece.content, Tabulation):
        own_lines = set(map(id, piece.content.lines))
        for line in piece.content.lines:
            hints = [hint for title in line.titles for hint in hints_in(title, title=True)]
            mark = line.titles[0].text.casefold() if line.titles else ""
            marked = [twin for page in pages for twin in page.marked.get(mark, []) if id(twin) not in own_lines]
            twins = [reading for twin in marked for reading in twin.readings]
            near = [Scope(line.readings), Scope(hints), Scope(twins)]
            has_inputs = hints or any(reading.field not in RESULTS for reading in line.readings + twins)
            alone = "its line has no inputs of its own, so it may be a trial or another member"
            doubt = line.doubt or alone * (not has_inputs)
            for reading in () if is_spare(line.readings) else line.readings:
                if reading.field in RESULTS and not reading.blank:
                    yield reading, near, doubt, mark


def is_spare(record: list[Reading]) -> bool:
    """A line that is kept ready with zeros or blanks in place of steel."""
    steel = [reading for reading in record if reading.field in {"Aps", "count"}]
    results = [reading for reading in record if reading.field in RESULTS]
    if steel and all(reading.numbers == (0,) for reading in steel if reading.numbers) and any(r.numbers for r in steel):
        return True
    return not any(any(reading.numbers) for reading in (results + steel if steel else record))

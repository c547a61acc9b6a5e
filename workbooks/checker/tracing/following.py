"""Gives a result the inputs that its formulas use. Labels only name them."""

from bisect import bisect_left
from collections import defaultdict
from dataclasses import replace
from functools import cached_property

from workbooks.checker.cases import Case, Reading, Scope, Table, Trace
from workbooks.checker.cells import Ref
from workbooks.checker.fields import GIVEN, RESULTS, WORDED
from workbooks.checker.judging.sizes import may_be_one_strand
from workbooks.checker.locating.discovery import Page
from workbooks.checker.locating.sideways import NOT_A_MEMBER
from workbooks.checker.program import Program
from workbooks.checker.tracing.curves import strand_curve
from workbooks.checker.tracing.lookups import entry_for, entry_named, listed_by
from workbooks.checker.tracing.naming import faintly_named, late, lone_sources, recast
from workbooks.checker.tracing.strand_rows import rows_in_formulas


def _is_plain(reading: Reading) -> bool:
    return reading.sure and "end" not in reading.tags


def _is_near_the_end(case: Case, trace: Trace) -> bool:
    depths = [reading for reading in trace.readings.values() if reading.field == "dp"]
    return any(reading.tags & {"end", "at x"} for reading in (case.result, *depths))


class Follower:
    def __init__(self, program: Program, pages: list[Page], cases: list[Case]) -> None:
        self._program, self._pages = program, {page.name: page for page in pages}
        self._cases = {case.cell: case for case in cases}
        self._lists = [table for page in pages for table in page.tables]
        self._labelled_alike: dict[tuple[str, str], list[Ref]] = defaultdict(list)
        for cell in sorted(self._cases):
            self._labelled_alike[cell.sheet, self._cases[cell].result.label].append(cell)

    @cached_property
    def _tables(self) -> dict[Ref, Table]:
        tables = [p.content for page in self._pages.values() for p in page.pieces if isinstance(p.content, Table)]
        return {r.ref: table for table in tables if not self._is_a_list(table) for r in table.readings if r.ref}

    @cached_property
    def _members(self) -> dict[Ref, Scope]:
        """The block or line of each labelled cell that stands with a result."""
        homes = {id(case.home): case.home for case in self._cases.values()}
        return {reading.ref: home for home in homes.values() for reading in home.readings}

    @cached_property
    def _lone_sources(self) -> dict[str, list[Reading]]:
        return {name: lone_sources(page) for name, page in self._pages.items()}

    def _reading(self, ref: Ref) -> Reading | None:
        page = self._pages.get(ref.sheet)
        return page.understood.get(ref) if page else None

    def _is_a_list(self, table: Table) -> bool:
        """Whether formulas pick from it and do nothing else with it. Then its lines are not parts of one member."""
        uses = {(r.ref, user) for r in table.readings for user in self._program.dependents.get(r.ref, [])}
        picking = {user for _, user in uses if listed_by(self._program, user)}
        return bool(picking) and all(user in picking or user[:2] == ref[:2] for ref, user in uses)

    def follow(self, case: Case) -> Case:
        program = self._program
        cells = program.cone(case.cell) or [case.cell]
        program.confirm([case.cell, *(reading.ref for reading in case.home.readings)])
        listed = {ref for cell in cells for ref in listed_by(program, cell)}
        known = {ref: reading for ref in cells[:-1] if ref not in listed and (reading := self._reading(ref))}
        if case.mapped:
            known = {r.ref: r for scope in case.scopes for r in scope.readings if r.ref in cells[:-1]}
        trace = Trace(program, case.cell, cells, known)
        alike = self._labelled_alike[case.cell.sheet, case.result.label]
        place = bisect_left(alike, case.cell)
        trace.peers = [cell for cell in alike[max(0, place - 3) : place + 4] if self._cases[cell].home is not case.home]
        if case.mapped:
            return replace(case, trace=trace)
        scopes = [replace(s, tables=[t for t in s.tables if t.corner in self._tables]) for s in case.scopes]
        case = replace(case, scopes=scopes) if any(scope.tables for scope in case.scopes) else case
        return self._typed(case, trace) if len(cells) == 1 else self._worked_out(self._as_its_source(case), trace)

    def _typed(self, case: Case, trace: Trace) -> Case:
        """A typed result has the inputs of the member's other results."""
        cone = self._program.cone
        others = [self._cases[r.ref] for r in case.home.readings if r.ref in self._cases and len(cone(r.ref)) > 1]
        used = self.follow(max(others, key=lambda other: len(cone(other.cell)))).scopes[0] if others else Scope()
        given = Scope([reading for reading in used.readings if reading.field in GIVEN - {"x"}], used.tables)
        return replace(case, scopes=[given, *case.scopes], trace=trace)

    def _name_cells(self, case: Case, trace: Trace) -> tuple[Case, list[Table]]:
        """Settles what the trace's cells are. Returns the case without the overruled labels, and its tables."""
        trace.curve = strand_curve(trace)
        trace.readings |= faintly_named(trace, self._pages)
        overruled = late(trace)
        trace.readings = {ref: recast(r, trace) for ref, r in trace.readings.items() if r not in overruled}
        overruled += [r for ref, r in trace.readings.items() if self._reading(ref) not in (None, r)]
        # A doubtful label counts only where the formulas bear it out.
        doubtful = (r for scope in case.scopes for r in scope.readings if not r.sure and r.numbers)
        overruled += [reading for reading in doubtful if reading.ref not in trace.cells]
        lone = (r for sheet in sorted({ref.sheet for ref in trace.cells}) for r in self._lone_sources.get(sheet, []))
        trace.spare = [r for r in lone if r.ref not in trace.readings and not self._is_anothers(r.ref, case)]
        tables = self._own_tables(case, trace)
        if not any(table.kind == "strands" for table in [*tables, *case.home.tables]):
            tables += (rows := rows_in_formulas(trace))
            overruled += [reading for table in rows for reading in table.readings]
        trace.readings |= {r.ref: r for table in tables for r in table.readings if r.ref in trace.cells}
        return case.without(overruled), tables

    def _worked_out(self, case: Case, trace: Trace) -> Case:
        case, tables = self._name_cells(case, trace)
        tabled = {reading.ref for table in tables for reading in table.readings}
        by_field: dict[str, list[Reading]] = defaultdict(list)
        for ref, reading in trace.readings.items():
            if ref not in self._tables and ref not in tabled and (reading.field in WORDED or reading.numbers):
                by_field[reading.field].append(reading)
        used, upstream = Scope([], tables), Scope()
        for name, readings in by_field.items():
            own = self._own(case, name, readings, trace)
            earlier = [r for r in own if any(other is not r and trace.feeds(r.ref, other.ref) for other in own)]
            earlier = earlier or [source for reading in own for source in self._should_link_to(reading, case)]
            last = [reading for reading in own if reading not in earlier] or own
            if name not in RESULTS or name == "fps" != case.result.field or len(last) == 1:
                # Of a web that no formula uses, it is not known whether it is one stem or all.
                is_settled = len(last) == 1 and (name != "bw" or last[0].ref in trace.cells)
                used.readings += [replace(reading, sure=reading.sure or is_settled) for reading in last]
            upstream.readings += earlier
            trace.rivals += [own] * (len(own) > 1 and name not in RESULTS)
        for reading in self._looked_up(trace):
            (upstream if reading.field in by_field else used).readings.append(reading)
        upstream.readings += self._once_looked_up(used, trace)
        trace.upstream = upstream
        methods = [r.method for r in used.readings if r.field in RESULTS and r.method]
        at_x = ["at x"] * ("x" in used.by_field and case.result.field in ("Mn", "phiMn"))
        result = replace(case.result, method=case.result.method or next(iter(methods), None))
        result = replace(result, tags=result.tags.union(at_x))
        # The same formula as another member's makes this a member too.
        is_a_copy = self._program.copy_of([case.cell])[0] in self._program.copy_of(trace.peers)
        return replace(
            case,
            doubt="" if is_a_copy and case.doubt == NOT_A_MEMBER else case.doubt,
            result=result,
            scopes=[used, upstream, *case.scopes],
            trace=trace,
        )

    def _looked_up(self, trace: Trace) -> list[Reading]:
        """What the lists give for this member. Away from the lookups, the same label may mean something else."""
        program = self._program
        lookups = [cell for cell in trace.cells if listed_by(program, cell)]
        near = {cell.moved(*step) for cell in lookups for step in ((0, 0), (1, 0), (-1, 0), (0, 1), (0, -1))}
        apart = {reading.field for ref, reading in trace.readings.items() if ref not in near}
        named, found = {reading.field for reading in trace.readings.values()}, {}
        for cell in lookups:
            for reading in entry_for(program, cell, self._lists):
                if reading.field not in apart and (reading.field in named or reading.ref in trace.cells):
                    found[reading.ref] = reading
                    trace.looked_up.update(program.cone(cell)[:-1])
        return list(found.values())

    def _once_looked_up(self, used: Scope, trace: Trace) -> list[Reading]:
        """What a list gives for a typed area of strand, where the size is chosen just above it and then not used."""
        program = self._program
        typed = [
            r.ref for r in used.by_field.get("strand_area", []) if r.ref not in program.formulas and not trace.looked_up
        ]
        above = [ref.moved(-up) for ref in typed for up in (1, 2, 3)]
        choices = [ref for ref in above if isinstance(program.values.get(ref), str) and ref not in trace.cells]
        return [r for ref in choices for r in entry_named(program, ref, self._lists) if r.field == "strand_area"]

    def _as_its_source(self, case: Case) -> Case:
        """A result that only repeats another, as on a summary sheet, is of that one's member, method and section."""
        ref = case.cell
        for _ in range(5):
            if len(precedents := self._program.precedents(ref)) != 1:
                break
            source = self._cases.get(ref := precedents[0])
            if source and source.result.field == case.result.field and case.result.field not in ("lt", "ld"):
                own = case.result
                result = replace(source.result, ref=own.ref, value=own.value, numbers=own.numbers, unit=own.unit)
                return replace(source, result=replace(result, label=own.label), group=case.group)
        return case

    def _own(self, case: Case, name: str, readings: list[Reading], trace: Trace) -> list[Reading]:
        """Of the cells that the formulas use for a field, those that they should. The others are strays."""
        at_home = [reading for reading in case.home.by_field.get(name, []) if not reading.blank]
        used = [reading for reading in at_home if reading.ref in trace.readings]
        # Of heights at the end and at midspan, or to the lowest row and to the centroid, the plain one is meant.
        spare = [r for r in at_home if name == "y" and r not in used and r.ref not in self._program.dependents]
        plain = [
            r
            for r in filter(_is_plain, spare)
            if all(not _is_plain(each) or trace.feeds(each.ref, r.ref) for each in used)
        ]
        if used and plain and not _is_near_the_end(case, trace):
            trace.strays |= {reading.ref: plain[0] for reading in used}
            return []
        if len(used) == len(readings) or not at_home:
            return readings
        passed_over = [r for r in at_home if r.sure and r != case.result and not self._serves_others(r, case)]
        own = []
        for reading in readings:
            if any(trace.feeds(reading.ref, other.ref) for other in at_home):
                stray = False
            elif self._is_anothers(reading.ref, case):
                stray = bool(used or passed_over)
            else:
                idle = [r for r in passed_over if r.ref not in self._program.dependents and "qualified" not in r.tags]
                stray = bool(idle) and not used and name not in RESULTS
            if stray:
                trace.strays[reading.ref] = (used or passed_over)[0]
            else:
                own.append(reading)
        return own

    def _is_anothers(self, ref: Ref, case: Case) -> bool:
        member = self._members.get(ref, case.home)
        return member is not case.home and case.result.field in member.by_field

    def _serves_others(self, reading: Reading, case: Case) -> bool:
        """Whether it feeds another member's result, and so was put in this one's block by our mistake."""
        waiting = [reading.ref]
        for ref in waiting:
            if (other := self._cases.get(ref)) and other.result.field == case.result.field:
                if other.home is not case.home:
                    return True
            elif len(waiting) < 100:
                waiting += self._program.dependents.get(ref, [])[:100]
        return False

    def _should_link_to(self, reading: Reading, case: Case) -> list[Reading]:
        """The same input in another unit, if nothing uses it; or, in a column of links, the one that is left out."""
        ref, precedents, formulas = reading.ref, self._program.precedents, self._program.formulas
        if reading.field in RESULTS or len(precedents(ref)) > 1:
            return []
        for twin in case.home.by_field.get(reading.field, []) if reading.unit else ():
            converted = twin.label == reading.label and twin.unit not in (None, reading.unit)
            if converted and twin.ref < ref and twin.ref not in self._program.dependents:
                return [twin]
        for beside in (ref.moved(step) for step in (-1, 1, -2, 2, -3, 3)):
            for source in precedents(beside):
                link, original = self._reading(beside), self._reading(source)
                apart = source.sheet != ref.sheet or (
                    link and original and link.field == original.field and len(precedents(beside)) == 1
                )
                if apart and source.sheet in self._pages:
                    listed = (r for r in self._pages[source.sheet].readings() if r.ref.column == source.column)
                    found = [r for r in listed if r.field == reading.field and r.ref != ref]
                    found = [r for r in found if self._members.get(r.ref, case.home) is case.home]
                    found = [r for r in found if len(found) == 1 and r.sure and r.numbers and r.ref not in formulas]
                    # A "strand area" there may be that of one strand.
                    return [r for r in found if r.field != "Aps" or not may_be_one_strand(r)]
        return []

    def _without_totals(self, table: Table) -> Table:
        cells = {reading.ref for reading in table.readings}
        rows = [r for r in table.records if not any(len(cells & self._summed(each.ref)) > 1 for each in r)]
        return table if len(rows) == len(table.records) else Table(table.kind, rows)

    def _summed(self, ref: Ref) -> set[Ref]:
        return self._program.in_ranges(ref) if ref in self._program.formulas else set()

    def _own_tables(self, case: Case, trace: Trace) -> list[Table]:
        used = {id(table): table for ref in trace.cells if (table := self._tables.get(ref))}
        own = []
        for table in used.values():
            at_home = [other for other in case.home.tables if other.kind == table.kind]
            if len(at_home) == 1 and table not in at_home and not self._serves_others(at_home[0].readings[0], case):
                for theirs, ours in zip(table.records, at_home[0].records, strict=False):
                    trace.strays |= {
                        stray.ref: r for stray, r in zip(theirs, ours, strict=False) if stray.ref and r.ref
                    }
            else:
                own.append(self._without_totals(table))
        return own

"""Results that are worked out from other results."""

from collections import Counter
from itertools import groupby, permutations

from workbooks.checker.cases import Case
from workbooks.checker.cells import NOWHERE, Ref, parse_address
from workbooks.checker.findings import Finding, Verdict
from workbooks.checker.judging.expectation import EQUATION_TOLERANCE
from workbooks.checker.program import Program
from workbooks.checker.tracing.trials import REFERENCE

_MOST_IN_A_MEMBER = 100


def fold_steps(cases: list[Case], findings: dict[Ref, Finding], program: Program) -> None:
    """A part or a candidate that is labelled like the result it goes into becomes a note on that result."""
    for _, together in groupby(cases, lambda case: id(case.home)):
        member = [case for case in together if case.result.field not in ("lt", "ld")]
        for step, whole in permutations(member, 2) if len(member) < _MOST_IN_A_MEMBER else ():
            alike = whole.result.field == step.result.field and not whole.result.tags & {"at x", "debonded"}
            part, final = findings.get(step.cell), findings.get(whole.cell)
            if not (alike and part and final and len(program.precedents(whole.cell)) > 1):
                continue
            explained = final.verdict is Verdict.AGREES or (final.differs and final.origin != part.origin)
            if explained and step.cell in program.cone(whole.cell):
                part.latent = []
                if part.verdict is not Verdict.AGREES:
                    final.notes = [*final.notes, f"{part.cell} is a step on the way to it, and is not judged alone."]
                    del findings[step.cell]


def carry_over(findings: dict[Ref, Finding], program: Program) -> None:
    """What follows from a wrong result has that one's origin."""
    wrong = {cell: finding for cell, finding in findings.items() if finding.differs}
    for cell, finding in findings.items() if wrong else ():
        looked_at = finding.differs or (finding.quantity == "ld" and finding.verdict is Verdict.AGREES)
        source = next((ref for ref in program.cone(cell)[:-1] if ref in wrong), None) if looked_at else None
        if source is None or (finding.differs and finding.origin == wrong[source].origin):
            continue
        first = wrong[source]
        mended = program.run(program.cone(cell), {source: first.expected or 0.0}).get(cell)
        if not (isinstance(mended, float) and mended > 0 and finding.stated and finding.expected):
            continue
        if not finding.differs and abs(finding.stated / mended - 1) > EQUATION_TOLERANCE:
            # ld was checked with the sheet's own fps.
            finding.expected, finding.difference, finding.latent = mended, finding.stated / mended - 1, []
            finding.verdict = Verdict.UNCONSERVATIVE if finding.stated < mended else Verdict.CONSERVATIVE
            finding.notes = [*finding.notes, f"Mend {first.origin} before using the replacement formula."]
        # A reference into another member is this one's own mistake, whatever is wrong there.
        if finding.differs and source not in program.stale and "member's" not in finding.fault:
            origin, _ = parse_address(first.origin, source.sheet) or (source, source)
            finding.origin, finding.cause = origin.seen_from(cell.sheet), first.cause
            finding.fault = finding.origin + first.fault.removeprefix(first.origin)


def withhold(findings: dict[Ref, Finding], program: Program) -> None:
    """ld is checked with the sheet's own fps, so it is no better known than an fps that the sheet works out."""
    unknown = {cell for cell, f in findings.items() if f.quantity == "fps" and f.verdict is Verdict.UNCHECKED}
    for cell, finding in findings.items() if unknown else ():
        is_ld = finding.quantity == "ld" and finding.verdict is Verdict.AGREES
        for ref in (ref for ref in (program.cone(cell) if is_ld else []) if ref in unknown and program.precedents(ref)):
            finding.verdict, finding.expected, finding.difference, finding.latent = Verdict.UNCHECKED, None, None, []
            finding.cause = f"it is right for the fps at {ref.seen_from(cell.sheet)}, which is unchecked"


def follow_marks(cases: list[Case], findings: dict[Ref, Finding], program: Program) -> None:
    """A line of a summary that repeats a result of another member is judged against its own member's."""
    by_cell = {case.cell: case for case in cases}
    named = {(_member(case), case.result.field, case.result.label): case.cell for case in cases[::-1]}
    places = Counter(member for member, _ in {(_member(case), case.group) for case in cases})
    for case in (case for case in cases if places[case.mark] > 1):
        links = program.precedents(case.cell)
        source = by_cell.get(links[0]) if len(links) == 1 else None
        own = source and named.get((case.mark, source.result.field, source.result.label))
        finding, right = findings.get(case.cell), findings.get(own or NOWHERE)
        if not (source and own and finding and right) or _member(source) == case.mark or own == case.cell:
            continue
        expected = program.run([case.cell], {source.cell: right.expected or right.stated or 0.0}).get(case.cell)
        if isinstance(expected, float) and expected and finding.stated and source.result.field == case.result.field:
            theirs, ours = (ref.seen_from(case.cell.sheet) for ref in (source.cell, own))
            finding.expected, finding.difference = expected, finding.stated / expected - 1
            if abs(finding.difference) > EQUATION_TOLERANCE:
                is_unsafe = (finding.difference > 0) != (finding.quantity in ("lt", "ld"))
                finding.verdict = Verdict.UNCONSERVATIVE if is_unsafe else Verdict.CONSERVATIVE
                finding.origin, finding.cause, finding.latent = finding.cell, REFERENCE, []
                finding.formula, finding.inputs, finding.strain_compatibility = "", right.inputs, None
                finding.fault = f"{finding.cell} refers to {theirs} in place of this member's {ours}."


def _member(case: Case) -> str:
    return case.mark or case.cell.sheet.casefold()

"""Compares a stated number with an expectation, and looks for the mistake that reproduces it."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from workbooks.checker.findings import Verdict
from workbooks.checker.judging.expectation import ANALYSIS_TOLERANCE, CLOSE, Expectation
from workbooks.checker.judging.inputs import UnclearError
from workbooks.checker.judging.mistakes import MISTAKES, OUTSIDE_LIMITS, UNEXPLAINED, at_stress, stress_call
from workbooks.checker.judging.terms import Call

# How nearly a mistake must reproduce a number. Two mistakes have more chances to fit by luck, so they must fit better.
_ONE_MISTAKE, _TWO_MISTAKES, _IN_AN_ANALYSIS = 0.002, 0.0006, 0.01
# Explanations that fit within this of each other cannot be told apart.
_TIE = 0.0002


@dataclass(frozen=True)
class Stated:
    """In the units of the call. `rounding` is half of its last digit."""

    value: float
    rounding: float

    def error(self, other: float | None) -> float:
        """The relative difference that rounding does not account for."""
        return max(abs(self.value - other) - self.rounding, 0) / abs(other) if other else float("inf")


class Diagnosis(NamedTuple):
    verdict: Verdict
    cause: str
    # The call that gives the expected value.
    call: Call
    note: str = ""


class _Fit(NamedTuple):
    error: float
    causes: tuple[str, ...]


def diagnose(stated: Stated, expectation: Expectation) -> Diagnosis:
    call = expectation.call
    expected, check = call.outcome()
    if not isinstance(expected, float):
        return _outside_limits(stated, expectation, check.removeprefix("Error: "))
    error = stated.error(expected)
    analysis = expectation.tolerance == ANALYSIS_TOLERANCE
    if error <= (expectation.tolerance if analysis else CLOSE):
        return Diagnosis(Verdict.AGREES, "", call)
    fits = _mistakes(stated, expectation, error)
    allowed = [(stated.error(other.call.result()), other) for other in expectation.alternatives]
    for misfit, other in sorted(allowed, key=lambda pair: pair[0]):
        if misfit <= other.tolerance and misfit < error and (not fits or misfit <= fits[0].error + _TIE):
            return Diagnosis(Verdict.AGREES, "", other.call, other.note)
    if error <= expectation.tolerance and not (fits and fits[0].error <= _ONE_MISTAKE / 2 and len(fits[0].causes) == 1):
        return Diagnosis(Verdict.AGREES, "", call)
    verdict = _side(stated, expected, call)
    if not fits:
        return Diagnosis(verdict, UNEXPLAINED, call, _source_of_difference(stated, expectation))
    equal = [fit for fit in fits if fit.error <= fits[0].error + _TIE]
    order = [mistake.cause for mistake in MISTAKES]
    equal.sort(key=lambda fit: order.index(fit.causes[0]))
    return Diagnosis(verdict, ", or ".join(dict.fromkeys(" and ".join(fit.causes) for fit in equal)), call)


def _side(stated: Stated, expected: float, call: Call) -> Verdict:
    """Too much strength is unsafe, and so is too short a length."""
    return Verdict.UNCONSERVATIVE if (stated.value > expected) != call.is_length else Verdict.CONSERVATIVE


def _variants(call: Call, expectation: Expectation, made: int | None = None) -> Iterator[tuple[int, Call, float]]:
    """Each mistake that changes the result, other than the one `made`. A sheet does not stop at a code's limits."""
    before = call.given(limits="off").result()
    for index, mistake in enumerate(MISTAKES):
        for variant in mistake.calls(call, expectation) if index != made else ():
            value = variant.given(limits="off").result()
            if value is not None and (before is None or abs(value - before) > 1e-4 * abs(before)):
                yield index, variant, value


def _mistakes(stated: Stated, expectation: Expectation, error: float) -> list[_Fit]:
    """The single mistakes that reproduce the number or, if pairs do so far better, those. The best is first."""
    analysis = expectation.tolerance == ANALYSIS_TOLERANCE

    def within(limit: float, tried: list[tuple[list[int], Call, float]]) -> list[_Fit]:
        return sorted(
            _Fit(stated.error(value), tuple(MISTAKES[index].cause for index in sorted(made)))
            for made, call, value in tried
            if stated.error(value) <= limit and _has_the_sheets_fps(call, expectation)
        )

    singles = [([index], call, value) for index, call, value in _variants(expectation.call, expectation)]
    fits = within(min(_IN_AN_ANALYSIS if analysis else _ONE_MISTAKE, error / 3), singles)
    if fits and fits[0].error <= (_ONE_MISTAKE if analysis else _TWO_MISTAKES / 2):
        return fits
    pairs = [
        ([first, second], call, value)
        for (first,), variant, _ in singles
        for second, call, value in _variants(variant, expectation, first)
    ]
    limit = min(_IN_AN_ANALYSIS / 2 if analysis else _TWO_MISTAKES, error / 10, fits[0].error / 5 if fits else 1)
    return within(limit, pairs) or fits


def _has_the_sheets_fps(call: Call, expectation: Expectation) -> bool:
    """A mistake that fits the moment but not the fps beside it fits by chance."""
    shown = expectation.shown.get("fps")
    fps = stress_call(call).given(limits="off").result() if shown and call.takes("fpu") else None
    return not (shown and fps) or abs(fps / shown - 1) <= CLOSE


def _source_of_difference(stated: Stated, expectation: Expectation) -> str:
    call, fps = expectation.call, expectation.shown.get("fps")
    if fps and call.takes("fpu") and stated.error(at_stress(call.given(limits="off"), fps).result()) <= _ONE_MISTAKE:
        return "The number follows from the sheet's fps, so the difference begins there."
    return ""


def _outside_limits(stated: Stated, expectation: Expectation, reason: str) -> Diagnosis:
    """The function refuses the inputs. If the sheet used the equation regardless, strain compatibility is the judge."""
    regardless = expectation.call.given(limits="off").result()
    if regardless is None:
        raise UnclearError(reason)
    strain = expectation.by_strain
    by_strain = strain.result() if strain else None
    used = stated.error(regardless) <= CLOSE
    if strain and not used and stated.error(by_strain) <= CLOSE:
        return Diagnosis(
            Verdict.AGREES, "", strain, f"The equation does not apply, but strain compatibility agrees: {reason}"
        )
    if not (used or _mistakes(stated, expectation, 1)):
        raise UnclearError(f"the equation does not apply, and is not what the sheet used: {reason}")
    if strain is None or by_strain is None:
        raise UnclearError(f"{OUTSIDE_LIMITS}: {reason}")
    return Diagnosis(
        _side(stated, by_strain, strain), OUTSIDE_LIMITS, strain, f"Expected is by strain compatibility: {reason}"
    )

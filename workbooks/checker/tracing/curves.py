"""The stress–strain curve that a sheet's formulas hold for strand, found by trying strains in them."""

import math

from workbooks.checker.cases import Trace
from workbooks.checker.cells import Ref

# The first is elastic for any strand.
_STRAINS = (0.004, 0.006, 0.007, 0.008, 0.0086, 0.0093, 0.01, 0.011, 0.0125, 0.015, 0.018, 0.022, 0.028, 0.035)
# In ksi, psi and MPa.
_MODULI = {"ksi": 28_500, "psi": 28_500_000, "MPa": 196_500}
_MOST_TRIED = 6


def strand_curve(trace: Trace) -> tuple[str, list[tuple[float, float]]] | None:
    """The unit of its stresses, and points on it. None if no cell turns a strain into such a stress."""
    program = trace.program
    pairs = [
        (cell, strain)
        for cell in trace.cells[::-1]
        for strain in program.precedents(cell)
        if strain in program.formulas and _is_between(trace, strain, 0.006, 0.08) and _is_between(trace, cell, 150, 3e5)
    ]
    for cell, strain in pairs[:_MOST_TRIED]:
        tried = (program.run([cell], {strain: value}).get(cell) for value in _STRAINS)
        stresses = [stress for stress in tried if isinstance(stress, float)]
        # The Handbook's curve steps down a little where its two parts meet.
        rises = len(stresses) == len(_STRAINS) and stresses[1] < stresses[-1] < 3 * stresses[0]
        for unit, modulus in _MODULI.items() if rises else ():
            if math.isclose(stresses[0] / _STRAINS[0], modulus, rel_tol=0.06):
                return unit, [(strain, max(stresses[: i + 1])) for i, strain in enumerate(_STRAINS)]
    return None


def _is_between(trace: Trace, ref: Ref, low: float, high: float) -> bool:
    value = trace.program.values.get(ref)
    return isinstance(value, float) and low < value < high

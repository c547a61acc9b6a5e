"""PS_MEMBER's search against a very fine scan of PHIMN_DEBONDED, with the statics worked here."""

from dataclasses import dataclass
from random import Random

import numpy as np
import pytest

import xlfuncs
from tests.support.fibre_debonding import Debonding
from tests.support.fibre_model import Beam, Layer, Row
from tests.support.published import DOUBLE_TEE, ONE_ROW_DEBONDED
from tests.support.random_beams import arguments, options, random_beam, random_rules, with_random_options


@dataclass(frozen=True)
class Member:
    beam: Beam
    rules: dict
    length: float
    wu: float
    bearing: float
    loads: list

    def ask(self, wu=None, **out):
        loads = {"loads": self.loads} if self.loads else {}
        given = options(self.beam) | self.rules | loads | out
        return xlfuncs.PS_MEMBER(*arguments(self.beam), self.length, wu or self.wu, bearing=self.bearing, **given)

    def capacity(self, x):
        return xlfuncs.PHIMN_DEBONDED(*arguments(self.beam), x, length=self.length, **options(self.beam), **self.rules)

    def demand(self, x, wu):
        """From the left reaction, in feet or metres."""
        unit = 1000 if self.beam.si else 12
        span, at = (self.length - 2 * self.bearing) / unit, (x - self.bearing) / unit
        loads = [((position - self.bearing) / unit, P) for position, P in self.loads]
        reaction = wu * span / 2 + sum(P * (1 - position / span) for position, P in loads)
        return reaction * at - wu * at**2 / 2 - sum(P * np.maximum(at - position, 0) for position, P in loads)

    def scan(self, count):
        """Stations between the supports, with the point loads among them."""
        x = np.linspace(self.bearing, self.length - self.bearing, count)[1:-1]
        return np.append(x, [position for position, _ in self.loads])


def random_member(seed):
    rng = Random(seed)
    beam = with_random_options(rng, random_beam(rng, heavy=seed % 5 == 0), ("block", "block", "parabola", "linear"))
    inch, unit = (25.4, 1000) if beam.si else (1, 12)
    length = max(6 * beam.h, rng.uniform(100, 700) * inch)
    bearing = rng.choice([0, 3, rng.uniform(1, 15)]) * inch
    moment = beam.crushing().moment
    loads = [
        [rng.uniform(bearing, length - bearing), rng.uniform(0.02, 0.3) * moment / (length / unit)]
        for _ in range(rng.choice([0, 0, 1, 3]))
    ]
    return Member(
        beam, random_rules(rng, beam), length, rng.uniform(1, 8) * moment / (length / unit) ** 2, bearing, loads
    )


def assert_matches_a_scan(member, count=6001):
    x = member.scan(count)
    capacity = member.capacity(x)
    ratio, worst, wmax = (member.ask(out=symbol) for symbol in ("ratio", "x", "wmax"))
    # No station of the scan is worse, and the section named really is that bad.
    assert (member.demand(x, member.wu) / capacity).max() <= ratio * (1 + 1e-5)
    assert member.demand(worst, member.wu) / member.capacity(worst) == pytest.approx(ratio, rel=1e-5)
    if wmax > 0:
        assert (member.demand(x, wmax) / capacity).max() <= 1 + 1e-5
        assert member.ask(wmax, out="ratio") == pytest.approx(1, rel=1e-4)
    else:
        assert member.ask(1e-3 * member.wu, out="ratio") > 1


@pytest.mark.parametrize("seed", range(40))
def test_random_members_against_a_fine_scan(seed):
    assert_matches_a_scan(random_member(seed))


@pytest.mark.parametrize("seed", range(8))
def test_the_table_is_true_row_by_row_and_holds_the_worst_section(seed):
    member = random_member(seed)
    _, *rows = member.ask()
    x, Mu, phiMn, ratio = np.array([row[:4] for row in rows], dtype=float).T
    assert (np.diff(x) > 0).all()
    assert [x[0], x[-1]] == pytest.approx([member.bearing, member.length - member.bearing], abs=1e-4)
    assert Mu == pytest.approx(member.demand(x, member.wu), abs=1e-9 * Mu.max())
    assert phiMn == pytest.approx(member.capacity(x))
    assert ratio * phiMn == pytest.approx(Mu, abs=1e-9 * Mu.max())
    assert ratio.max() == pytest.approx(member.ask(out="ratio"), rel=1e-5)


def test_a_short_span_passes_at_midspan_and_fails_near_the_end():
    beam = Beam(
        (Layer(4, 120, 120), Layer(22, 12, 8)), tuple(Row(2, 0.153, 0.5, d, 170, "270LR") for d in range(16, 26, 2)), 5
    )
    member, model = Member(beam, {}, 180, 20.5, 0, []), Debonding(beam)
    assert member.demand(90, member.wu) < model.strength(90)[1]
    worst = member.ask(out="x")
    assert worst < 77.8
    ratio = member.demand(worst, member.wu) / model.strength(worst)[1]
    assert ratio > 1.1
    assert member.ask(out="ratio") == pytest.approx(ratio, rel=3e-4)
    assert member.ask(out="check").startswith("Warning")
    assert_matches_a_scan(member)


def test_a_long_span_is_governed_by_midspan():
    call = DOUBLE_TEE, ONE_ROW_DEBONDED, 5, 1200
    assert xlfuncs.PS_MEMBER(*call, 0.4, out="x") == pytest.approx(600)
    assert xlfuncs.PS_MEMBER(*call, 0.4, out="wmax") == pytest.approx(8 * 0.9 * 672.8 / 100**2, rel=1e-4)

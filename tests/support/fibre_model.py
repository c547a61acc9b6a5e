"""A slow, plain fibre model of a section, to hold the engine to.

It shares no code with the engine and takes other routes: thin strips where the engine integrates, and scipy's brentq
where the engine has its own solver. It works in ksi and inches, or in MPa and mm when `si` is set.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from math import sqrt

import numpy as np
from scipy.optimize import brentq

MPA_PER_KSI = 6.894757293168361
STRIPS = 300  # To each trapezoid's compressed part: the midpoint rule is then good to about 1e-5.

# fpu, A, B and C of Park's Table 2.3.
RAMBERG_OSGOOD = {
    "1860SR": (1860, 0.03, 121, 6),
    "1860LR": (1860, 0.025, 118, 10),
    "2160": (2160, 0.017, 97, 8),
    "2400": (2400, 0.020, 88, 13),
}
GRADES = ("270LR", "250LR", "270PF", *RAMBERG_OSGOOD)


def grade_stress(strain, grade, si):
    e = abs(strain)
    if grade in RAMBERG_OSGOOD:
        fpu, a, b, c = RAMBERG_OSGOOD[grade]
        ksi = min(fpu, 200_000 * e * (a + (1 - a) / (1 + (b * e) ** c) ** (1 / c))) / MPA_PER_KSI
    elif grade == "270LR":
        ksi = 28_500 * e if e <= 0.0086 else 270 - 0.04 / (e - 0.007)
    elif grade == "250LR":
        ksi = 28_500 * e if e <= 0.0076 else 250 - 0.04 / (e - 0.0064)
    else:
        ksi = min(270, e * (887 + 27_613 / (1 + (112.4 * e) ** 7.36) ** (1 / 7.36)))
    return (ksi if strain >= 0 else -ksi) * (MPA_PER_KSI if si else 1)


def aci_beta1(fc, si):
    start, step, end = (28, 7, 55) if si else (4, 1, 8)
    return 0.65 if fc >= end else min(0.85, 0.85 - 0.05 * (fc - start) / step)


def aci_phi(eps_t):
    return min(0.9, max(0.65, 0.65 + 0.25 * (eps_t - 0.002) / 0.003))


@dataclass(frozen=True)
class Layer:
    height: float
    top: float
    bottom: float
    fc: float | None = None  # A topping's own strength.


@dataclass(frozen=True)
class Row:
    count: int
    area: float
    db: float
    depth: float
    fse: float
    grade: str
    debond: float = 0.0


@dataclass(frozen=True)
class Bar:
    area: float
    depth: float
    fy: float


@dataclass(frozen=True)
class State:
    """A section in equilibrium. Section strain is curvature × depth − top, tension positive."""

    top: float
    curvature: float
    strains: tuple
    stresses: tuple
    moment: float  # kip-ft or kN·m
    eps_t: float

    @property
    def c(self):
        return self.top / self.curvature


@dataclass(frozen=True)
class Beam:
    layers: tuple
    rows: tuple
    fc: float
    bars: tuple = ()
    si: bool = False
    concrete: str = "block"
    curve: tuple | None = None
    decompression: bool = False
    Ec: float | None = None
    ecu: float = 0.003
    alpha1: float = 0.85
    beta1: float | None = None

    @cached_property
    def h(self):
        return sum(layer.height for layer in self.layers)

    @property
    def to_mpa(self):
        return 1 if self.si else MPA_PER_KSI

    @property
    def moment_unit(self):
        return 1e6 if self.si else 12

    def upside_down(self):
        return replace(
            self,
            layers=tuple(replace(each, top=each.bottom, bottom=each.top) for each in reversed(self.layers)),
            rows=tuple(replace(row, depth=self.h - row.depth) for row in self.rows),
            bars=tuple(replace(bar, depth=self.h - bar.depth) for bar in self.bars),
        )

    def strand_stress(self, row, strain):
        if self.curve is None:
            return grade_stress(strain, row.grade, self.si)
        strains, stresses = zip((0, 0), *self.curve, strict=True)
        return float(np.sign(strain) * np.interp(abs(strain), strains, stresses))

    def Ep(self, row):
        return self.strand_stress(row, 1e-7) / 1e-7

    def modulus(self, layer_fc):
        if layer_fc is None and self.Ec:
            return self.Ec
        fc = layer_fc or self.fc
        if self.concrete == "thorenfeldt":
            return (3320 * sqrt(fc * self.to_mpa) + 6900) / self.to_mpa
        return 4700 * sqrt(fc) if self.si else 57 * sqrt(1000 * fc)

    def strips(self, down_to):
        """Each layer above a depth, with the depths and areas of its strips."""
        start = 0.0
        for layer in self.layers:
            height = min(layer.height, down_to - start)
            if height > 0:
                y = (np.arange(STRIPS) + 0.5) * height / STRIPS
                yield layer, start + y, (layer.top + (layer.bottom - layer.top) * y / layer.height) * height / STRIPS
            start += layer.height

    def concrete_stress(self, law, layer, strain):
        fc = layer.fc or self.fc
        if law == "linear":
            return self.modulus(layer.fc) * strain
        if law == "parabola":
            ratio = np.minimum(strain / (2 * fc / self.modulus(layer.fc)), 1)
            return fc * (2 * ratio - ratio**2)
        mpa = fc * self.to_mpa
        n = 0.8 + mpa / 17.2
        ratio = strain / (fc / self.modulus(layer.fc) * n / (n - 1))
        k = np.where(ratio <= 1, 1, max(1, 0.67 + mpa / 62))
        return fc * n * ratio / (n - 1 + ratio ** (n * k))

    def curve_compression(self, law, top, curvature):
        """The concrete's force and its moment about the top."""
        force = moment = 0.0
        for layer, y, area in self.strips(top / curvature if curvature > 0 else self.h):
            forces = self.concrete_stress(law, layer, np.maximum(top - curvature * y, 0)) * area
            force, moment = force + forces.sum(), moment + forces @ y
        return force, moment

    def block_compression(self, a):
        """The force of a block of depth a, its moment about the top, and its β1."""
        force = moment = weighted = 0.0
        for layer, y, area in self.strips(a):
            fc = layer.fc or self.fc
            forces = self.alpha1 * fc * area
            force, moment = force + forces.sum(), moment + forces @ y
            weighted += forces.sum() * aci_beta1(fc, self.si)
        return force, moment, self.beta1 or weighted / force

    def bar_stress(self, bar, strain):
        return max(-bar.fy, min(bar.fy, (200_000 if self.si else 29_000) * strain))

    def elastic_strain(self, prestress):
        """Shortening of the uncracked section under the rows' prestress, as a function of depth; and EI."""
        strips = [(y, area * self.modulus(layer.fc)) for layer, y, area in self.strips(self.h)]
        y, stiffness = (np.concatenate(each) for each in zip(*strips, strict=True))
        centroid = stiffness @ y / stiffness.sum()
        rigidity = stiffness @ (y - centroid) ** 2
        forces = [row.count * row.area * stress for row, stress in zip(self.rows, prestress, strict=True)]
        moment = sum(force * (row.depth - centroid) for row, force in zip(self.rows, forces, strict=True))
        return lambda at: sum(forces) / stiffness.sum() + moment * (at - centroid) / rigidity, centroid, rigidity

    def prestrains(self, prestress=None):
        prestress = [row.fse for row in self.rows] if prestress is None else prestress
        strains = [stress / self.Ep(row) for row, stress in zip(self.rows, prestress, strict=True)]
        if not self.decompression:
            return strains
        shortening, _, _ = self.elastic_strain(prestress)
        return [strain + shortening(row.depth) for row, strain in zip(self.rows, strains, strict=True)]

    def _balance(self, prestrains, top, curvature, concrete):
        """Compression less tension, and the state."""
        strains = [pre + curvature * row.depth - top for row, pre in zip(self.rows, prestrains, strict=True)]
        stresses = [self.strand_stress(row, strain) for row, strain in zip(self.rows, strains, strict=True)]
        steel = [(row.count * row.area * stress, row.depth) for row, stress in zip(self.rows, stresses, strict=True)]
        steel += [(bar.area * self.bar_stress(bar, curvature * bar.depth - top), bar.depth) for bar in self.bars]
        moment = (sum(force * depth for force, depth in steel) - concrete[1]) / self.moment_unit
        eps_t = curvature * max(depth for _, depth in steel) - top
        state = State(top, curvature, tuple(strains), tuple(stresses), moment, eps_t)
        return concrete[0] - sum(force for force, _ in steel), state

    def crushing(self, prestrains=None):
        """The state with the top at εcu, or None where the concrete cannot hold the steel."""
        prestrains = self.prestrains() if prestrains is None else prestrains

        def balance(depth):
            if self.concrete in ("block", "linear"):
                force, moment, beta1 = self.block_compression(depth)
                return self._balance(prestrains, self.ecu, self.ecu * beta1 / depth, (force, moment))
            concrete = self.curve_compression(self.concrete, self.ecu, self.ecu / depth)
            return self._balance(prestrains, self.ecu, self.ecu / depth, concrete)

        # The first change of sign: a softening curve can have a second.
        low = 1e-7 * self.h
        for high in self.h * np.append(np.geomspace(0.03, 10, 60 if self.concrete == "thorenfeldt" else 6), 1e4):
            if balance(high)[0] > 0:
                return balance(brentq(lambda depth: balance(depth)[0], low, high, xtol=1e-13))[1]
            low = high
        return None

    def at_curvature(self, curvature, prestrains=None):
        """The state at a curvature on the concrete's curve, or None where the top would pass εcu."""
        prestrains = self.prestrains() if prestrains is None else prestrains
        law = "parabola" if self.concrete == "block" else self.concrete

        def balance(top):
            return self._balance(prestrains, top, curvature, self.curve_compression(law, top, curvature))

        low = 0.0
        for high in self.ecu * np.array([0.3, 0.6, 0.8, 0.9, 1 + 1e-9]):
            if balance(high)[0] > 0:
                return balance(brentq(lambda top: balance(top)[0], low, high, xtol=1e-18, rtol=1e-12))[1]
            low = high
        return None

    def mean_tension_stress(self, state):
        """Of the rows below the neutral axis, by area; of them all if none is."""
        areas = np.array([row.count * row.area for row in self.rows])
        below = np.array([row.depth > state.c for row in self.rows])
        return np.average(state.stresses, weights=areas * below if below.any() else areas)

    def cracking_moment(self, prestress=None):
        shortening, centroid, rigidity = self.elastic_strain(prestress or [row.fse for row in self.rows])
        face = self.layers[-1].fc
        fr = 0.62 * sqrt(face or self.fc) if self.si else 7.5 * sqrt(1000 * (face or self.fc)) / 1000
        return (fr / self.modulus(face) + shortening(self.h)) * rigidity / (self.h - centroid) / self.moment_unit

"""The numbers on our way to a result, among which a sheet's own cells are looked for."""

import math
from typing import NamedTuple

from engine.units import Dim
from workbooks.checker.fields import FIELDS, INPUTS
from workbooks.checker.judging.terms import Call
from workbooks.checker.units import PSI, SI, US, Unit

_PRINTED = {
    "beta1": "β1", "gamma_p": "γp", "rho_p": "ρp", "phi": "φ", "phiMn": "φMn", "eps_t": "εt", "alpha1": "α1",
    "fc": "f′c", "fc_topping": "the topping's f′c", "fci": "f′ci", "fpy_ratio": "fpy/fpu", "count": "n",
    "strand_area": "the area of a strand", "kappa": "κ", "phi_p": "φp", "phi_c": "φc", "span_ratio": "span/h",
    "index": "the reinforcement index",
}  # fmt: skip
# What a sheet may have multiplied ours by. A length within the section is always in inches or millimetres.
_THOUSANDS, _MOMENTS = (1, 1e3, 1e-3), (1, 12, 1e3, 12e3, 1e6)
_SCALES = {"ksi": _THOUSANDS, "psi": _THOUSANDS, "kip": _THOUSANDS, "kN": _THOUSANDS, "kip-ft": _MOMENTS}
_SCALES["kN·m"] = _MOMENTS
# The same step under another code's symbol, and the field that a label gives it.
_FIELDS = {"fpr": "fps", "Mr": "phiMn", "k": "gamma_p", "kp": "gamma_p"}


class Step(NamedTuple):
    symbol: str
    value: float

    def __str__(self) -> str:
        is_a_key = "_" in self.symbol and self.symbol in FIELDS
        return _PRINTED.get(self.symbol, f"the {FIELDS[self.symbol].meaning}" if is_a_key else self.symbol)


class Steps:
    """Those of one call, in its units, with its arguments and the forces and arms that a hand calculation has."""

    def __init__(self, call: Call) -> None:
        self._system = next(system for system in (US, PSI, SI) if system.name == call.values["units"])
        self.values = {name: number for name in call.values if (number := call.number(name))}
        self._scales: dict[str, tuple[float, ...]] = {name: _THOUSANDS for name in self.values if name[0] == "f"}
        table = call.given(limits="off", out="steps").outcome().value
        for symbol, value, unit, *_ in table if isinstance(table, list) else ():
            if isinstance(value, float) and value:
                name = _FIELDS.get(str(symbol), str(symbol))
                self.values[name], self._scales[name] = value, _SCALES.get(str(unit), (1,))
        if {"span", "h"} <= self.values.keys():
            self.values["span_ratio"] = self.values["span"] / self.values["h"]
        if {"lt", "ld"} <= self.values.keys():
            beyond = (self.values["ld"] - self.values["lt"]) / self.values.get("factor", 1)
            self.values |= {"the flexural bond length": beyond} if beyond else {}
        if {"Aps", "b", "fps", "a"} <= self.values.keys():
            self._add_working()

    def _add_working(self) -> None:
        v = {"As": 0.0, "fy": 0.0, "hf": 0.0, "bw": self.values["b"], "fpu": 0.0} | self.values
        block, phi_p = v.get("alpha1", 0.85) * v.get("phi_c", 1) * v["fc"], v.get("phi_p", 1)
        forces = {
            "the strands' force": v["Aps"] * v["fps"],
            "the bars' force": v["As"] * v["fy"],
            "the tension force": v["Aps"] * v["fps"] + v["As"] * v["fy"],
            "the overhang's force": block * (v["b"] - v["bw"]) * v["hf"],
            "the strands' factored force": phi_p * v["Aps"] * v["fps"] * (phi_p < 1),
            "the bars' factored force": v.get("phi_s", 0) * v["As"] * v["fy"],
            "the strands' force at fpu": phi_p * v["Aps"] * v["fpu"],
            "the block's stress": block,
        }
        self._scales |= dict.fromkeys(forces, _THOUSANDS)
        others = {
            "the lever arm": v["dp"] - v["a"] / 2,
            "a/2": v["a"] / 2,
            "rho_p": v["Aps"] / (v["b"] * v["dp"]),
            "ωp": v["Aps"] * v["fps"] / (v["b"] * v["dp"] * v["fc"]),
            "the bars' index": v["As"] * v["fy"] / (v["b"] * v["dp"] * v["fc"]),
        }
        if v["As"] and "ds" in v:
            others["the strands' moment"] = phi_p * forces["the strands' force"] * others["the lever arm"]
            others["the bars' moment"] = v.get("phi_s", 1) * forces["the bars' force"] * (v["ds"] - v["a"] / 2)
            self._scales |= dict.fromkeys(("the strands' moment", "the bars' moment"), (*_THOUSANDS, 1 / 12, 1e-6))
        self.values |= {name: value for name, value in (forces | others).items() if value}

    def all(self) -> list[Step]:
        """Each in every unit that a sheet may have it in."""
        return [Step(name, v * scale) for name, v in self.values.items() for scale in self._scales.get(name, (1,))]

    def given(self) -> list[Step]:
        """The inputs and factors: those that someone might type into a formula."""
        return [step for step in self.all() if step.symbol in INPUTS or step.symbol in _PRINTED]

    def find(self, value: object, within: float = 1e-4) -> Step | None:
        if not isinstance(value, float):
            return None
        nearest = min(self.all(), key=lambda step: abs(value / step.value - 1), default=None)
        return nearest if nearest and math.isclose(value, nearest.value, rel_tol=within) else None

    def like(self, symbol: str, value: float, unit: Unit | None = None) -> Step | None:
        """The step in `unit`, or else in the unit that brings it nearest to `value`."""
        if unit and symbol in self.values and unit.kind is not Dim.NONE:
            return Step(symbol, self.values[symbol] * self._system.unit(unit.kind).size / unit.size)
        steps = [step for step in self.all() if step.symbol == symbol]
        return min(steps, key=lambda step: abs(math.log(abs(value / step.value) or 1)), default=None)

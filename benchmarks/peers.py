"""Each peer builds the double tee and solves it for Mn in kip-ft, as its own documentation would have it done."""

import openseespy.opensees as ops
from concreteproperties import material, stress_strain_profile
from concreteproperties.pre import add_bar
from concreteproperties.prestressed_section import PrestressedSection
from sectionproperties.pre import Geometry
from shapely import Polygon
from structuralcodes.geometry import SurfaceGeometry, add_reinforcement
from structuralcodes.materials.basic import GenericMaterial
from structuralcodes.materials.constitutive_laws import UserDefined
from structuralcodes.sections import BeamSection

from benchmarks.double_tee import DEPTHS, FLANGE, ROW_AREA, STEM_HEIGHT, STEM_WIDTHS, DoubleTee

_EP = 28_500.0
_ECU = 0.003
# The PCI curve as points, run on far enough that the concrete, not the strand, ends the analysis.
_STRAINS = [0.0, 0.0086, 0.009, 0.01, 0.012, 0.016, 0.025, 0.04, 0.06, 0.1, 0.2]
_STRESSES = [_EP * strain if strain <= 0.0086 else 270 - 0.04 / (strain - 0.007) for strain in _STRAINS]


def _both_ways(values: list[float]) -> list[float]:
    return [-value for value in values[:0:-1]] + values


def _outline(tee: DoubleTee) -> Polygon:
    top, bottom = STEM_WIDTHS
    right = [(tee.width / 2, 0.0), (tee.width / 2, -FLANGE), (top / 2, -FLANGE), (bottom / 2, -FLANGE - STEM_HEIGHT)]
    return Polygon([(-x, y) for x, y in right] + right[::-1])


def structuralcodes(tee: DoubleTee) -> float:
    """With its exact (Marin) integrator and the stress block."""
    edge, stress = -_ECU * (1 - tee.beta1), -0.85 * tee.fc
    block = UserDefined([-_ECU, edge, edge + 1e-9, 0.0], [stress, stress, 0.0, 0.0], eps_u=(-_ECU, 1.0))
    strand = GenericMaterial(0.0, UserDefined(_STRAINS, _STRESSES), initial_strain=tee.fse / _EP)
    geometry = SurfaceGeometry(_outline(tee), GenericMaterial(0.0, block), concrete=True)
    for depth in DEPTHS:
        geometry = add_reinforcement(geometry, (0.0, -depth), (ROW_AREA / 0.7853981634) ** 0.5, strand)
    strength = BeamSection(geometry, integrator="marin").section_calculator.calculate_bending_strength()
    return float(abs(strength.m_y)) / 12


def concreteproperties(tee: DoubleTee) -> float:
    concrete = material.Concrete(
        "concrete",
        0.0,
        stress_strain_profile.ConcreteLinear(57 * (1000 * tee.fc) ** 0.5),
        colour="grey",
        ultimate_stress_strain_profile=stress_strain_profile.RectangularStressBlock(tee.fc, 0.85, tee.beta1, _ECU),
        flexural_tensile_strength=0.5,
    )
    curve = stress_strain_profile.StrandProfile(_both_ways(_STRAINS), _both_ways(_STRESSES), 243.0)
    strand = material.SteelStrand("strand", 0.0, curve, "black", prestress_stress=tee.fse)
    geometry = Geometry(_outline(tee), concrete)
    for depth in DEPTHS:
        geometry = add_bar(geometry, ROW_AREA, strand, 0.0, -depth)
    return float(PrestressedSection(geometry).ultimate_bending_capacity().m_xy) / 12


def opensees(tee: DoubleTee) -> float:
    """A fibre section with a parabola for the concrete, since Newton's method cannot follow the block.

    Its axis is at the top fibre, and secant steps of curvature bring the strain there to εcu.
    """
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.uniaxialMaterial("Concrete01", 1, -tee.fc, -2 * tee.fc / (57 * (1000 * tee.fc) ** 0.5), -tee.fc, -0.01)
    ops.uniaxialMaterial("ElasticMultiLinear", 2, "-strain", *_both_ways(_STRAINS), "-stress", *_both_ways(_STRESSES))
    ops.uniaxialMaterial("InitStrainMaterial", 3, 2, tee.fse / _EP)
    ops.section("Fiber", 1, "-noCentroid")
    top, bottom, soffit = STEM_WIDTHS[0] / 2, STEM_WIDTHS[1] / 2, -FLANGE - STEM_HEIGHT
    ops.patch("rect", 1, 40, 1, -FLANGE, -tee.width / 2, 0.0, tee.width / 2)
    ops.patch("quad", 1, 10, 1, soffit, -bottom, -FLANGE, -top, -FLANGE, top, soffit, bottom)
    for depth in DEPTHS:
        ops.fiber(-depth, 0.0, ROW_AREA, 3)
    ops.node(1, 0.0, 0.0)
    ops.node(2, 0.0, 0.0)
    ops.fix(1, 1, 1, 1)
    ops.fix(2, 0, 1, 0)
    ops.element("zeroLengthSection", 1, 1, 2, 1)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(2, 0.0, 0.0, 1.0)
    ops.system("BandGeneral")
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.test("NormUnbalance", 1e-6, 50)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 0.0)
    ops.analysis("Static")
    ops.analyze(1)  # The prestress alone.
    step, strain = 1e-4, -ops.nodeDisp(2, 1)
    for _ in range(30):
        ops.integrator("DisplacementControl", 2, 3, step)
        if ops.analyze(1):
            break
        gained, strain = -ops.nodeDisp(2, 1) - strain, -ops.nodeDisp(2, 1)
        if abs(strain / _ECU - 1) < 1e-3:
            return float(ops.getLoadFactor(1)) / 12
        step = min(step * (_ECU - strain) / gained, 4 * abs(step))
    raise RuntimeError("OpenSees did not converge.")

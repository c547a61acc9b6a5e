"""Cases from outside the three papers: a tee by every method, other people's examples, and plain arithmetic."""

from collections.abc import Iterator

from workbooks.templates.verification.cases import Basis, Case, Group

_CLOSE = 0.002
# The book's strand curve is not known, so two straight lines stand in for it.
_OTHER_CURVE = 0.015

# The functions for stress and moment, then fps and Mn with each area of strand.
_TEE_VALUES = (
    ("FPS_ACI", "MN_ACI", {1485: (2306.7, 3864.1), 2970: (2213.5, 6808.1)}),
    ("FPS_CSA", "MN_CSA", {1485: (2328.1, 3878.6), 2970: (2162.6, 6549.3)}),
    ("FPR_CSA", "MR_CSA", {1485: (2287.7, 3341.0)}),
    ("FPS_PROPOSED", "MN_PROPOSED", {1485: (2324.1, 3891.3), 2970: (2025.7, 6376.3)}),
)


def on_tee(function: str, Aps: int) -> str:
    return f'{function}({Aps},1200,700,40,2400,2256,1400,"bw",200,"hf",200)'


def _tee_cases() -> Iterator[Case]:
    for *functions, by_area in _TEE_VALUES:
        for Aps, values in by_area.items():
            for function, value, unit in zip(functions, values, ("MPa", "kN·m"), strict=True):
                yield Case(f"{function}, Aps = {Aps} mm²", on_tee(function, Aps), Basis.MODEL, value, unit, _CLOSE)
    for count, Mn in ((15, 3896.6), (30, 6710.8)):
        formula = f'MN_STRAIN(Tee,{{{count},99,12.7,1200,1400,"2400"}},40,"concrete","thorenfeldt")'
        yield Case(f"MN_STRAIN, Aps = {count * 99} mm²", formula, Basis.MODEL, Mn, "kN·m", _CLOSE)


def _outside_cases() -> Iterator[Case]:
    gilbert = (
        'MN_STRAIN({750,350},{10,100,12.7,650,1200},40,"units","SI","beta1",0.77,"curve",{0.009077,1770;0.035,1910}'
    )
    bars = ',"bars",{1350,690,500;900,60,500}'
    yield Case("Gilbert, Example 6.1: Mn", f"{gilbert})", Basis.SECOND_HAND, 1036, "kN·m", _OTHER_CURVE)
    yield Case("Gilbert, Example 6.3: Mn", f"{gilbert}{bars})", Basis.SECOND_HAND, 1422, "kN·m", _OTHER_CURVE)

    girder = '(4,65,72,4,270,243,149,"bw",6,"hf",6)'
    composite = '({6,72,72,4;62,6,6,7},{40,0.2,0.6,65,149,"270PF"},7)'
    slab = '(0.612,5,96,6,270,243,170,"As",1.2,"ds",4.5,"fy",60,"tendons","unbonded","span",300,"h",6)'
    box = '(4.131,39.7,48,5.5,270,243,160,"bw",10,"hf",5.5)'
    for source, basis, method, arguments, fps, Mn in (
        ("WBFL, ACI form", Basis.PROGRAM, "ACI", girder, 264.8688, 5547.768),
        ("WBFL, AASHTO", Basis.PROGRAM, "AASHTO", girder, 264.0953, 5532.124),
        ("WBFL, composite", Basis.PROGRAM, "STRAIN", composite, 244.8867, 9718.846),
        ("Unbonded slab", Basis.PROGRAM, "ACI", slab, 195.686, 73.771),
        ("Box beam", Basis.SECOND_HAND, "AASHTO", box, 258.4, 3319.9),
    ):
        yield Case(f"{source}: fps", f"FPS_{method}{arguments}", basis, fps, "ksi", _CLOSE)
        yield Case(f"{source}: Mn", f"MN_{method}{arguments}", basis, Mn, "kip-ft", _CLOSE)


TEE = Group(
    "The stand-in tee by every method",
    list(_tee_cases()),
    "b = 700, hf = 200, bw = 200, h = 1400 and dp = 1200 mm; f′c = 40, fpu = 2400, fpy = 2256 and fse = 1400 MPa.",
)
OUTSIDE = Group(
    "Textbook examples and other programs",
    list(_outside_cases()),
    "Gilbert, Mickleborough and Ranzi (2016), as quoted in the tests of concreteproperties, with two straight lines "
    "for the book's strand curve. WBFL: the RCCapacity tests of Washington State DOT's library. Unbonded slab: a test "
    "of WeepingProphet77/prestressed_beam_power. Box beam: a worked example in Precast/Prestressed Girder's help.",
)
ARITHMETIC = Group(
    "The remaining functions, against arithmetic in the reference cell",
    [
        Case(description, formula, Basis.ARITHMETIC, reference, unit, _CLOSE)
        for description, formula, reference, unit in (
            ("PCI curve at a strain of 0.012", 'STRAND_STRESS(0.012,"270LR")', "270-0.04/(0.012-0.007)", "ksi"),
            ("AASHTO transfer length", "LT_AASHTO(0.6)", "60*0.6", "in"),
            ("AASHTO development length", "LD_AASHTO(265,160,0.6,54)", "1.6*(265-2/3*160)*0.6", "in"),
            ("EC2 transmission length", "LT_EC2(1200,12.8,40)", "0.19*12.8*1200/(3.2*0.7*0.3*40^(2/3)/1.5)", "mm"),
            ("ACI φMn of the tee", on_tee("PHIMN_ACI", 1485), "0.9*3864.1", "kN·m"),
            ("AASHTO φMn of the WBFL girder", "PHIMN_AASHTO(4,65,72,4,270,243,149)", "1*5532.124", "kip-ft"),
            ("φMn of the double tee", "PHIMN_STRAIN(Double_tee,Bonded,5)", "0.9*672.8", "kip-ft"),
            (
                "Its peak on the moment–curvature curve",
                "MAX(PS_CURVATURE(Double_tee,Bonded,5))",
                # At crushing the parabola's mean stress is 0.724f′c, and its resultant is 0.388c deep.
                "1.53*269.3*(20-0.388*1.53*269.3/(0.724*5*120))/12",
                "kip-ft",
            ),
            (
                "Its Mu/φMn over 60 ft at 1 kip/ft",
                'PS_MEMBER(Double_tee,Bonded,5,720,1,"out","ratio")',
                "60^2/8/(0.9*672.8)",
                "",
            ),
            (
                "Cracking moment of a 12 × 24 in beam",
                'PS_MCR({24,12},{4,0.153,0.5,20,170,"270LR"},5)',
                "(7.5*SQRT(5000)/1000*1152+0.612*170*(1152/288+8))/12",
                "kip-ft",
            ),
        )
    ],
)

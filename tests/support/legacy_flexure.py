"""Legacy sheets for fully developed sections, written for these tests: none is a real firm's.

Their numbers come from hand_arithmetic, and each result is marked with the finding that it should get.
"""

from tests.support.hand_arithmetic import aci, aci_fps, block_moment, by_neutral_axis, by_strain, unbonded_fps
from tests.support.sheet_files import Legacy, Marked, calc, right, safe, unchecked, wrong

_ = None
BEAM = {"Aps": 1.53, "dp": 22, "b": 14, "fc": 6, "fpu": 270}
FPS, MN = aci(**BEAM)
BEAM_ROWS = [
    ["Aps", 1.53, "in²"],
    ["dp", 22, "in"],
    ["b", 14, "in"],
    ["f'c", 6, "ksi"],
    ["fpu", 270, "ksi"],
    ["fpy", 243, "ksi"],
    ["fse", 160, "ksi"],
]


def label_value_unit():
    return calc(
        ["Flexural strength, ACI 318"],
        [],
        *BEAM_ROWS,
        [],
        ["fps", right(FPS), "ksi"],
        ["Mn", right(MN / 12), "kip-ft"],
        ["ϕMn", right(0.9 * MN / 12), "kip-ft"],
        ["Mu", 400, "kip-ft"],
        ["Mu/φMn", 0.7],
    )


def description_and_symbol_with_beta1_left():
    fps, Mn = aci(1.53, 22, 12, 8, 270, b1=0.85)
    good_fps, good_Mn = aci(1.53, 22, 12, 8, 270)
    return calc(
        [_, "Description", "Symbol", _, "Value", "Unit", "Reference"],
        [_, "Number of strands", "n", "=", 10],
        [_, "Area of one strand", "Astrand", "=", 0.153, "in^2"],
        [_, "Depth to strand centroid", "d_p", "=", 22, "in."],
        [_, "Width of compression face", "b", "=", 12, "in."],
        [_, "Concrete strength at release", "f'ci", "=", 4500, "psi"],
        [_, "Concrete strength, 28 days", "f'c", "=", 8000, "psi"],
        [_, "Bearing pad width", "b", "=", 6, "in."],
        [_, "Strand tensile strength", "fpu", "=", 270, "ksi"],
        [_, "Strand yield strength", "fpy", "=", 243, "ksi"],
        [_, "Effective prestress", "fse", "=", 165, "ksi"],
        [_, "Stress block factor", "β1", "=", 0.85, _, "ACI 22.2.2.4.3"],
        [_, "Strand stress at nominal strength", "fps", "=", wrong(fps, "β1 left at 0.85", good_fps), "ksi"],
        [_, "Nominal moment", "Mn", "=", wrong(Mn, "β1 left at 0.85", good_Mn), "kip-in"],
    )


def side_by_side_with_wrong_gamma():
    good_fps, good_Mn = aci(**BEAM, gamma=0.4)
    return calc(
        ["SECTION", _, _, _, "MATERIALS", _, _, _, "RESULTS"],
        ["b = ", 14, "in", _, "F'c = ", 6000, "psi", _, "γp = ", 0.28],
        ["H, total", 26, "in", _, "Fpu = ", 270, "ksi", _, "fps = ", wrong(FPS, "wrong γp", good_fps), "ksi"],
        [
            "dp = ",
            22,
            "in",
            _,
            "Strand type",
            "Stress-relieved",
            _,
            _,
            "Mn = ",
            wrong(MN / 12, "wrong γp", good_Mn / 12),
            "k-ft",
        ],
        ["Aps = ", 1.53, "sq in", _, "0.85*F'c =", 5100, "psi", _, "Mcr = ", 300, "k-ft"],
    )


def headers_above_values_si_flange_ignored():
    fps = aci_fps(2970, 1200, 700, 40, 1860)
    flanged = block_moment([(2970 * fps, 1200)], 700, 40, 200, 120) / 1e6
    rectangle = block_moment([(2970 * fps, 1200)], 700, 40) / 1e6
    return calc(
        ["Girder G4"],
        ["b\n(mm)", "bw\n(mm)", "hf\n(mm)", "h\n(mm)", "dp\n(mm)"],
        [700, 200, 120, 1400, 1200],
        [],
        ["f′c", "fpu", "fpy", "fse", "Aps"],
        ["MPa", "MPa", "MPa", "MPa", "mm²"],
        [40, 1860, 1674, 1100, 2970],
        [],
        ["fps (MPa)", "Mn (kN·m)"],
        [right(fps), wrong(rectangle, "flanged section taken as rectangular", flanged)],
    )


def schedule_a_member_a_row():
    def line(mark, count, dp, b, fc, cause=None, **mistake):
        fps, Mn = aci(count * 0.153, dp, b, fc / 1000, 270, **mistake)
        mark_as = (lambda value: wrong(value, cause)) if cause else right
        return [mark, count, dp, b, fc, _, mark_as(fps), mark_as(Mn / 12), 250, "OK"]

    return calc(
        ["Strand area", 0.153, "in²", _, "fpu", 270, "ksi"],
        ["fpy/fpu", 0.9, _, _, "fse", 160, "ksi"],
        [],
        ["Mark", "No. of strands", "dp (in)", "b (in)", "f'c (psi)", _, "fps (ksi)", "Mn (ft-k)", "Mu (ft-k)", "Check"],
        line("B1", 8, 20, 12, 5000),
        line("B2", 10, 22, 12, 8000, "β1 left at 0.85", b1=0.85),
        [],
        line("B3", 6, 18, 16, 6000),
        ["B4", 6, 18, 16, _, _, unchecked(250, "missing input: fc"), unchecked("#N/A", "#N/A")],
        [_, 0, 0, 0, 0, _, "#N/A", "#N/A"],
        [_, 0, 0, 0, 0, _, 0, 0],
    )


def schedule_a_member_a_column_with_bars_left_out():
    plain = aci(990, 550, 350, 40, 1860)
    fps = aci_fps(990, 550, 350, 40, 1860, bar_force=1000 * 420)
    with_bars = block_moment([(990 * fps, 550), (1000 * 420, 590)], 350, 40) / 1e6
    return calc(
        ["Member", "Unit", "PB1", "PB2", "PB3"],
        ["Aps", "mm2", 990, 990, 990],
        ["As", "mm2", _, 1000, 1000],
        ["dp", "mm", 550, 550, 550],
        ["d", "mm", _, 590, 590],
        ["b", "mm", 350, 350, 350],
        ["f'c", "MPa", 40, 40, 40],
        ["fpu", "MPa", 1860],
        ["fpy", "MPa", 1674],
        ["fy", "MPa", 420],
        ["fse", "MPa", 1100, 1100, 1100],
        ["fps", "MPa", right(plain[0]), right(fps), wrong(plain[0], "bars left out", fps)],
        ["Mn", "kNm", right(plain[1] / 1e6), right(with_bars), safe(plain[1] / 1e6, "bars left out", with_bars)],
    )


def inputs_on_another_sheet_with_floor_missed():
    net = (0.4 - 1.58) * 60
    fps, floored = (aci_fps(1.224, 26, 16, 6, 270, bar_force=net, floor=floor) for floor in (0, 0.17))
    return Legacy(
        {
            "Cover": [["Job", "Park Street garage"], ["Page", 1]],
            "Design data": [
                ["Prestressing steel area", 1.224, "in²"],
                ["Depth to prestressing steel", 26, "in"],
                ["Beam width", 16, "in"],
                ["Tension steel area, As", 0.4, "in²"],
                ["Depth to mild steel", 27.5, "in"],
                ["Compression steel area, A's", 1.58, "in²"],
                ["d'", 2.5, "in"],
                ["Yield strength of rebar", 60, "ksi"],
                ["Concrete compressive strength", 6, "ksi"],
                ["Ultimate strength of strand", 270, "ksi"],
                ["Yield strength of strand", 243, "ksi"],
                ["Effective stress after losses", 160, "ksi"],
            ],
            "Flexure": [["fps", wrong(fps, "0.17 floor missed", floored), "ksi"]],
        }
    )


def defined_names_only():
    return calc(
        [Marked(1.53, name="A_ps"), Marked(22, name="d_p"), Marked(14, name="b"), Marked(6000, name="fc_psi")],
        [Marked(270, name="f_pu"), Marked(243, name="f_py"), Marked(160, name="EffectivePrestress")],
        [right(FPS, name="f_ps"), wrong(1.12 * MN, "unexplained", MN, name="Mn"), right(0.9 * MN / 12, name="phi_Mn")],
    )


def units_in_number_formats_with_bonded_equation():
    fps, Mn = aci(0.306, 6.75, 36, 5, 270)
    unbonded = unbonded_fps(0.306, 6.75, 36, 5, 243, 175, 45)
    cause = "bonded equation for unbonded tendons"
    return calc(
        ["One-way post-tensioned slab, unbonded tendons"],
        ["Span", Marked(30, suffix="ft")],
        ["Slab thickness", Marked(8, suffix="in")],
        ["Strip width", Marked(3, suffix="ft")],
        ["dp", Marked(6.75, suffix="in")],
        ["Aps", Marked(0.306, suffix="in²")],
        ["f'c", Marked(5000, suffix="psi")],
        ["fpu", Marked(270, suffix="ksi")],
        ["fpy", Marked(243, suffix="ksi")],
        ["fse", Marked(175, suffix="ksi")],
        ["fps", wrong(fps, cause, unbonded, suffix="ksi")],
        ["Mn", wrong(Mn, cause, block_moment([(0.306 * unbonded, 6.75)], 36, 5), suffix="kip-in")],
    )


def unbonded_done_right_in_psi_with_no_units():
    fps = unbonded_fps(1.53, 22, 14, 6, 243, 160, 480 / 26)
    return calc(
        ["Tendons", "Unbonded"],
        *[["Aps", 1.53], ["dp", 22], ["b", 14], ["h", 26], ["L", 40], ["fc", 6000]],
        *[["fpu", 270_000], ["fpy", 243_000], ["fse", 160_000]],
        ["fps", right(1000 * fps, -2)],
        ["Mn", right(1000 * block_moment([(1.53 * fps, 22)], 14, 6), -3)],
    )


def psi_for_ksi():
    fps, Mn = aci(1.53, 22, 14, 6000, 270, b1=0.65)
    rows = [["f'c", 6000, "psi"] if row[0] == "f'c" else row for row in BEAM_ROWS]
    return calc(*rows, ["fps", wrong(fps, "psi for ksi", FPS), "ksi"], ["Mn", wrong(Mn, "psi for ksi", MN), "in-kips"])


def outside_the_limits():
    fps, Mn = aci(2.448, 22, 14, 6, 270)
    true_fps, true_Mn = by_strain([(2.448, 22)], 14, 6, 70)
    return calc(
        ["Aps", "dp", "b", "f'c", "fpu", "fpy", "fse", "fps", "Mn"],
        [
            2.448,
            22,
            14,
            6,
            270,
            243,
            70,
            *(wrong(v, "equation outside its limits", e) for v, e in ((fps, true_fps), (Mn, true_Mn))),
        ],
    )


def aashto_girder():
    fps, Mn = by_neutral_axis(4.34, 52, 96, 4, 270, 0.85, 0.85)
    return calc(
        ["AASHTO LRFD 5.6.3 - positive moment at midspan"],
        ["Number of strands", 20],
        ["Aps (per strand)", 0.217, "in²"],
        ["Effective flange width", 96, "in"],
        ["Deck thickness", 8, "in"],
        ["Web width", 8, "in"],
        ["f'c girder", 7, "ksi"],
        ["f'c deck", 4, "ksi"],
        ["dp", 52, "in"],
        ["fpu", 270, "ksi"],
        ["k", 0.28],
        ["fpe", 162, "ksi"],
        ["fps", right(fps), "ksi"],
        ["Mn", right(Mn / 12), "kip-ft"],
        ["Mr", right(Mn / 12), "kip-ft"],
    )


def csa_factored():
    fpr, Mr = by_neutral_axis(990, 550, 350, 40, 1860, 0.79, 0.87, phi_c=0.65, phi_p=0.9)
    return calc(
        ["Design code:", "CSA A23.3-14"],
        *[["Ap", 990, "mm²"], ["dp", 0.55, "m"], ["b", 0.35, "m"], ["f'c", 40, "N/mm²"]],
        *[["fpu", 1860, "MPa"], ["fpy", 1674, "MPa"], ["fpe", 1100, "MPa"]],
        ["fpr", right(fpr, 0), "MPa"],
        ["Mr", right(Mr / 1e6), "kN.m"],
    )


def methods_compared():
    aashto, strain = by_neutral_axis(1.53, 22, 14, 6, 270, 0.85, 0.75), by_strain([(1.53, 22)], 14, 6, 160)
    return calc(
        *BEAM_ROWS,
        [],
        ["Method", "fps (ksi)", "Mn (kip-ft)"],
        ["ACI 318", right(FPS), right(MN / 12)],
        ["AASHTO LRFD", right(aashto[0]), right(aashto[1] / 12)],
        ["Strain compatibility", right(strain[0]), wrong(1.1 * strain[1] / 12, "unexplained", strain[1] / 12)],
    )


def members_stacked_under_shared_materials():
    def member(title, Aps, dp, b, mark, *bars, **mistake):
        fps, Mn = aci(Aps, dp, b, 7, 270, **mistake)
        return [[], [title], ["b", b], ["dp", dp], ["Aps", Aps], *bars, [], ["fps", mark(fps)], ["Mn", mark(Mn / 12)]]

    return calc(
        *[["f'c", 7], ["fpu", 270], ["fpy", 243], ["fse", 160]],
        *member("Beam 1", 1.53, 22, 14, right),
        *member("Beam 2", 1.836, 24, 14, lambda value: wrong(value, "β1 left at 0.85"), b1=0.85),
        *member("Beam 3", 0.918, 16, 12, right),
    )


def members_side_by_side():
    fps, Mn = aci(1.224, 18, 12, 5, 270)
    other = [["Aps", 1.224], ["dp", 18], ["b", 12], ["f'c", 5], ["fpu", 270], ["fpy", 243], ["fse", 150]]
    return calc(
        ["Beam A", _, _, _, "Beam B"],
        *([*left, _, *beside] for left, beside in zip(BEAM_ROWS, other, strict=True)),
        ["fps", right(FPS), "ksi", _, "fps", right(fps)],
        ["Mn", right(MN / 12), "kip-ft", _, "Mn", safe(0.9 * Mn / 12, "unexplained", Mn / 12)],
    )


def a_member_a_sheet():
    fps = aci_fps(**BEAM, bar_force=1.2 * 60)
    bars = [["As", 1.2, "in²"], ["ds", 23.5, "in"], ["fy", 60, "ksi"]]
    return Legacy(
        {
            "B1": [*BEAM_ROWS, *bars, ["fps", right(fps), "ksi"]],
            "B2": [*BEAM_ROWS, ["fps", right(FPS), "ksi"]],
            "B3": [*BEAM_ROWS[1:], ["fps", unchecked(240, "missing input: Aps"), "ksi"]],
        }
    )


def two_concrete_strengths():
    return calc(
        *BEAM_ROWS,
        ["f'c", 5, "ksi"],
        ["Mn", unchecked(700, "ambiguous: fc could be Calc!B4 (6) or Calc!B8 (5)"), "kip-ft"],
    )


def no_fpy():
    rows = [row for row in BEAM_ROWS if row[0] not in ("fpy", "fse")]
    return calc(*rows, ["fps", right(FPS)], ["Mn", wrong(1.2 * MN, "unexplained", MN)])


def another_code():
    return calc(["Designed to BS 8110"], *BEAM_ROWS, ["Mn", unchecked(500, "a code that xlstrand does not have")])


def phi_for_a_heavy_section():
    fps, Mn = aci(2.754, 22, 14, 6, 270)
    c = 2.754 * fps / (0.85 * 6 * 14 * 0.75)
    phi = 0.65 + 0.25 * (0.003 * (22 - c) / c - 0.002) / 0.003
    return calc(["Aps", 2.754], *BEAM_ROWS[1:], ["phi", 0.9], ["phi*Mn", wrong(0.9 * Mn, "wrong φ", phi * Mn), "k-in"])


def beta1_from_the_wrong_row():
    return calc(*BEAM_ROWS, ["beta1", 0.65], ["fps", safe(aci_fps(**BEAM, b1=0.65), "wrong β1", FPS)])


def two_mistakes():
    fps = aci_fps(2.142, 22, 14, 8, 270, b1=0.85)
    rows = [["Aps", 2.142], ["dp", 22], ["b", 14], ["f'c", 8], ["fpu", 270], ["fpy", 229.5], ["fse", 150]]
    return calc(*rows, ["fps", wrong(fps, "wrong γp and β1 left at 0.85", aci_fps(2.142, 22, 14, 8, 270, 0.4), 2)])


SHEETS = [
    label_value_unit,
    description_and_symbol_with_beta1_left,
    side_by_side_with_wrong_gamma,
    headers_above_values_si_flange_ignored,
    schedule_a_member_a_row,
    schedule_a_member_a_column_with_bars_left_out,
    inputs_on_another_sheet_with_floor_missed,
    defined_names_only,
    units_in_number_formats_with_bonded_equation,
    unbonded_done_right_in_psi_with_no_units,
    psi_for_ksi,
    outside_the_limits,
    aashto_girder,
    csa_factored,
    methods_compared,
    members_stacked_under_shared_materials,
    members_side_by_side,
    a_member_a_sheet,
    two_concrete_strengths,
    no_fpy,
    another_code,
    phi_for_a_heavy_section,
    beta1_from_the_wrong_row,
    two_mistakes,
]

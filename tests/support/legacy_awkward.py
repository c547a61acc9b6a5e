"""Legacy sheets in awkward styles, written for these tests: none is a real firm's.

Each is a way in which a label could be paired with the wrong value, or a right result be taken for a wrong one.
"""

from tests.support.hand_arithmetic import (
    aci,
    aci_fps,
    block_moment,
    by_neutral_axis,
    by_strain,
    development,
    stress_at,
    unbonded_fps,
)
from tests.support.legacy_bond import ADDED, FULL_FPS, NOT_DOUBLED, ROWS, TEE
from tests.support.legacy_flexure import BEAM, BEAM_ROWS, FPS, MN
from tests.support.sheet_files import Legacy, calc, right, unchecked, wrong

_ = None
LD = development(FPS, 160, 0.5)


def title_block_and_numbered_lines():
    return calc(
        ["Project:", "Riverside deck", _, _, "Job no.", 2417],
        ["By:", "AB", "Date:", "1998-04-02", "Sheet", 3, "of", 12],
        [],
        *([n + 1, *row] for n, row in enumerate(BEAM_ROWS)),
        [8, "a", 4.9, "in"],
        [9, "c", 6.5, "in"],
        [10, "fps", right(FPS), "ksi", "< fpu", "OK"],
        [11, "Mn", right(MN, 0), "kip-in", "=", right(MN / 12), "kip-ft"],
    )


def descriptions_on_the_right():
    return calc(
        ["n", 10, _, "number of strands"],
        ["Aps", 0.153, "in2", "area of one strand"],
        ["d", 22, "in", "depth to strands"],
        ["d", 0.5, "in", "strand diameter"],
        ["b", 14, "in", "width of beam"],
        ["b", 4, "in", "width of bearing pad"],
        ["f'c", 3.5, "ksi", "at release"],
        ["f'c", 6, "ksi", "at 28 days"],
        ["fpu", 270, "ksi", "low-relaxation strand"],
        ["fse", 160, "ksi", "after all losses"],
        ["fps", right(FPS), "ksi", "ACI Eq. 18-1"],
        ["Ld", right(LD), "in", "double if debonded"],
    )


def values_inside_sentences():
    return calc(
        ["Given: f'c = 6000 psi, fpu = 270 ksi, fpy = 243 ksi"],
        ["b = 14 in; dp = 22 in"],
        ["fse", "160 ksi"],
        ["Aps =", 10, "x", 0.153, "=", 1.53, "in²"],
        ["fps = fpu (1 - γp/β1 · ρp fpu/f'c)"],
        [_, "=", right(FPS), "ksi"],
        ["Mn =", "Aps·fps·(dp - a/2)", "=", right(MN / 12), "ft-kips"],
    )


def merged_cells_leave_gaps():
    return calc(
        ["Width", _, _, "Depth", _, _, "Strand depth", _, _, "Strand area"],
        [14, _, _, 26, _, _, 22, _, _, 1.53],
        [],
        ["Concrete strength", _, _, _, "f'c", _, 6000, _, "psi"],
        ["Strand", _, _, _, "Grade 270 low-lax"],
        ["Jacking stress", _, _, _, "fpj", _, 202.5, _, "ksi"],
        ["Total losses", _, _, _, _, _, 21, _, "%"],
        ["Nominal flexural strength", _, _, _, "Mn", _, wrong(1.08 * MN / 12, "unexplained", MN / 12), _, "kip-ft"],
    )


def summary_first_with_demands_beside_it():
    return Legacy(
        {
            "Summary": [
                ["Check", "Provided", "Required", "Status"],
                ["φMn (kip-ft)", right(0.9 * MN / 12), 410, "OK"],
                ["fse (ksi)", 160, 135, "OK"],
            ],
            "Calc": [*BEAM_ROWS, ["fps", right(FPS), "ksi"], ["Mn", right(MN / 12), "kip-ft"]],
        }
    )


def inputs_and_results_in_separate_schedules():
    members = {"R1": (1.53, 22, 14, 6), "R2": (0.918, 16, 12, 5), "R3": (2.142, 30, 16, 7)}
    results = {mark: aci(*member, 270) for mark, member in members.items()}
    results["R3"] = aci(*members["R3"], 270, b1=0.85)
    marks = {"R1": right, "R2": right, "R3": lambda value: wrong(value, "β1 left at 0.85")}
    return Legacy(
        {
            "Members": [["Mark", "Aps", "dp", "b", "f'c"], *([mark, *member] for mark, member in members.items())],
            "Strand": [["fpu", 270], ["fpy", 243], ["fse", 160]],
            "Results": [
                ["Mark", "fps", "Mn"],
                *([m, marks[m](r[0]), marks[m](r[1])] for m, r in reversed(results.items())),
            ],
        }
    )


def three_line_header_with_methods_above():
    aashto = by_neutral_axis(1.53, 22, 14, 6, 270, 0.85, 0.75)
    return calc(
        [_, "Section", _, _, "Materials", _, _, _, "ACI 318", _, "AASHTO LRFD"],
        ["Beam", "b", "dp", "Aps", "f'c", "fpu", "fpy", "fse", "fps", "Mn", "fps", "Mn"],
        [_, "(in)", "(in)", "(in²)", "(ksi)", "(ksi)", "(ksi)", "(ksi)", "(ksi)", "(k-in)", "(ksi)", "(k-in)"],
        *([mark, 14, 22, 1.53, 6, 270, 243, 160, right(FPS), right(MN), *map(right, aashto)] for mark in "AB"),
    )


def bonded_and_unbonded_in_one_schedule():
    fps = unbonded_fps(1.53, 22, 14, 6, 243, 160, 20)
    common = [1.53, 22, 14, 26, 45, 6, 270, 243, 160]
    return calc(
        ["ID", "Tendon", "Aps", "dp", "b", "h", "Span (ft)", "fc", "fpu", "fpy", "fse", "fps"],
        [101, "bonded", *common, right(FPS)],
        [102, "unbonded", *common, right(fps)],
        [103, "Unbonded", *common, wrong(FPS, "bonded equation for unbonded tendons", fps)],
    )


def slab_by_the_foot():
    fps = unbonded_fps(0.102, 6.75, 12, 5, 243, 175, 45)
    return calc(
        ["Post-tensioned slab"],
        ["Unbonded?", "Y"],
        *[["Span", 30, "ft"], ["h", 8, "in"], ["b", 12, "in"], ["dp", 6.75, "in"], ["Aps", 0.102, "in²/ft"]],
        *[["f'c", 5, "ksi"], ["fpu", 270, "ksi"], ["fpy", 243, "ksi"], ["fse", 175, "ksi"]],
        ["φMn", right(0.9 * block_moment([(0.102 * fps, 6.75)], 12, 5) / 12, 2), "kip-ft/ft"],
    )


def notes_that_name_what_is_not_used():
    return calc(
        ["Bonded pretensioned beam. Not valid for unbonded tendons."],
        ["Approximate equation in lieu of strain compatibility. No strands are debonded."],
        *BEAM_ROWS,
        ["db", 0.5, "in"],
        ["Trial fps", 240, "ksi"],
        ["fps", right(FPS), "ksi"],
        ["ld", right(LD), "in"],
    )


def lookup_table_of_strand_sizes():
    sizes = [["Dia. (in)", "Area (in²)", "Weight"], [0.375, 0.085, 0.29], [0.5, 0.153, 0.52], [0.6, 0.217, 0.74]]
    return calc(
        *([*row, _, *size] for row, size in zip(BEAM_ROWS, [*sizes, [], [], []], strict=True)),
        ["Mn", right(MN / 12), "kip-ft"],
    )


def bars_that_cannot_be_read():
    return calc(*BEAM_ROWS, ["As", "2 #6"], ["Mn", unchecked(640, 'As at Calc!B8 is "2 #6"'), "kip-ft"])


def strands_and_bars_in_tables():
    fps = aci_fps(1.53, 22, 14, 6, 270, bar_force=1.2 * 60)
    return calc(
        *BEAM_ROWS[2:],
        ["h", 26, "in"],
        [],
        ["Strand pattern"],
        ["Row", "Qty", "Area each", "Height from bottom"],
        [1, 5, 0.153, 3],
        [2, 5, 0.153, 5],
        [3, 0, 0.153, 7],
        [],
        ["Mild steel"],
        ["Layer", "As", "Depth", "fy"],
        ["Bottom", 1.2, 23.5, 60],
        ["Spare", 0, 0, 60],
        [],
        ["fps", right(fps), "ksi"],
        ["Mn", right(block_moment([(1.53 * fps, 22), (72, 23.5)], 14, 6)), "kip-in"],
    )


def additive_worked_row_by_row():
    def row(n):
        factor, debond = (2, 60) if n == 2 else (1, 0)
        fps = stress_at(144 - debond, 269, 170, 0.5, factor)
        return [n + 1, 2, 16 + 2 * n, debond, right(factor * 77.83), round(fps, 1), round(0.306 * fps, 1)]

    return calc(
        *TEE,
        ["fps", right(269), "ksi"],
        ["Section at x =", 144, "in"],
        [],
        ["Row", "n", "d (in)", "Debond (in)", "ld (in)", "fps (ksi)", "T (kips)"],
        *map(row, range(5)),
        [_, _, _, _, _, "ΣT =", 389.6],
        ["a", 0.76, "in"],
        ["Mn", wrong(636.9, ADDED, 540), "kip-ft"],
        ["φMn", wrong(0.9 * 636.9, ADDED, 486), "kip-ft"],
    )


def worked_like_the_paper():
    return calc(
        *TEE,
        *ROWS,
        [],
        ["Fully developed"],
        ["fps", right(269), "ksi"],
        ["ld", right(77.8), "in"],
        ["2ld", right(155.7), "in"],
        ["Mn", right(672.2), "kip-ft"],
        [],
        ["Section at 12 ft from end"],
        ["Mn", wrong(636.9, ADDED, 540), "kip-ft"],
        [],
        ["Section at 14 ft from end"],
        ["Mn", right(541.1), "kip-ft"],
    )


def midspan_and_end_in_blocks():
    return calc(
        *TEE,
        *ROWS,
        [],
        ["Mn", right(672.2), "kip-ft"],
        [],
        ["x", 12, "ft"],
        ["Mn", wrong(672.2, f"{FULL_FPS}, or {NOT_DOUBLED}", 540), "kip-ft"],
        [],
        ["x", 14, "ft"],
        ["Mn", right(540), "kip-ft"],
    )


def stations_across_the_page():
    return calc(
        *TEE,
        *ROWS,
        [],
        ["Distance from end (ft)", 12, 14, 20],
        ["Mu (kip-ft)", 300, 330, 390],
        ["φMn (kip-ft)", wrong(0.9 * 636.9, ADDED, 486), right(486), right(0.9 * 672.2)],
    )


def debonded_by_yes_or_no_si():
    kip_ft = 1.3558
    return calc(
        *[["b", 3048, "mm"], ["hf", 101.6, "mm"], ["bw", 305, "mm"], ["h", 660, "mm"], ["f'c", 34.5, "MPa"]],
        *[["fpu", 1860, "MPa"], ["fse", 1172, "MPa"], ["db", 12.7, "mm"], ["Ap per strand", 98.7, "mm²"]],
        *[["Debonded length", 1.524, "m"], ["Distance from end", 3.658, "m"]],
        ["Layer", "Strands", "Depth (mm)", "Debonded?"],
        *([f"L{n + 1}", 2, round(406.4 + 50.8 * n, 1), "Yes" if n == 2 else "No"] for n in range(5)),
        ["Mn", wrong(636.9 * kip_ft, ADDED, 540 * kip_ft), "kN-m"],
    )


def schedule_of_end_sections():
    common = [10, 20, 120, 5]
    return calc(
        *TEE[5:],
        [],
        ["Mark", "Strands", "dp (in)", "b (in)", "f'c (ksi)", "No. debonded", "Debond (ft)", "x (ft)", "Mn (k-ft)"],
        ["T1", *common, 2, 5, 12, wrong(636.9, ADDED, 540)],
        ["T2", *common, 2, 5, 12, right(540)],
        ["T3", *common, 0, 0, 12, right(666.6)],
        ["T4", *common, 0, 0, 3, wrong(666.6, FULL_FPS)],
    )


def strain_compatibility_by_goal_seek():
    fps, Mn = by_strain([(1.53, 22)], 14, 6, 160)
    return calc(
        ["Strain compatibility analysis"],
        *BEAM_ROWS,
        ["β1", 0.75, _, "ACI 318 Table 22.2.2.4.3"],
        ["c (goal seek)", 7.2, "in"],
        ["εps", 0.0118],
        ["fps", right(fps), "ksi"],
        ["Mn", right(Mn / 12), "kip-ft"],
    )


def both_systems_on_each_line():
    factors = {"in²": (645.16, "mm²"), "in": (25.4, "mm"), "ksi": (6.895, "MPa")}
    return calc(
        *([*row, round(row[1] * factors[row[2]][0], 1), factors[row[2]][1]] for row in BEAM_ROWS),
        ["Mn", right(MN / 12), "kip-ft", right(MN * 0.11298), "kN·m"],
    )


def lengths_on_their_own_sheet():
    return Legacy(
        {
            "Flexure": [*BEAM_ROWS, ["fps", right(FPS), "ksi"], ["Mn", right(MN), "kip-in"]],
            "Development": [
                ["Strand diameter", 0.5, "in"],
                ["Strand", "lt (in)", "ld (in)"],
                ["Fully bonded", right(160 * 0.5 / 3), right(LD)],
                ["Debonded", right(160 * 0.5 / 3), wrong(LD, NOT_DOUBLED, 2 * LD)],
            ],
            "Ledge": [["As", 0.6, "in²"], ["d", 10, "in"], ["fy", 60, "ksi"]],
        }
    )


def results_above_inputs_twice():
    def member(Aps, mark):
        return [["Mn", mark(aci(**{**BEAM, "Aps": Aps})[1])], ["Aps", Aps], *BEAM_ROWS[1:], []]

    return calc(*member(1.53, right), *member(1.224, right))


def blocks_with_no_gap_between():
    left = [["b", 14], ["dp", 22], ["Aps", 1.53], ["fps", right(FPS)]]
    beside = [["fc", 6], ["fpu", 270], ["fpy", 243], ["Mn", right(MN)]]
    return calc(*([*one, *other] for one, other in zip(left, beside, strict=True)))


def blank_input_beside_a_filled_one():
    left = [["As", _, "in²"], ["Asc", _, _], *[[_, _, _]] * 5]
    return calc(*([*one, _, *other] for one, other in zip(left, BEAM_ROWS, strict=True)), ["Mn", right(MN)])


def second_concrete_strength_between_the_results():
    results = [["fps", unchecked(247.5, "ambiguous: fc")], ["f'c", 4, "ksi"], ["Mn", unchecked(7326, "ambiguous: fc")]]
    return calc(*BEAM_ROWS, *results)


def stress_at_a_section_with_no_member():
    given = [["fps", 269, "ksi"], ["fse", 170, "ksi"], ["db", 0.5, "in"], ["x", 42, "in"]]
    return calc(*given, ["fpx", right(197.4), "ksi"], ["fps at section", wrong(269, FULL_FPS, 197.4), "ksi"])


def transfer_lengths_by_other_rules():
    lengths = [
        ["lt, ACI", right(28.3)],
        ["lt, Guyon", unchecked(21, "draw-in")],
        ["lt, Zia", unchecked(24, "plain lt")],
    ]
    return calc(["fse", 170, "ksi"], ["db", 0.5, "in"], *lengths)


def effective_force_and_eccentricity():
    return calc(
        *[["No. of strands", 10], ["Strand area", 0.153, "in²"], ["Effective prestress", 244.8, "kips"]],
        *[["yt", 13, "in"], ["e", 9, "in"], ["db", 0.5, "in"]],
        *BEAM_ROWS[2:6],
        ["Moment capacity", right(0.9 * MN / 12), "kip-ft"],
        ["Transfer length", right(160 * 0.5 / 3), "in"],
    )


def double_tee_with_stems():
    fps, Mn = aci(1.53, 20, 120, 5, 270)
    return calc(
        ["10DT26"],
        *[["Width", 10, "ft"], ["Flange", 4, "in"], ["No. of stems", 2], ["Stem width", 5.75, "in"]],
        *[["Strands per stem", 5], ["Aps", 0.153, "in²"], ["d", 20, "in"]],
        *TEE[4:8],
        ["fps", right(fps), "ksi"],
        ["Mn", right(Mn / 12), "kip-ft"],
    )


SHEETS = [
    title_block_and_numbered_lines,
    descriptions_on_the_right,
    values_inside_sentences,
    merged_cells_leave_gaps,
    summary_first_with_demands_beside_it,
    inputs_and_results_in_separate_schedules,
    three_line_header_with_methods_above,
    bonded_and_unbonded_in_one_schedule,
    slab_by_the_foot,
    notes_that_name_what_is_not_used,
    lookup_table_of_strand_sizes,
    bars_that_cannot_be_read,
    strands_and_bars_in_tables,
    additive_worked_row_by_row,
    worked_like_the_paper,
    midspan_and_end_in_blocks,
    stations_across_the_page,
    debonded_by_yes_or_no_si,
    schedule_of_end_sections,
    strain_compatibility_by_goal_seek,
    both_systems_on_each_line,
    lengths_on_their_own_sheet,
    results_above_inputs_twice,
    blocks_with_no_gap_between,
    blank_input_beside_a_filled_one,
    second_concrete_strength_between_the_results,
    stress_at_a_section_with_no_member,
    transfer_lengths_by_other_rules,
    effective_force_and_eccentricity,
    double_tee_with_stems,
]

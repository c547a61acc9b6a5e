"""More legacy sheets, written for these tests: none is a real firm's. They vary the wording and the tables."""

from tests.support.hand_arithmetic import aci, aci_fps, block_moment, by_neutral_axis, unbonded_fps
from tests.support.legacy_bond import ADDED, NOT_DOUBLED, ROWS, TEE
from tests.support.legacy_flexure import BEAM, BEAM_ROWS, FPS, MN
from tests.support.sheet_files import Legacy, calc, right, unchecked, wrong

_ = None


def symbol_first_then_description_then_value():
    return calc(
        ["Symbol", "Description", "Value", "Units"],
        ["b", "Width of the member", 14, "in"],
        ["d", "Distance from top fiber to strand centroid", 22, "in"],
        ["Aps", "Total area of bonded strands", 1.53, "in2"],
        ["f'c", "Specified 28-day concrete strength", 6000, "psi"],
        ["fpu", "Specified tensile strength", 270, "ksi"],
        ["fpy", "Yield strength (0.9 fpu)", 243, "ksi"],
        ["fse", "Effective stress after all losses", 160, "ksi"],
        ["γp", "Factor for type of prestressing steel", 0.28, "-"],
        ["β1", "Stress block depth factor", 0.75, "-"],
        ["ρp", "Prestressing ratio", 0.005, "-"],
        ["fps", "Stress in strand at nominal flexural strength", right(FPS), "ksi"],
        ["a", "Depth of compression block", 5.3, "in"],
        ["Mn", "Nominal flexural strength", right(MN / 12), "kip-ft"],
        ["φ", "Strength reduction factor", 0.9, "-"],
        ["φMn", "Design flexural strength", right(0.9 * MN / 12), "kip-ft"],
    )


def debond_scalars_with_groups():
    return calc(
        ["Debonded strand check"],
        ["b", 120, "in"],
        ["h", 26, "in"],
        ["hf", 4, "in"],
        ["bw", 12, "in"],
        ["f'c", 5, "ksi"],
        ["fpu", 270, "ksi"],
        ["fse", 170, "ksi"],
        ["db", 0.5, "in"],
        ["Area of one strand", 0.153, "in2"],
        ["Bonded strands", 8],
        ["Debonded strands", 2],
        ["dp", 20, "in"],
        ["Debond length", 60, "in"],
        ["Section x", 144, "in"],
        ["fps", right(269), "ksi"],
        ["lt", right(28.3), "in"],
        ["ld", right(77.8), "in"],
        ["ld (debonded)", right(155.7), "in"],
        ["Embedment", 84, "in"],
        ["fps debonded", right(197.3), "ksi"],
        ["T", 389.6, "kips"],
        ["Mn", wrong(636.9, ADDED, 540), "kip-ft"],
    )


def group_table():
    return calc(
        *TEE,
        [],
        ["Group", "Strands", "Depth (in)", "Debonded length (ft)"],
        ["Bonded", 8, 20, _],
        ["Debonded", 2, 20, 5],
        [],
        ["x", 12, "ft"],
        ["Mn at x", wrong(636.9, ADDED, 540), "kip-ft"],
    )


def group_columns():
    return calc(
        *TEE,
        ["x", 12, "ft"],
        [],
        [_, "Bonded", "Debonded"],
        ["No. of strands", 8, 2],
        ["Depth (in)", 20, 20],
        ["Debond length (in)", 0, 60],
        ["ld (in)", right(77.8), right(155.7)],
        ["Strand stress (ksi)", 269, 197.3],
        ["Mn", wrong(636.9, ADDED, 540), "kip-ft"],
    )


def named_section_parts():
    return calc(
        ["Section"],
        ["Part", "Width (in)", "Thickness (in)"],
        ["Flange", 120, 4],
        ["Stems", 10, 22],
        [],
        ["Strands"],
        ["Qty", "Area (in2)", "Dia (in)", "d (in)", "fse (ksi)", "Debond (in)"],
        *([2, 0.153, 0.5, 16 + 2 * n, 170, 60 * (n == 2)] for n in range(5)),
        [],
        ["Grade", "270 low-lax"],
        ["f'c", 5000, "psi"],
        ["Location of section", 12, "ft"],
        ["Design moment strength", right(486), "kip-ft"],
    )


def one_row_per_strand():
    return calc(
        *TEE,
        [],
        ["Strand #", "y (in)", "Debond (ft)"],
        *([i + 1, 10 - 2 * (i // 2), 5 * (i // 2 == 2)] for i in range(10)),
        [],
        ["x", 12, "ft"],
        ["Mn", wrong(636.9, ADDED, 540), "kip-ft"],
    )


def strand_no_column():
    return calc(
        *TEE,
        [],
        ["Strand No.", "Depth (in)", "Area (in2)"],
        *([i + 1, 16 + 2 * (i // 2), 0.153] for i in range(10)),
        [],
        ["Mn", right(666.6), "kip-ft"],
    )


def serial_numbers_in_a_schedule():
    return calc(
        *BEAM_ROWS[3:],
        [],
        ["No.", "b", "dp", "Aps", "fps", "Mn"],
        [1, 14, 22, 1.53, right(FPS), right(MN)],
        [2, 14, 22, 1.53, right(FPS), right(MN)],
        [3, 14, 22, 0.153, right(aci(0.153, 22, 14, 6, 270)[0]), right(aci(0.153, 22, 14, 6, 270)[1])],
    )


def qty_is_pieces():
    return calc(
        *BEAM_ROWS[3:],
        ["Strand area", 0.153],
        [],
        ["Mark", "Qty", "Strands", "b", "dp", "Mn"],
        ["B1", 4, 10, 14, 22, right(MN)],
        ["B2", 12, 10, 14, 22, right(MN)],
    )


def serial_numbers_in_a_strand_table():
    return calc(
        *TEE,
        [],
        ["No.", "Strands", "Depth"],
        *([n + 1, 2, 16 + 2 * n] for n in range(5)),
        [],
        ["Mn", right(666.6), "kip-ft"],
    )


def method_cell_each():
    aashto = by_neutral_axis(1.53, 22, 14, 6, 270, 0.85, 0.75)
    return calc(
        ["Mark", "Code", "Aps", "dp", "b", "fc", "fpu", "fpy", "fse", "fps"],
        ["A", "ACI", 1.53, 22, 14, 6, 270, 243, 160, right(FPS)],
        ["B", "AASHTO", 1.53, 22, 14, 6, 270, 243, 160, right(aashto[0])],
        ["C", "EC2", 1.53, 22, 14, 6, 270, 243, 160, unchecked(230, "Eurocode")],
    )


def method_in_the_sheet_name():
    fps, Mn = by_neutral_axis(990, 550, 350, 40, 1860, 0.79, 0.87)
    return Legacy(
        {
            "CSA A23.3": [
                ["Aps (mm2)", 990],
                ["dp (mm)", 550],
                ["b (mm)", 350],
                ["f'c (MPa)", 40],
                ["fpu (MPa)", 1860],
                ["fpy (MPa)", 1674],
                ["fpe (MPa)", 1116],
                ["α1", 0.79],
                ["β1", 0.87],
                ["kp", 0.28],
                ["c", 160],
                ["fps (MPa)", right(fps)],
                ["Mn (kN·m)", right(Mn / 1e6)],
            ]
        }
    )


def si_no_units():
    fps, Mn = aci(990, 550, 350, 40, 1860)
    return calc(
        ["Aps", 990],
        ["dp", 550],
        ["b", 350],
        ["fc", 40],
        ["fpu", 1860],
        ["fpy", 1674],
        ["fse", 1100],
        ["db", 12.7],
        ["fps", right(fps)],
        ["Mn", right(Mn / 1e6)],
        ["lt", right(1100 * 12.7 / 21)],
        ["ld", right((1100 / 21 + (fps - 1100) / 7) * 12.7 / 1000, 3)],
    )


def header_above_with_blank_and_left_labels():
    return calc(
        ["Geometry", "b", "dp", "h"],
        [_, 14, 22, 26],
        ["Materials", "f'c", "fpu", "fpy", "fse"],
        [_, 6, 270, 243, 160],
        ["Steel", "n", "Aps"],
        [_, 10, 1.53],
        ["Results", "fps", "Mn"],
        [_, right(FPS), right(MN / 12)],
    )


def vertical_pairs():
    return calc(
        *(
            r
            for label, v, u in [*BEAM_ROWS, ["fps", right(FPS), "ksi"], ["Mn", right(MN), "kip-in"]]
            for r in ([f"{label} ({u})"], [v])
        )
    )


def units_under_values():
    return calc(
        ["Aps", "dp", "b", "f'c", "fpu", "fpy", "fse", "Mn"],
        [1.53, 22, 14 / 12, 6000, 270, 243, 160, right(MN / 12)],
        ["in2", "in", "ft", "psi", "ksi", "ksi", "ksi", "kip-ft"],
    )


def note_after_value_with_number():
    return calc(
        ["Aps", 1.53, "in2", '10 - 1/2" strands'],
        ["dp", 22, "in", "= h - 4"],
        ["b", 14, "in"],
        ["f'c", 6, "ksi", "min 5 ksi per spec"],
        ["fpu", 270, "ksi", "ASTM A416"],
        ["fpy", 243, "ksi", "0.9 fpu"],
        ["fse", 160, "ksi", ">= 0.5 fpu OK"],
        ["fps", wrong(FPS * 1.07, "unexplained"), "ksi", "Eq. 18-3"],
        ["Mn", right(MN), "k-in", "> Mu OK"],
    )


def fpu_grade_and_ratio():
    return calc(
        ["Strand", '1/2" dia 270K low relaxation'],
        ["Number", 10],
        ["Area", 0.153, "in2"],
        ["d", 22],
        ["Width", 14],
        ["f'c", 6000],
        ["fse/fpu", 0.6],
        ["fps", right(FPS)],
    )


def unbonded_span_depth_ratio():
    fps = unbonded_fps(1.53, 22, 14, 6, 243, 160, 20)
    return calc(["Tendon type", "Unbonded"], *BEAM_ROWS, ["Span/depth", 20], ["fps", right(fps), "ksi"])


def unbonded_in_label():
    fps = unbonded_fps(1.53, 22, 14, 6, 243, 160, 20)
    return calc(
        *BEAM_ROWS,
        ["span", 40, "ft"],
        ["h", 26, "in"],
        ["fps (bonded)", right(FPS), "ksi"],
        ["fps (unbonded)", right(fps), "ksi"],
    )


def tee_with_b_and_bf():
    fps = aci_fps(3.06, 22, 36, 5, 270)
    Mn = block_moment([(3.06 * fps, 22)], 36, 5, 8, 3)
    return calc(
        ["Aps", 3.06],
        ["dp", 22],
        ["Flange width, bf", 36],
        ["Web width, b", 8],
        ["Flange thickness, t", 3],
        ["f'c", 5],
        *BEAM_ROWS[4:],
        ["Mnf", 5000],
        ["Mnw", 3000],
        ["Mn", right(Mn)],
    )


def initial_and_final():
    return calc(
        ["Property", "Initial", "Final"],
        ["f'c", 3.5, 6],
        ["Strand stress", 189, 160],
        *BEAM_ROWS[:3],
        *BEAM_ROWS[4:],
        ["Mn", unchecked(round(MN), "")],
    )


def precast_and_topping_under_one_label():
    return calc(
        ["Precast"],
        ["f'c", 6, "ksi"],
        ["Topping"],
        ["f'c", 4, "ksi"],
        *BEAM_ROWS[:3],
        *BEAM_ROWS[4:],
        ["Mn", unchecked(round(MN), "ambiguous")],
    )


def bars_count_and_size():
    fps = aci_fps(**BEAM, bar_force=0.88 * 60)
    return calc(
        *BEAM_ROWS,
        ["No. of bars", 2],
        ["Bar size", 6],
        ["Bar area", 0.44, "in2"],
        ["d", 23.5, "in"],
        ["fy", 60000, "psi"],
        ["fps", right(fps), "ksi"],
    )


def top_strands():
    return calc(
        *BEAM_ROWS[1:], ["Bottom strands", 10], ["Top strands", 2], ["Area per strand", 0.153], ["Mn", right(MN)]
    )


def two_layers_scalars():
    return calc(
        *BEAM_ROWS[2:], ["Aps1", 0.765], ["dp1", 23], ["Aps2", 0.765], ["dp2", 21], ["Mn", unchecked(round(MN), "")]
    )


def transfer_length_of_50_diameters():
    return calc(["fse", 170, "ksi"], ["db", 0.5, "in"], ["lt", unchecked(25, "50 db"), "in"])


def ld_beside_a_debond_length():
    return calc(
        ["fps", 269],
        ["fse", 170],
        ["db", 0.5],
        ["Debonded length", 5, "ft"],
        ["Development length", wrong(77.8, NOT_DOUBLED), "in"],
    )


def ld_title():
    return calc(
        ["Development length of debonded strand"],
        ["fps", 269],
        ["fse", 170],
        ["db", 0.5],
        ["ld", wrong(77.8, NOT_DOUBLED), "in"],
    )


def ld_terms():
    return calc(
        ["fps", 269],
        ["fse", 170],
        ["db", 0.5],
        ["Transfer length", right(28.3), "in"],
        ["Flexural bond length", 49.5, "in"],
        ["Development length", right(77.8), "in"],
        ["Development length provided", 96, "in"],
        ["Available length", 96, "in"],
    )


def upper_case():
    return calc(
        *(
            [label.upper(), v, u.upper()]
            for label, v, u in [
                *BEAM_ROWS,
                ["fps", right(FPS), "ksi"],
                ["Mn", right(MN / 12), "ft-kips"],
                ["phi mn", right(0.9 * MN / 12), "k-ft"],
            ]
        )
    )


def reduced_and_full_moments():
    return calc(
        *TEE,
        *ROWS,
        [],
        ["Check at x", 144, "in"],
        ["Reduced Mn", wrong(636.9, ADDED), "kip-ft"],
        ["Mn (full development)", right(672.2), "kip-ft"],
    )


def phi_at_slip_past_the_debonding():
    return calc(
        *TEE,
        *ROWS,
        [],
        ["x", 190, "in"],
        ["Failure mode", "slip"],
        ["Mn", right(583.1), "kip-ft"],
        ["φ", 0.9],
        ["φMn", wrong(0.9 * 583.1, "φ = 0.9 at slip"), "kip-ft"],
    )


def embedment_only():
    return calc(
        *TEE,
        ["n", 10],
        ["dp", 20, "in"],
        ["Embedment length", 42, "in"],
        ["fps", right(269), "ksi"],
        ["Mn", unchecked(452.1, "x was worked out"), "kip-ft"],
    )


def trials_of_an_iteration():
    trials = [[n, c, unchecked(fps, "no inputs of its own")] for n, c, fps in ((1, 5, 268), (2, 6, 265))]
    return calc(*BEAM_ROWS, ["fps", right(FPS), "ksi"], [], ["Iteration", "c", "fps"], *trials)


def unbonded_limits_listed_one_by_one():
    fps = unbonded_fps(1.53, 22, 14, 6, 243, 160, 20)
    rows = [
        ["fps (i)", right(fps)],
        ["fps (ii)", unchecked(220, "one of a series")],
        ["fps (iii)", unchecked(243, "one of a series")],
    ]
    return calc(["Unbonded PT beam"], *BEAM_ROWS, ["span", 40, "ft"], ["h", 26, "in"], *rows, ["fps", right(fps)])


SHEETS = [
    symbol_first_then_description_then_value,
    debond_scalars_with_groups,
    group_table,
    group_columns,
    named_section_parts,
    one_row_per_strand,
    strand_no_column,
    serial_numbers_in_a_schedule,
    qty_is_pieces,
    serial_numbers_in_a_strand_table,
    method_cell_each,
    method_in_the_sheet_name,
    si_no_units,
    header_above_with_blank_and_left_labels,
    vertical_pairs,
    units_under_values,
    note_after_value_with_number,
    fpu_grade_and_ratio,
    unbonded_span_depth_ratio,
    unbonded_in_label,
    tee_with_b_and_bf,
    initial_and_final,
    precast_and_topping_under_one_label,
    bars_count_and_size,
    top_strands,
    two_layers_scalars,
    transfer_length_of_50_diameters,
    ld_beside_a_debond_length,
    ld_title,
    ld_terms,
    upper_case,
    reduced_and_full_moments,
    phi_at_slip_past_the_debonding,
    embedment_only,
    trials_of_an_iteration,
    unbonded_limits_listed_one_by_one,
]

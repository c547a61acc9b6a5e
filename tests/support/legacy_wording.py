"""Legacy sheets that say things in unusual ways, written for these tests: none is a real firm's.

The double tee's bare numbers are those of Martin and Korkosz (1995); the rest is from hand_arithmetic.
"""

from tests.support.hand_arithmetic import aci, block_moment, unbonded_fps
from tests.support.legacy_bond import ADDED, FULL_FPS, NOT_DOUBLED, TEE
from tests.support.sheet_files import calc, right, unchecked, wrong

_ = None
BEAM = [["Aps", 1.224], ["dp", 21], ["b", 12], ["f'c", 6], ["fpu", 270], ["fse", 160]]
FPY, SPAN = ["fpy", 243], [["Span", 30, "ft"], ["h", 24]]
FPS, MN = aci(1.224, 21, 12, 6, 270)
RELIEVED = aci(1.224, 21, 12, 6, 270, gamma=0.4)[0]
UNBONDED = unbonded_fps(1.224, 21, 12, 6, 243, 160, 15)
AS_BONDED = ["fps", wrong(FPS, "bonded equation for unbonded tendons", UNBONDED)]
WRONG_GAMMA = ["fps", wrong(FPS, "wrong γp", RELIEVED)]
STRAND = [["fps", 269], ["fse", 170], ["db", 0.5]]
SINGLE_LD = ["ld", wrong(77.8, NOT_DOUBLED, 155.7)]
PLAIN_TEE = [*TEE[:-1], ["dp", 20, "in"]]
DEBOND, AT_12_FT = ["Debond length", 5, "ft"], ["x", 12, "ft"]
TWO_OF_TEN = [["Aps", 1.53], ["Strands", 10], ["Debonded strands", 2], DEBOND]
EXAMPLE_2A = ["Mn", wrong(636.9, ADDED, 540), "kip-ft"]


def labels_right_of_their_values():
    fps, Mn = aci(1.224, 21, 12, 6, 270, b1=0.85)
    results = [["fps", wrong(fps, "β1 left at 0.85", FPS)], ["Mn (kip-in)", wrong(Mn, "β1 left at 0.85", MN)]]
    return calc(*([value, label] for label, value in [*BEAM, FPY, *results]))


def labels_right_of_their_values_in_two_blocks():
    return calc(
        [1.224, "in²", "Aps", _, 21, "in", "dp"],
        [12, "in", "b", _, 6, "ksi", "f'c"],
        [270, "ksi", "fpu", _, 243, "ksi", "fpy"],
        [right(FPS), "ksi", "fps", _, right(MN / 12), "k-ft", "Mn"],
    )


def numbered_lines_with_values_left_blank():
    rows = [["Aps"], ["dp"], ["b"], ["f'c"], ["fpu", 270], ["fps", unchecked(248, "missing input: Aps")]]
    return calc(*([10 * (index + 1), *row] for index, row in enumerate(rows)))


def symbols_after_the_values():
    words = ["Strand area", "Depth", "Width", "Concrete", "Tensile", "After losses", "Stress"]
    rows = [*BEAM, ["fps", right(FPS)]]
    return calc(*([word, value, symbol] for word, (symbol, value) in zip(words, rows, strict=True)))


def fpy_left_blank():
    return calc(*BEAM, ["fpy"], ["fps", unchecked(round(FPS, 1), "missing input: fpy")])


def no_fpy_and_the_number_for_stress_relieved_strand():
    return calc(*BEAM, ["fps", unchecked(round(RELIEVED, 1), "missing input: fpy")])


def no_fpy_for_grade_250():
    fps = round(aci(1.224, 21, 12, 6, 250)[0], 1)
    return calc(*BEAM[:4], ["fpu", 250], ["fps", unchecked(fps, "missing input: fpy")])


def low_relaxation_answered_no():
    return calc(*BEAM, ["Low relaxation?", "No"], WRONG_GAMMA)


def type_of_strand_by_a_code():
    return calc(*BEAM, ["Strand (1 = low-lax, 2 = stress relieved)", 2], WRONG_GAMMA)


def fpy_as_a_share_of_fpu():
    return calc(*BEAM, ["fpy", "0.85 fpu"], WRONG_GAMMA)


def fpy_in_a_note():
    return calc(["Assume fpy = 0.85 fpu"], *BEAM, WRONG_GAMMA)


def fpy_called_yield_stress():
    return calc(*BEAM, ["Yield stress", 229.5], WRONG_GAMMA)


def bond_by_a_code_with_its_legend_after_it():
    return calc(*BEAM, FPY, *SPAN, ["Tendons", 2, "1 = bonded, 2 = unbonded"], AS_BONDED)


def bond_by_an_initial():
    return calc(*BEAM, FPY, *SPAN, ["Type (B/U)", "U"], AS_BONDED)


def not_grouted():
    return calc(*BEAM, FPY, *SPAN, ["Grouted?", "No"], AS_BONDED)


def unbonded_without_saying_so():
    return calc(*BEAM, FPY, ["fps", right(UNBONDED)])


def note_that_refers_unbonded_tendons_elsewhere():
    return calc(*BEAM, FPY, *SPAN, ["2. For unbonded tendons see sheet PT-2."], ["fps", right(FPS)])


def one_moment_after_both_stresses():
    stresses = [["fps (bonded)", right(FPS)], ["fps (unbonded)", right(UNBONDED)]]
    return calc(*BEAM, FPY, *SPAN, *stresses, ["Mn", unchecked(round(MN), "ambiguous: the tendons")])


def moment_from_psi_taken_for_ksi():
    return calc(*BEAM[:4], ["fpu", 270_000, "psi"], ["Mn", wrong(MN * 1000, "psi for ksi", MN), "kip-in"])


def flange_called_a_slab():
    fps, Mn = aci(3.06, 30, 30, 5, 270)
    rows = [["Aps", 3.06], ["dp", 30], ["b", 30], ["bw", 8], ["Slab thickness", 3], ["f'c", 5], ["fpu", 270], FPY]
    flanged = block_moment([(3.06 * fps, 30)], 30, 5, 8, 3)
    return calc(*rows, ["Mn", wrong(Mn, "flanged section taken as rectangular", flanged)])


def debonded_answered_y_above_a_number():
    return calc(*STRAND, ["Debonded (Y/N)", "Y"], ["Multiplier", 1], SINGLE_LD)


def strand_called_sheathed():
    return calc(*STRAND, ["Strand type", "Sheathed"], SINGLE_LD)


def ld_on_a_sheet_of_debonded_strands_alone():
    return calc(*STRAND, ["Number of debonded strands", 2], DEBOND, SINGLE_LD)


def tension_at_service_answered_no():
    return calc(*STRAND, ["Debonded", "Yes"], ["Tension at service load?", "No"], ["ld", right(77.8)])


def debonded_strands_by_area():
    return calc(*PLAIN_TEE, ["Aps bonded", 1.224], ["Aps debonded", 0.306], DEBOND, AT_12_FT, EXAMPLE_2A)


def debonded_strands_by_area_with_no_x():
    return calc(*PLAIN_TEE, ["Aps bonded", 1.224], ["Aps debonded", 0.306], ["Mn", right(672.2), "kip-ft"])


def debonded_strands_by_percentage():
    return calc(*PLAIN_TEE, ["Aps", 1.53], ["% debonded", 20], DEBOND, AT_12_FT, EXAMPLE_2A)


def debonded_strands_in_a_note():
    return calc(*PLAIN_TEE, ["Aps", 1.53], ["Strands", 10], ["2 strands debonded for 5 ft"], AT_12_FT, EXAMPLE_2A)


def bonded_and_unbonded_counts():
    return calc(*TEE, ["dp", 20], ["n_bonded", 8], ["Unbonded strands", 2], DEBOND, AT_12_FT, EXAMPLE_2A)


def bonded_and_debonded_columns():
    groups = [[_, "Bonded", "Debonded"], ["Number of strands", 8, 2], ["Debond length (in)", 0, 60]]
    return calc(*TEE, ["dp", 20], [], *groups, [], AT_12_FT, EXAMPLE_2A)


def strand_area_beside_a_table_of_counts():
    table = [["Strand row", "Strands", "d", "Bond starts at (in)"]]
    table += [[n + 1, 2, 16 + 2 * n, 60 * (n == 2)] for n in range(5)]
    return calc(*TEE[:-1], ["Strand area", 0.153], [], *table, [], AT_12_FT, EXAMPLE_2A)


def all_strands_debonded():
    rows = [["Aps", 1.53], ["All strands debonded for", 24, "in"], ["x", 100, "in"]]
    return calc(*PLAIN_TEE, *rows, ["Mn", wrong(672.2, FULL_FPS), "kip-ft"])


def debonding_that_cannot_be_read():
    rows = [["Aps", 1.53], ["Middle row debonded, see elevation"], AT_12_FT]
    return calc(*PLAIN_TEE, *rows, ["Mn", unchecked(672.2, "speaks of debonded strand"), "kip-ft"])


def additive_moment_for_comparison():
    old = ["Mn, additive (for comparison only)", unchecked(636.9, "only for comparison"), "kip-ft"]
    return calc(*PLAIN_TEE, *TWO_OF_TEN, AT_12_FT, ["Mn", right(540), "kip-ft"], old)


def phi_at_slip_on_the_sheets_own_moment():
    results = [["Mn", unchecked(423, "depth of each row")], ["φMn", wrong(0.9 * 423, "φ = 0.9 at slip")]]
    return calc(*PLAIN_TEE, ["Aps", 1.53], ["x", 36, "in"], *results)


def full_stress_at_x():
    rows = [["Aps", 1.53], ["Distance from end", 42, "in"]]
    return calc(*PLAIN_TEE, *rows, ["fps at x", wrong(269, FULL_FPS, 197.4), "ksi"])


SHEETS = [
    labels_right_of_their_values,
    labels_right_of_their_values_in_two_blocks,
    numbered_lines_with_values_left_blank,
    symbols_after_the_values,
    fpy_left_blank,
    no_fpy_and_the_number_for_stress_relieved_strand,
    no_fpy_for_grade_250,
    low_relaxation_answered_no,
    type_of_strand_by_a_code,
    fpy_as_a_share_of_fpu,
    fpy_in_a_note,
    fpy_called_yield_stress,
    bond_by_a_code_with_its_legend_after_it,
    bond_by_an_initial,
    not_grouted,
    unbonded_without_saying_so,
    note_that_refers_unbonded_tendons_elsewhere,
    one_moment_after_both_stresses,
    moment_from_psi_taken_for_ksi,
    flange_called_a_slab,
    debonded_answered_y_above_a_number,
    strand_called_sheathed,
    ld_on_a_sheet_of_debonded_strands_alone,
    tension_at_service_answered_no,
    debonded_strands_by_area,
    debonded_strands_by_area_with_no_x,
    debonded_strands_by_percentage,
    debonded_strands_in_a_note,
    bonded_and_unbonded_counts,
    bonded_and_debonded_columns,
    strand_area_beside_a_table_of_counts,
    all_strands_debonded,
    debonding_that_cannot_be_read,
    additive_moment_for_comparison,
    phi_at_slip_on_the_sheets_own_moment,
    full_stress_at_x,
]

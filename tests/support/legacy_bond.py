"""Legacy sheets for bond and for sections near an end, written for these tests: none is a real firm's.

The double tee and its bare numbers are those of Martin and Korkosz (1995); the rest is from hand_arithmetic.
"""

from tests.support.hand_arithmetic import aci, block_moment, development, stress_at
from tests.support.sheet_files import Legacy, calc, right, safe, unchecked, wrong

_ = None
ADDED = "strand capacities added without strain compatibility"
NOT_DOUBLED = "ld not doubled for debonded strand"
FULL_FPS = "full fps inside the development length"

TEE = [
    ["Flange width", 120, "in"],
    ["Flange thickness", 4, "in"],
    ["Total web width", 12, "in"],
    ["Overall depth", 26, "in"],
    ["f'c", 5000, "psi"],
    ["fpu", 270, "ksi"],
    ["fpy", 243, "ksi"],
    ["fse", 170, "ksi"],
    ["Strand diameter", 0.5, "in"],
    ["Area per strand", 0.153, "in²"],
]
ROWS = [["Row", "No.", "Depth (in)", "Debond (ft)"], *([n + 1, 2, 16 + 2 * n, 5 * (n == 2)] for n in range(5))]


def added(x, factor=2, fps=269):
    """Example 2A at any x, in kip-ft."""
    forces = [(1.224 * stress_at(x, fps, 170, 0.5), 20), (0.306 * stress_at(x - 60, fps, 170, 0.5, factor), 20)]
    return block_moment(forces, 120, 5) / 12


def example_2a_with_a_strand_table():
    return calc(
        *TEE, [], *ROWS, ["Total", 10], [], ["Distance from end", 12, "ft"], ["Mn", wrong(636.9, ADDED, 540), "ft-kips"]
    )


def example_2c_with_two_tables_side_by_side():
    section = [["Height", "Top width", "Bottom width"], [4, 120, 120], [22, 12, 8], *[[_, _, _]] * 3]
    strands = [["Count", "Area", "Dia.", "y", "fse", "Grade", "Debond length"]]
    strands += [[2, 0.153, 0.5, 10 - 2 * n, 170, "270LR", 60 * (n == 2)] for n in range(5)]
    return calc(
        *([*left, _, *beside] for left, beside in zip(section, strands, strict=True)),
        [],
        ["f'c", 5, "ksi"],
        ["x", 144, "in"],
        ["Mn", right(540), "kip-ft"],
        ["φMn", right(486), "kip-ft"],
    )


def example_2a_described_in_single_cells():
    return calc(
        *TEE,
        ["Total number of strands", 10],
        ["Number of debonded strands", 2],
        ["Debond length", 5, "ft"],
        ["Depth to strand centroid", 20, "in"],
        ["Distance from end", 12, "ft"],
        ["fps, fully developed", right(269), "ksi"],
        ["Transfer length", right(28.3), "in"],
        ["Development length", right(77.8), "in"],
        ["Development length, debonded", right(155.7), "in"],
        ["Stress in debonded strands at x", right(197.3), "ksi"],
        ["Nominal moment at section", wrong(7643, ADDED, 6480), "in-kips"],
    )


def stations_along_the_member():
    return Legacy(
        {
            "Input": [*TEE, [], *ROWS],
            "Capacity": [
                ["x (ft)", "Mu (k-ft)", "Mn (k-ft)"],
                [9, 300, wrong(added(108, factor=1), f"{NOT_DOUBLED} and {ADDED}", 540)],
                [12, 310, wrong(aci(1.53, 20, 120, 5, 270)[1] / 12, FULL_FPS, 540)],
                [12, 310, safe(467, "first slip taken as the strength", 540)],
                [14, 330, right(540)],
                [25, 400, right(aci(1.53, 20, 120, 5, 270)[1] / 12)],
            ],
        }
    )


def example_1_with_the_distance_in_the_label():
    return calc(
        *TEE,
        [],
        ["Layer", 1, 2, 3, 4, 5],
        ["Number of strands", 2, 2, 2, 2, 2],
        ["Depth from top (in)", 16, 18, 20, 22, 24],
        [],
        ["Mn, fully developed", right(672.2), "ft-kips"],
        ["Mn at 3'-6\" from end", right(452.1), "ft-kips"],
        ["Mn at 3 ft from end", wrong(466, ADDED, 423), "ft-kips"],
        ["φMn @ x = 36 in", wrong(0.9 * 423, "φ = 0.9 at slip", 0.85 * 423), "ft-kips"],
        ["φMn @ x = 42 in", right(0.85 * 452.1), "ft-kips"],
    )


def lengths_in_feet_not_doubled():
    ld = development(265, 160, 0.6) / 12
    return calc(
        *[["fps", 265, "ksi"], ["fse", 160, "ksi"], ["db", 0.6, "in"], ["Strand debonded?", "Yes"]],
        ["lt", right(160 * 0.6 / 3 / 12, 2), "ft"],
        ["ld", wrong(ld, NOT_DOUBLED, 2 * ld, 2), "ft"],
    )


def schedule_of_lengths_si():
    def ld(fps, fse, db):
        return fse * db / 21 + (fps - fse) * db / 7

    return calc(
        ["Strand", "db (mm)", "fse (MPa)", "fps (MPa)", "Debond length (m)", "lt (mm)", "ld (mm)"],
        ["S1", 12.7, 1100, 1800, 0, right(1100 * 12.7 / 21, 0), right(ld(1800, 1100, 12.7), 0)],
        ["S2", 15.2, 1150, 1790, 1.5, right(1150 * 15.2 / 21, 0), right(2 * ld(1790, 1150, 15.2), 0)],
        ["S3", 15.2, 1150, 1790, 3, right(1150 * 15.2 / 20.7, 0), wrong(ld(1790, 1150, 15.2), NOT_DOUBLED)],
    )


def lengths_with_psi_for_ksi():
    return calc(
        ["fse", 160_000, "psi"], ["db", '1/2"'], ["lt", safe(160_000 * 0.5 / 3, "psi for ksi", 160 * 0.5 / 3), "in"]
    )


def aashto_lengths():
    ld = development(262, 158, 0.6)
    return calc(
        ["Development of strand (AASHTO LRFD 5.9.4.3)"],
        *[["fps", 262, "ksi"], ["fpe", 158, "ksi"], ["db", 0.6, "in"], ["Girder depth", 54, "in"]],
        [_, "Bonded", "Debonded"],
        ["Transfer length (in)", right(36), right(36)],
        ["Development length (in)", right(1.6 * ld), wrong(1.6 * ld, NOT_DOUBLED, 2 * ld)],
    )


def debonded_strands_neglected_until_developed():
    return calc(*TEE, *ROWS, [], ["x", 190, "in"], ["Mn", safe(540, "debonded strands neglected", 583.1), "kip-ft"])


def both_end_points_shown():
    cases = [["Mn, case B", right(467), "kip-ft"], ["Mn, case C", right(540), "kip-ft"]]
    return calc(*TEE, *ROWS, [], ["x", 12, "ft"], *cases)


def heavy_beam_with_no_fps_shown():
    fps = aci(1.53, 22, 14, 5, 270)[0]
    summed = block_moment([(1.224 * fps + 0.306 * stress_at(110 - 36, fps, 170, 0.5, 2), 22)], 14, 5)
    beam = [["b", 14, "in"], ["dp", 22, "in"], ["Strands", 10], ["Debonded strands", 2], ["Debond length", 3, "ft"]]
    stations = [[110, wrong(summed, ADDED)], [110, right(aci(1.224, 22, 14, 5, 270)[1])]]
    return calc(*TEE[3:], *beam, [], ["x (in)", "Mn (kip-in)"], *stations)


def debonding_without_its_length():
    rows = [["Number of strands", 10], ["Debonded strands", 2], ["dp", 20, "in"], ["x", 12, "ft"]]
    return calc(*TEE, *rows, ["Mn", unchecked(636.9, "missing input: debond"), "kip-ft"])


def distance_with_no_unit():
    return calc(*TEE, ["n", 10], ["dp", 20, "in"], ["x", 30], ["Mn", unchecked(666.6, "inches or feet"), "kip-ft"])


SHEETS = [
    example_2a_with_a_strand_table,
    example_2c_with_two_tables_side_by_side,
    example_2a_described_in_single_cells,
    stations_along_the_member,
    example_1_with_the_distance_in_the_label,
    lengths_in_feet_not_doubled,
    schedule_of_lengths_si,
    lengths_with_psi_for_ksi,
    aashto_lengths,
    debonded_strands_neglected_until_developed,
    both_end_points_shown,
    heavy_beam_with_no_fps_shown,
    debonding_without_its_length,
    distance_with_no_unit,
]

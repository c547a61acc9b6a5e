"""Random members under random labels in random layouts: a right number agrees, and a planted mistake is named."""

import random

import pytest

from tests.support.checking import checked
from tests.support.hand_arithmetic import aci_fps, block_moment, development
from tests.support.labels import LABELS
from tests.support.sheet_files import Legacy, as_ods, right, wrong

OTHERS = [("Mu", 310, "kip-ft"), ("Ec", 4400, "ksi"), ("f'ci", 3.5, "ksi"), ("a", 4.1, "in"), ("c", 5.5, "in")]
OTHERS += [("Tributary width", 10, "ft"), ("ρp", 0.004, None), ("Cover", 1.5, "in"), ("Live load", 50, "psf")]
UNITS = {
    "stress": [("ksi", 1)],
    "concrete": [("ksi", 1), ("psi", 1000)],
    "length": [("in", 1), ("in.", 1)],
    "long": [("in", 1), ("ft", 1 / 12)],
    "area": [("in²", 1), ("sq. in.", 1)],
    "moment": [("kip-in", 1), ("k-ft", 1 / 12), ("ft-kips", 1 / 12)],
    None: [(None, 1)],
}
# Labels that say more than which field they are.
PARTICULAR = ("(", "[", ",", "2", "deb", "kip", "in2", "Mn in", "Moment capacity", "Flexural capacity")


def members(chance, how_many):
    """Each as (label, value, unit) lines: its inputs, then its results."""
    by_count, with_bars = chance.random() < 0.5, chance.random() < 0.4
    style = {}

    def line(name, value, kind, mark=None):
        labels = [label for label in LABELS[name].split("|") if not any(word in label for word in PARTICULAR)]
        label, (unit, factor) = style.setdefault(name, (chance.choice(labels), chance.choice(UNITS[kind])))
        return label, mark(value * factor) if mark else round(value * factor, 4), unit

    for index in range(how_many):
        count, dp, b, fc = 8 + 2 * index, chance.choice([22, 24]), chance.choice([14, 16]), chance.choice([7, 8])
        beta1 = chance.choice([None, 0.85])
        fps = aci_fps(count * 0.153, dp, b, fc, 270, b1=beta1, bar_force=24 * with_bars)
        Mn = block_moment([(count * 0.153 * fps, dp), (24 * with_bars, 25.5)], b, fc)
        mark = (lambda value: wrong(value, "β1 left at 0.85", digits=2)) if beta1 else right
        steel = (
            [("count", count, None), ("strand_area", 0.153, "area")] if by_count else [("Aps", count * 0.153, "area")]
        )
        bars = [("As", 0.4, "area"), ("ds", 25.5, "length"), ("fy", 60, "stress")] * with_bars
        inputs = [*steel, *bars, ("dp", dp, "length"), ("b", b, "length"), ("h", 28, "length"), ("fc", fc, "concrete")]
        inputs += [("fpu", 270, "stress"), ("fpy", 243, "stress"), ("fse", 160, "stress"), ("db", 0.5, "length")]
        results = [("fps", fps, "stress", mark), ("Mn", Mn, "moment", mark), ("phiMn", 0.9 * Mn, "moment", mark)]
        results += [("lt", 160 * 0.5 / 3, "long", right), ("ld", development(fps, 160, 0.5), "long", right)]
        yield [line(*item) for item in inputs], [line(*item) for item in results]


def row_writer(chance):
    return chance.choice(
        [
            lambda label, value, unit: [label, value, unit],
            lambda label, value, unit: [label, "=", value, unit],
            lambda label, value, unit: [label, unit, value],
            lambda label, value, unit: [f"{label} ({unit})" if unit else label, value],
            lambda label, value, unit: [f"{label}:", None, None, value, unit],
        ]
    )


def beside(blocks, gap):
    width = max(len(row) for block in blocks for row in block) + gap
    rows = [[block[index] if index < len(block) else [] for block in blocks] for index in range(max(map(len, blocks)))]
    return [[cell for part in row for cell in [*part, *[None] * width][:width]] for row in rows]


def stacked(chance):
    write, rows = row_writer(chance), []
    for number, (inputs, results) in enumerate(members(chance, chance.choice([1, 1, 2, 3]))):
        lines = chance.sample([*inputs, *OTHERS], len(inputs) + len(OTHERS))
        rows += [[f"Beam {number + 1}"], *(write(*line) for line in lines), [], *(write(*line) for line in results), []]
    return {"Calc": rows}


def in_columns(chance):
    write, ((inputs, results),) = row_writer(chance), members(chance, 1)
    lines = chance.sample([*inputs, *OTHERS], len(inputs) + len(OTHERS))
    blocks = [[write(*line) for line in block] for block in (lines[::2], lines[1::2], results)]
    return {"Calc": beside(blocks, chance.choice([0, 1, 2]))}


def members_beside(chance):
    write = row_writer(chance)
    return {"Calc": beside([[write(*line) for line in i + r] for i, r in members(chance, 2)], chance.choice([1, 2]))}


def on_two_sheets(chance):
    write, ((inputs, results),) = row_writer(chance), members(chance, 1)
    return {"Input": [write(*line) for line in inputs + OTHERS], "Output": [write(*line) for line in results]}


def header(chance, lines):
    if chance.random() < 0.5:
        return [[line[0] for line in lines], [line[2] for line in lines]]
    return [[f"{label}\n[{unit}]" if unit else label for label, _, unit in lines]]


def above(chance):
    ((inputs, results),), rows = members(chance, 1), []
    for lines in (inputs[:5], inputs[5:], results):
        rows += [*header(chance, lines), [line[1] for line in lines], *[[]] * chance.choice([0, 1])]
    return {"Calc": rows}


def schedule(chance):
    lines = [[("Mark", f"B{n}", None), *i, *OTHERS[:3], *r] for n, (i, r) in enumerate(members(chance, 3))]
    return {"Calc": [["Beam schedule"], *header(chance, lines[0]), *([cell[1] for cell in line] for line in lines)]}


def schedule_on_its_side(chance):
    rows = schedule(chance)["Calc"][1:]
    return {"Calc": [list(column) for column in zip(*rows, strict=True)]}


@pytest.mark.parametrize(
    "layout", [stacked, in_columns, members_beside, on_two_sheets, above, schedule, schedule_on_its_side]
)
def test_layout(layout, tmp_path):
    for seed in range(25):
        legacy = Legacy(layout(random.Random(seed)))
        found = {(f.sheet, f.cell): (f.verdict, f.cause) for f in checked(tmp_path, as_ods(legacy), "a.ods")}
        assert found == {place: (cell.verdict, cell.cause) for place, cell in legacy.results.items()}, seed

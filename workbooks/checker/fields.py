"""The inputs and results that the checker knows. Their names are the keys of a map, so they never change."""

import math
from typing import NamedTuple

from engine.units import Dim


class Field(NamedTuple):
    kind: Dim
    meaning: str
    # What is believable, in newtons and millimetres: it settles a unit that the sheet does not state.
    low: float = 0
    high: float = math.inf


RESULTS = {
    "fps": Field(Dim.STRESS, "strand stress at nominal strength", 300, 2600),
    "Mn": Field(Dim.MOMENT, "nominal moment"),
    "phiMn": Field(Dim.MOMENT, "design moment strength"),
    "lt": Field(Dim.LENGTH, "transfer length"),
    "ld": Field(Dim.LENGTH, "development length"),
}

INPUTS = {
    "Aps": Field(Dim.AREA, "area of all strands", 10, 60_000),
    "count": Field(Dim.NONE, "number of strands", 0, 1000),
    "strand_area": Field(Dim.AREA, "area of one strand", 10, 5000),
    "tendon_count": Field(Dim.NONE, "number of tendons", 0, 1000),
    "per_tendon": Field(Dim.NONE, "strands in each tendon", 1, 100),
    "per_stem": Field(Dim.NONE, "strands in each stem", 1, 100),
    "db": Field(Dim.LENGTH, "strand diameter", 3, 50),
    "dp": Field(Dim.LENGTH, "depth from the top to the strands", 20, 6000),
    "y": Field(Dim.LENGTH, "height of the strands above the bottom", 10, 6000),
    "e": Field(Dim.LENGTH, "eccentricity of the strands", 0, 4000),
    "yt": Field(Dim.LENGTH, "depth from the top to the centroid", 20, 4000),
    "b": Field(Dim.LENGTH, "width of the compression face", 75, 12_000),
    "bf": Field(Dim.LENGTH, "flange width", 75, 12_000),
    "bw": Field(Dim.LENGTH, "web width", 40, 3000),
    "stems": Field(Dim.NONE, "number of stems", 1, 20),
    "hf": Field(Dim.LENGTH, "flange thickness", 15, 1000),
    "h": Field(Dim.LENGTH, "overall depth", 75, 6000),
    "topping": Field(Dim.LENGTH, "thickness of a topping or deck", 15, 500),
    "fc": Field(Dim.STRESS, "concrete strength", 13, 135),
    "fc_topping": Field(Dim.STRESS, "strength of a topping or deck", 13, 135),
    "fci": Field(Dim.STRESS, "concrete strength at release", 10, 135),
    "fpu": Field(Dim.STRESS, "tensile strength of the strand", 900, 2600),
    "fpy": Field(Dim.STRESS, "yield strength of the strand", 700, 2600),
    "fpy_ratio": Field(Dim.NONE, "fpy/fpu", 0.5, 1),
    "fse": Field(Dim.STRESS, "effective prestress", 250, 2000),
    "fps_given": Field(Dim.STRESS, "an fps that ld is for, itself not checked", 300, 2600),
    "fse_ratio": Field(Dim.NONE, "fse/fpu", 0.1, 0.9),
    "Pe": Field(Dim.FORCE, "effective prestressing force", 1e4, 1e8),
    "fsi": Field(Dim.STRESS, "strand stress before losses", 500, 2300),
    "loss": Field(Dim.STRESS, "loss of prestress", 30, 700),
    "loss_ratio": Field(Dim.NONE, "loss of prestress as a share", 0.02, 0.6),
    "As": Field(Dim.AREA, "area of tension bars", 10, 100_000),
    "bar_count": Field(Dim.NONE, "number of tension bars", 0, 500),
    "bar_area": Field(Dim.AREA, "area of one bar", 10, 3000),
    "ds": Field(Dim.LENGTH, "depth to the tension bars", 20, 6000),
    "d": Field(Dim.LENGTH, "effective depth", 20, 6000),
    "fy": Field(Dim.STRESS, "yield strength of the bars", 200, 900),
    "Asc": Field(Dim.AREA, "area of compression bars", 10, 100_000),
    "dsc": Field(Dim.LENGTH, "depth to the compression bars", 10, 1000),
    "span": Field(Dim.LENGTH, "span", 1500, 90_000),
    "span_ratio": Field(Dim.NONE, "span/h", 4, 100),
    "length": Field(Dim.LENGTH, "length of the member", 1500, 90_000),
    "le": Field(Dim.LENGTH, "effective tendon length", 1500, 200_000),
    "x": Field(Dim.LENGTH, "distance from the end of the member", 75, 40_000),
    "embedment": Field(Dim.LENGTH, "bonded length up to the section", 75, 40_000),
    "debond": Field(Dim.LENGTH, "debonded length", 380, 15_000),
    "debonded_count": Field(Dim.NONE, "number of debonded strands", 0, 1000),
    "bonded_count": Field(Dim.NONE, "number of fully bonded strands", 0, 1000),
    "debonded_ratio": Field(Dim.NONE, "share of the strands that are debonded", 0, 1),
    "debonded_area": Field(Dim.AREA, "area of the debonded strands", 10, 60_000),
    "bonded_area": Field(Dim.AREA, "area of the fully bonded strands", 10, 60_000),
    "debonded_depth": Field(Dim.LENGTH, "depth to the debonded strands", 20, 6000),
    "bonded_depth": Field(Dim.LENGTH, "depth to the fully bonded strands", 20, 6000),
    "gamma_p": Field(Dim.NONE, "the sheet's γp or k", 0.1, 0.6),
    "beta1": Field(Dim.NONE, "the sheet's β1", 0.5, 1),
    "phi": Field(Dim.NONE, "the sheet's φ", 0.5, 1),
}

# Inputs that are given in words.
WORDED = {
    "method": Field(Dim.NONE, "code or method"),
    "tendons": Field(Dim.NONE, "bonded, unbonded or debonded"),
    "debonded": Field(Dim.NONE, "whether the strand is debonded"),
    "unbonded": Field(Dim.NONE, "whether the tendons are unbonded"),
    "bonded": Field(Dim.NONE, "whether the tendons are bonded"),
    "grade": Field(Dim.NONE, "type of strand"),
}
INPUTS |= WORDED
# The others are factors that a sheet shows, and that we work out for ourselves.
GIVEN = INPUTS.keys() - {"phi", "beta1", "gamma_p"}

# Columns of a section table; those of the strand and bar tables are inputs.
SECTION = {
    "height": Field(Dim.LENGTH, "height of a part of the section", 5, 6000),
    "top_width": Field(Dim.LENGTH, "its width at the top", 25, 12_000),
    "bottom_width": Field(Dim.LENGTH, "its width at the bottom", 25, 12_000),
}

# Words such as "Area" and "Depth", whose sense comes from the table or the labels around them.
VAGUE = {
    "area": Field(Dim.AREA, "an area"),
    "depth": Field(Dim.LENGTH, "a depth"),
    "haunch": Field(Dim.LENGTH, "depth of the haunch under a deck", 5, 300),
    "dt": Field(Dim.LENGTH, "depth to the deepest steel", 20, 6000),
    "thickness": Field(Dim.LENGTH, "a thickness"),
    "debonding": Field(Dim.NONE, "a number of debonded strands, or their debonded length"),
}

# What inputs are worked out from. These are read only where formulas use them, or have ceased to.
SOURCES = {
    "cover": Field(Dim.LENGTH, "cover", 10, 300),
    "stirrup": Field(Dim.LENGTH, "diameter of the stirrups", 5, 26),
    "bar_size": Field(Dim.LENGTH, "diameter of the bars", 5, 60),
    "bar_y": Field(Dim.LENGTH, "height of the bars above the bottom", 10, 600),
    "spacing": Field(Dim.LENGTH, "spacing of the tendons", 130, 2500),
    "row_spacing": Field(Dim.LENGTH, "distance between rows", 25, 300),
    "base_width": Field(Dim.LENGTH, "width at the bottom", 75, 12_000),
    "bar_spacing": Field(Dim.LENGTH, "spacing of the bars", 50, 1000),
    "fsi_ratio": Field(Dim.NONE, "stress before losses over fpu", 0.5, 0.9),
    "loss_part": Field(Dim.STRESS, "single loss", 1, 400),
}

FIELDS = RESULTS | INPUTS | SECTION | VAGUE | SOURCES

# The columns that each table may have.
TABLES = {
    "strands": (
        "count", "strand_area", "Aps", "db", "dp", "y", "fse", "fpu", "grade", "debond", "debonded_count", "debonded",
        "tendons",
    ),
    "section": ("height", "top_width", "bottom_width", "fc"),
    "bars": ("As", "bar_count", "bar_area", "ds", "y", "fy"),
}  # fmt: skip

# The inputs that say that some strands are debonded.
DEBONDING = ("debond", "debonded_count", "debonded_ratio", "debonded_area", "debonding")

LOSSES = ("loss", "loss_ratio", "loss_part")

# The tags of a depth that can have nothing more on top.
WHOLE = frozenset({"total", "composite"})

# What members on one sheet commonly share.
MATERIALS = frozenset({"fc", "fpu", "fpy", "fpy_ratio", "fse", "fy", "db", "strand_area", "grade"})

# What notes may say that is no input: that a section is fully developed, that there is no tension at service load, and
# something about fpy or the type of strand that may not have been understood.
DEVELOPED, NO_TENSION, OF_YIELD = "developed", "no tension", "of yield"

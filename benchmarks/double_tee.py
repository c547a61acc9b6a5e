"""Martin and Korkosz's double tee, in ksi and inches, varied a little so that no cache has seen it."""

import random
from dataclasses import dataclass

from xlfuncs.cells import Grid

DEPTHS = (16.0, 18.0, 20.0, 22.0, 24.0)
ROW_AREA = 2 * 0.153
STEM_HEIGHT = 22.0
STEM_WIDTHS = (12.0, 8.0)
FLANGE = 4.0

_RANDOM = random.Random()


@dataclass(frozen=True)
class DoubleTee:
    width: float = 120.0
    fc: float = 5.0
    fse: float = 170.0

    @classmethod
    def unseen(cls) -> "DoubleTee":
        return cls(*(value * _RANDOM.uniform(0.99, 1.01) for value in (cls.width, cls.fc, cls.fse)))

    @property
    def beta1(self) -> float:
        return 0.85 - 0.05 * (self.fc - 4)

    def section(self) -> Grid:
        return [[FLANGE, self.width, self.width], [STEM_HEIGHT, *STEM_WIDTHS]]

    def strands(self, debond: float = 0.0) -> Grid:
        return [[2.0, 0.153, 0.5, depth, self.fse, "270LR", debond * (depth == 20.0)] for depth in DEPTHS]

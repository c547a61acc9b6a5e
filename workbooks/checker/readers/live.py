"""Tells the formulas that already use our functions."""

import re
from functools import lru_cache

from workbooks.formulas import called_functions
from xlfuncs.catalogue import CATALOGUE

# Far quicker than splitting every formula of a large workbook into tokens.
_ANY_NAME = re.compile("|".join(CATALOGUE), re.IGNORECASE)


@lru_cache(maxsize=4096)
def calls_our_function(formula: str) -> bool:
    return bool(_ANY_NAME.search(formula)) and not called_functions(formula).isdisjoint(CATALOGUE)

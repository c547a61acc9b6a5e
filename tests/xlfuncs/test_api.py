import inspect
import math
import pickle

import numpy as np
import pytest

import xlfuncs
from tests.support.calls import FPS, SECTION, SEVEN, STRANDS, replaced
from xlfuncs.catalogue import CATALOGUE


def test_options_as_keywords_or_pairs():
    c = pytest.approx(1.53 * FPS / 510 / 0.8)
    assert xlfuncs.FPS_ACI(*SEVEN, out="c") == c
    assert xlfuncs.FPS_ACI(*SEVEN, "out", "c") == c
    assert xlfuncs.FPS_ACI(*SEVEN, {"out": "c"}) == c
    assert xlfuncs.FPS_ACI(1.53, 20, 120, fse=170, fpy=243, fpu=270, fc=np.float64(5), out="c") == c


def test_a_single_call_raises_the_check_message():
    args = replaced(SEVEN, 3, 5000)
    with pytest.raises(ValueError, match="looks like psi") as raised:
        xlfuncs.FPS_ACI(*args)
    assert str(raised.value) == xlfuncs.FPS_ACI(*args, out="check")
    assert pickle.loads(pickle.dumps(raised.value)).error is xlfuncs.CellError.VALUE


def test_a_missing_argument():
    with pytest.raises(xlfuncs.FormulaError, match="db is missing"):
        xlfuncs.LT_ACI(170)


@pytest.mark.parametrize("make", [list, tuple, np.array])
def test_an_array_call_has_nan_for_an_error(make):
    answers = xlfuncs.FPS_ACI(*replaced(SEVEN, 3, make([5, 5000])))
    assert answers.shape == (2,)
    assert answers[0] == pytest.approx(FPS)
    assert math.isnan(answers[1])


def test_arrays_keep_their_shape():
    assert xlfuncs.LT_ACI([170], 0.5).shape == (1,)
    assert xlfuncs.LT_ACI(range(150, 153), 0.5).shape == (3,)
    assert xlfuncs.LT_ACI([[150], [160]], [0.5, 0.6, 0.7]).shape == (2, 3)
    assert list(xlfuncs.MN_DEBONDED(np.array(SECTION), STRANDS, 5, [144, 190], out="mode")) == ["flexure", "slip"]


def test_changing_a_table_in_place_changes_the_answer():
    strands = [list(row) for row in STRANDS]
    assert xlfuncs.MN_DEBONDED(SECTION, strands, 5, 144) == pytest.approx(540.8, abs=0.05)
    strands[2][6] = 0
    assert xlfuncs.MN_DEBONDED(SECTION, strands, 5, 144) == pytest.approx(672.8, abs=0.05)


@pytest.mark.parametrize("name", CATALOGUE)
def test_every_function_is_exported_with_its_help(name):
    function = getattr(xlfuncs, name)
    assert name in xlfuncs.__all__
    assert CATALOGUE[name].summary in function.__doc__
    assert list(inspect.signature(function).parameters)[:-2] == [arg.name for arg in CATALOGUE[name].args]

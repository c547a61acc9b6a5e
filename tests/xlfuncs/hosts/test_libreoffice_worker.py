import io
import json

import pytest

from xlfuncs.cells import CellError
from xlfuncs.hosts.libreoffice import answer, serve

BEAM = [1.53, 20.0, 24.0, 5.0, 270.0, 243.0, 170.0]


def test_each_line_gets_one_reply():
    requests = [
        {"name": "LT_ACI", "args": [150, [[0.5], [{"error": "#N/A"}], [None], [True]]], "doubtful": []},
        {"name": "NO_SUCH_FUNCTION", "args": [], "doubtful": []},
        {"name": "LT_ACI", "args": [150, "0,5 in"], "doubtful": []},
    ]
    replies = io.BytesIO()
    serve(io.BytesIO("".join(json.dumps(request) + "\n" for request in requests).encode()), replies)
    assert [json.loads(line)["value"] for line in replies.getvalue().splitlines()] == [
        [[25], [{"error": "#N/A"}], [{"error": "#VALUE!"}], [{"error": "#VALUE!"}]],
        {"error": "#NAME?"},
        25,
    ]


def test_a_zero_that_may_be_a_blank_is_an_error_where_it_matters():
    args = [0.0, 260.0, 150.0, 0.5]
    assert answer("FPX_ACI", args) == 0
    assert answer("FPX_ACI", args, [0]) is CellError.VALUE
    assert "whether argument 1 is 0 or blank" in answer("FPX_ACI", [*args, "out", "check"], [0])


def test_a_zero_that_may_be_a_blank_is_let_through_where_it_does_not():
    assert answer("FPX_ACI", [10.0, 260.0, 150.0, 0.5, "debond", 0.0], [5]) == pytest.approx(60)


def test_an_argument_that_is_wrong_either_way_keeps_its_own_message():
    assert answer("FPS_ACI", [0.0, *BEAM[1:], "out", "check"], [0]).startswith("Error: Aps")

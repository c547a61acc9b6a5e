import pytest

from tests.support.libreoffice_books import STALE, formulas, values, with_stale_values, workbook
from workbooks.cli import main
from workbooks.libreoffice.relinking import plain_formula, relink


@pytest.mark.parametrize(
    ("saved", "plain"),
    [
        ("LT_ACI((B2), ('a,(b'!C3) )", "LT_ACI(B2, 'a,(b'!C3 )"),
        ("ORG.XLSTRAND.ADDIN.LT_ACI(T[[#This Row],[a (b)]],0.5)", "LT_ACI(T[[#This Row],[a (b)]],0.5)"),
        ("[1]!LT_ACI(B2,0.5)", "LT_ACI(B2,0.5)"),
        ("FPX_ACI({0},B2*2+{0},IF((A1),(B1),{0}),LT_ACI((A1),1))", "FPX_ACI(0,B2*2,IF((A1),B1,0),LT_ACI(A1,1))"),
        ('_xlfn.IFNA(LT_ACI((A1),1,(B1:C1)),LT_ACI("text")&"")', "LT_ACI(A1,1,B1:C1)"),
        ("SUM(TRANSPOSE(TRANSPOSE(ABS(LT_ACI(TRANSPOSE(TRANSPOSE(A1:A3*2+{0})),1)))))", "SUM(ABS(LT_ACI(A1:A3*2,1)))"),
    ],
)
def test_what_libreoffice_added_is_taken_out(saved, plain):
    assert plain_formula(saved) == plain


@pytest.mark.parametrize(
    "formula",
    [
        "SUM((A1),{0})+LT_ACI(1,2)",
        "LT_ACI((A1+1)*2,(A1)+(A2),(A1,A2),{0,1},{1,0},,)",
        'LT_ACI("(B2)","ORG.XLSTRAND.ADDIN.LT_ACI(")',
        "ORG.OTHER.ADDIN.LT_ACI((B2))+_xlfn.CONCAT((A1))",
        '_xlfn.IFNA(LT_ACI(1,2),LD_ACI("text")&"")+_xlfn.IFNA(LT_ACI(1,2),0)',
        "SUM(TRANSPOSE(TRANSPOSE(A1:A3*2)),TRANSPOSE(LT_ACI(TRANSPOSE(A1:A3),2)))",
        "LT_ACI((B2)",
        "LT_ACI((B2)))",
        "LT_ACI" + "(" * 2000 + ")" * 2000,
    ],
    ids=lambda formula: formula[:40],
)
def test_anything_else_stays(formula):
    assert plain_formula(formula) == formula


def test_a_workbook_that_needs_nothing_is_not_changed():
    content = with_stale_values(workbook({"A1": "=LT_ACI(B1,0.5)"}))
    assert relink(content) == (content, 0)


def run(*arguments):
    with pytest.raises(SystemExit) as ending:
        main(["relink", *map(str, arguments)])
    return ending.value.code


def test_the_command_keeps_stored_values(tmp_path, capsys):
    book = tmp_path / "beam.xlsx"
    book.write_bytes(with_stale_values(workbook({"A1": "=LT_ACI((B1),0.5)"}, {"LT_ACI": ""})))
    assert run(book, "-o", book) == 0
    assert "1 formula changed" in capsys.readouterr().out
    assert formulas(book.read_bytes()) == {"A1": "=LT_ACI(B1,0.5)"}
    assert values(book.read_bytes()) == {"A1": STALE}


@pytest.mark.parametrize("content", [b"", b"not a workbook", b"PK\x03\x04 cut short", b"PK\x05\x06" + bytes(18)])
def test_the_command_refuses_what_is_not_a_workbook(tmp_path, capsys, content):
    book = tmp_path / "beam.xlsx"
    book.write_bytes(content)
    assert run(book, "-o", tmp_path / "out.xlsx") == 2
    assert capsys.readouterr().err.startswith(f"Error: {book}: ")
    assert not (tmp_path / "out.xlsx").exists()

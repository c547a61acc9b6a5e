from tests.workbooks.calc.books import Calculated, workbook


def test_an_error_in_words_is_listed_only_where_the_cell_shows_it_as_its_own():
    asked = 'LT_ACI(Z1,0.5,"out","check")'
    book = Calculated(
        workbook(
            {
                "A1": f"={asked}",
                "A2": f'=IF(LEFT({asked},5)="Error","spare","used")',
                "A3": '=LEN(STRAND_STRESS(0.05,270,"out","check"))',
            }
        )
    )
    assert book["A2"] == "spare"
    assert {cell: reason.split(":")[0] for cell, reason in book.reasons.items()} == {"A1": "Error", "A3": "Warning"}

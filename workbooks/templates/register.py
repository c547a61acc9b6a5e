"""A sheet with an item a row, spare rows to fill, and one verdict over all of them."""

from collections.abc import Callable, Sequence

from engine.units import Dim
from workbooks.templates import style
from workbooks.templates.arrays import hidden_array, reading
from workbooks.templates.formulas import ERROR, joined, keeping_blank, or_no_addin, text, verdict
from workbooks.templates.lines import INPUT_FAULT, INPUTS_COMPLETE, banner
from workbooks.templates.page import Block, Content, Page
from workbooks.templates.tables import Entry, Table, at

# The default fills one printed page. No dynamic print area holds in both Excel and LibreOffice.
DEFAULT_ROWS, FEWEST_ROWS, MOST_ROWS = 30, 10, 1000
_WATCHED_ROWS = 5000
# Two lines of a status, with no room to spare.
_ROW_POINTS = 22.5
_UNCHECKED = (
    "Error: something is typed beneath the table or in an inserted row, where it is not checked. Use a spare row, or "
    'write a longer table with "xlstrand new --rows".'
)


class Register:
    """Each column of results is one array formula, so a full sheet costs no more calls than a single row.

    A row finds its results by its place in the table, so that they stay its own when rows are deleted or sorted.
    """

    def __init__(
        self,
        page: Page,
        noun: str,
        words: tuple[str, str],
        entries: Sequence[Entry],
        rows: Sequence[Sequence[Content]],
        basis: str,
    ) -> None:
        """`noun` is what the rows are, in the plural. `words` are the good verdict and the bad.

        `basis` is a formula for the text that says what the rows are checked against.
        """
        self.page, self.words = page, words
        self._write_banner(noun, basis)
        page.gap()
        self.table = table = Table(page, page.book.rows)
        typed = table.next_column().nth_column(1)._replace(width=len(entries))

        def number(i: int) -> str:
            return f'=IF(COUNTA({typed.rows(i).local})=0,"",ROW()-ROW(INDEX(typed_cells,1,1))+1)'

        self._numbers = table.column("No.", each=number, digits="0", name="numbers")
        self.inputs = dict(zip((entry.name for entry in entries), table.entries(entries, rows), strict=True))
        page.book.define("typed_cells", typed)
        page.book.define("watched_cells", typed.rows(-1, _WATCHED_ROWS))
        if typed.height > DEFAULT_ROWS:
            page.sheet.page_setup.fitToHeight = 0
        page.sheet.print_title_rows = f"1:{table.with_header.row}"
        page.sheet.freeze_panes = typed.cell(0, 1).local

    def calculated(self, heading: str, dim: Dim, formula: str, name: str, digits: str = "") -> Block:
        """`formula` is for whole columns, by their names."""
        return self.table.column(heading, dim, each=self._mirror(heading, formula), name=name, digits=digits)

    def derived(self, heading: str, dim: Dim, each: Callable[[int], str], name: str) -> Block:
        """A column that needs no call of the add-in. `each` gives a row's formula."""
        return self.table.column(heading, dim, each=lambda i: self._where_filled(i, each(i)), name=name)

    @staticmethod
    def status(check: str, result: str, *faults: tuple[str, str]) -> str:
        """The `check` text of the column `result`. Where that is a number, the first fault comes before it."""
        for fault, message in reversed(faults):
            check = f"IF(IFERROR(ISNUMBER({result})*({fault}),0),{message},{check})"
        return check

    def conclude(self, known: Callable[[int], str], passes: Callable[[int], str], status: str) -> None:
        """The last two columns. `known` and `passes` give a row's conditions, as `verdict` takes them."""

        def row_verdict(i: int) -> str:
            return self._where_filled(i, verdict(f"{INPUTS_COMPLETE},{known(i)}", passes(i), *self.words))

        verdicts = self.table.column("Verdict", each=row_verdict, look=style.VERDICT, name="verdicts")
        self.page.colour_verdicts(verdicts, self.words[0])
        statuses = self.table.statuses(each=self._mirror("Status", status), lines=1)
        self.page.book.define("statuses", statuses)
        for cell in statuses.cells():
            self.page.sheet.row_dimensions[cell.row].height = _ROW_POINTS

    def _mirror(self, heading: str, formula: str) -> Callable[[int], str]:
        title, filled = f"For {self._numbers.sheet}: {heading}", f'IF(numbers="","",{formula})'
        source = hidden_array(self.page.book, title, filled, self._numbers.height)
        return lambda i: self._where_filled(i, reading(keeping_blank(f"INDEX({source},{at(self._numbers, i)})")))

    def _where_filled(self, i: int, formula: str) -> str:
        return f'=IF({at(self._numbers, i)}="","",{formula})'

    def _write_banner(self, noun: str, basis: str) -> None:
        total = "COUNT(numbers)"
        # From the header down, less the header and what is in numbered rows.
        unchecked = (
            "COUNTA(watched_cells)-COLUMNS(watched_cells)-SUMPRODUCT(ISNUMBER(numbers)*(1-ISBLANK(typed_cells)))"
        )
        good, bad, unknown = (f'COUNTIF(verdicts,"{word}")' for word in (*self.words, ERROR))
        all_judged = f'{good}+{bad}={total},SUMPRODUCT(--(verdicts<>""))={total}'
        overall = verdict(f"{total}>0,{all_judged},{unchecked}=0", f"{bad}=0", *self.words)
        counts = [f'{count}&" {word}"' for count, word in zip((good, bad, unknown), (*self.words, ERROR), strict=True)]
        finding = joined(text(f"{noun.capitalize()}: "), '&", "&'.join(counts), '". "', basis)
        first_error = f'MATCH("{ERROR}",verdicts,0)'
        warned = 'SUMPRODUCT(--(LEFT(statuses,7)="Warning"))'
        status = f'IF({warned}>0,"Warning: read the status of "&{warned}&" of the {noun}.","No warnings.")'
        for fault, message in (
            (f"{unknown}>0", f'"Error in No. "&{first_error}&". "&INDEX(statuses,{first_error})'),
            (f"NOT({INPUTS_COMPLETE})", text(INPUT_FAULT)),
            (f"{total}=0", text("Error: the table is empty.")),
            (f"{unchecked}<>0", text(_UNCHECKED)),
        ):
            status = f"IF({fault},{message},{status})"
        banner(self.page, overall, finding, or_no_addin(status), good=self.words[0])

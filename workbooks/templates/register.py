"""A sheet with an item a row, spare rows to fill, and one verdict over all of them."""

from collections.abc import Callable, Sequence

from engine.units import Dim
from workbooks.templates import style
from workbooks.templates.formulas import ERROR, joined, or_no_addin, text, verdict
from workbooks.templates.lines import INPUT_FAULT, INPUTS_COMPLETE, banner
from workbooks.templates.page import Block, Content, Page
from workbooks.templates.tables import Entry, Table, at

ROWS = 60
_WATCHED_ROWS = 5000


class Register:
    """Each column of results is one array formula, so a full sheet costs no more calls than a single row."""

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
        self.table = table = Table(page, ROWS)
        typed = table.next_column().nth_column(1)._replace(width=len(entries))
        self._numbers = table.column(
            "No.", each=lambda i: f'=IF(COUNTA({typed.rows(i).local})=0,"",{i + 1})', digits="0", name="numbers"
        )
        self.inputs = dict(zip((entry.name for entry in entries), table.entries(entries, rows), strict=True))
        page.book.define("beneath_table", typed.rows(ROWS, _WATCHED_ROWS))
        page.sheet.print_title_rows = f"1:{table.with_header.row}"
        page.sheet.freeze_panes = typed.cell(0, 1).local

    def calculated(self, heading: str, dim: Dim, formula: str, name: str, digits: str = "") -> Block:
        return self.table.column(heading, dim, array=self._where_filled(formula), name=name, digits=digits)

    @staticmethod
    def status(check: str, result: str, *faults: tuple[str, str]) -> str:
        """The `check` text of the column `result`. Where that is a number, the first fault comes before it."""
        for fault, message in reversed(faults):
            check = f"IF(IFERROR(ISNUMBER({result})*({fault}),0),{message},{check})"
        return check

    def conclude(self, known: Callable[[int], str], passes: Callable[[int], str], status: str) -> None:
        """The last two columns. `known` and `passes` give a row's conditions, as `verdict` takes them."""

        def row_verdict(i: int) -> str:
            conditions = f"{INPUTS_COMPLETE},{known(i)}"
            return f'=IF({at(self._numbers, i)}="","",{verdict(conditions, passes(i), *self.words)})'

        verdicts = self.table.column("Verdict", each=row_verdict, look=style.VERDICT, name="verdicts")
        self.page.colour_verdicts(verdicts, self.words[0])
        self.page.book.define("statuses", self.table.statuses(array=self._where_filled(status), lines=2))

    def _where_filled(self, formula: str) -> str:
        return f'IF(numbers="","",{formula})'

    def _write_banner(self, noun: str, basis: str) -> None:
        total = "COUNT(numbers)"
        good, bad, unknown = (f'COUNTIF(verdicts,"{word}")' for word in (*self.words, ERROR))
        all_judged = f'{good}+{bad}={total},SUMPRODUCT(--(verdicts<>""))={total}'
        overall = verdict(f"{total}>0,{all_judged},COUNTA(beneath_table)=0", f"{bad}=0", *self.words)
        counts = [f'{count}&" {word}"' for count, word in zip((good, bad, unknown), (*self.words, ERROR), strict=True)]
        finding = joined(text(f"{noun.capitalize()}: "), '&", "&'.join(counts), '". "', basis)
        first_error = f'MATCH("{ERROR}",verdicts,0)'
        warned = 'SUMPRODUCT(--(LEFT(statuses,7)="Warning"))'
        status = f'IF({warned}>0,"Warning: read the status of "&{warned}&" of the {noun}.","No warnings.")'
        for fault, message in (
            (f"{unknown}>0", f'"Error in No. "&{first_error}&". "&INDEX(statuses,{first_error})'),
            (f"NOT({INPUTS_COMPLETE})", text(INPUT_FAULT)),
            (f"{total}=0", text("Error: the table is empty.")),
            ("COUNTA(beneath_table)>0", text(f"Error: only {ROWS} rows are checked, and there is more beneath them.")),
        ):
            status = f"IF({fault},{message},{status})"
        banner(self.page, overall, finding, or_no_addin(status), good=self.words[0])

"""Pieces of worksheet formulas that the templates share. Each is returned without its equals sign."""

from collections.abc import Iterable, Mapping, Sequence

# What a verdict reads when something behind it is missing or is no number.
ERROR = "ERROR"


def text(words: str) -> str:
    return '"' + words.replace('"', '""') + '"'


def call(function: str, *args: object, **options: object) -> str:
    """One of our functions. Arguments and the values of options are formula text."""
    pairs = (f"{text(name)},{value}" for name, value in options.items())
    return f"{function}({','.join([*map(str, args), *pairs])})"


def across(words: Iterable[str]) -> str:
    return "{" + ",".join(map(text, words)) + "}"


def are_numbers(*cells: str) -> str:
    return ",".join(f"ISNUMBER({cell})" for cell in cells)


def verdict(known: str, passes: str, good: str = "OK", bad: str = "NG") -> str:
    """`passes` is not looked at unless every condition in `known` holds: text and blanks compare as anything."""
    return f"IF(IFERROR(AND({known}),FALSE),IF({passes},{text(good)},{text(bad)}),{text(ERROR)})"


def joined(*parts: str) -> str:
    return "&".join(parts)


def select(choice: str, cases: Mapping[str, str]) -> str:
    """The case that a drop-down names. Only that one is calculated."""
    formula = "NA()"
    for word, case in reversed(list(cases.items())):
        formula = f"IF({choice}={text(word)},{case},{formula})"
    return formula


def keeping_blank(cell: str) -> str:
    """A plain reference would turn a blank into 0."""
    return f'IF(ISBLANK({cell}),"",{cell})'


def part_of(table: str, rows: Iterable[int], columns: Iterable[int]) -> str:
    """These rows and columns of a table, for an array formula."""
    return f"INDEX({table},{{{';'.join(map(str, rows))}}},{{{','.join(map(str, columns))}}})"


def padded(table: str, rows: Iterable[int], columns: Iterable[int]) -> str:
    """The same of a table of unknown length, with empty text past its end."""
    return f'IFERROR({part_of(table, rows, columns)},"")'


def first_starting(prefix: str, statuses: Sequence[str], otherwise: str) -> str:
    """The first of these "check" cells whose text starts with `prefix`."""
    for status in reversed(statuses):
        otherwise = f"IF(LEFT({status},{len(prefix)})={text(prefix)},{status},{otherwise})"
    return otherwise


def or_no_addin(message: str) -> str:
    """A "check" cell is always text, so an error in one means that the function was not reached."""
    advice = 'Error: the xlstrand functions did not answer. Run "xlstrand doctor".'
    return f"IFERROR({message},{text(advice)})"

"""Takes a label apart into its symbols, its words and its unit."""

import re
from dataclasses import dataclass, field

from workbooks.checker.locating.amounts import Amount, parse_amount
from workbooks.checker.locating.vocabulary import IDIOMS, SYMBOLS, SYNONYMS
from workbooks.checker.units import Unit, parse_unit, plain

_SPELLED_OUT = tuple((re.compile(pattern), spelling) for pattern, spelling in (
    # A file saved in a code page without Greek has "?" or a stray letter where φ, β or γ was.
    (r"(?:^|(?<=[\s(,]))(?:[f?]|[^\x00-\x7f]|0?\.90?|(?i:phi))[bf]?\s?[*·×x._]?\s?(?=M_?n(?![a-z]))", " phi "),
    (r"(?i)(?<=strand)\s*[φØ∅]|[φØ∅](?=\s*strand)", " diameter "),
    (r"[φΦØø∅]", " phi "),
    # AASHTO Standard marks what is of the prestressing steel with a star.
    (r"\b(?:A_?s\*|A\*_?s)(?![\w(])", " Aps "),
    (r"\b(?:f_?su\*?|f\*_?su)(?![\w(])", " fps "),
    (r"\b(?:f_?y\*|f\*_?y)(?![\w(])", " fpy "),
    (r"(?:γ|\bgamma)\*(?![\w(])", " gammap "),
    (r"\+(?=\s*(?:phi\s*)?Mn)|(?<=Mn)\s*\+(?!\s*\w)", ""),
    (r"(?<=Mn)[-−](?!\s*\w)|^[-−](?=\s*(?:phi\s*)?Mn)", " negative "),
    (r"[βßΒ]|(?<![\w?])[?â](?=_?1\b)", " beta "),
    (r"[γɣ]|(?<![\w?])[?ã](?=_?p\b)", " gamma "),
    (r"σ", " sigma "),
    (r"\bb_?0\b", " bw "),
    (r"(?i)\bf_?p[_,]?0[.,]?[12],?k?\b", " fpy "),
    (r"[ρεΔδωακ]\w*|(?<![\w?])\?(?=[a-z])\w*", " coefficient "),
    (r"\b[dl]'(?=[a-zéâ]{2})|(?<=[a-z] )le(?= [a-zé]{3})", " "),
    (r"\bf'_?s\b", " fpu "),
    (r"(?i)(?<=[a-z] )(?:from|of|at) 0?\.\d+ ?f_?p[uy]\b", " "),
    (r"(?i)\b[56]0\s?[*·×x]?\s?(?:d_?b|dia\w*)\b", " length "),
    (r"\b[Aa]_?'_?s\b|\bA_?s'|\bAs_?(?:prime|comp)\b", " Asc "),
    (r"\bd_?s?'|\bd_?prime\b", " dsc "),
    (r"(?i)\bf_?(?:['?]|prime)_?(?=c)", "f"),
    (r"(?i)\b(f_?p_?y|f_?se|f_?pe)\s*[/_]\s*f_?p_?u\b", r"\1fpu"),
    (r"(?i)\b(?:span|l_?n?)\s*(?:/|[- ]to[- ])\s*(?:depth|h)\b", " spanh "),
    (r"(?i)\(\s*=?\s*\d*\.\d+\s*[*·×x]?\s*f_?p[uy]\s*\)", " "),
    (r"(?i)(?<![\w.])2\s?[*·×x]?\s?l_?d\b|\bl_?d\s?[*·×x]\s?2\b", " 2ld "),
    (r"(?i)\bl_?t\s?[*·×x]\s?2\b|(?<![\w.])2\s?[*·×x]?\s?l_?t\b", " lt debond "),
))  # fmt: skip
_IDIOMS = tuple((re.compile(rf"(?<![a-z])(?:{pattern})" if pattern[0] not in "/#" else pattern, re.I), f" {words} ")
                for pattern, words in IDIOMS)  # fmt: skip
_CITATION = re.compile(r"(?i)\b(?:aci|csa|aashto|lrfd|eqn?|table|sec|cl|art|en)\.?\s*\(?a?\d[\d.\-a-z]*\)?|§\s*[\d.]+")
_LOCATION = re.compile(
    r"(?i)(?:\bat\b|@)\s*(?:x\s*=?\s*)?"
    r"(?P<amount>\d[\d.,]*\s*(?:'\s*-?\s*\d[\d./ ]*\"|ft\b|feet|in\b|inches|mm\b|m\b|['\"]))"
    r"\.?(?P<origin>\s*from\s+(?:the\s+)?(?:\w+\s+)?(?:end|support|bearing))?"
)
_GIVEN_FACTOR = re.compile(r"\((?:with )?[^\s()=]{1,6}\s*=\s*[01](?:\.\d+)?\)")
GIVEN_PHI = re.compile(r"(?i)(?<=[,(])\s*(?:φ|phi)\s*=?\s*[01](?:\.\d+)?(?![\w.])(?!\s*M)")
_BRACKETS = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_OPERATOR = re.compile(r"[*/+^√<>≤≥×·÷|]|\b(?:N|No\.?|n|Qty) x \w{1,3}\s*$")
_PREPOSITIONS = frozenset(
    {"of", "to", "at", "in", "for", "with", "using", "from", "on", "incl", "including", "without"}
)
_AS_OBJECT = {"Aps": "strand", "As": "bar", "Asc": "compression bar", "x": "atx", "y": "cgs"}


@dataclass
class Parts:
    symbols: list[str] = field(default_factory=list)
    words: set[str] = field(default_factory=set)
    unit: Unit | None = None


def location_in(text: str) -> tuple[Amount, str] | None:
    """A distance given in the text, and the words that say where it is measured from."""
    match = _LOCATION.search(plain(text))
    amount = parse_amount(match["amount"]) if match else None
    return (amount, (match["origin"] or "").lower()) if match and amount else None


def take_apart(texts: tuple[str, ...]) -> Parts:
    parts = Parts()
    for text in texts:
        _read_cell(text, parts)
    return parts


def _read_cell(text: str, parts: Parts) -> None:
    text = _CITATION.sub(" ", _LOCATION.sub(" at x ", plain(text)))

    def take_unit(match: re.Match[str]) -> str:
        unit = parse_unit(re.sub(r"^in\s+(?=[a-z]{2})(?!kip|lb)", "", match[1]))
        parts.unit = parts.unit or unit
        return " " if unit else match[0]

    text = _BRACKETS.sub(take_unit, GIVEN_PHI.sub(" ", _GIVEN_FACTOR.sub(" ", text))).replace("(x)", " at x ")
    for pattern, spelling in _SPELLED_OUT:
        text = pattern.sub(spelling, text)
    text = re.sub(r"(?<=[A-Za-z]),(?=[a-z1])", " ", text)
    for index, side in enumerate(text.split("=")):
        for piece in re.split(r"[,;:\n]", side):
            _read_piece(piece, parts, defining=index > 0)


def _read_piece(piece: str, parts: Parts, *, defining: bool) -> None:
    """Add one clause of a label to `parts`, unless it is arithmetic: `0.5 fpu` and `Mn/Mu` name nothing."""
    piece = _without_unit(piece, parts)
    for pattern, replacement in _IDIOMS:
        piece = pattern.sub(replacement, piece)
    if operator := _OPERATOR.search(piece) or re.search(r"\([^)]*[a-z]\s[-−–]\s", piece):
        # Prose may be followed by its formula in brackets.
        head = re.match(r"([^(]*\S)\s+\(", piece[: operator.end()])
        if re.search(r"[A-Za-z]{4}\s*/\s*[A-Za-z]{4}", piece):
            piece = piece.replace("/", " or ")
        elif head:
            piece = head[1]
        else:
            return
    if re.search(r"(?i)\b(?:if|when|unless)\b", piece):
        piece = re.sub(r"(?i)\([^)]*\b(?:if|when|unless)\b[^)]*\)|\b(?:doubled? )?(?:if|when|unless)\b.*", " ", piece)
    symbols, words = _symbols_and_words(piece)
    arithmetic = len({SYMBOLS[symbol].fields for symbol in symbols}) > 1 and not words
    scaled = re.fullmatch(r"\s*\d*\.?\d+\s*[A-Za-z_']+\s*", piece) and symbols != ["2ld"] and symbols
    if arithmetic or scaled or (defining and symbols and parts.symbols and not words):
        return
    if not (defining and parts.symbols):
        parts.symbols += symbols
    parts.words |= words


def _without_unit(piece: str, parts: Parts) -> str:
    starts = [match.start() for match in re.finditer(r"(?<![^\s_])[^\s_]", piece)]
    for start in starts[-4:]:
        tail = piece[start:].strip()
        # "Mn in kip-ft" has a preposition; "Mn in-kips" has none.
        unit = None if re.match(r"in\s+(?:m|kip.?(?:ft|in))", tail) else parse_unit(tail)
        if unit and tail.lower() not in {"mn", "mnm"} and not re.search(r"(?:\d|\bper)\s*$", piece[:start]):
            parts.unit = parts.unit or unit
            return piece[:start]
    return piece


def _symbols_and_words(piece: str) -> tuple[list[str], set[str]]:
    tokens: list[str] = []
    for token in re.findall(r"[^\W_]+", piece):
        known = token.lower() in SYMBOLS or token.lower() in SYNONYMS
        tokens += [token] if known else re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", token).split()
    symbols: list[str] = []
    words: set[str] = set()
    previous = ""
    while tokens:
        # Subscripts arrive as tokens of their own: f_ps, B,web.
        size = next((n for n in (3, 2) if len(tokens) >= n and _is_split_symbol(tokens[:n])), 1)
        written, tokens = "".join(tokens[:size]), tokens[size:]
        token = written.lower()
        if token in {"a", "as"} and written.islower() and (tokens or previous):
            pass
        elif token in SYMBOLS and previous in _PREPOSITIONS:
            words.update(_AS_OBJECT.get(next(iter(SYMBOLS[token].fields), ""), "").split())
        elif token in SYMBOLS:
            symbols.append(token)
        elif token in {"t", "a"}:
            words.update({"t": ["thickness"], "A": ["area"]}.get(written, []))
        elif not token[0].isdigit():
            words.add(SYNONYMS.get(token, token))
        previous = token
    return symbols, words


def _is_split_symbol(tokens: list[str]) -> bool:
    head = tokens[0].lower()
    return "".join(tokens).lower() in SYMBOLS and (len(head) == 1 or head in {"phi", "beta", "gamma", "aps", "ap"})

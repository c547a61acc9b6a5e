"""Works out what a label means, from its symbol, its words and its unit."""

import re
from dataclasses import dataclass, field
from functools import lru_cache

from workbooks.checker.fields import FIELDS
from workbooks.checker.reading.amounts import Amount, parse_amount
from workbooks.checker.reading.vocabulary import (
    FOREIGN,
    IDIOMS,
    NEUTRAL,
    PHRASES,
    SPOKEN,
    SYMBOLS,
    SYNONYMS,
    Phrase,
    Symbol,
)
from workbooks.checker.reading.wording import methods_in
from workbooks.checker.units import Kind, Unit, parse_unit, plain

# Longer text is a note.
LONGEST_LABEL = 160

_SPELLED_OUT = tuple((re.compile(pattern), spelling) for pattern, spelling in (
    # A file saved in a code page without Greek has "?" or a stray letter where φ, β or γ was.
    (r"(?:^|(?<=[\s(,]))(?:[f?]|[^\x00-\x7f]|0\.90?|(?i:phi))[bf]?\s?[*·×x._]?\s?(?=M_?n(?![a-z]))", " phi "),
    (r"(?i)(?<=strand)\s*[φØ∅]|[φØ∅](?=\s*strand)", " diameter "),
    (r"[φΦØø∅]", " phi "),
    (r"\+(?=\s*(?:phi\s*)?Mn)|(?<=Mn)\s*\+\s*$", ""),
    (r"(?<=Mn)\s*[-−]\s*$|^[-−](?=\s*(?:phi\s*)?Mn)", " negative "),
    (r"[βßΒ]|(?<![\w?])[?â](?=_?1\b)", " beta "),
    (r"[γɣ]|(?<![\w?])[?ã](?=_?p\b)", " gamma "),
    (r"σ", " sigma "),
    (r"[ρεΔδωακ]\w*|(?<![\w?])\?(?=[a-z])\w*", " coefficient "),
    (r"\b[Aa]_?'_?s\b|\bA_?s'|\bAs_?(?:prime|comp)\b", " Asc "),
    (r"\bd_?s?'|\bd_?prime\b", " dsc "),
    (r"(?i)\bf_?(?:['?]|prime)_?(?=c)", "f"),
    (r"(?i)\b(f_?p_?y|f_?se|f_?pe)\s*[/_]\s*f_?p_?u\b", r"\1fpu"),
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
_BRACKETS = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_OPERATOR = re.compile(r"[*/+^√<>≤≥×·÷|]")
_PREPOSITIONS = frozenset(
    {"of", "to", "at", "in", "for", "with", "using", "from", "on", "incl", "including", "without"}
)
_AS_OBJECT = {"Aps": "strand", "As": "bar", "Asc": "compression bar", "x": "atx", "y": "cgs"}
_TAGS = {
    "debond": "debonded", "doubled": "debonded", "bonded": "bonded", "unbonded": "unbonded", "developed": "developed",
    "atx": "at x", "trial": "trial", "one": "each", "total": "total", "combined": "total", "negative": "negative",
    "hogging": "negative", "support": "support", "bar": "bar", "strand": "strand", "tendon": "strand",
    "factored": "factored",
}  # fmt: skip
_NEEDS = [(phrase, frozenset(needs.split())) for phrase in PHRASES for needs in phrase.needs.split(",")]
_AT_HOME = {
    phrase.field: NEUTRAL | frozenset(f"{phrase.needs} {phrase.allows}".replace(",", " ").split()) for phrase in PHRASES
}
_NEVER = {phrase.field: frozenset(phrase.never.split()) for phrase in PHRASES}


@dataclass(frozen=True)
class Meaning:
    # What the label may name, best first: the value and its unit choose. Empty if it is nothing that we read.
    fields: tuple[str, ...] = ()
    unit: Unit | None = None
    # False when some of its words are unknown, so it may be about something else.
    sure: bool = True
    has_symbol: bool = False
    has_words: bool = False
    tags: frozenset[str] = frozenset()
    method: str | None = None
    # A distance along the member in the label itself: "Mn at 12 ft from end".
    location: Amount | None = None
    # One that cannot be mistaken, whether or not we read what it stands for.
    symbol: Symbol | None = None

    @property
    def firm(self) -> bool:
        """Whether this can only be a label. "Debonded" and "Topping" may as well be the titles of rows or columns."""
        if not self.fields or not self.sure or FIELDS[self.fields[0]].kind is Kind.TEXT:
            return False
        return self.has_symbol or self.unit is not None or "title" not in self.tags


@dataclass
class _Parts:
    symbols: list[str] = field(default_factory=list)
    words: set[str] = field(default_factory=set)
    unit: Unit | None = None


def location_in(text: str) -> tuple[Amount, str] | None:
    """A distance given in the text, and the words that say where it is measured from."""
    match = _LOCATION.search(plain(text))
    amount = parse_amount(match["amount"]) if match else None
    return (amount, (match["origin"] or "").lower()) if match and amount else None


@lru_cache(maxsize=16384)
def interpret(*texts: str) -> Meaning:
    """The meaning of one label, which may be spread over several cells."""
    parts = _Parts()
    texts = tuple(text for text in texts if len(text) <= LONGEST_LABEL)
    for text in texts:
        _read_cell(text, parts)
    whole = " ; ".join(texts)
    location = location_in(whole)
    if "2ld" in parts.symbols:
        parts.words.add("doubled")
    fields, sure = _choose(parts)
    tags = {_TAGS[word] for word in parts.words if word in _TAGS}
    if location and location[1].endswith(("support", "bearing")):
        tags.add("support")
    if parts.words - NEUTRAL <= {"debond", "strand", "tendon", "topping", "bar", "steel", "concrete", "tension"}:
        tags.add("title")
    if fields[:1] == ("Mn",) and not parts.symbols and "nominal" not in parts.words:
        tags.add("maybe factored")
    if "fpr" in parts.symbols:
        tags.add("factored")
    return Meaning(
        fields,
        parts.unit,
        sure,
        bool(parts.symbols),
        bool(parts.words),
        frozenset(tags),
        next(iter(methods_in(whole, short=True)), None),
        location[0] if location else None,
        next((SYMBOLS[symbol] for symbol in parts.symbols if SYMBOLS[symbol].distinct), None),
    )


def _read_cell(text: str, parts: _Parts) -> None:
    text = _CITATION.sub(" ", _LOCATION.sub(" at x ", plain(text)))

    def take_unit(match: re.Match[str]) -> str:
        unit = parse_unit(re.sub(r"^in\s+(?=[a-z]{2})(?!kip|lb)", "", match[1]))
        parts.unit = parts.unit or unit
        return " " if unit else match[0]

    text = _BRACKETS.sub(take_unit, text).replace("(x)", " at x ")
    for pattern, spelling in _SPELLED_OUT:
        text = pattern.sub(spelling, text)
    text = re.sub(r"(?<=[A-Za-z]),(?=[a-z1])", " ", text)
    for index, side in enumerate(text.split("=")):
        for piece in re.split(r"[,;:\n]", side):
            _read_piece(piece, parts, defining=index > 0)


def _read_piece(piece: str, parts: _Parts, *, defining: bool) -> None:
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


def _without_unit(piece: str, parts: _Parts) -> str:
    starts = [match.start() for match in re.finditer(r"(?<![^\s_])[^\s_]", piece)]
    for start in starts[-4:]:
        tail = piece[start:].strip()
        # "Mn in kip-ft" has a preposition; "Mn in-kips" has none.
        unit = None if re.match(r"in\s+(?:m|kip.?(?:ft|in))", tail) else parse_unit(tail)
        if unit and tail.lower() not in {"mn", "mnm"} and not re.search(r"\d\s*$", piece[:start]):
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


def _choose(parts: _Parts) -> tuple[tuple[str, ...], bool]:
    spoken = {SPOKEN[symbol] for symbol in parts.symbols if symbol in SPOKEN and parts.words - NEUTRAL}
    fields, sure = _choose_from(parts, parts.words | spoken)
    foreign = parts.words & FOREIGN - _AT_HOME.get(fields[0] if fields else "", frozenset())
    return ((), True) if foreign else (fields, sure)


def _choose_from(parts: _Parts, words: set[str]) -> tuple[tuple[str, ...], bool]:
    matches = [(phrase, len(needs)) for phrase, needs in _NEEDS if needs <= words and not words & _NEVER[phrase.field]]
    known = _best([(phrase, size) for phrase, size in matches if words <= _AT_HOME[phrase.field]])
    symbols = [SYMBOLS[symbol] for symbol in parts.symbols]
    distinct = [symbol for symbol in symbols if symbol.distinct]
    if len({symbol.fields for symbol in distinct}) > 1:
        return (), True
    if symbols:
        return _choose_with_symbol((distinct or symbols)[0], words, matches, known)
    if known:
        return known, True
    return _best([(phrase, size) for phrase, size in matches if size > 1 or phrase.field == "b"]), False


def _choose_with_symbol(
    symbol: Symbol, words: set[str], matches: list[tuple[Phrase, int]], known: tuple[str, ...]
) -> tuple[tuple[str, ...], bool]:
    if not symbol.fields:
        return (), True
    own = symbol.fields[0]
    fitting = [
        (phrase, size)
        for phrase, size in matches
        if phrase.field == own or (phrase.field in symbol.fields and (size > 1 or not symbol.distinct))
    ]
    if fitting:
        chosen = _best(fitting)
        if known and not symbol.distinct and chosen[0] not in known and not words <= _AT_HOME[chosen[0]]:
            return known, True
        telling = symbol.distinct or max(size for _, size in fitting) > 1
        return (*chosen, *symbol.fields[1:2] * (own == "fpy")), telling or words <= _AT_HOME[chosen[0]]
    if known and not symbol.distinct and not words <= _AT_HOME.get(own, NEUTRAL):
        return known, True
    if words & _NEVER.get(own, frozenset()):
        return (known, True) if known[:1] == ("fci",) else ((), True)
    fields = symbol.fields if own == "fpy" else (own,)
    if symbol.distinct:
        return fields, True
    return (fields, True) if words <= _AT_HOME.get(own, NEUTRAL) else ((), True)


def _best(matches: list[tuple[Phrase, int]]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(phrase.field for phrase, _ in sorted(matches, key=lambda match: -match[1])))

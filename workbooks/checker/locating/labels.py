"""Works out what a label means, from its symbol, its words and its unit."""

import re
from dataclasses import dataclass
from functools import lru_cache

from engine.units import Dim
from workbooks.checker.fields import FIELDS, WORDED
from workbooks.checker.locating.amounts import Amount
from workbooks.checker.locating.phrases import FAINT_PHRASES, PHRASES, Phrase
from workbooks.checker.locating.spelling import Parts, location_in, take_apart
from workbooks.checker.locating.vocabulary import FOREIGN, NEUTRAL, SPOKEN, SYMBOLS, SYNONYMS, Symbol
from workbooks.checker.locating.wording import MARK, methods_in, says_for_comparison
from workbooks.checker.units import Unit

# Longer text is a note.
_LONGEST_LABEL = 160

_NUMBERED = re.compile(r"(?i)\((?:[a-c1-4]|i{1,3})\)|(?:fps|mn)[ _,]?[1-4]\b|\b(?:case|option|try) \w\b")
_TAGS = {
    "debond": "debonded", "doubled": "debonded", "bonded": "bonded", "unbonded": "unbonded", "developed": "developed",
    "atx": "at x", "trial": "trial", "one": "each", "total": "total", "combined": "total", "negative": "negative",
    "hogging": "negative", "support": "support", "factored": "factored", "all": "all",
    "slab": "slab", "girder": "precast", "precast": "precast", "plank": "precast", "beam": "beam",
    "composite": "composite", "end": "end", "strand": "strand", "tendon": "strand",
}  # fmt: skip
_NEEDS = [(phrase, frozenset(needs.split())) for phrase in PHRASES for needs in phrase.needs.split(",")]
_FAINT_NEEDS = [(phrase, frozenset(needs.split())) for phrase in FAINT_PHRASES for needs in phrase.needs.split(",")]
_DEBONDED_OR_NOT = re.compile(r"(?i)(?:de-?bond|shield|sleev|blanket).*(?:\?|\by(?:es)? ?/ ?no?\b)")
_SHARE_JACKED = re.compile(r"(?i)(?:jack|initial|pull|fp[ij]).*(?:/|%|×|\bx|\bof) ?f.?pu")
_AT_HOME = {
    phrase.field: NEUTRAL | frozenset(f"{phrase.needs} {phrase.allows}".replace(",", " ").split()) for phrase in PHRASES
}
# Any other word, in whatever language, says nothing against a symbol.
_KNOWN = FOREIGN.union(SYNONYMS.values(), *_AT_HOME.values(), *(phrase.never.split() for phrase in PHRASES))
_NEVER = {phrase.field: frozenset(phrase.never.split()) for phrase in PHRASES}


@dataclass(frozen=True)
class Meaning:
    # What the label may name, best first: the value and its unit choose. Empty if it is nothing that we read.
    fields: tuple[str, ...] = ()
    unit: Unit | None = None
    # False when some of its words are unknown, so it may be about something else.
    sure: bool = True
    has_words: bool = False
    tags: frozenset[str] = frozenset()
    method: str | None = None
    # A distance along the member in the label itself: "Mn at 12 ft from end".
    location: Amount | None = None
    # One that cannot be mistaken, whether or not we read what it stands for.
    symbol: Symbol | None = None
    # What it may name if it names none of those, given that formulas use the cell.
    faint: tuple[str, ...] = ()

    @property
    def firm(self) -> bool:
        """Whether this can only be a label. "Debonded" and "Topping" may as well be the titles of rows or columns."""
        if not self.fields or not self.sure or self.fields[0] in WORDED:
            return False
        return "symbol" in self.tags or self.unit is not None or "title" not in self.tags


@lru_cache(maxsize=16384)
def interpret(*texts: str) -> Meaning:
    """The meaning of one label, which may be spread over several cells."""
    if len(texts) == 1 and MARK.fullmatch(texts[0]):
        return Meaning(has_words=True)
    texts = tuple(text for text in texts if len(text) <= _LONGEST_LABEL)
    parts = take_apart(texts)
    whole = " ; ".join(texts)
    location = location_in(whole)
    if parts.unit and parts.unit.kind is Dim.LENGTH and parts.words in ({"transfer"}, {"development"}):
        parts.words.add("length")
    if "2ld" in parts.symbols:
        parts.words.add("doubled")
    is_asked = _DEBONDED_OR_NOT.search(whole) and not parts.symbols and "length" not in parts.words
    fields, sure = (("debonded",), True) if is_asked else _choose(parts)
    tags = {_TAGS[word] for word in parts.words if word in _TAGS}
    if location and location[1].endswith(("support", "bearing")):
        tags.add("support")
    if parts.words - NEUTRAL <= {"debond", "strand", "tendon", "topping", "bar", "steel", "concrete", "tension"}:
        tags.add("title")
    if fields[:1] == ("Mn",) and not parts.symbols and "nominal" not in parts.words:
        tags.add("maybe factored")
    if parts.symbols:
        tags.add("symbol")
    if fields and not parts.words & _KNOWN <= _AT_HOME.get(fields[0], NEUTRAL):
        tags.add("qualified")
    if not parts.words <= _KNOWN:
        tags.add("unknown words")
    if says_for_comparison(whole):
        tags.add("comparison")
    if _NUMBERED.search(whole):
        tags.add("numbered")
    tags.update(tag for symbol, tag in (("fpr", "factored"), ("fpx", "at x")) if symbol in parts.symbols)
    fits = not parts.unit or any(FIELDS[name].kind is parts.unit.kind for name in fields)
    return Meaning(
        fields,
        parts.unit,
        sure,
        bool(parts.words),
        frozenset(tags),
        next(iter(methods_in(whole, short=True)), None),
        location[0] if location else None,
        next((SYMBOLS[symbol] for symbol in parts.symbols if SYMBOLS[symbol].distinct), None),
        () if fields and sure and fits and fields[0] not in WORDED else _faint(parts, whole),
    )


def _faint(parts: Parts, text: str) -> tuple[str, ...]:
    words = parts.words | ({"initial", "ratio"} if _SHARE_JACKED.search(text) else set())
    symbols = sorted((SYMBOLS[symbol] for symbol in parts.symbols), key=lambda symbol: not symbol.distinct)
    if symbols and symbols[0].distinct and not parts.words & {"elastic", "shortening"}:
        return symbols[0].fields[:1]
    fitting = [p for p, needs in _FAINT_NEEDS if needs <= words and words.isdisjoint(p.never.split())]
    matches = [(p, len(needs)) for p, needs in _NEEDS if needs <= words and not words & (_NEVER[p.field] | FOREIGN)]
    plain = [
        symbol.fields[0]
        for symbol in symbols
        if symbol.fields and not words & (FOREIGN | _NEVER.get(symbol.fields[0], set()))
    ]
    return tuple(
        dict.fromkeys(
            [
                *(phrase.field for phrase in fitting),
                *plain[:1],
                *_best(matches),
                *["strand_area"] * (words == {"strand"}),
            ]
        )
    )


def _choose(parts: Parts) -> tuple[tuple[str, ...], bool]:
    spoken = {SPOKEN[symbol] for symbol in parts.symbols if symbol in SPOKEN and parts.words - NEUTRAL}
    fields, sure = _choose_from(parts, parts.words | spoken)
    foreign = parts.words & FOREIGN - _AT_HOME.get(fields[0] if fields else "", frozenset())
    return ((), True) if foreign else (fields, sure)


def _choose_from(parts: Parts, words: set[str]) -> tuple[tuple[str, ...], bool]:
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
    at_home = _AT_HOME.get(own, NEUTRAL)
    return (fields, words <= at_home) if words & _KNOWN <= at_home else ((), True)


def _best(matches: list[tuple[Phrase, int]]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(phrase.field for phrase, _ in sorted(matches, key=lambda match: -match[1])))

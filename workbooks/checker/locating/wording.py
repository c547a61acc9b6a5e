"""What free text says about a calculation: its method, its bond, its strand."""

import re
from functools import lru_cache

from workbooks.checker.units import plain

ACI, CSA, AASHTO, PROPOSED, STRAIN, EC2 = "ACI", "CSA", "AASHTO", "Park", "strain compatibility", "Eurocode 2"
STANDARD, EARLY_LRFD = "AASHTO Standard", "AASHTO LRFD until 2005"
NO_SLIP, NEGLECT = "no slip", "debonded strand neglected"
# Named so that a sheet to one of these is never judged by ACI.
OTHER_CODE = "another code"
MEASURED = "measured draw-in"

_METHODS = (
    (NEGLECT, r"(?:neglect|ignor)\w* (?:the )?debonded|debonded strands? (?:are |is )?(?:neglected|ignored)"),
    (MEASURED, r"\bguyon|\bbal[aá]zs|(?:from|measured) (?:\w+ )?(?:draw[- ]?in|end slip)"),
    (NO_SLIP, r"\bno[- ]?slip|(?:does|do) not slip|first slip"),
    (STRAIN, r"strain[- _]?compat|\bmartin\b.{1,7}korkosz|\bm ?& ?k\b"),
    (PROPOSED, r"\bpark(?:'s)?\W+(?:\(?20\d\d\b|eq|method|proposed|thesis)|proposed (?:eq|method|formula)"),
    (OTHER_CODE, r"another code|\birc[ :-]*(?:18|112)\b|model code|\barema\b"
     r"|\b(?:bs|as|is|nzs|gb|sabs|sans|nbr) ?(?:8110|5400|3600|5100|1343|3101|50010|0100|10100|6118)\b"),
    (STANDARD, r"aashto\W+(?:standard|std|(?:1[2-7]th|2002)\b)|\blfd\b|load factor design"),
    (EARLY_LRFD, r"\blrfd\b[^;]{0,45}?\b(?:199\d|200[0-5]|(?:1st|2nd|3rd|first|second|third) ed)"
     r"|\b(?:199\d|200[0-5]|early|pre-?2006) (?:aashto )?lrfd"),
    (AASHTO, r"aashto|\blrf[dr]\b|\b60 ?\*? ?d_?b\b"),
    (CSA, r"\bcsa\b|\ba23\.3|\bchbdc\b"),
    (EC2, r"eurocode|\bec ?2\b|\ben ?1992"),
    # An AASHTO type is a shape of girder, which may be designed to either code.
    (ACI, r"\baci(?![a-z])|aashto\W+type"),
)  # fmt: skip
# Too common as words to count anywhere but in a result's label or beside "Method".
_SHORT_NAMES = ((PROPOSED, r"\b(?:park|proposed)\b"), (STRAIN, r"\bstrain\b"))
# A member's mark, such as B12 or DT-104A, of which a schedule has thousands. It is no label and no hint.
MARK = re.compile(r"(?!ACI|AS|BS|EN|FC|IS|IRC|GB|NZS|NBR|LR|SR)[A-Z]{1,3}[-\d]\d+[A-Z]?")
_DENIED_BEFORE = re.compile(
    r"\b(?:no(?!\W*\d)|not|without|w/o|neglect\w*|ignor\w*|instead of|in lieu of|than|if|unless)\b[\w\s'-]{0,25}$"
)
_DENIED_AFTER = re.compile(r"\w*\W+(?:\w+\W+){0,2}(?:not\b|neglected|ignored|excluded|n/a|none|no$)")
_FOR_COMPARISON = r"\bfor (?:comparison|reference|info)|(?:comparison|reference|information) only|\bnot for design"
_SHARE_OF_FPU = r"(0?[.,]\d+) ?[*·×x]? ?f ?pu"


def _said(pattern: str, text: str) -> bool:
    """Whether `text` affirms `pattern`: "not valid for unbonded tendons" does not say unbonded."""
    return any(
        not _DENIED_BEFORE.search(text[: match.start()]) and not _DENIED_AFTER.match(text, match.end())
        for match in re.finditer(pattern, text)
    )


def _lowered(text: str) -> str:
    return plain(text).lower().replace("_", " ")


@lru_cache(maxsize=8192)
def methods_in(text: str, *, short: bool = False) -> tuple[str, ...]:
    """The methods that `text` names, the most particular first."""
    lowered = _lowered(text)
    found = [name for name, pattern in _METHODS if _said(pattern, lowered)]
    if AASHTO in found and (EARLY_LRFD in found or (STANDARD in found and "lrfd" not in lowered)):
        found.remove(AASHTO)
    if short and not found and "compat" not in lowered:
        found = [name for name, pattern in _SHORT_NAMES if _said(pattern, lowered)]
    return tuple(found)


@lru_cache(maxsize=8192)
def bond_in(text: str) -> str | None:
    """ "bonded", "unbonded" or "debonded", if the text says just one of them about the tendons."""
    lowered = re.sub(r"unbonded length|bonded (?:mild|reinf|bars?|rebar|steel|topping|non)", "", _lowered(text))
    patterns = {
        "unbonded": r"\bun-?bonded|\bgreased\b|\bmono-?strand",
        "debonded": r"(?<!non-)\bde-?bonded|\bshielded|\bblanketed",
        "bonded": r"(?<![\w-])bonded|\bgrouted",
    }
    found = [name for name, pattern in patterns.items() if _said(pattern, lowered)]
    if not found and _said(r"\b(?:sheathed|sleeved|masked|taped) strand|^(?:sheathed|sleeved|masked|taped)$", lowered):
        return "debonded"
    return found[0] if len(found) == 1 else None


def bond_answer(text: str) -> str | None:
    """The same for the value beside a label about bond, where an initial will do."""
    return {"b": "bonded", "u": "unbonded", "ub": "unbonded"}.get(text.strip().lower()) or bond_in(text)


@lru_cache(maxsize=8192)
def yield_ratio_in(text: str) -> float | None:
    """fpy/fpu for the type of strand that the text names (ACI 318 Table R20.3.2.3.1)."""
    lowered = _lowered(text)
    if stated := re.search(rf"\bf ?py ?= ?{_SHARE_OF_FPU}", lowered):
        return share_of_fpu(stated[0].partition("=")[2])
    low = _said(r"\b(?:low?|basse|baja)[- ]?(?:rela[xj]|lax)|(?<![a-z])lr\b", lowered)
    relieved = _said(r"stress[- ]?relieved|normal[- ]relax|(?<![a-z])s\.?r\b(?!\W*\d)", lowered)
    return None if low == relieved or re.search(r"0\.28\b.*0\.(?:38|40?)\b", lowered) else 0.9 if low else 0.85


def share_of_fpu(text: str) -> float | None:
    """0.85 for "0.85 fpu"."""
    match = re.fullmatch(_SHARE_OF_FPU, _lowered(text))
    return float(match[1].replace(",", ".")) if match else None


def grade_in(text: str) -> float | None:
    """The tensile strength in a description such as "1/2 in. Grade 270 strand"."""
    found = set(re.findall(r"(?<![\d.])(250|270|1860|2160|2400)(?![\d.])", text))
    return float(found.pop()) if len(found) == 1 else None


def yes_or_no(value: object) -> bool | None:
    if isinstance(value, bool | float):
        return bool(value) if value in (0, 1) else None
    word = str(value).strip().lower()
    return (
        True
        if word in {"yes", "y", "true", "oui", "sí"}
        else False
        if word in {"no", "n", "false", "none", "non"}
        else None
    )


def opposite_of(question: str) -> str:
    """What a question tells when its answer is no; nothing, for most."""
    lowered = _lowered(question)
    if ratio := yield_ratio_in(question):
        return "stress-relieved" if ratio >= 0.9 else "low-relaxation"
    if re.search(r"\btension\b.*\b(?:service|precompressed)|\bservice\b.*\btension\b", lowered):
        return "no tension at service load"
    if bond_in(question) == "bonded" and "?" in question:
        return "debonded" if re.search(r"\bends?\b|full", lowered) else "unbonded"
    return ""


def says_developed(text: str) -> bool:
    return len(text) <= 50 and _said(r"full(?:y)?[- ]develop|mid[- ]?span", text.lower())


def says_no_service_tension(text: str) -> bool:
    """ACI doubles ld only where the design allows tension at service load."""
    return bool(re.search(r"\b(?:no|zero|without) (?:\w+ ){0,2}tension\b", text.lower()))


def says_for_comparison(text: str) -> bool:
    return bool(re.search(_FOR_COMPARISON, text.lower()))


def is_value_of(field: str, text: str) -> bool:
    """Whether `text` could be the value of a text field, as opposed to the next label."""
    if field == "method":
        return bool(methods_in(text, short=True))
    if field == "tendons":
        return bond_answer(text) is not None
    if field == "grade":
        return yield_ratio_in(text) is not None or grade_in(text) is not None
    return yes_or_no(text) is not None

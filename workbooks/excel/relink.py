"""Takes off what other computers and programs put before our function names in a formula."""

import re

from workbooks.formulas import Kind, Token, bare_name, tokenize
from xlfuncs.catalogue import CATALOGUE

_NUMBERED_LINK = re.compile(r"\[\d+\]!")


def relink(formula: str, addin_name: str) -> str | None:
    """`formula` calling our functions by their bare names, or None if it calls none of them."""
    tokens = tokenize(formula)
    ours = [_is_our_call(token, addin_name) for token in tokens]
    if not any(ours):
        return None
    return "".join(
        bare_name(token.text) if is_ours else token.qualifier + token.text
        for token, is_ours in zip(tokens, ours, strict=True)
    )


def _is_our_call(token: Token, addin_name: str) -> bool:
    if token.kind is not Kind.FUNCTION or bare_name(token.text) not in CATALOGUE:
        return False
    if not token.qualifier or _NUMBERED_LINK.fullmatch(token.qualifier):
        return True
    # A firm's own FPS_ACI, in a file of its own, is another calculation.
    file_name = re.split(r"[\\/]", token.qualifier)[-1].strip("'![]").replace("''", "'").lower()
    return file_name == addin_name.lower() or ("xlstrand" in file_name and file_name.endswith(".xlam"))

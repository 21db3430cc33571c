"""Matching names and choices as people spell them."""

import difflib
import re
import unicodedata
from collections.abc import Iterable


def key_name(text: str) -> str:
    """ "Wire Diameter", "wire-diameter" and "WireDiameter" as wire_diameter."""
    return re.sub(r"[\s_-]+", "_", re.sub(r"(?<=[a-z])(?=[A-Z])", "_", text.strip())).lower()


def squash(text: str) -> str:
    """Text with its case, punctuation and filler words dropped, for comparing spellings."""
    words = re.findall(r"[^\W_]+", key_name(unicodedata.normalize("NFKC", text)))
    return "".join(word for word in words if word not in ("and", "end", "ends"))


def closest(word: str, choices: Iterable[str]) -> str | None:
    """The choice that ``word`` is most likely a slip for."""
    return next(iter(difflib.get_close_matches(word[:100], list(choices), n=1, cutoff=0.6)), None)


def did_you_mean(word: str, choices: Iterable[str]) -> str:
    """A question to put before a list of choices, or nothing."""
    guess = closest(word, choices)
    return f"did you mean {guess}? " if guess else ""


def join(words: Iterable[str], last: str = "or") -> str:
    *rest, final = words
    return f"{', '.join(rest)} {last} {final}" if rest else final

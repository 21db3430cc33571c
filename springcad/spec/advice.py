"""Trying out the value that a refusal suggests.

A refusal knows only its own limit, and a later step may set a tighter one on the same key. Following the
advice until it is accepted spares the user from doing so.
"""

import re
from collections.abc import Callable

from ..errors import Problem

_ADVICE = re.compile(
    r"; (?:use|for example)(?: at least| at most| more than)? "
    r"(?P<value>-?\d[\d.]*(?:e[-+]?\d+)?(?: (?!to\b|or\b)[^\s,]+)?)(?=$|,| to | \()"
)
_MOST_TRIES = 8


def suggested_value(message: str) -> str | None:
    """The first value that a refusal offers for its own key."""
    advice = _ADVICE.search(message)
    return advice["value"] if advice else None


def with_proven_advice(problem: Problem, problems_with: Callable[[str, str], list[Problem]]) -> Problem:
    """The same cause, with advice that is not refused in turn. ``problems_with`` tries a value for a key."""
    first, latest = _ADVICE.search(problem.message), problem.message
    for _ in range(_MOST_TRIES):
        value = suggested_value(latest)
        again = dict(problems_with(problem.key, value)).get(problem.key) if value else None
        if again in (None, latest):
            break
        latest = again
    if first is None or latest is problem.message:
        return problem
    last = _ADVICE.search(latest)
    # With no value to offer, the later refusal is one of the key itself, and so the better one.
    return Problem(problem.key, problem.message[: first.start()] + latest[last.start() :] if last else latest)

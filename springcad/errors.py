"""The errors that users meet. Anything else that escapes is a bug."""

from collections.abc import Iterable
from typing import Any, NamedTuple


class Problem(NamedTuple):
    """What is wrong with one key, and what would work instead."""

    key: str
    message: str

    def __str__(self) -> str:
        return f"{self.key}: {self.message}"


class SpecError(ValueError):
    """Bad input. ``problems`` lists everything that was found."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__("\n".join(map(str, self.problems)))

    @classmethod
    def about(cls, key: object, message: str) -> "SpecError":
        """An error with one problem, about a key or a file."""
        return cls([Problem(str(key), message)])

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.problems,)


class MissingDependencyError(ImportError):
    """A library that this operation needs cannot be loaded. The message says what to install."""

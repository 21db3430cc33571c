"""Figures and tables as aligned text."""

from collections.abc import Sequence

from ..springs.figures import Figure


def table(rows: Sequence[Sequence[str]], indent: str = "  ") -> str:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join((indent + "  ".join(map(str.ljust, row, widths))).rstrip() for row in rows)


def figure_text(figure: Figure, system: str, digits: int = 4) -> str:
    """A figure's value, in the user's units."""
    value = figure.value
    if value is None:
        return "-"
    if isinstance(value, bool):
        return "yes" if value else "no"
    values = value if isinstance(value, list | tuple) else [value]
    if figure.dimension is None:
        return ", ".join(" ".join(str(item).split()) for item in values)
    return ", ".join(figure.dimension.show(item, system, digits) for item in values)

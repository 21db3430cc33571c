"""springcad info"""

import argparse

from ..springs.base import Spring
from ..springs.figures import Figure, Group
from .arguments import add_json, add_spec, print_json, read_spring
from .layout import figure_text, table


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_spec(parser)
    add_json(parser)


def run(arguments: argparse.Namespace) -> int:
    spring = read_spring(arguments.spec)
    if arguments.json:
        print_json(spring.info())
    else:
        print(_describe(spring))
    return 0


def _describe(spring: Spring) -> str:
    system, keys = spring.spec.system, spring.keys()
    resolved = [
        Figure(name, value, getattr(keys[name], "dimension", None))
        for name, value in spring.spec.resolved().items()
        if name not in ("name", "units") and value not in ((), "")
    ]
    sections: dict[str, list[Group]] = {
        "Figures": [Group(f for f in spring.figures if not isinstance(f.value, Group | list) and f.name not in keys)]
    }
    for figure in spring.figures:
        if isinstance(figure.value, Group | list) and figure.value:
            sections[figure.name.replace("_", " ").capitalize()] = (
                figure.value if isinstance(figure.value, list) else [figure.value]
            )
    title = f"{spring.kind.replace('_', ' ').capitalize()} spring {' '.join(spring.name.split())}".strip()
    blocks = [f"{title}\n{table([(figure.name, figure_text(figure, system, 6)) for figure in resolved])}"]
    for heading, groups in sections.items():
        rows = [(row[0].name, *(figure_text(figure, system) for figure in row)) for row in zip(*groups, strict=True)]
        blocks.append(f"{heading}\n{table(rows)}")
    return "\n\n".join(blocks)

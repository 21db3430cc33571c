"""springcad measure"""

import argparse

from ..checks.measuring import coil_figures, read_coil
from .arguments import add_json, print_json
from .layout import figure_text, table


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("model", metavar="MODEL", help="a STEP, BREP, STL, OBJ, PLY, OFF, 3MF or GLB file")
    add_json(parser)


def run(arguments: argparse.Namespace) -> int:
    figures = coil_figures(read_coil(arguments.model))
    if arguments.json:
        print_json(figures.plain())
    else:
        print(table([(figure.name, figure_text(figure, "mm")) for figure in figures], indent=""))
    return 0

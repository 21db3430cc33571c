"""springcad build"""

import argparse

from ..output.export import DETAILS, Model, write_files
from .arguments import add_spec, read_spring

_STATES = {
    "length": "show the spring at this length",
    "angle": "show a torsion spring wound up by this angle",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_spec(parser)
    parser.add_argument(
        "-o",
        "--output",
        action="append",
        required=True,
        metavar="FILE",
        help="a file to write, in the format of its extension; repeat for more",
    )
    for name, summary in _STATES.items():
        parser.add_argument(f"--{name}", help=summary)
    parser.add_argument(
        "--tolerance", help="a mesh's largest distance from the true surface, in mm (default: 0.5 %% of the wire)"
    )
    parser.add_argument("--detail", choices=DETAILS, default="full", help="envelope makes the body a plain tube")


def run(arguments: argparse.Namespace) -> int:
    spring = read_spring(arguments.spec)
    if state := {name: value for name in _STATES if (value := getattr(arguments, name)) is not None}:
        spring = spring.at(**state)
    write_files(Model(spring, arguments.tolerance, arguments.detail), arguments.output)
    print("\n".join(arguments.output))
    return 0

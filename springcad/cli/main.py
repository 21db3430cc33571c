"""The ``springcad`` command: picks a subcommand, and turns errors into messages and an exit status."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from .. import __version__
from ..errors import MissingDependencyError, SpecError

# Each is a module here with add_arguments(parser) and run(arguments), loaded only when asked for.
COMMANDS = {
    "build": "write a spring as STEP, STL, 3MF, OBJ, GLB, BREP or a centreline CSV",
    "info": "print a spring's resolved keys and figures",
    "check": "check that a spring fits and works over its whole stroke",
    "measure": "measure a coil spring in anyone's STEP or mesh file",
    "draw": "write a drawing and data sheet as PDF, SVG, PNG or DXF",
    "batch": "build every row of a CSV, TSV or XLSX table, with a report",
    "design": "find springs that meet given loads in a given space",
    "materials": "list the materials, or one with its sources",
    "keys": "list the keys of each kind of spring",
}
BAD_INPUT, INTERRUPTED = 2, 130


def _parse(words: list[str]) -> argparse.Namespace:
    listing = "\n".join(f"  {name:<10} {summary}" for name, summary in COMMANDS.items())
    parser = argparse.ArgumentParser(
        prog="springcad",
        usage="springcad COMMAND [SPEC] [KEY=VALUE ...] [options]",
        description=f"True-to-life spring solids from a specification.\n\ncommands:\n{listing}",
        epilog="Exit status: 0 done, 1 a check failed or some rows did, 2 bad input.",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"springcad {__version__}")
    parser.add_argument("command", choices=COMMANDS, metavar="COMMAND", help="each has its own --help")
    if not words:
        parser.print_help(sys.stderr)
        parser.exit(BAD_INPUT)
    name = parser.parse_args(words[:1]).command
    command = import_module(f"{__package__}.{name}")
    parser = argparse.ArgumentParser(
        prog=f"springcad {name}", description=COMMANDS[name][0].upper() + COMMANDS[name][1:] + ".", allow_abbrev=False
    )
    command.add_arguments(parser)
    parser.set_defaults(run=command.run)
    return parser.parse_intermixed_args(words[1:])


def main(words: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        arguments = _parse(list(sys.argv[1:] if words is None else words))
        status: int = arguments.run(arguments)
        sys.stdout.flush()
    except SpecError as error:
        for problem in error.problems:
            print(f"error: {problem}", file=sys.stderr)
        return BAD_INPUT
    except MissingDependencyError as error:
        print(f"error: {error}", file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        print("interrupted", file=sys.stderr)
        return INTERRUPTED
    except BrokenPipeError:  # The reader, such as head, has seen enough.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    return status

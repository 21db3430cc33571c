"""The list of families, and building a spring of whichever one a spec names."""

import re
from collections.abc import Mapping
from typing import Any

from ..errors import Problem, SpecError
from ..spec.files import read_spec_file
from ..spec.keys import REQUIRED, Choice
from ..spec.quantities import BadValueError, shorten
from ..spec.text_files import StrPath
from ..spec.words import join, key_name, squash
from .base import Spring
from .compression.keys import VARYING_PITCHES
from .compression.spring import CompressionSpring
from .drawbar import DrawbarSpring
from .extension.spring import ExtensionSpring
from .strip.constant import ConstantForceSpring, ConstantTorqueSpring
from .strip.flat import FlatSpring
from .strip.leaf import LeafSpring
from .strip.spiral import SpiralSpring
from .torsion.double import DoubleTorsionSpring
from .torsion.spring import TorsionSpring

FAMILIES: dict[str, type[Spring]] = {
    family.kind: family
    for family in (
        CompressionSpring,
        ExtensionSpring,
        TorsionSpring,
        DoubleTorsionSpring,
        DrawbarSpring,
        FlatSpring,
        LeafSpring,
        SpiralSpring,
        ConstantForceSpring,
        ConstantTorqueSpring,
    )
}
KIND = Choice({kind: family.spellings() for kind, family in FAMILIES.items()}, "The family of spring.", REQUIRED)
# Shapes that people take for kinds. Each is a compression spring with any of these keys.
_SHAPES = {
    "conical|cone|tapered|kegelfeder": ("top_outer_diameter", "top_mean_diameter", "top_inner_diameter"),
    "barrel|convex|hourglass|concave": ("middle_outer_diameter", "middle_mean_diameter", "middle_inner_diameter"),
    "pigtail": ("end_outer_diameter", "end_mean_diameter", "end_inner_diameter"),
    "variable pitch|progressive": VARYING_PITCHES,
    "die|rectangular wire|square wire": ("wire_width", "wire_height"),
}
_SHAPE_BY_WORD = {squash(word): keys for words, keys in _SHAPES.items() for word in words.split("|")}


def shape_keys(kind: object) -> tuple[str, ...]:
    """The keys that give a compression spring the shape that a word such as "conical" names; none for other words."""
    word = re.sub("(compression)?(springs?)?$", "", squash(str(kind)))
    return _SHAPE_BY_WORD.get(word, ())


def family_of(keys: Mapping[str, Any]) -> type[Spring]:
    """The family that the key ``kind`` names."""
    if not isinstance(keys, Mapping):
        raise SpecError.about("spec", f'{shorten(keys)} is not a set of keys like {{"kind": "compression", ...}}')
    kind = next((value for name, value in keys.items() if key_name(str(name)) == "kind"), None)
    try:
        if kind is None:
            raise BadValueError(f"is missing; use {join(FAMILIES)}")
        if shape := shape_keys(kind):
            raise BadValueError(f"{shorten(kind)} is a shape; use compression, with {shape[0]}")
        return FAMILIES[KIND.read(kind, "mm")]
    except BadValueError as error:
        raise SpecError([Problem("kind", str(error)), *_problems_whatever_the_kind(keys)]) from None


def _problems_whatever_the_kind(keys: Mapping[str, Any]) -> tuple[Problem, ...]:
    """The problems under the family that the keys suit best, if they suit any."""
    rest = {str(name): value for name, value in keys.items() if key_name(str(name)) != "kind"}
    known = {family: sum(key_name(name) in family.keys() for name in rest) for family in FAMILIES.values()}
    best = max(known, key=known.__getitem__)
    try:
        if known[best] >= 3:
            best(**rest)
    except SpecError as error:
        return error.problems
    return ()


def from_dict(keys: Mapping[str, Any]) -> Spring:
    """The spring that a mapping of keys describes. ``kind`` picks the family."""
    return family_of(keys)(**{str(name): value for name, value in keys.items()})


def load(path: StrPath) -> Spring:
    """The spring in a TOML or JSON spec file."""
    return from_dict(read_spec_file(path))

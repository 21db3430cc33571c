"""A row as its own family's keys. One list may hold several kinds under the same few headers."""

from __future__ import annotations

from collections.abc import Collection
from typing import Any, NamedTuple

from ..errors import SpecError
from ..springs.base import Spring
from ..springs.compression.keys import VARYING_PITCHES
from ..springs.families import family_of, shape_keys

COUNTS = ("total_coils", "active_coils", "body_coils")
LOADS = ("force", "torque")  # of the kinds that have one load throughout
_PUBLISHED = ("rate", "solid_length", "mass", *LOADS)


class RowKeys(NamedTuple):
    """``makers`` holds the maker's own figures, which are no part of the geometry."""

    family: type[Spring]
    keys: dict[str, Any]
    makers: dict[str, Any]


def row_keys(written: dict[str, Any]) -> RowKeys:
    keys = {name: value for name, value in written.items() if value != ""}
    if keys.keys() & shape_keys(keys.get("kind")):
        keys["kind"] = "compression"
    family = family_of({"kind": keys.get("kind")})
    declared, makers = family.keys(), {name: keys.pop(name) for name in _PUBLISHED if name in keys}
    varies = keys.keys() & VARYING_PITCHES
    if ("free_length" in keys and not varies) or "pitch" not in declared:
        keys.pop("pitch", None)  # Catalogues print a convention for it.
    _settle_count(keys, declared)
    if "strip_thickness" not in declared and "wire_height" in declared:
        _settle_sides(keys)
    return RowKeys(family, keys, makers)


def _settle_count(keys: dict[str, Any], declared: Collection[str]) -> None:
    if "bridge_length" in declared and "total_coils" in keys and "body_coils" not in keys:
        raise SpecError.about("total_coils", "could count one body or both; give each body's in a column body_coils")
    if own := next((name for name in ("body_coils", "coils") if name in declared), None):
        counts = [keys.pop(name) for name in (own, "total_coils", "coils", "active_coils") if name in keys]
        keys |= {own: counts[0]} if counts else {}
    elif keys.pop("coils", None) and not keys.keys() & COUNTS:
        raise SpecError.about(
            "coils", "could be the total or the active coils; map its column with --column HEADER=total_coils"
        )


def _settle_sides(keys: dict[str, Any]) -> None:
    """A bare Thickness or Width is the other side of rectangular wire, once one side is known."""
    bare = [name for name in ("strip_thickness", "strip_width") if name in keys]
    missing = [name for name in ("wire_width", "wire_height") if name not in keys]
    if len(bare) == len(missing) == 1:
        keys[missing[0]] = keys.pop(bare[0])
    elif bare:
        raise SpecError.about(
            bare[0],
            "is for strip, and a wire's sides could lie either way; "
            "use columns wire_width (radial) and wire_height (axial), or wire_diameter",
        )

"""The length at which every coil of a mesh would touch the next."""

import math

import numpy as np

from ..geometry.arrays import TAU, Z_AXIS, Floats, cross, unit
from ..geometry.section import RoundSection
from .extents import span
from .gaps import body_turns
from .tube import Tube, blend

_FAN = np.radians(np.arange(-89, 90, 1.0))
_UP, _OUT = np.cos(_FAN), np.sin(_FAN)


def _fan(tube: Tube, stations: Floats) -> Floats:
    """(n, k, 3) directions across the wire, from inward over the top to outward."""
    tangents = blend(tube.tangents, stations)
    across = unit(cross(Z_AXIS, tangents))
    across *= np.sign((across * blend(tube.centres, stations)).sum(axis=1))[:, None]
    up = unit(Z_AXIS - tangents * tangents[:, 2:])
    return _UP[:, None] * up[:, None] + _OUT[:, None] * across[:, None]


def _pitches(tube: Tube, below: Floats, above: Floats) -> tuple[Floats, Floats]:
    """The rise from each section to the one a turn later: as it is, and once that has fallen to rest."""
    heights, radii = tube.centres[:, 2], np.hypot(tube.centres[:, 0], tube.centres[:, 1])
    step = blend(radii, above) - blend(radii, below)
    reach = tube.reach(below, _fan(tube, below)) + tube.reach(above, -_fan(tube, above))
    # The least rise at which some line across the wire still parts the two sections.
    rest = np.maximum(((reach - step[:, None] * _OUT) / _UP).min(axis=1), 0)
    return blend(heights, above) - blend(heights, below), rest * np.hypot(1, rest / (TAU * blend(radii, above)))


def _regrowth(tube: Tube, tip: int, pitch: float, fall: float) -> float:
    """What an open end adds as it flattens: the tip stands upright, and a slanting flat lies shallower."""
    if fall < tube.contact:
        return 0.0
    section, turn = RoundSection(tube.thickness), TAU * math.hypot(*tube.centres[tip, :2])
    sloping, flat = (turn / math.hypot(turn, rise) for rise in (pitch, pitch - fall))
    depth = max(tube.thickness - float(np.ptp(tube.rings[tip, :, 2])) / sloping, 0.0)
    # Tables count a tip of half the wire's height as flush, so no flat is taken to get shallower than that.
    left = (
        max(section.depth_after_flattening(depth, 1 - fall / pitch), section.radius)
        if depth > section.radius
        else depth
    )
    return (section.radius - left) * flat - (section.radius - depth) * sloping


def solid_length(tube: Tube) -> float:
    """The overall length, less the gaps in the column of coils under the top tip."""
    body = tube.bodies[0]
    turns, own = body_turns(tube, body), np.arange(body.start, body.stop)
    whole, part = divmod(float(turns[-1]), 1)
    length = span(tube.rings[body]).value
    if whole < 1:
        return length
    column = np.array([0, *(part + np.arange(whole))])
    pitches, rests = _pitches(tube, np.interp(column, turns, own), np.interp(column + 1, turns, own))
    falls = pitches - rests
    # The part-turn at the foot of the column flattens as much as the coil above its tip falls.
    solid = length - falls[1:].sum() - part * falls[0]
    for tip, ends, side in ((body.start, (0, 1), np.max), (body.stop - 1, (turns[-1] - 1, turns[-1]), np.min)):
        pitch = float(np.diff(np.interp(ends, turns, side(tube.rings[body, :, 2], axis=1)))[0])
        solid += _regrowth(tube, tip, pitch, falls[0 if tip == body.start else -1])
    return float(solid)

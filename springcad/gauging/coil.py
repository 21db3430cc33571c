"""Finding the coil in a traced wire: its axis, where its body starts and stops, and its turns."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..geometry.arrays import TAU, Z_AXIS, Bools, Floats, cross, dot, norm, perpendicular, unit
from ..geometry.mesh import Mesh
from .tracing import NotAWireError, Sections, bodies_of, circles, trace
from .tube import Tube, distances_along

# A coil's wire heads no more than this far towards its axis, or along it.
_MOST_RADIAL, _STEEPEST = math.sin(math.radians(17)), math.sin(math.radians(52))
_MOST_BODIES = 12


class Coil(NamedTuple):
    """A coil stood upright on z = 0. ``tube`` points p lie at ``origin + p @ axes`` in the model."""

    tube: Tube
    vertices: Floats
    axes: Floats
    origin: Floats
    turns: float
    right_hand: bool
    wire_diameter: float | None  # None unless the wire is round
    loops: tuple[bool, bool]  # whether each end arches over, as a loop or hook does


def find_coil(mesh: Mesh) -> Coil:
    """The coil spring in a mesh: the largest, if there are other bodies too."""
    refusals = []
    for body in bodies_of(mesh, _MOST_BODIES):
        try:
            with np.errstate(divide="ignore", invalid="ignore"):
                return _stand_upright(body, trace(body))
        except NotAWireError as refusal:
            refusals.append(refusal)
        except np.linalg.LinAlgError:
            refusals.append(NotAWireError("it does not coil about an axis"))
    raise refusals[0] if refusals else NotAWireError("it has no surface")


def _longest_run(flags: Bools) -> slice:
    edges = np.flatnonzero(np.diff(flags, prepend=False, append=False)).reshape(-1, 2)
    start, stop = edges[np.diff(edges).argmax()] if len(edges) else (0, 0)
    if stop - start < 12:
        raise NotAWireError("it does not coil about an axis")
    return slice(int(start), int(stop))


def _frame(axis: Floats) -> Floats:
    x = perpendicular(axis)
    return np.stack([x, cross(axis, x), axis])


def _headings(points: Floats) -> tuple[Floats, Floats, Floats]:
    """The parts of each tangent that head outward, round the axis and along it."""
    tangents, outward = unit(np.gradient(points, axis=0)), unit(points * (1, 1, 0))
    return dot(tangents, outward), dot(tangents, cross(Z_AXIS, outward)), tangents[:, 2]


def _fit_axis(centres: Floats) -> tuple[Floats, Floats, slice]:
    """The frame and a point of the axis about which most of the wire keeps an even radius, and that part."""
    tangents = unit(np.gradient(centres, axis=0))
    # Bends are tight and short, so cap what each step adds to the sum of the turning.
    turning = cross(tangents[:-4], tangents[4:])
    total = (
        turning
        / np.maximum(norm(turning), np.median(norm(turning)) + 1e-9)[:, None]
        * np.minimum(norm(turning), 1e-2)[:, None]
    ).sum(axis=0)
    if not norm(total) > 1e-2:
        raise NotAWireError("it does not coil about an axis")
    axes, curved = (
        _frame(unit(total)),
        centres[2:-2][np.abs(turning @ unit(total)) > 0.3 * np.percentile(norm(turning), 70)],
    )
    if len(curved) < 12:
        raise NotAWireError("it does not coil about an axis")
    origin, body = curved.mean(axis=0), slice(len(centres) // 4, 3 * len(centres) // 4)
    for attempt in range(14):
        points = (centres - origin) @ axes.T
        outward, _, rising = _headings(points)
        body = _longest_run((np.abs(outward) < (0.6 if attempt < 4 else _MOST_RADIAL)) & (np.abs(rising) < _STEEPEST))
        x, y, z = points[body].T
        radius, angle = np.hypot(x, y), np.unwrap(np.arctan2(y, x))
        turns = np.abs(angle - angle[0]) / TAU
        # The radius may change from turn to turn, as a cone's does; a wobble once a turn is the axis's fault.
        knots = np.linspace(0, turns[-1], int(np.clip(turns[-1] - 1, 1, 12)) if attempt > 3 else 1)
        profile = [np.interp(turns, knots, row) for row in np.eye(len(knots))]
        terms = np.stack([x / radius, y / radius, z * x / radius, z * y / radius, *profile], axis=1)
        weights = np.ones(len(radius))
        for _ in range(4):
            fit = np.linalg.lstsq(terms * weights[:, None], radius * weights, rcond=None)[0]
            miss = np.abs(terms @ fit - radius)
            weights = 1 / np.hypot(1, miss / (2 * np.median(miss) + 1e-9)) ** 2
        origin = origin + np.array([fit[0] + fit[2] * z.mean(), fit[1] + fit[3] * z.mean(), z.mean()]) @ axes
        axes = _frame(unit(np.array([fit[2], fit[3], 1]) @ axes))
    if turns[-1] < 0.95 or np.median(miss) > 0.03 * np.median(radius):
        raise NotAWireError("it does not make a whole turn about one axis")
    return axes, origin, body


def _last_turn(points: Floats, stop: int, size: float) -> tuple[int, float, bool]:
    """Where the coil ends, given a body that stops before ``stop``.

    Returns the coil's last ring, the azimuth in turns to which its coils are counted, and whether
    what follows is a leg rather than a loop.
    """
    turns = np.unwrap(np.arctan2(points[:, 1], points[:, 0])) / TAU
    outward, around, rising = _headings(points)
    radius, along = np.hypot(points[:, 0], points[:, 1]), distances_along(points)
    last, sense = stop - 1, np.sign(turns[stop - 1] - turns[max(stop - 9, 0)])
    if along[-1] - along[last] < size:
        return len(points) - 1, float(turns[-1]), True
    heights = points[last:, 2] * np.sign(points[last, 2] - points[:stop, 2].mean())
    is_leg = bool(heights.max() - heights[-1] < 0.15 * radius[last])
    stalled = np.flatnonzero(np.abs(around[last:]) < 0.03)
    probe = min(last + 3, len(points) - 2)
    swing = math.atan2(outward[probe], abs(around[probe]))
    behind = np.abs(turns[:stop] - turns[last])
    coil_radius = np.median(radius[:stop][behind < 0.5])
    if swing > 0.1 and abs(radius[probe] * math.cos(swing) / coil_radius - 1) < 0.015:
        # It runs straight on from the coil, seen along the axis: count to where it is tangent.
        end = float(turns[probe] - sense * swing / TAU)
    else:
        end = float(turns[last + stalled[0]] if len(stalled) else turns[-1])
    recent = behind < 1
    usual = (np.abs(rising[:stop]) < np.median(np.abs(rising[:stop][recent])) + 0.04) & (
        sense * (end - turns[:stop]) >= 0
    )
    usual &= np.abs(outward[:stop]) < np.median(np.abs(outward[:stop][recent])) + 0.06
    return int(np.flatnonzero(usual)[-1]), end, is_leg


def _stand_upright(mesh: Mesh, sections: Sections) -> Coil:
    axes, origin, body = _fit_axis(sections.centres)
    if axes[2, np.abs(axes[2]).argmax()] < 0:
        axes = axes * np.array([[1], [-1], [-1]])
    rings: Floats = (sections.rings - origin) @ axes.T
    centres: Floats = (sections.centres - origin) @ axes.T
    if centres[body.start, 2] > centres[body.stop - 1, 2]:
        rings, centres, body = rings[::-1], centres[::-1], slice(len(centres) - body.stop, len(centres) - body.start)
    turns = np.unwrap(np.arctan2(centres[:, 1], centres[:, 0])) / TAU
    size = 2 * float(np.median(norm(rings[:, 0] - centres)))
    last, top, top_is_leg = _last_turn(centres, body.stop, size)
    back, bottom, bottom_is_leg = _last_turn(centres[::-1], len(centres) - body.start, size)
    bottom += turns[-1] - math.atan2(centres[-1, 1], centres[-1, 0]) / TAU
    if sections.radius:
        rings = _rounded(rings, centres, sections.radius)
    lowest = float(((mesh.vertices - origin) @ axes[2]).min())
    tube = Tube(
        rings - lowest * Z_AXIS, centres - lowest * Z_AXIS, (slice(len(centres) - 1 - back, last + 1),), sections.error
    )
    if np.median(np.hypot(*centres[body, :2].T)) < 0.5 * tube.thickness:
        raise NotAWireError("it has no hole down its axis")
    wire = 2 * sections.radius if sections.radius else None
    origin = origin + lowest * axes[2]
    vertices, loops = (mesh.vertices - origin) @ axes.T, (not bottom_is_leg, not top_is_leg)
    return Coil(tube, vertices, axes, origin, abs(top - bottom), bool(top > bottom), wire, loops)


def _rounded(rings: Floats, centres: Floats, radius: float) -> Floats:
    """The rings as the true circles that their facets stand for, cut off where an end is ground."""
    tangents = unit(np.gradient(centres, axis=0))
    true: Floats = centres[:, None] + radius * circles(tangents, Z_AXIS)
    reach = radius * np.hypot(tangents[:, 0], tangents[:, 1])
    # A tip's ring is a copy of its neighbour's, so carry the heights on from the two before it.
    low, high = (np.pad(side(rings[1:-1, :, 2], axis=1), 1, "reflect", reflect_type="odd") for side in (np.min, np.max))
    missing = 2 * reach - (high - low)
    for sign, heights, far in ((-1, -low, -high), (1, high, low)):
        ground = (heights > heights.max() - 0.1 * radius) & (missing > 0.02 * radius)
        if missing[ground].max(initial=0) > 0.2 * radius:
            # A ground section's centroid is off its circle's centre, so place the circle by its far side.
            true[ground, :, 2] += (sign * (far + reach)[ground] - centres[ground, 2])[:, None]
            true[:, :, 2] = sign * np.minimum(sign * true[:, :, 2], heights.max())
    return true

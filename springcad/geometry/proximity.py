"""Distances between line segments, and whether a wire runs into itself."""

import math

import numpy as np

from .arrays import Floats, dot, norm
from .wire import Wire

# Chords stand in for the centreline to within this many wire diameters.
_CHORD_ERROR = 1e-3


def closest_on_segments(a0: Floats, a1: Floats, b0: Floats, b1: Floats) -> tuple[Floats, Floats]:
    """The closest points of pairs of segments, all (..., 3)."""
    u, v, w = a1 - a0, b1 - b0, a0 - b0
    uu, uv, vv, uw, vw = dot(u, u) + 1e-300, dot(u, v), dot(v, v) + 1e-300, dot(u, w), dot(v, w)
    determinant = uu * vv - uv * uv
    skew = determinant > 1e-14 * uu * vv
    s = np.clip(np.where(skew, uv * vw - vv * uw, 0) / np.where(skew, determinant, 1), 0, 1)
    t = np.clip((uv * s + vw) / vv, 0, 1)
    s = np.clip((uv * t - uw) / uu, 0, 1)
    return a0 + s[..., None] * u, b0 + t[..., None] * v


def end_in_collision(wire: Wire) -> int | None:
    """Which end (0 for the first, 1 for the last) passes through the wire elsewhere, if any."""
    diameter, body = wire.section.thickness, wire.body
    runs = []
    for index, piece in enumerate(wire.pieces):
        t = wire.stations(index, _CHORD_ERROR * diameter)
        if len(t) == 2:  # Cut a line finely near its ends, where it meets its neighbours.
            near = np.minimum(diameter * np.arange(5) / piece.length, 0.5)
            t = np.unique(np.concatenate([near, 1 - near]))
        # No end reaches deeper into the body than a few turns and a coil diameter.
        reach = 3 + piece.length / max(piece.turns, 1) / (math.pi * diameter)
        keep = np.minimum(t, 1 - t)[:-1] * piece.turns < reach
        runs.append((piece.trace(t[:-1][keep])[0], piece.trace(t[1:][keep])[0], t[:-1][keep], t[1:][keep]))
    offsets = np.cumsum([0.0] + [piece.length for piece in wire.pieces])
    starts, stops = (np.concatenate([run[k] for run in runs]) for k in (0, 1))
    begin, finish = (
        np.concatenate([offsets[i] + run[k] * wire.pieces[i].length for i, run in enumerate(runs)]) for k in (2, 3)
    )
    owner = np.repeat(np.arange(len(runs)), [len(run[0]) for run in runs])
    middles, reaches = (starts + stops) / 2, norm(stops - starts) / 2 + diameter / 2
    for end, own in enumerate((owner < body.start, owner >= body.stop)):
        for rows in np.array_split(np.flatnonzero(own), 1 + int(own.sum()) // 256):
            if not len(rows):
                continue
            low, high = middles[rows].min(axis=0), middles[rows].max(axis=0)
            outside = np.abs(middles - (low + high) / 2) - (high - low) / 2
            others = np.flatnonzero(outside.max(axis=1) < reaches + reaches[rows].max())
            near, far = middles[rows] - low, middles[others] - low
            squares = dot(near, near)[:, None] + dot(far, far) - 2 * near @ far.T
            i, j = np.nonzero(squares < (reaches[rows, None] + reaches[others]) ** 2)
            i, j = rows[i], others[j]
            apart = np.maximum(begin[j] - finish[i], begin[i] - finish[j]) > 2 * diameter
            i, j = i[apart], j[apart]
            a, b = closest_on_segments(starts[i], stops[i], starts[j], stops[j])
            if (norm(a - b) < diameter * (1 - 2 * _CHORD_ERROR)).any():
                return end
    return None

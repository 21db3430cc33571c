"""A light stand-in for a coiled wire: a plain tube for the body, with the real ends."""

from dataclasses import dataclass

import numpy as np

from .wire import Wire

# With ends to join, the tube is this many wire diameters oversize, so that they cross its
# surface instead of grazing it.
_MARGIN = 0.004


@dataclass(frozen=True)
class Envelope:
    """``profile`` holds the (radius, height) corners of the tube's wall."""

    profile: tuple[tuple[float, float], ...]
    ends: tuple[Wire, ...]
    seam: float = 131.0  # The tube's seam, in degrees: away from the ends, which meet it at round angles.


def envelope_of(wire: Wire) -> Envelope:
    radius = wire.section.radius
    frames = [wire.frames(index, np.linspace(0, 1, 33)) for index in wire.body]
    points = np.concatenate([frame.points for frame in frames])
    half_height = radius * np.abs(np.concatenate([frame.down[:, 2] for frame in frames]))
    radii = np.hypot(points[:, 0], points[:, 1])
    runs = (wire.pieces[: wire.body.start], wire.pieces[wire.body.stop :])
    ends = tuple(Wire(run, wire.section, range(1)) for run in runs if run)
    margin = _MARGIN * wire.section.diameter if ends else 0.0
    bottom = float((points[:, 2] - half_height).min()) if wire.floor is None else wire.floor
    top = float((points[:, 2] + half_height).max()) if wire.ceiling is None else wire.ceiling
    inner = max(float(radii.min()) - radius - margin, margin)
    outer = float(radii.max()) + radius + margin
    bottom, top = bottom - (margin if runs[0] else 0), top + (margin if runs[1] else 0)
    return Envelope(((inner, bottom), (outer, bottom), (outer, top), (inner, top)), ends)

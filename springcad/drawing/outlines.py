"""The visible outlines of meshes, in milliseconds where a kernel's hidden-line removal takes minutes.

Outlines are where the surface turns away from the viewer, and its sharp edges. A depth map a
twelfth of a millimetre fine says which parts of them are seen.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from ..geometry.arrays import Floats, Ints, cross, dot, norm, unit
from ..geometry.mesh import Mesh
from ..output.render import SMOOTH, corner_normals, depth_map

_PIXELS_PER_MM = 12


def _chains(ends: Ints, points: Floats) -> list[Floats]:
    """Segments joined into polylines, from the (n, 2) names of their ends and their (n, 2, 3) points."""
    names, meeting = ends.tolist(), defaultdict(list)
    for segment, pair in enumerate(names):
        for side in (0, 1):
            meeting[pair[side]].append((segment, side))
    used, chains = [False] * len(names), []
    for start in sorted(meeting, key=lambda name: len(meeting[name]) == 2):
        while step := next((way for way in meeting[start] if not used[way[0]]), None):
            path = [step]
            while step:
                used[step[0]] = True
                path.append((step[0], 1 - step[1]))
                step = next((way for way in meeting[names[step[0]][1 - step[1]]] if not used[way[0]]), None)
            chains.append(points[tuple(np.array(path).T)])
    return chains


def contours(mesh: Mesh, values: Floats) -> list[Floats]:
    """Where (m, 3) values at the triangles' corners pass through zero."""
    above = values > 0
    face, edge = np.nonzero(above != np.roll(above, -1, axis=1))
    a, b = mesh.faces[face, edge].astype(np.int64), mesh.faces[face, (edge + 1) % 3].astype(np.int64)
    share = values[face, edge] / (values[face, edge] - values[face, (edge + 1) % 3])
    points = mesh.vertices[a] + share[:, None] * (mesh.vertices[b] - mesh.vertices[a])
    return _chains((np.minimum(a, b) * len(mesh.vertices) + np.maximum(a, b)).reshape(-1, 2), points.reshape(-1, 2, 3))


def _sharp_edges(mesh: Mesh) -> list[Floats]:
    a, b, c = mesh.vertices[mesh.faces].swapaxes(0, 1)
    normals = unit(cross(b - a, c - a))
    edges = np.sort(np.stack([mesh.faces, np.roll(mesh.faces, -1, axis=1)], axis=-1).reshape(-1, 2), axis=1)
    twins = np.argsort(edges.astype(np.int64) @ (len(mesh.vertices), 1)).reshape(-1, 2)
    first, second = normals[twins // 3].swapaxes(0, 1)
    # A ground face has an edge all the way to where it runs out, however shallow that gets.
    facing = first[:, 2] > 1 - 1e-12, second[:, 2] > 1 - 1e-12
    sharp = edges[twins[(dot(first, second) < SMOOTH) | ((facing[0] != facing[1]) & (dot(first, second) < 0.999)), 0]]
    return _chains(sharp, mesh.vertices[sharp])


def simplified(points: Floats, tolerance: float = 0.015) -> Floats:
    """Douglas and Peucker's method, in two dimensions."""
    keep, spans = np.zeros(len(points), bool), [(0, len(points) - 1)]
    keep[[0, -1]] = True
    while spans:
        start, stop = spans.pop()
        offsets, chord = points[start:stop] - points[start], points[stop] - points[start]
        misses = norm(offsets - np.clip(offsets @ chord / (chord @ chord + 1e-30), 0, 1)[:, None] * chord)
        if misses.max() > tolerance:
            middle = start + int(misses.argmax())
            keep[middle] = True
            spans += [(start, middle), (middle, stop)]
    return points[keep]


def visible_outlines(
    whole: Sequence[Mesh], halved: Sequence[Mesh], thickness: float
) -> tuple[list[Floats], list[Floats]]:
    """The seen lines of meshes whose coordinates are right, up and nearness on the paper; and the cut faces.

    ``halved`` meshes lose everything nearer than zero.
    """
    from matplotlib.path import Path

    cuts = [loop[:, :2] for mesh in halved for loop in contours(mesh, mesh.vertices[mesh.faces, 2] + 1e-7)]
    corners = [mesh.vertices[mesh.faces] for mesh in (*whole, *halved)]
    corners[len(whole) :] = [
        np.minimum(own[own[:, :, 2].min(axis=1) < 0], (np.inf, np.inf, 0)) for own in corners[len(whole) :]
    ]
    everything = np.concatenate([mesh.vertices for mesh in (*whole, *halved)])
    low = everything.min(axis=0) * (1, 1, 0) - (0.5, 0.5, 0)
    pixels = (np.concatenate(corners) - low) * _PIXELS_PER_MM
    depths = depth_map(pixels, *((np.ptp(everything, axis=0)[:2] + 1) * _PIXELS_PER_MM).astype(int))
    # An outline lies on the rim of its own surface, so it is seen if any pixel beside it is no nearer.
    depths = np.minimum.reduce([np.roll(depths, shift, (0, 1)) for shift in ((0, 0), (0, 1), (0, -1), (1, 0), (-1, 0))])
    slack = 2 + 1.5 * np.sqrt(thickness * _PIXELS_PER_MM)
    candidates = [
        (chain, place >= len(whole))
        for place, mesh in enumerate((*whole, *halved))
        for chain in (*contours(mesh, corner_normals(mesh) @ (2e-5, 3e-5, 1)), *_sharp_edges(mesh))
    ]
    inked, lines = np.zeros(depths.shape, bool), []
    faces = [(Path(cut), cut.min(axis=0), cut.max(axis=0)) for cut in cuts]
    for chain, is_halved in sorted(candidates, key=lambda item: -item[0][:, 2].max()):
        along = np.concatenate([[0], np.cumsum(norm(np.diff(chain[:, :2], axis=0)) + 1e-9)])
        even = np.linspace(0, along[-1], int(along[-1] * _PIXELS_PER_MM) + 2)
        points = np.stack([np.interp(even, along, axis) for axis in chain.T], axis=1)
        spots = (points - low) * _PIXELS_PER_MM
        at: Any = (spots[:, 1].astype(int), spots[:, 0].astype(int))
        seen = (depths[at] <= spots[:, 2] + slack) & ~(is_halved & (points[:, 2] > 0))
        for face, least, most in faces:
            inside = np.flatnonzero(
                seen & (points[:, 2] < 0) & (points[:, :2] > least).all(axis=1) & (points[:, :2] < most).all(axis=1)
            )
            seen[inside[face.contains_points(points[inside, :2])]] = False
        for start, stop in np.flatnonzero(np.diff(seen, prepend=False, append=False)).reshape(-1, 2):
            # Seen along the axis, every turn has the same outline: draw it once, a stretch at a time.
            steps = [*range(start, stop - 1, 30), stop - 1]
            kept: list[tuple[int, int]] = []
            for a, b in pairwise(steps) if stop - start > min(4, len(seen) - 1) else ():
                if not inked[at[0][a:b], at[1][a:b]].all():
                    kept[-1:] = [(kept[-1][0], b)] if kept and kept[-1][1] == a else [*kept[-1:], (a, b)]
                    for row, column in ((0, 0), (0, 1), (1, 0), (0, -1), (-1, 0)):
                        inked[at[0][a : b - 2] + row, at[1][a : b - 2] + column] = True
            lines += [simplified(points[a : b + 1, :2]) for a, b in kept]
    return lines, [simplified(cut) for cut in cuts]

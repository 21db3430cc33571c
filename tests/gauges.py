"""Measurements of springcad's output, made with trimesh and SciPy rather than its own code."""

import tempfile
from pathlib import Path

import numpy as np
from scipy.sparse import csgraph
from scipy.spatial import cKDTree

import springcad as sc


def centreline(spring, tolerance=1e-4):
    with tempfile.TemporaryDirectory() as folder:
        return np.loadtxt(sc.export(spring, Path(folder) / "line.csv", tolerance), delimiter=",", skiprows=1)


def distances_along(points):
    return np.concatenate([[0], np.cumsum(np.linalg.norm(np.diff(points, axis=0), axis=1))])


def resampled(points, step):
    along = distances_along(points)
    even = np.linspace(0, along[-1], int(along[-1] / step) + 2)
    return np.stack([np.interp(even, along, axis) for axis in points.T], axis=1)


def radii(points):
    return np.hypot(points[:, 0], points[:, 1])


def turns_along(points):
    """Turns about Z from the first point: positive anticlockwise."""
    angle = np.unwrap(np.arctan2(points[:, 1], points[:, 0]))
    return (angle - angle[0]) / (2 * np.pi)


def mesh_turns(mesh):
    """The turns that a coil's mesh spans: positive for a right hand."""
    order, parent = csgraph.breadth_first_order(mesh.edges_sparse, 0, directed=False)
    angle = np.arctan2(mesh.vertices[:, 1], mesh.vertices[:, 0]) / (2 * np.pi)
    for vertex in order[1:]:
        angle[vertex] -= round(angle[vertex] - angle[parent[vertex]])
    return np.ptp(angle) * np.sign(np.corrcoef(angle, mesh.vertices[:, 2])[0, 1])


def least_spacing(points, wire):
    """The least distance between parts of a centreline that are not neighbours along it."""
    points = resampled(points, wire / 25)
    pairs = cKDTree(points).query_pairs(1.5 * wire, output_type="ndarray")
    pairs = pairs[np.abs(pairs[:, 0] - pairs[:, 1]) > 60]
    return np.linalg.norm(points[pairs[:, 0]] - points[pairs[:, 1]], axis=1).min(initial=np.inf)


def bend_radii(points, reach):
    """The radius of the circle through each point and those ``reach`` either side of it."""
    points = resampled(points, reach)
    a, b = points[1:-1] - points[:-2], points[2:] - points[1:-1]
    sides = np.prod(np.linalg.norm([a, b, a + b], axis=2), axis=0)
    return sides / (2 * np.linalg.norm(np.cross(a, b), axis=1) + 1e-30)


def flat_angle(mesh, height):
    """The degrees round the axis that the faces at one height cover."""
    corners = mesh.triangles[(np.abs(mesh.triangles[:, :, 2] - height) < 1e-9).all(axis=1)].reshape(-1, 3)
    if not len(corners):
        return 0.0
    angles = np.sort(np.degrees(np.arctan2(corners[:, 1], corners[:, 0])))
    return 360 - np.diff(angles, append=angles[0] + 360).max()


def assert_sound(mesh):
    """Watertight, outward-facing, one body, and no degenerate triangles."""
    assert mesh.is_volume
    assert mesh.body_count == 1
    assert mesh.nondegenerate_faces(height=1e-9 * mesh.scale).all()

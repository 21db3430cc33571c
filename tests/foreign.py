"""Springs as other programs model them, right and wrong, made without springcad."""

import cadquery as cq
import numpy as np
import trimesh


def tube(points, wire=2.0, sides=24):
    """A mesh of round wire along some points."""
    tangents = np.gradient(points, axis=0)
    tangents /= np.linalg.norm(tangents, axis=1)[:, None]
    normal, rings = np.array([0.3, 0.5, 0.8]), []
    angles = np.linspace(0, 2 * np.pi, sides, endpoint=False)[:, None]
    for point, tangent in zip(points, tangents, strict=True):
        normal = trimesh.util.unitize(normal - tangent * (normal @ tangent))
        rings.append(point + wire / 2 * (np.cos(angles) * normal + np.sin(angles) * np.cross(tangent, normal)))
    a = np.arange(len(points) * sides).reshape(-1, sides)
    b = np.roll(a, -1, axis=1)
    faces = list(np.stack([a[:-1], b[:-1], b[1:], a[:-1], b[1:], a[1:]], axis=-1).reshape(-1, 3))
    faces += [ring[[0, i, i + 1]] for ring in (a[0, ::-1], a[-1]) for i in range(1, sides - 1)]
    return trimesh.Trimesh(np.concatenate(rings), faces, process=False)


def helix(coils=5.0, pitch=5.0, radius=8.0, steps=90):
    turns = np.linspace(0, coils, int(abs(coils) * steps) + 1)
    return np.stack(
        [radius * np.cos(2 * np.pi * turns), radius * np.sin(2 * np.pi * turns), pitch * abs(turns)], axis=1
    )


def swept(coils=4, pitch=5.0, radius=8.0, wire=2.0, left=False):
    """The usual CadQuery recipe, ground down to the wire's centre."""
    path = cq.Wire.makeHelix(pitch, coils * pitch, radius, lefthand=left)
    coil = cq.Solid.sweep(cq.Wire.makeCircle(wire / 2, path.startPoint(), path.tangentAt(0)), [], path, isFrenet=True)
    return coil.intersect(cq.Solid.makeBox(8 * radius, 8 * radius, coils * pitch, (-4 * radius, -4 * radius, 0)))


def tumbled(mesh, seed):
    """The mesh at a random place and angle, and where its Z axis went."""
    random = np.random.default_rng(seed)
    matrix = trimesh.transformations.random_rotation_matrix(random.random(3))
    matrix[:3, 3] = random.uniform(-300, 300, 3)
    return mesh.copy().apply_transform(matrix), matrix[:3, 2]

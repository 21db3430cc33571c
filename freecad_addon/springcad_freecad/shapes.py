"""The adapter to FreeCAD's kernel. It reads the same BREP text as CadQuery does, so the solids are the same."""

from __future__ import annotations

from typing import Any

import FreeCAD as App
import numpy as np
import Part

from springcad import SpecError, Spring
from springcad.geometry.brep import wire_brep
from springcad.geometry.envelope import Envelope, envelope_of
from springcad.geometry.mesh import Mesh
from springcad.geometry.wire import Wire

# In wire diameters. Open CASCADE 7.6 draws holes in a tube whose face is much longer than this.
_LONGEST_FACE = 15


def _wire_solid(wire: Wire) -> Any:
    shape = Part.Shape()
    shape.importBrepFromString(wire_brep(wire, _LONGEST_FACE * wire.section.diameter), False)
    return shape.Solids[0]


def _envelope_solid(envelope: Envelope) -> Any:
    corners = [App.Vector(radius, 0, z) for radius, z in envelope.profile]
    shape: Any = Part.Face(Part.makePolygon([*corners, corners[0]])).revolve(App.Vector(), App.Vector(0, 0, 1), 360)
    shape = shape.transformed(
        App.Placement(App.Vector(), App.Rotation(App.Vector(0, 0, 1), envelope.seam)).toMatrix(), True
    )
    if envelope.ends:
        shape = shape.fuse([_wire_solid(end) for end in envelope.ends])
    if len(shape.Solids) != 1 or not shape.isValid():
        raise SpecError.about("detail", "the kernel cannot join these ends to a plain tube; use full")
    return shape.Solids[0]


def spring_shape(spring: Spring, detail: str) -> Any:
    return _wire_solid(spring.wire) if detail == "full" else _envelope_solid(envelope_of(spring.wire))


def shape_mesh(shape: Any, tolerance: float) -> Mesh:
    import MeshPart

    points, faces = MeshPart.meshFromShape(
        Shape=shape.copy(), LinearDeflection=tolerance, AngularDeflection=0.5, Relative=False
    ).Topology
    return Mesh(np.array([(point.x, point.y, point.z) for point in points]), np.array(faces))

"""What the tests inside FreeCAD share."""

import os
from pathlib import Path

import FreeCAD as App

CHECKOUT = Path(os.environ["CHECKOUT"])
VALVE = {"kind": "compression", "wire_diameter": 2, "outer_diameter": 18, "free_length": 50, "total_coils": 10}
V = App.Vector


def near(found, wanted, within=1e-3):
    found = getattr(found, "Value", found)
    difference = (found - V(*wanted)).Length if isinstance(wanted, tuple) else abs(found - wanted)
    assert difference <= within, f"{found} is not {wanted}"


def height(obj):
    """From the vertices, since the kernel's bounding box of a B-spline is loose."""
    local = [obj.Placement.inverse().multVec(vertex.Point).z for vertex in obj.Shape.Vertexes]
    return max(local) - min(local)


def new(**keys):
    from springcad_freecad import make_spring

    document = App.newDocument()
    document.UndoMode = 1
    return document, make_spring(document, **keys if "kind" in keys else VALVE | keys)


def cylinder(document, radius, length, place, turn=(0, 0, 0)):
    part = document.addObject("Part::Cylinder", "Cylinder")
    part.Radius, part.Height, part.Placement = radius, length, App.Placement(V(*place), App.Rotation(*turn))
    return part

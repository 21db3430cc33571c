"""Where a spring stands on one seat, or spans two."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

import FreeCAD as App
import Part

from springcad import SpecError

_ROUND = ("Part::GeomCircle", "Part::GeomCylinder")


@dataclass(frozen=True)
class Seat:
    """A centre and an axis. ``radius`` is a pin's, and negative for a hole."""

    centre: Any
    axis: Any
    radius: float = 0.0
    length: float = 0.0  # of a cylinder, about the centre

    def moved(self, placement: Any) -> Seat:
        return replace(self, centre=placement.multVec(self.centre), axis=placement.Rotation.multVec(self.axis))

    def numbers(self) -> list[float]:
        return [round(number, 7) for number in (*self.centre, *self.axis, self.radius, self.length)]


def container_placement(obj: Any) -> Any:
    """The placement of the containers around an object."""
    parent = obj.getParentGeoFeatureGroup()
    return container_placement(parent).multiply(parent.Placement) if parent else App.Placement()


def _normal(face: Any) -> tuple[Any, Any]:
    """A point in the middle of a face, and the outward normal there."""
    u0, u1, v0, v1 = face.ParameterRange
    return face.valueAt((u0 + u1) / 2, (v0 + v1) / 2), face.normalAt((u0 + u1) / 2, (v0 + v1) / 2)


def _cylinder(face: Any) -> Seat:
    surface, (point, normal) = face.Surface, _normal(face)
    centre = surface.Center + surface.Axis * (point - surface.Center).dot(surface.Axis)
    sign = 1 if normal.dot(point - centre) > 0 else -1
    return Seat(centre, surface.Axis, sign * surface.Radius, face.ParameterRange[3] - face.ParameterRange[2])


def _plane(face: Any) -> Seat:
    """Centred on the face's round outline, or else on its largest round hole or boss, or else its centroid."""
    rings = [wire.Edges for wire in face.Wires if all(edge.Curve.TypeId == _ROUND[0] for edge in wire.Edges)]
    circles = [
        edges[0].Curve
        for edges in rings
        if all((edge.Curve.Center - edges[0].Curve.Center).Length < 1e-6 for edge in edges)
    ]
    radii = sorted(round(circle.Radius, 6) for circle in circles)
    # Several equal holes, such as those for bolts, mark no one place.
    lone = circles and (len(radii) == 1 or radii[-1] > radii[-2])
    return Seat(max(circles, key=lambda circle: circle.Radius).Center if lone else face.CenterOfMass, _normal(face)[1])


def _circle(edge: Any, whole: Any) -> Seat:
    seat = Seat(edge.Curve.Center, edge.Curve.Axis, edge.Curve.Radius)
    for face in whole.Faces:
        if any(
            own.Curve.TypeId == _ROUND[0]
            and (own.CenterOfMass - edge.CenterOfMass).Length + abs(own.Length - edge.Length) < 1e-6
            for own in face.Edges
            if not own.Degenerated
        ):
            if face.Surface.TypeId == "Part::GeomPlane":
                seat = replace(seat, axis=_normal(face)[1])
            elif face.Surface.TypeId == _ROUND[1]:
                seat = replace(seat, radius=_cylinder(face).radius)
    return seat


def _seat_on(target: Any, path: str) -> Seat | None:
    element = path.rpartition(".")[2]
    if not element:
        owner = target.getSubObject(path, 1)
        if "CoordinateSystem" in owner.TypeId or owner.TypeId == "PartDesign::Plane":
            return Seat(App.Vector(), App.Vector(0, 0, 1)).moved(target.getSubObject(path, 3))
    shape: Any = Part.getShape(target, path, needSubElement=True)
    if shape.isNull():
        return None
    if len(shape.Faces) == 1 and shape.Faces[0].Surface.TypeId == "Part::GeomPlane":
        return _plane(shape.Faces[0])
    if len(cylinders := [face for face in shape.Faces if face.Surface.TypeId == _ROUND[1]]) == 1:
        return _cylinder(cylinders[0])
    if len(shape.Edges) == 1 and shape.Edges[0].Curve.TypeId == _ROUND[0]:
        return _circle(shape.Edges[0], Part.getShape(target, path.removesuffix(element)))
    return None


def read_seat(obj: Any, name: str) -> Seat | None:
    """The seat that a link property names, in the coordinates of the spring's container."""
    if not (link := getattr(obj, name)):
        return None
    target, paths = link
    try:
        seat = _seat_on(target, paths[0] if paths else "")
    except (Part.OCCError, AttributeError, TypeError, ValueError, IndexError, RuntimeError):
        seat = None
    if seat is None:
        raise SpecError.about(
            name,
            "is not a circular edge, a flat or cylindrical face or a coordinate "
            f"system of {target.Label}; pick one again",
        )
    return seat.moved(container_placement(obj).inverse().multiply(container_placement(target)))


def _placement(origin: Any, axis: Any, side: Any) -> Any:
    """Z along ``axis``, and Y as near to ``side`` as it can be."""
    if axis.cross(side).Length < 1e-9:
        return App.Placement(origin, App.Rotation(App.Vector(0, 0, 1), axis))
    return App.Placement(origin, App.Rotation(side.cross(axis), side, axis, "ZYX"))


def stand(bottom: Seat, top: Seat | None, current: Any, flipped: bool) -> tuple[Any, float | None, float]:
    """The placement of a spring between seats, their distance, and how far the top one is off its axis."""
    side = current.Rotation.multVec(App.Vector(0, 1, 0))
    if top is None:
        axis = -bottom.axis if flipped else bottom.axis
        return _placement(bottom.centre - axis * (bottom.length / 2), axis, side), None, 0.0
    span = top.centre - bottom.centre
    if bottom.axis.cross(top.axis).Length > 1e-6 and span.Length > 1e-9:  # A seat that tilts, as on a lever.
        return _placement(bottom.centre, span / span.Length, side), span.Length, 0.0
    facing = bottom.length or bottom.axis.dot(top.axis) > 0
    axis = -bottom.axis if span.dot(bottom.axis) < 0 and (facing or flipped) else bottom.axis
    origin = bottom.centre - axis * (bottom.length / 2)
    return _placement(origin, axis, side), (top.centre - origin).dot(axis) + top.length / 2, span.cross(axis).Length


def hang(bottom: Seat, top: Seat | None, current: Any, flipped: bool) -> tuple[Any, float | None, float]:
    """The same for a spring whose loops bear on the far sides of pins, or the near sides of holes."""
    if top is None:
        up = current.Rotation.multVec(App.Vector(0, 0, 1))
        axis = bottom.axis.cross(up.cross(bottom.axis))
        axis = (
            axis.normalize()
            if axis.Length > 1e-9
            else App.Rotation(App.Vector(0, 0, 1), bottom.axis).multVec(App.Vector(1, 0, 0))
        )
        return _placement(bottom.centre - axis * bottom.radius, axis, bottom.axis), None, 0.0
    # A loop slides along its pin to the place nearest the other.
    slide = max(-top.length / 2, min(top.length / 2, (bottom.centre - top.centre).dot(top.axis)))
    span = top.centre + top.axis * slide - bottom.centre
    if span.Length < 1e-9:
        raise SpecError.about("TopSeat", "is at the same place as BottomSeat; pick the other pin")
    axis = span / span.Length
    return (
        _placement(bottom.centre - axis * bottom.radius, axis, bottom.axis),
        span.Length + bottom.radius + top.radius,
        0.0,
    )

"""A spring's mesh at a tolerance, within the triangle budget."""

import math

from ..errors import SpecError
from ..geometry.mesh import Mesh, count_triangles, mesh_wire
from ..spec.dimensions import LENGTH
from ..spec.keys import Number
from ..spec.quantities import BadValueError
from ..springs.base import Spring

MOST_TRIANGLES = 20_000_000
# The default tolerance, as a share of the wire's thickness.
DEFAULT_TOLERANCE = 0.005

_TOLERANCE: Number[None] = Number(
    LENGTH, "A mesh's largest distance from the true surface.", None, least=1e-7, example=0.01
)


def read_tolerance(spring: Spring, tolerance: object) -> float:
    """The tolerance in mm. A bare number is in the spec's units."""
    if tolerance is None:
        return DEFAULT_TOLERANCE * spring.wire.section.diameter
    try:
        return float(_TOLERANCE.read(tolerance, spring.units).value)
    except BadValueError as error:
        raise SpecError.about("tolerance", str(error)) from None


def require_budget(spring: Spring, tolerance: float) -> None:
    if (count := count_triangles(spring.wire, tolerance)) > MOST_TRIANGLES:
        usable = tolerance
        while count_triangles(spring.wire, usable) > MOST_TRIANGLES:
            usable *= 1.1
        advice = LENGTH.show(usable, spring.spec.system, 2, math.ceil)
        raise SpecError.about(
            "tolerance", f"needs {count:,} triangles, and the limit is {MOST_TRIANGLES:,}; use at least {advice}"
        )


def spring_mesh(spring: Spring, tolerance: float) -> Mesh:
    require_budget(spring, tolerance)
    return mesh_wire(spring.wire, tolerance)

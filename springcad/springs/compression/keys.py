"""The keys of a compression spring."""

from ...spec.dimensions import ANGLE, COUNT, LENGTH
from ...spec.keys import DERIVED, Choice, Flag, Number, Numbers
from ..coiled import MOST_COILS
from .stability import SEATINGS

ENDS = {
    "open": "plain|open not ground|open unground|plain not ground|o",
    "open_ground": "plain ground|og",
    "closed": "squared|square|closed not ground|closed unground|squared not ground|squared unground|angelegt|c",
    "closed_ground": "squared ground|square ground|closed squared ground|angelegt und geschliffen|cg|c&g|sg",
}
VARYING_PITCHES = ("top_pitch", "middle_pitch")


class CompressionKeys:
    free_length = Number[float](LENGTH, "Overall length with no load. Give this or pitch.", DERIVED, example=50)
    pitch = Number[float](LENGTH, "Rise of one working coil with no load.", DERIVED)
    total_coils = Number[float](
        COUNT, "Turns from tip to tip. Give this, active_coils or rate.", DERIVED, most=MOST_COILS, example=10
    )
    active_coils = Number[float](COUNT, "Turns that deflect.", DERIVED, most=MOST_COILS)
    ends = Choice(ENDS, "Form of both ends.", "closed_ground")
    top_end = Choice(ENDS, "Form of the top end, where it differs.", DERIVED)
    dead_coils = Number[float](COUNT, "Inactive turns at each closed end.", 1.0, least=0.5, most=MOST_COILS / 2)
    grind_angle = Number[float](
        ANGLE, "How far round the coil a ground face runs: 270 degrees on a closed end, and less on an open one.",
        DERIVED, least=5, most=350,
    )  # fmt: skip
    working_lengths = Numbers(LENGTH, "Lengths at which the spring works.", group="Fit", example=(40, 28))
    max_solid_length = Number[float | None](LENGTH, "Greatest solid length that the design allows.", None, group="Fit")

    seating = Choice(SEATINGS, "How the ends are held, for buckling.", "fixed", group="Loads")
    hot_coiled = Flag("Whether the spring is coiled hot, which calls for wider gaps.", False, group="Material")
    tolerance_grade = Choice(
        {"1": "grade 1", "2": "grade 2"}, "BS 1726-1's grade: 1 is the closer.", "1", group="Tolerances"
    )
    tolerance_group = Choice(
        {"A": "group a", "B": "group b"}, "BS 1726-1's group: B is hardened after coiling.", "A", group="Tolerances"
    )

    top_outer_diameter = Number[float](
        LENGTH, "Outside diameter at the top, for a conical spring.", DERIVED, group="Shape"
    )
    top_mean_diameter = Number[float](LENGTH, "The same, as a mean diameter.", DERIVED, group="Shape")
    top_inner_diameter = Number[float](LENGTH, "The same, as an inside diameter.", DERIVED, group="Shape")
    middle_outer_diameter = Number[float](
        LENGTH, "Outside diameter in the middle, for a barrel or hourglass.", DERIVED, group="Shape"
    )
    middle_mean_diameter = Number[float](LENGTH, "The same, as a mean diameter.", DERIVED, group="Shape")
    middle_inner_diameter = Number[float](LENGTH, "The same, as an inside diameter.", DERIVED, group="Shape")
    end_outer_diameter = Number[float](
        LENGTH, "Outside diameter of reduced (pigtail) end coils.", DERIVED, group="Shape"
    )
    end_mean_diameter = Number[float](LENGTH, "The same, as a mean diameter.", DERIVED, group="Shape")
    end_inner_diameter = Number[float](LENGTH, "The same, as an inside diameter.", DERIVED, group="Shape")
    top_pitch = Number[float | None](
        LENGTH, "Pitch of the top working coil, where the pitch varies.", None, group="Shape"
    )
    middle_pitch = Number[float | None](
        LENGTH, "Pitch of the middle coil, where the pitch varies.", None, group="Shape"
    )
    inner_chamfer = Number[float](
        LENGTH, "45 degree chamfer inside the ground ends, to clear a seat's radius.", 0.0, least=0, group="Shape"
    )
    outer_chamfer = Number[float](LENGTH, "The same, outside.", 0.0, least=0, group="Shape")

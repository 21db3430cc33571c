"""The keys of an extension spring."""

from ...spec.dimensions import COUNT, FORCE, LENGTH
from ...spec.keys import DERIVED, Choice, Number, Numbers
from ..coiled import MOST_COILS
from .ends import ENDS


class ExtensionKeys:
    body_coils = Number[float](
        COUNT,
        "Turns in the body. The part-turn sets the angle between the loops.",
        DERIVED,
        least=1,
        most=MOST_COILS,
        example=12,
    )
    free_length = Number[float](
        LENGTH, "Length inside the loops with no load; by default they have their usual height.", DERIVED
    )
    coil_gap = Number[float](LENGTH, "Space between the coils; 0 is close wound.", 0.0, least=0)
    ends = Choice(ENDS, "Form of both loops.", "machine")
    top_end = Choice(ENDS, "Form of the top loop, where it differs.", DERIVED)
    loop_height = Number[float](LENGTH, "From the end of the body to the inside of the loop.", DERIVED, least=0)
    top_loop_height = Number[float](LENGTH, "Height of the top loop, where it differs.", DERIVED, least=0)
    loop_gap = Number[float](
        LENGTH, "Opening of the loop: how far its tip stands above the wire below it.", DERIVED, least=0
    )
    top_loop_gap = Number[float](LENGTH, "Opening of the top loop, where it differs.", DERIVED, least=0)
    bend_radius = Number[float](
        LENGTH, "Inner radius of the bend from body to loop; 1.5 wire diameters by default.", DERIVED
    )
    initial_tension = Number[float](FORCE, "Force that holds the coils together.", 0.0, least=0, group="Loads")
    loop_coils = Number[float](
        COUNT,
        "Active coils added for the give of both loops; 0.2 to 0.4 is usual.",
        0.0,
        least=0,
        most=10,
        group="Loads",
    )
    working_lengths = Numbers(
        LENGTH, "Lengths inside the loops at which the spring works.", group="Fit", example=(62, 75)
    )

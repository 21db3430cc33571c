"""The springs that tests start from."""

from pathlib import Path

import pytest

import springcad as sc

ROOT = Path(__file__).parent.parent
EXAMPLES = ROOT / "examples"

COMPRESSION_ENDS = ("open", "open_ground", "closed", "closed_ground")
LOOPS = ("machine", "crossover", "half", "side", "double", "hook", "side_hook", "english")
LEGS = ("tangential", "radial", "radial_in", "axial")


def compression(**keys):
    return sc.CompressionSpring(
        **{"wire_diameter": 2, "outer_diameter": 18, "free_length": 50, "total_coils": 10} | keys
    )


def extension(**keys):
    return sc.ExtensionSpring(**{"wire_diameter": 2, "outer_diameter": 20, "body_coils": 8} | keys)


def torsion(**keys):
    return sc.TorsionSpring(**{"wire_diameter": 2, "outer_diameter": 22, "body_coils": 5.25} | keys)


def short(**keys):
    """A compression spring with few coils, for tests that need the kernel's slow tools."""
    return compression(**{"total_coils": 4, "free_length": 16} | keys)


EVERY_FORM = [
    *(pytest.param(short, form, id=form) for form in COMPRESSION_ENDS),
    *(pytest.param(lambda **keys: extension(body_coils=3.25, **keys), form, id=form) for form in (*LOOPS, "none")),
    *(pytest.param(lambda **keys: torsion(body_coils=2.3, **keys), form, id=form) for form in LEGS),
]


def loaded(spring, share=0.3):
    """The spring some way along its travel."""
    low, high = spring.travel
    return spring.placed(
        spring.free_position + share * ((high if high > spring.free_position else low) - spring.free_position)
    )


def problems(make, **keys):
    """The messages of the error that the keys raise, by key."""
    with pytest.raises(sc.SpecError) as raised:
        make(**keys)
    return dict(raised.value.problems)

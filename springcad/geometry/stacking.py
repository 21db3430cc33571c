"""How low a coil can settle when its turns may nest."""

from collections.abc import Mapping

import numpy as np

from .arrays import Bools, Floats


def settled(rises: Floats, working: Bools, needs: Mapping[int, Floats]) -> Floats:
    """The rise of each short cell of wire, with the working ones steepened until no turn cuts another.

    ``needs[lag][i]`` is how far point i + lag must stand above point i.
    """
    rises, count = rises.copy(), len(rises) + 1
    # From each end towards the middle, and then right through for coils that land on ones far below.
    _lift(rises, working, needs, count // 2)
    _lift(rises[::-1], working[::-1], {lag: need[::-1] for lag, need in needs.items()}, count // 2)
    _lift(rises, working, needs, count)
    return rises


def _lift(rises: Floats, working: Bools, needs: Mapping[int, Floats], stop: int) -> None:
    heights, last = np.concatenate([[0], np.cumsum(rises)]), 0
    for i in range(1, stop):
        last = i - 1 if working[i - 1] else last
        want = max((heights[i - lag] + need[i - lag] for lag, need in needs.items() if 0 <= i - lag <= last), default=0)
        if want > heights[i] and working[last]:
            rises[last] += want - heights[i]
            heights[last + 1 :] += want - heights[i]

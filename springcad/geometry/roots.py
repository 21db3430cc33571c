"""Root finding for one unknown, since SciPy is not available everywhere the core runs."""

from collections.abc import Callable


def find_root(function: Callable[[float], float], low: float, high: float) -> float:
    """The zero of ``function``, which must change sign between ``low`` and ``high``.

    Regula falsi with the Anderson-Björck correction.
    """
    f_low, f_high = function(low), function(high)
    if f_low == 0:
        return low
    if f_low * f_high > 0:
        raise ArithmeticError(f"no root between {low} and {high}")
    for _ in range(100):
        if f_high == 0:
            break
        step = f_high * (high - low) / (f_high - f_low)
        guess = high - step
        f_guess = function(guess)
        if f_guess * f_high < 0:
            low, f_low = high, f_high
        else:
            shrink = 1 - f_guess / f_high
            f_low *= shrink if shrink > 0 else 0.5
        high, f_high = guess, f_guess
        if abs(step) <= 1e-13 * abs(high):
            break
    return high


def last_true(holds: Callable[[float], bool], good: float, bad: float, steps: int = 20) -> float:
    """The value nearest ``bad`` for which ``holds`` is true, by bisection from ``good``."""
    for _ in range(steps):
        middle = (good + bad) / 2
        if holds(middle):
            good = middle
        else:
            bad = middle
    return good

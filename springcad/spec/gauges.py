"""The Imperial Standard Wire Gauge."""

from .dimensions import INCH

# Ten-thousandths of an inch, from gauge 7/0 to gauge 50.
_SIZES = (
    5000, 4640, 4320, 4000, 3720, 3480, 3240, 3000, 2760, 2520, 2320, 2120, 1920, 1760, 1600, 1440, 1280, 1160, 1040,
    920, 800, 720, 640, 560, 480, 400, 360, 320, 280, 240, 220, 200, 180, 164, 148, 136, 124, 116, 108, 100, 92, 84,
    76, 68, 60, 52, 48, 44, 40, 36, 32, 28, 24, 20, 16, 12, 10,
)  # fmt: skip

# Diameters in mm, by gauge as it is written.
SWG = {
    str(number) if number >= 0 else f"{1 - number}/0": round(size * INCH / 10_000, 9)
    for number, size in enumerate(_SIZES, start=-6)
}


def swg_diameter(gauge: str) -> float | None:
    """The diameter of a gauge written like "14", "000" or "3/0"."""
    if len(gauge) > 1 and not gauge.strip("0"):
        gauge = f"{len(gauge)}/0"
    return SWG.get("0" if gauge == "1/0" else gauge)

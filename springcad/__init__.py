"""True-to-life spring solids from a specification.

The names in ``__all__`` are the public interface. The modules behind them are private.
"""

from .checks.measuring import measure
from .checks.report import Report, check
from .drawing.draw import draw
from .errors import SpecError
from .output import notebook as _notebook
from .output.export import export, to_mesh, to_solid
from .sizing.search import design
from .springs.base import Spring
from .springs.compression.spring import CompressionSpring
from .springs.drawbar import DrawbarSpring
from .springs.extension.spring import ExtensionSpring
from .springs.families import from_dict, load
from .springs.sets import parallel, series
from .springs.strip.constant import ConstantForceSpring, ConstantTorqueSpring
from .springs.strip.flat import FlatSpring
from .springs.strip.leaf import LeafSpring
from .springs.strip.spiral import SpiralSpring
from .springs.torsion.double import DoubleTorsionSpring
from .springs.torsion.spring import TorsionSpring
from .tables.batch import batch

__version__ = "0.1.0"

__all__ = [
    "CompressionSpring",
    "ConstantForceSpring",
    "ConstantTorqueSpring",
    "DoubleTorsionSpring",
    "DrawbarSpring",
    "ExtensionSpring",
    "FlatSpring",
    "LeafSpring",
    "Report",
    "SpecError",
    "SpiralSpring",
    "Spring",
    "TorsionSpring",
    "batch",
    "check",
    "design",
    "draw",
    "export",
    "from_dict",
    "load",
    "measure",
    "parallel",
    "series",
    "to_mesh",
    "to_solid",
]

_notebook.register()

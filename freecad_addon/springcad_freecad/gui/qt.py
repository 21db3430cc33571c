"""Qt and translation. FreeCAD's own PySide package has the widgets in QtGui, whichever Qt is behind it."""

from typing import Any

import FreeCADGui as Gui
from PySide import QtCore, QtGui

__all__ = ["QtCore", "QtGui", "gui_document", "tr"]


def tr(text: str) -> str:
    return str(QtCore.QCoreApplication.translate("springcad", text))


def gui_document() -> Any:
    return Gui.ActiveDocument

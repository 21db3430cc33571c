"""Takes the manual's screenshots in a real FreeCAD. Run: python docs/freecad_screenshots.py

It needs xvfb and ImageMagick. The functions below run inside FreeCAD.
"""

import os
import runpy
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).parent.parent


def test_screenshots() -> None:
    sys.path.insert(0, str(ROOT / "tests" / "freecad" / "inside"))
    import FreeCADGui as Gui
    from screen import press, run, settle

    def shoot(name: str) -> None:
        settle(1)
        subprocess.run(
            ["import", "-window", "root", "+dither", "-colors", "256", ROOT / "docs" / "pictures" / f"{name}.png"],
            check=True,
        )

    Gui.activateWorkbench("SpringWorkbench")
    Gui.getMainWindow().setGeometry(0, 0, 1280, 900)
    made = runpy.run_path(str(ROOT / "examples" / "plunger.FCMacro"))
    spring = made["spring"]
    spring.ViewObject.ShapeColor, spring.ViewObject.DisplayMode = (0.45, 0.62, 0.81), "Shaded"
    Gui.ActiveDocument.ActiveView.setCameraOrientation((0.58, 0.17, 0.22, 0.765))
    Gui.ActiveDocument.ActiveView.fitAll()
    spring.ViewObject.doubleClicked()
    settle()
    window = Gui.getMainWindow()
    from PySide import QtCore, QtGui

    window.findChild(QtGui.QDockWidget, "Python console").hide()
    window.resizeDocks([window.findChild(QtGui.QDockWidget, "Combo View")], [470], QtCore.Qt.Horizontal)
    shoot("freecad-panel")
    press("Cancel")
    spring.OuterDiameter = 15.6
    made["document"].recompute()
    for item in (spring, made["plunger"]):
        Gui.Selection.addSelection(made["document"].Name, "Assembly", f"{item.Name}.")
    run("Springcad_Check")
    shoot("freecad-check")


if "CHECKOUT" not in os.environ:
    sys.path.insert(0, str(ROOT / "tests"))
    from freecad.launcher import run

    with tempfile.TemporaryDirectory() as folder:
        print(run(Path(__file__).resolve(), folder, gui=True)[0])

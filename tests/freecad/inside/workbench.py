import os
from pathlib import Path
from unittest.mock import patch

import FreeCAD as App
import FreeCADGui as Gui
from bench import cylinder, height, near, new
from PySide import QtGui
from screen import editor, press, run, settle, type_into, visible_text

from springcad.springs.families import FAMILIES


def test_every_family_has_a_command_and_cancel_leaves_nothing():
    Gui.activateWorkbench("SpringWorkbench")
    document = App.newDocument()
    for kind in FAMILIES:
        name = "Springcad_" + kind.title().replace("_", "")
        assert Gui.Command.get(name).getInfo()["toolTip"] and os.path.exists(Gui.Command.get(name).getInfo()["pixmap"])
        run(name)
        assert document.Objects[0].Kind == kind and document.Objects[0].Shape.isValid() and "Mass" in visible_text()
        press("Cancel")
        assert (document.Objects, document.UndoCount, Gui.Control.activeDialog()) == ([], 0, False)


def test_live_preview_and_one_undo_step():
    document = App.newDocument()
    run("Springcad_Compression")
    obj = document.Objects[0]
    type_into("FreeLength", "10")
    assert "below the solid length" in visible_text()
    press("Ok")
    assert Gui.Control.activeDialog()
    type_into("FreeLength", "2 in")
    type_into("WorkingLengths", "40, 30")
    near(height(obj), 50.8)
    assert "4.839 N/mm" in visible_text() and obj.WorkingLengths == [40, 30]
    press("Ok")
    assert (document.UndoCount, Gui.Control.activeDialog()) == (1, False)
    document.undo()
    assert document.Objects == []
    document.redo()
    near(height(document.Objects[0]), 50.8)


def test_double_click_edits():
    document, obj = new()
    for button, coils, steps in (("Cancel", 10, 0), ("Ok", 7, 1)):
        obj.ViewObject.doubleClicked()
        settle()
        type_into("TotalCoils", "7")
        near(obj.ActiveCoils, 5)
        press(button)
        near(obj.ActiveCoils, coils - 2)
        assert document.UndoCount == steps


def test_fields_follow_the_users_units():
    App.Units.setSchema(App.Units.Scheme.ImperialDecimal.value)
    App.newDocument()
    run("Springcad_Compression")
    assert editor("FreeLength").property("text").endswith("in") and "lbf/in" in visible_text()
    press("Cancel")
    App.Units.setSchema(0)


def test_two_selected_seats_in_a_part_then_a_check():
    document = App.newDocument()
    part = document.addObject("App::Part", "Assembly")
    base, cap, rod = (
        cylinder(document, 15, 5, (0, 0, -5)),
        cylinder(document, 15, 5, (0, 0, 36)),
        cylinder(document, 7.3, 20, (0, 0, 0)),
    )
    part.addObjects([base, cap, rod])
    part.Placement.Base.x = 50
    document.recompute()
    Gui.ActiveDocument.ActiveView.setActiveObject("part", part)
    for path in (f"{base.Name}.Edge3", f"{cap.Name}.Face2"):
        Gui.Selection.addSelection(document.Name, part.Name, path)
    run("Springcad_Compression")
    press("Ok")
    obj = part.Group[-1]
    near(height(obj), 36)
    cap.Placement.Base.z = 30
    document.recompute()
    near(height(obj), 30)
    for item in (obj, rod):
        Gui.Selection.addSelection(document.Name, part.Name, f"{item.Name}.")
    scene = Gui.ActiveDocument.ActiveView.getSceneGraph()
    run("Springcad_Check")
    results = next(widget for widget in Gui.getMainWindow().findChildren(QtGui.QListWidget) if widget.isVisible())
    assert results.item(0).text().startswith("FAIL  obstacle, clearance -0.30")
    nodes = scene.getNumChildren()
    x, y, _ = scene.getChild(nodes - 1).getChild(0).translation.getValue().getValue()
    near(abs(complex(x - 50, y)), 7.5, 0.6)
    press("Close")
    assert scene.getNumChildren() == nodes - 1


def test_the_file_commands():
    document, obj = new()
    Gui.Selection.addSelection(obj)
    with patch.object(QtGui, "QFileDialog") as dialog:
        for command, name, chosen in (
            ("Sheet", "sheet", "PDF (*.pdf)"),
            ("Export", "model", "STL (*.stl)"),
            ("Save", "spec.json", ""),
        ):
            dialog.getSaveFileName.return_value = name, chosen
            run(f"Springcad_{command}")
        dialog.getOpenFileName.return_value = "spec.json", ""
        run("Springcad_Load")
    assert Path("sheet.pdf").read_bytes().startswith(b"%PDF") and Path("model.stl").exists()
    near(document.Objects[1].Shape.Volume, obj.Shape.Volume)


def test_a_saved_spring_can_be_edited_again():
    document, _ = new()
    document.saveAs("gui.FCStd")
    App.closeDocument(document.Name)
    obj = App.openDocument("gui.FCStd").CompressionSpring
    obj.ViewObject.doubleClicked()
    settle()
    type_into("Length", "30")
    press("Ok")
    near(height(obj), 30)

"""Driving FreeCAD's GUI as a user would."""

import time

import FreeCADGui as Gui
from PySide import QtCore, QtGui


def settle(seconds=0.4):
    end = time.time() + seconds
    while time.time() < end:
        QtGui.QApplication.processEvents()
        QtGui.QApplication.sendPostedEvents(None, QtCore.QEvent.DeferredDelete)
        time.sleep(0.01)


def run(command):
    Gui.runCommand(command)
    settle()


def editor(name):
    return Gui.getMainWindow().findChild(QtGui.QWidget, name)


def type_into(name, text):
    line = editor(name).findChild(QtGui.QLineEdit) or editor(name)
    line.selectAll()
    for character in text:
        QtGui.QApplication.sendEvent(
            editor(name), QtGui.QKeyEvent(QtCore.QEvent.KeyPress, 0, QtCore.Qt.NoModifier, character)
        )
    settle()


def press(button):
    boxes = Gui.getMainWindow().findChildren(QtGui.QDialogButtonBox)
    next(box for box in boxes if box.isVisible()).button(getattr(QtGui.QDialogButtonBox, button)).click()
    settle()


def visible_text():
    return " ".join(
        label.text() for label in Gui.getMainWindow().findChildren(QtGui.QLabel) if label.isVisible()
    ).replace("&nbsp;", " ")

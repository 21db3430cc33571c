"""One row of the panel: an editor for a key, and a place for what is wrong with it."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import FreeCADGui as Gui

from springcad.spec.dimensions import show_number
from springcad.spec.keys import REQUIRED, Absent, Flag, Key, Number, Numbers
from springcad.spec.quantities import BadValueError

from .. import properties
from ..units import PROPERTY_TYPES, user_system
from .qt import QtCore, QtGui, tr

_gui: Any = Gui  # The stubs lack UiLoader and ExpressionBinding's methods.


def note_label(colour: str) -> Any:
    label = QtGui.QLabel()
    label.setWordWrap(True)
    label.setTextFormat(QtCore.Qt.PlainText)
    label.setStyleSheet(f"color: {colour}")
    label.hide()
    return label


def set_note(label: Any, text: str) -> None:
    label.setText(text)
    label.setVisible(bool(text))


class Field:
    """Edits go straight to the object's property. The tick box of an optional key says whether it is an input."""

    def __init__(
        self,
        obj: Any,
        key: Key[Any],
        form: Any,
        changed: Callable[[], None],
        toggled: Callable[[str, bool], None] | None,
    ) -> None:
        self.key, self.name, self.unreadable = key, properties.property_name(key.name), ""
        self._obj, self._changed = obj, changed
        self.editor, self.problem = self._make_editor(), note_label("#d1242f")
        self.editor.setObjectName(self.name)
        self.editor.setToolTip(tr(key.help))
        self.editor.setSizePolicy(QtGui.QSizePolicy.Ignored, QtGui.QSizePolicy.Fixed)
        title = tr(key.name.replace("_", " ").capitalize())
        if isinstance(key, Number) and key.dimension.unit and key.dimension not in PROPERTY_TYPES:
            title += f" ({key.dimension.unit})"
        self.tick = None
        if toggled and key.default is not REQUIRED and (key.default is None or isinstance(key.default, Absent)):
            self.tick = QtGui.QCheckBox(title)
            self.tick.setToolTip(tr("Ticked: you set it. Unticked: it follows from the rest, or does not apply."))
            self.tick.clicked.connect(lambda *_: toggled(key.name, self.tick.isChecked()))
        form.addRow(self.tick or QtGui.QLabel(title), self.editor)
        form.addRow(self.problem)

    def _make_editor(self) -> Any:
        key = self.key
        if hasattr(key, "choices"):
            editor = QtGui.QComboBox()
            for choice in key.choices:
                editor.addItem(tr(choice.replace("_", " ")), choice)
            editor.currentIndexChanged.connect(lambda *_: self._write(editor.itemData(editor.currentIndex())))
        elif isinstance(key, Flag):
            editor = QtGui.QCheckBox()
            editor.toggled.connect(self._write)
        elif isinstance(key, Number) and not isinstance(key, Numbers):
            editor = _gui.UiLoader().createWidget("Gui::QuantitySpinBox")
            editor.setProperty("unit", key.dimension.unit if key.dimension in PROPERTY_TYPES else "")
            editor.setProperty("minimum", -1e15)
            editor.setProperty("maximum", 1e15)
            self._binding = _gui.ExpressionBinding(editor)
            self._binding.bind(self._obj, self.name)
            QtCore.QObject.connect(editor, QtCore.SIGNAL("valueChanged(double)"), self._spun)
        else:
            editor = QtGui.QLineEdit()
            editor.textEdited.connect(self._typed)
        return editor

    def _write(self, value: Any) -> None:
        properties.write(self._obj, self.key, value)
        self._changed()

    def _spun(self, raw: float) -> None:
        """``raw`` is in FreeCAD's internal units, as a bare number in a property is."""
        setattr(self._obj, self.name, raw)
        self._changed()

    def _typed(self, text: str) -> None:
        try:
            value, self.unreadable = self.key.read(text, user_system()), ""
        except BadValueError as error:
            self.unreadable = str(error)
            self._changed()
        else:
            self._write(value)

    def refresh(self, given: bool, problem: str) -> None:
        set_note(self.problem, self.unreadable or problem)
        if self.tick:
            self.tick.setChecked(given)
        if self.editor.hasFocus() or self.unreadable:
            return
        key, value = self.key, getattr(self._obj, self.name)
        self.editor.blockSignals(True)
        if hasattr(key, "choices"):
            self.editor.setCurrentIndex(self.editor.findData(value))
        elif isinstance(key, Flag):
            self.editor.setChecked(value)
        elif isinstance(key, Numbers):
            unit, scale = key.dimension.unit_in(user_system()), key.dimension.scale(user_system())
            self.editor.setText("; ".join(f"{show_number(item / scale, 6)} {unit}".strip() for item in value))
        elif isinstance(key, Number):
            self.editor.setProperty("rawValue", getattr(value, "Value", value))
        else:
            self.editor.setText(value)
        self.editor.blockSignals(False)

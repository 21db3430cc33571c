"""The workbench, its commands and its panels. Only this package needs FreeCAD's GUI."""

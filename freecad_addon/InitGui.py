from springcad_freecad.gui.workbench import register

register()

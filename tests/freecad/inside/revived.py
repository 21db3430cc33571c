import FreeCAD as App
from bench import height, near


def test_the_object_comes_back_to_life():
    document = App.openDocument("spring.FCStd")
    document.Cylinder001.Placement.Base.z = 28
    document.recompute()
    near(height(document.CompressionSpring), 28)

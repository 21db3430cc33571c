import FreeCAD as App
from bench import height, near


def test_the_shape_survives():
    document = App.openDocument("spring.FCStd")
    assert not hasattr(document.CompressionSpring.Proxy, "execute")
    document.CompressionSpring.touch()
    document.recompute()
    near(height(document.CompressionSpring), 40)
    document.save()

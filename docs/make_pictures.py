"""Renders the manual's pictures from springcad's own meshes. Run: python docs/make_pictures.py [NAME ...]"""

import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from PIL import Image, ImageDraw, ImageFont

import springcad as sc
from springcad.output.export import Model
from springcad.output.render import Camera, Layer, render

PICTURES = Path(__file__).parent / "pictures"
EXAMPLES = Path(__file__).parent.parent / "examples"
_CAPTION = 26


def tile(
    caption: str,
    spring: sc.Spring,
    size: tuple[int, int],
    frame: sc.Spring | None = None,
    detail: str = "full",
    **view: float,
) -> Image.Image:
    """A captioned view. Tiles that share a ``frame`` share its scale."""
    mesh = Model(spring, detail=detail).mesh
    camera = Camera.framing(np.concatenate([mesh.vertices, Model(frame or spring).mesh.vertices]), size, **view)
    picture = Image.new("RGB", (size[0], size[1] + _CAPTION), "white")
    picture.paste(Image.fromarray(render([Layer(mesh)], camera)))
    ImageDraw.Draw(picture).text((size[0] / 2, size[1] + 2), caption, "#222", ImageFont.load_default(15), "ma")
    return picture


def sheet(tiles: list[Image.Image], columns: int) -> Image.Image:
    width, height = tiles[0].size
    picture = Image.new("RGB", (width * columns, height * -(-len(tiles) // columns)), "white")
    for place, part in enumerate(tiles):
        picture.paste(part, (width * (place % columns), height * (place // columns)))
    return picture


def forms(family: type[sc.Spring], size: tuple[int, int], **keys: Any) -> list[Image.Image]:
    ends: Any = family.keys()["ends"]
    return [tile(form, family(wire_diameter=2, outer_diameter=20, ends=form, **keys), size) for form in ends.choices]


def example(name: str) -> sc.Spring:
    return sc.load(EXAMPLES / f"{name}.toml")


def gallery() -> Image.Image:
    compression, extension, torsion = map(example, ("compression", "extension", "torsion"))
    size, stretched = (150, 260), extension.at(length=75)
    tiles = [
        tile("compression", compression, size),
        tile("at 28 mm", compression.at(length=28), size, compression),
        tile("extension", extension, size, stretched),
        tile("at 75 mm", stretched, size),
        tile("torsion", torsion, size, torsion.at(angle=60), elevation=35),
        tile("at 60 degrees", torsion.at(angle=60), size, torsion, elevation=35),
    ]
    return sheet(tiles, 6)


def part_turns() -> Image.Image:
    top: dict[str, Any] = {"azimuth": -90, "elevation": 90}
    tiles = []
    for kind in ("torsion", "extension"):
        for coils in (5, 5.25, 5.5, 5.75):
            spring = sc.from_dict({"kind": kind, "wire_diameter": 2, "outer_diameter": 20, "body_coils": coils})
            tiles.append(
                tile(f"{kind}, {coils} coils", spring, (220, 170), **(top if kind == "torsion" else {"elevation": 50}))
            )
    return sheet(tiles, 4)


def envelopes() -> Image.Image:
    kinds = ("compression", "extension", "torsion")
    return sheet([tile(kind, example(kind), (220, 220), detail="envelope") for kind in kinds], 3)


def check() -> Image.Image:
    with tempfile.TemporaryDirectory() as folder:
        path = sc.check(example("compression"), bore_diameter=18.1).save_picture(Path(folder) / "check.png")
        return Image.open(path).convert("RGB").resize((560, 526), Image.Resampling.LANCZOS)


def data_sheet() -> Image.Image:
    spring = example("compression").replace(
        part_number="SP-1042", heat_treatment="stress relieve", coating="zinc flake"
    )
    with tempfile.TemporaryDirectory() as folder:
        return (
            Image.open(sc.draw(spring, Path(folder) / "sheet.png"))
            .convert("RGB")
            .resize((1400, 990), Image.Resampling.LANCZOS)
        )


SHEETS: dict[str, Callable[[], Image.Image]] = {
    "gallery": gallery,
    "compression-ends": lambda: sheet(forms(sc.CompressionSpring, (220, 280), total_coils=6, free_length=32), 4),
    "extension-ends": lambda: sheet(forms(sc.ExtensionSpring, (220, 330), body_coils=6), 4),
    "torsion-legs": lambda: sheet(forms(sc.TorsionSpring, (220, 240), body_coils=5.25), 4),
    "part-turns": part_turns,
    "envelopes": envelopes,
    "check": check,
    "sheet": data_sheet,
}

if __name__ == "__main__":
    PICTURES.mkdir(exist_ok=True)
    for name in sys.argv[1:] or SHEETS:
        SHEETS[name]().quantize(128, dither=Image.Dither.NONE).save(PICTURES / f"{name}.png", optimize=True)

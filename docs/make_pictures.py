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
    coiled = (
        "compression conical barrel hourglass pigtail variable_pitch die_spring "
        "extension english_loop swivel_hook plug drawbar torsion double_torsion"
    )
    rows = [tile(name.replace("_", " "), example(name), (130, 190)) for name in coiled.split()]
    strips = ("flat", "leaf", "spiral", "constant_force", "constant_torque")
    last = [tile(name.replace("_", " "), working(name), (182, 120), elevation=35) for name in strips]
    return Image.fromarray(np.concatenate([sheet(rows, 7), sheet(last, 5)]))


def working(name: str) -> sc.Spring:
    spring = example(name)
    return spring.placed(spring.working_positions[0 if name == "constant_force" else -1])


def free_and_loaded(name: str, size: tuple[int, int], **view: Any) -> list[Image.Image]:
    free, loaded = example(name), working(name)
    state = f"at {free.spec.show(loaded.position, free.stroke.dimension)}"
    return [tile(name.replace("_", " "), free, size, loaded, **view), tile(state, loaded, size, free, **view)]


def shaped() -> Image.Image:
    size, names = (150, 220), ("hourglass", "pigtail", "variable_pitch", "die_spring")
    return sheet([*free_and_loaded("conical", size), *(tile(n.replace("_", " "), example(n), size) for n in names)], 6)


def strip() -> Image.Image:
    names = ("flat", "leaf", "spiral", "constant_force", "constant_torque")
    pairs = [free_and_loaded(name, (190, 130), elevation=25 if name in names[:2] else 60) for name in names]
    return sheet([pair[row] for row in (0, 1) for pair in pairs], 5)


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
    "extension-ends": lambda: sheet(forms(sc.ExtensionSpring, (150, 280), body_coils=6), 6),
    "torsion-legs": lambda: sheet(forms(sc.TorsionSpring, (220, 240), body_coils=5.25), 4),
    "part-turns": part_turns,
    "envelopes": envelopes,
    "shaped": shaped,
    "strip": strip,
    "drawbar": lambda: sheet(free_and_loaded("drawbar", (160, 300)), 2),
    "double-torsion": lambda: sheet(free_and_loaded("double_torsion", (260, 240)), 2),
    "check": check,
    "sheet": data_sheet,
}

if __name__ == "__main__":
    PICTURES.mkdir(exist_ok=True)
    for name in sys.argv[1:] or SHEETS:
        picture = SHEETS[name]().quantize(256, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
        picture.save(PICTURES / f"{name}.png", optimize=True)

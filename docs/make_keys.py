"""Writes keys.md from the keys' declarations. Run: python docs/make_keys.py"""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from springcad.cli.keys import key_row
from springcad.spec.keys import Key
from springcad.springs.families import FAMILIES

INTRODUCTION = """# Keys

`springcad keys KIND` prints these tables. Units are those of bare numbers in a metric spec; see [Specs](specs.md).
"""


def section(title: str, keys: Iterable[Key[Any]]) -> str:
    rows = "".join("| `{}` | {} | {} | {} |\n".format(*key_row(key)) for key in keys)
    return f"\n## {title}\n\n| key | unit | default | meaning |\n| --- | --- | --- | --- |\n{rows}"


def page() -> str:
    tables = {kind: list(family.keys().values()) for kind, family in FAMILIES.items()}
    shared = [key for key in tables["compression"] if all(key in keys for keys in tables.values())]
    own = (section(kind, (key for key in keys if key not in shared)) for kind, keys in tables.items())
    return INTRODUCTION + section("Every kind", shared) + "".join(own)


if __name__ == "__main__":
    Path(__file__).with_name("keys.md").write_text(page(), encoding="utf-8")

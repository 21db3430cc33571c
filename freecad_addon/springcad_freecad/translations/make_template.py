"""Writes springcad.ts here, with every text to translate. Run it with the checkout's Python.

Translate a copy named like springcad_de.ts in Qt Linguist, and put the released .qm file in this folder.
"""

import ast
from pathlib import Path
from xml.sax.saxutils import escape

from springcad.springs.families import FAMILIES


def texts() -> set[str]:
    found = {"pass", "warn", "fail"}
    for path in Path(__file__).parent.parent.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "tr":
                found.update(str(text.value) for text in node.args if isinstance(text, ast.Constant))
    for family in FAMILIES.values():
        found.add(family.title().capitalize().removesuffix("s"))
        for name, key in family.keys().items():
            found.update([name.replace("_", " ").capitalize(), key.help, key.group])
            found.update(choice.replace("_", " ") for choice in getattr(key, "choices", ()))
    return found


if __name__ == "__main__":
    messages = "".join(
        f'<message><source>{escape(text)}</source><translation type="unfinished"/></message>\n'
        for text in sorted(texts())
    )
    page = (
        '<?xml version="1.0" encoding="utf-8"?>\n<TS '
        f'version="2.1"><context><name>springcad</name>\n{messages}</context></TS>\n'
    )
    Path(__file__).with_name("springcad.ts").write_text(page, encoding="utf-8")

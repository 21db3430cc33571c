"""Reading users' text files, however they were saved."""

import codecs
import os
from pathlib import Path

from ..errors import SpecError

StrPath = str | os.PathLike[str]

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"), (codecs.BOM_UTF32_BE, "utf-32"), (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"), (codecs.BOM_UTF16_BE, "utf-16"),
)  # fmt: skip
CODE_PAGE = "cp1252"


def read_bytes(path: StrPath, limit: int) -> bytes:
    """A file's content, or an error that says why not."""
    try:
        with Path(path).open("rb") as file:
            data = file.read(limit + 1)
    except (OSError, ValueError) as error:
        raise unreadable(path, error) from None
    if len(data) > limit:
        raise SpecError.about(path, f"is too large; the limit is {limit // 2**20} MB")
    return data


def unreadable(path: StrPath, error: Exception) -> SpecError:
    return SpecError.about(path, f"cannot be read: {getattr(error, 'strerror', None) or error}")


def marked_encoding(start: bytes) -> str | None:
    """The encoding that a file's first bytes show: by its mark, or by UTF-16's zero bytes."""
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    even, odd = start[0:400:2], start[1:400:2]
    if odd.count(0) > len(odd) / 2 and even.count(0) < len(even) / 4:
        return "utf-16-le"
    if even.count(0) > len(even) / 2 and odd.count(0) < len(odd) / 4:
        return "utf-16-be"
    return None


def read_text(path: StrPath, limit: int) -> str:
    """UTF-8, UTF-16, UTF-32 or the Western Windows code page, with plain line ends."""
    data = read_bytes(path, limit)
    marked = marked_encoding(data)
    for encoding in [marked] if marked else ["utf-8", CODE_PAGE]:
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    raise SpecError.about(path, "is not text in UTF-8, UTF-16 or Windows-1252; save it as UTF-8")

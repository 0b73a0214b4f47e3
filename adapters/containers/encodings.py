"""Which encoding a text file is in."""

import codecs
import re
from dataclasses import dataclass
from pathlib import Path

_BOMS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_CHUNK = 2**22
CODE_PAGES = ("cp1251", "cp1252")


@dataclass(frozen=True)
class Encoding:
    codec: str
    bom: bytes = b""


def marked_encoding(start: bytes) -> Encoding | None:
    """The encoding that a byte-order mark gives, or the zero bytes of UTF-16 without one."""
    for bom, codec in _BOMS:
        if start.startswith(bom):
            return Encoding(codec, bom)
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 8 and min(even, odd) < max(even, odd) / 10:
        return Encoding("utf-16-le" if odd > even else "utf-16-be")
    return None


def code_page(data: bytes) -> str:
    """Cyrillic letters stand together; the accented letters of Western text stand among plain ones."""
    data = re.sub(rb"(?<=\d) ?\xd7(?= ?\d)|\xd8(?= ?\d)", b"", data)  # × and Ø beside digits
    western = len(re.findall(rb"(?<=[A-Za-z])[\xc0-\xff]{1,2}(?![\xc0-\xff])|(?<![\xc0-\xff])[\xc0-\xff][a-z]", data))
    cyrillic = len(re.findall(rb"(?<![A-Za-z\xc0-\xff])[\xb9\xc0-\xff]+(?![A-Za-z\xc0-\xff])|[\xc0-\xff]{3,}", data))
    return "cp1251" if cyrillic > western else "cp1252"


def encoding_of(path: Path) -> Encoding:
    with path.open("rb") as file:
        if marked := marked_encoding(file.read(4096)):
            return marked
        file.seek(0)
        decoder = codecs.getincrementaldecoder("utf-8")()
        while chunk := file.read(_CHUNK):
            try:
                decoder.decode(chunk)
            except UnicodeDecodeError as error:
                return Encoding(code_page(chunk[max(error.start - 100, 0) : error.start + 100_000]))
    return Encoding("utf-8")

"""Bytes and text of a user's file, whatever its compression, encoding and line ends."""

import codecs
import gzip
import io
import lzma
import re
import zipfile
import zlib
from collections.abc import Iterator
from os import PathLike
from pathlib import Path

from floodmark.io.errors import InputError

FilePath = str | PathLike[str]

MAX_BYTES = 256 * 2**20
MAX_ROWS = 5_000_000

_HIDDEN = re.compile(r"/$|(^|/)(\.|__MACOSX)")
_DOCUMENT = re.compile(
    r"(read.?me|lies.?mich|lisez|licen[cs]e|disclaimer|copyright|terms|meta.?dat|legend)[^/]*$"
    r"|(^|/)(sources|stations|elements)\.txt$|\.(pdf|html?|docx?|md|png|jpe?g)$",
    re.IGNORECASE,
)

# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: FilePath, member: str | None = None) -> bytes:
    """The content of a file, unpacked if it is gzipped or zipped."""
    try:
        check_size(Path(path).stat().st_size, path)
        with Path(path).open("rb") as stream:
            data = stream.read(MAX_BYTES + 1)
    except FileNotFoundError:
        raise InputError("no such file; check `file`", path) from None
    except OSError as error:
        raise InputError(f"cannot be read ({error.strerror}); check `file`", path) from None
    if data.startswith(b"\x1f\x8b"):
        try:
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(MAX_BYTES + 1)
        except (EOFError, OSError, zlib.error):
            raise InputError("the gzip file is cut off or damaged", path) from None
    check_size(len(data), path)
    if data.startswith(b"PK\x03\x04"):
        data = _unzipped(data, path, member)
    if not data or data.isspace():
        raise InputError("the file is empty", path)
    return data


def _unzipped(data: bytes, path: FilePath, member: str | None) -> bytes:
    """The one data file of a zip archive. A workbook, which is such an archive, stays as it is."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            names = [name for name in archive.namelist() if not _HIDDEN.search(name)]
            if "[Content_Types].xml" in names or "mimetype" in names:
                return data
            if member is None:
                chosen = [name for name in names if not _DOCUMENT.search(name)] or names
            else:
                chosen = [name for name in names if member in (name, name.rpartition("/")[2])]
            if len(chosen) != 1:
                listed = ", ".join(map(repr, names[:10])) + " and more" * (len(names) > 10)
                raise InputError(f"the zip archive holds {listed}; set `member` to one", path)
            check_size(archive.getinfo(chosen[0]).file_size, path)
            return archive.read(chosen[0])
    except (zipfile.BadZipFile, EOFError, OSError, zlib.error, lzma.LZMAError, RuntimeError):
        raise InputError(
            "the zip archive or workbook is cut off, damaged or locked", path
        ) from None


def lines_of(text: str) -> Iterator[str]:
    """The items of `text.split("\\n")`, without holding them all at once."""
    start = 0
    while (end := text.find("\n", start + 2**20)) >= 0:
        yield from text[start:end].split("\n")
        start = end + 1
    yield from text[start:].split("\n")


def read_text(path: FilePath, encoding: str | None = None) -> str:
    """The text of a file, with every line end turned into a line feed."""
    return decode(read_bytes(path), path, encoding)[0]


def decode(data: bytes, path: FilePath, encoding: str | None = None) -> tuple[str, str]:
    """The text in `data`, and the name of its encoding."""
    encoding = encoding or _encoding(data)
    try:
        text = data.decode(encoding)
    except LookupError:
        raise InputError(f"`encoding` {encoding!r} is not known", path) from None
    except UnicodeError:
        raise InputError(f"cut off, or not {encoding} text; set `encoding`", path) from None
    while "\r\n" in text and "\r\r\r" not in text:  # unlike a pattern, this makes no list of lines
        text = text.replace("\r\n", "\n")
    text = re.sub(r"\r+\n?", "\n", text) if "\r" in text else text
    text = text.replace("\ufeff", "").rstrip("\x1a")
    if "\0" in text:
        raise InputError("not a text file, an xlsx workbook or NetCDF", path)
    if not text or text.isspace():
        raise InputError("the file is empty", path)
    check_rows(text.count("\n"), path)
    return text, encoding


def check_size(size: int, path: FilePath) -> None:
    """Refuse more bytes than the limit."""
    if size > MAX_BYTES:
        raise InputError(f"larger than the limit of {MAX_BYTES // 2**20} MiB (unpacked)", path)


def check_rows(rows: int, path: FilePath) -> None:
    """Refuse more rows than the limit."""
    if rows > MAX_ROWS:
        raise InputError(f"longer than the limit of {MAX_ROWS:,} rows", path)


def _encoding(data: bytes) -> str:
    for mark, name in _MARKS:
        if data.startswith(mark):
            return name
    head = data[:4096]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if abs(even - odd) > len(head) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    if _decodes(data, "utf-8"):
        return "utf-8"
    # Detectors misjudge a few accents among digits, so they see only whole words in another script.
    if re.search(rb"[\x80-\xff]{4}", data) and b"\0" not in head:
        from charset_normalizer import from_bytes

        if best := from_bytes(data).best():
            return best.encoding
    return "cp1252" if _decodes(data, "cp1252") else "latin-1"


def _decodes(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except UnicodeDecodeError:
        return False
    return True

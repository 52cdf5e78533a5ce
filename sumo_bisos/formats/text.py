"""A user's file as bytes or as text, whether or not it is gzipped."""

import gzip
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from io import BufferedIOBase
from pathlib import Path

from charset_normalizer import from_bytes

from sumo_bisos._support.errors import InputError

# SUMO's files shrink 5 to 80 times under gzip. Packed repetition shrinks up to 1,000 times.
MAX_PACKING_RATIO = 200
PACKING_RATIO_FROM_BYTES = 32 << 20
MAX_TEXT_BYTES = 1 << 30
# A table has too few words to tell one code page from another, so only the Western one is on offer.
_ENCODINGS = ["utf_8", "utf_16", "utf_16_le", "utf_16_be", "utf_32", "cp1252"]


def limit_unpacked(path: Path | str, packed_bytes: int, unpacked_bytes: int) -> None:
    if unpacked_bytes > max(PACKING_RATIO_FROM_BYTES, MAX_PACKING_RATIO * packed_bytes):
        raise InputError(
            f"{path} unpacks to over {MAX_PACKING_RATIO} times its size, the limit for a packed file. "
            "If it is genuine, save it unpacked."
        )


class _Gzip(gzip.GzipFile):
    fileobj: BufferedIOBase

    def read(self, size: int | None = -1) -> bytes:
        data = super().read(size)
        limit_unpacked(self.name, self.fileobj.tell(), self.tell())
        return data


@contextmanager
def open_bytes(path: Path) -> Iterator[BufferedIOBase]:
    """Open a file to read its unpacked content, a piece at a time."""
    try:
        with open(path, "rb") as file:
            yield _Gzip(fileobj=file) if file.peek(2)[:2] == b"\x1f\x8b" else file
    except (EOFError, zlib.error, gzip.BadGzipFile) as error:
        raise InputError(f"{path} is a truncated or damaged gzip file. Pack it again.") from error
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}. Check the path.") from error


def first_sign(path: Path) -> bytes:
    """Return the first visible ASCII character, by which formats differ: `<` for XML, `$` for VISUM."""
    with open_bytes(path) as stream:
        return bytes(byte for byte in stream.read(4096) if 32 < byte < 127)[:1]


def is_workbook(path: Path) -> bool:
    """Return whether a file is a zip archive, as .xlsx and .ods are, or of Excel's older or locked kind."""
    with open_bytes(path) as stream:
        return stream.read(4) in (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def read_text(path: Path) -> str:
    """Return the text with plain line ends."""
    data = bytearray()
    with open_bytes(path) as stream:
        while chunk := stream.read(1 << 22):
            data += chunk
            if len(data) > MAX_TEXT_BYTES:
                raise InputError(f"{path} is beyond the limit of {MAX_TEXT_BYTES >> 20} MB. Split it.")
    match = from_bytes(data, cp_isolation=_ENCODINGS, threshold=1.0).best()  # ids are no prose
    if match is None:
        raise InputError(f"{path} is no text that can be read. Save it as UTF-8.")
    return str(match).rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")

"""A piece of plain XML, taken apart by column. That is many times as fast as an element at a time."""

import re
from functools import cached_property

import numpy as np

from sumo_bisos._support.arrays import Bools, Longs, spans
from sumo_bisos.formats.network.plain import plain_nesting

_PADDING = 24  # bytes, so that a name can be read a word at a time at either end
_NAMED = {"amp": "&", "lt": "<", "gt": ">", "quot": '"', "apos": "'"}
_REFERENCE = re.compile(r"&(amp|lt|gt|quot|apos|#\d{1,7}|#x[0-9a-fA-F]{1,5});")
_ATTRIBUTE = re.compile(r'([\w:.-]+)="([^"]*)"')


class Batch:
    def __init__(self, text: bytes) -> None:
        self.text = b"".join([b" " * _PADDING, text, b" " * _PADDING, b'""'])
        self.bytes = np.frombuffer(self.text, np.uint8)
        self._words = np.ndarray(len(self.text) - 7, "<u8", self.text, strides=(1,))  # one at every byte
        self.tags = np.flatnonzero(self.bytes == ord("<"))
        self.quotes = np.flatnonzero(self.bytes == ord('"'))  # the last two stand for a missing value
        self.quotes_before = np.append(np.searchsorted(self.quotes, self.tags), len(self.quotes) - 2)

    def opened(self) -> int | None:
        """Return how many more elements begin here than end, or None if no method may be trusted."""
        try:
            text = "" if self.text.isascii() and b"&" not in self.text else self.text.decode()
            references = _REFERENCE.findall(text)
            "".join(map(_character, references)).encode()
        except ValueError:
            return None
        if (self.quotes_before & 1).any() or text.count("&") != len(references):
            return None
        is_plain, opened = plain_nesting(self.bytes, self.quotes)
        return opened if is_plain else None

    def rows(self, tag: str) -> "Rows":
        found = self.spelling(self.tags + 1, tag)
        return Rows(self, tag, found[np.isin(self.bytes[self.tags[found] + 1 + len(tag)], list(b" />"))])

    def spelling(self, places: Longs, text: str) -> Longs:
        """Return the positions of those places at which the text stands."""
        head, rest = text[:8], text[8:]
        mask, word = np.uint64(256 ** len(head) - 1), np.uint64(int.from_bytes(head.encode(), "little"))
        found = np.flatnonzero(self._words[places] & mask == word)
        return found[self.spelling(places[found] + 8, rest)] if rest else found


class Rows:
    """Some elements of a batch with one tag, in their order."""

    def __init__(self, batch: Batch, tag: str, places: Longs) -> None:
        self._batch, self.tag, self.places = batch, tag, places  # among all of the batch's tags
        self._found: dict[str, Longs] = {}

    def __len__(self) -> int:
        return len(self.places)

    def take(self, which: Bools | Longs) -> "Rows":
        taken = Rows(self._batch, self.tag, self.places[which])
        taken._found = {name: quotes[which] for name, quotes in self._found.items()}
        return taken

    def parents(self, among: "Rows") -> Longs:
        """Return by row the last of the other rows before it, or -1."""
        return np.searchsorted(among.places, self.places) - 1

    def owner(self, row: int, tag: str) -> dict[str, str]:
        """Return the attributes of the last element with this tag before a row."""
        others = self._batch.rows(tag)
        return others.attributes(int(self.parents(others)[row]))

    def has(self, name: str) -> Bools:
        return self._quotes(name) < len(self._batch.quotes) - 2

    def initials(self, name: str) -> np.ndarray:
        """Return the first byte of each value, which is a quote where that is empty or missing."""
        return self._batch.bytes[self._batch.quotes[self._quotes(name)] + 1]

    def is_set(self, name: str) -> Bools:
        return self.initials(name) != ord('"')

    def texts(self, name: str) -> list[str]:
        """Return the values, with "" for a missing one."""
        quotes, opening = self._batch.quotes, self._quotes(name)
        joined = self._batch.bytes[
            spans(quotes[opening] + 1, quotes[opening + 1] - quotes[opening])
        ].tobytes()
        values = joined.decode().split('"')[:-1]
        return list(map(_unescaped, values)) if b"&" in joined else values

    def attributes(self, row: int) -> dict[str, str]:
        batch, place = self._batch, self.places[row]
        end = batch.quotes[batch.quotes_before[place + 1] - 1] + 1 if batch.quotes_before[place + 1] else 0
        return {
            name: _unescaped(value)
            for name, value in _ATTRIBUTE.findall(batch.text[batch.tags[place] : end].decode())
        }

    @cached_property
    def _openings(self) -> tuple[Longs, Longs, np.ndarray]:
        """Return by attribute its row, its opening quote, and the last letter of its name."""
        batch, before = self._batch, self._batch.quotes_before
        counts = (before[self.places + 1] - before[self.places]) // 2
        opening = 2 * spans(before[self.places] // 2, counts)
        return np.repeat(np.arange(len(self)), counts), opening, batch.bytes[batch.quotes[opening] - 2]

    def _quotes(self, name: str) -> Longs:
        if name not in self._found:
            batch, (row, opening, letter) = self._batch, self._openings
            near = np.flatnonzero(letter == ord(name[-1]))
            found = near[batch.spelling(batch.quotes[opening[near]] - len(name) - 2, f" {name}")]
            self._found[name] = np.full(len(self), len(batch.quotes) - 2)
            self._found[name][row[found]] = opening[found]
        return self._found[name]


def _character(reference: str) -> str:
    return _NAMED.get(reference) or chr(int(reference[2:], 16) if reference[1] == "x" else int(reference[1:]))


def _unescaped(value: str) -> str:
    return _REFERENCE.sub(lambda match: _character(match[1]), value) if "&" in value else value

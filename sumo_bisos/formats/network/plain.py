"""Whether XML is plain, which means as netconvert writes it.

It then holds nothing but tags, with spaces before attributes and double quotes around their values.
"""

import numpy as np
from numpy.typing import NDArray

from sumo_bisos._support.arrays import Longs
from sumo_bisos._support.kernels import inner_kernel, lean_kernel

Letters = NDArray[np.uint8]

_NAME, _BLANK = 1, 2
_KINDS = np.zeros(256, np.uint8)
_KINDS[[code for code in range(128) if chr(code).isalnum() or chr(code) in "_:.-"]] = _NAME
_KINDS[list(b" \t\n\r")] = _BLANK
_OPEN, _CLOSE, _SLASH, _SPACE, _EQUALS, _QUOTE = b'<>/ ="'


@lean_kernel
def plain_nesting(text: Letters, quotes: Longs) -> tuple[bool, int]:
    """Return whether the text is plain, and if so how many more elements begin than end in it.

    `quotes` are the places of all quotes. The text ends with two further ones, which stop every loop here.
    """
    at, quote, opened = _past(text, 0, _BLANK), 0, 0
    while text[at] == _OPEN:
        is_end = text[at + 1] == _SLASH
        name = at + 1 + is_end
        at = _past(text, name, _NAME)
        if at == name:
            return False, 0
        while text[at] == _SPACE and not is_end:
            while text[at] == _SPACE:
                at += 1
            name, at = at, _past(text, at, _NAME)
            if at > name:
                if text[at] != _EQUALS or text[at + 1] != _QUOTE or quote + 4 > len(quotes):
                    return False, 0
                at, quote = quotes[quote + 1] + 1, quote + 2
        is_empty = text[at] == _SLASH and not is_end
        if text[at + is_empty] != _CLOSE:
            return False, 0
        at, opened = _past(text, at + is_empty + 1, _BLANK), opened + 1 - is_empty - 2 * is_end
    return at == len(text) - 2, opened


@inner_kernel
def _past(text: Letters, at: int, kind: int) -> int:
    while _KINDS[text[np.uint64(at)]] == kind:
        at += 1
    return at

"""Route and additional files as one stream of elements, with their includes followed."""

import os
from collections.abc import Collection, Iterable, Iterator
from pathlib import Path

from sumo_bisos._support.errors import InputError
from sumo_bisos.formats.sumocfg import resolve
from sumo_bisos.formats.xml import Element, marks_in, read_elements

MAX_INCLUDE_DEPTH = 50
MAX_INCLUDES = 10_000

_ROOTS = frozenset({"routes", "additional"})


def elements_in(files: Iterable[Path], tags: Collection[str]) -> list[tuple[Path, Element]]:
    """Return the top-level elements with these tags, without parsing a file that cannot have any."""
    marks = [f"<{tag}" for tag in (*tags, "include")]
    found = (each for file in files if marks_in(file, marks) for each in Sources().elements(file))
    return [each for each in found if each[1].tag in tags]


class Sources:
    """Reads files, and remembers which."""

    def __init__(self, of_network: bool = False) -> None:
        self._of_network = of_network
        self.files: dict[Path, None] = {}
        self._includes = 0

    def elements(self, path: Path, parents: tuple[str, ...] = ()) -> Iterator[tuple[Path, Element]]:
        """Yield each top-level element with the file that holds it."""
        self.files[path] = None
        parents = (*parents, os.path.realpath(path))
        elements = read_elements(path)
        root = next(elements)
        if root.tag in ("net", "configuration", "sumoConfiguration") and not self._of_network:
            raise InputError(f"{path} is a <{root.tag}> file. Name a route or additional file in its place.")
        if root.tag not in _ROOTS and ("id" in root.attributes or root.tag == "interval"):
            elements = iter([root._replace(children=list(elements))])  # SUMO does not ask for a wrapper
        for element in elements:
            if element.tag == "include":
                yield from self._included(path, element, parents)
            elif element.tag in _ROOTS:
                yield from self._spliced(path, element, parents)
            else:
                yield path, self._completed(path, element, parents)

    def _completed(self, path: Path, element: Element, parents: tuple[str, ...]) -> Element:
        if element.children and any(each.children or each.tag == "include" for each in element.children):
            element.children[:] = [child for _, child in self._spliced(path, element, parents)]
        return element

    def _spliced(
        self, path: Path, parent: Element, parents: tuple[str, ...]
    ) -> Iterator[tuple[Path, Element]]:
        for child in parent.children:
            if child.tag == "include":
                yield from self._included(path, child, parents)
            else:
                yield path, self._completed(path, child, parents)

    def _included(
        self, path: Path, include: Element, parents: tuple[str, ...]
    ) -> Iterator[tuple[Path, Element]]:
        where = f"{path}, line {include.line}"
        target = Path(resolve(include.attributes.get("href", ""), path.parent))
        self._includes += 1
        if not os.path.isfile(target):
            raise InputError(f"{where}: there is no file {target} to include. Correct href.")
        if os.path.realpath(target) in parents:
            raise InputError(f"{where}: {target} includes itself. Remove this <include>.")
        if len(parents) > MAX_INCLUDE_DEPTH or self._includes > MAX_INCLUDES:
            raise InputError(
                f"{where}: beyond the limit of {MAX_INCLUDES:,} includes, {MAX_INCLUDE_DEPTH} deep. "
                "Join some files."
            )
        return self.elements(target, parents)

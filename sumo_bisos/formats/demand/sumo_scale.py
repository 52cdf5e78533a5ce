"""The configuration's `scale`, applied as SUMO applies it.

SUMO clones single vehicles but speeds flows up. Once flows are written as single vehicles it would clone
those too, and so change their ids and departures. Such a scenario is written with its scale applied.
"""

from sumo_bisos.formats.xml import Element

_RESOLUTION = 1000  # SUMO rounds a scale's fraction to this


class Quota:
    """Tells how many of each vehicle SUMO makes, asked in the order of loading."""

    def __init__(self, scale: float) -> None:
        self.scale = scale
        self._built = 0

    def next(self) -> int:
        whole, fraction = int(self.scale), int(self.scale % 1 * _RESOLUTION + 0.5)
        loaded = int((self._built + 1) / self.scale) if self.scale > 1 else self._built
        copies = whole + (loaded * fraction % _RESOLUTION < fraction)
        self._built += max(copies, 1)
        return copies

    def clones(self, vehicle: Element) -> list[Element]:
        name = vehicle.attributes["id"]
        names = [f"{name}.{copy}" if copy else name for copy in range(self.next())]
        return [vehicle._replace(attributes=vehicle.attributes | {"id": clone}) for clone in names]

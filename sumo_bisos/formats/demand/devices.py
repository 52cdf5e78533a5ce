"""Which vehicles SUMO gives a device, such as the one for rerouting."""

from collections.abc import Mapping, Sequence

from sumo_bisos.formats.demand.values import number, to_number
from sumo_bisos.formats.xml import is_true


class Device:
    def __init__(self, name: str, options: Mapping[str, str]) -> None:
        self.key = f"has.{name}.device"
        self.option = f"device.{name}.explicit"
        self.named = dict.fromkeys(options.get(self.option, "").replace(",", " ").split())
        self._probability_key = f"device.{name}.probability"
        self._by_chance = to_number(self._probability_key, options.get(self._probability_key, "0"), -1) > 0

    def may_equip(self, vehicle: str, given: Mapping[str, str], types: Sequence[Mapping[str, str]]) -> bool:
        """Decide in SUMO's order: by name, by the vehicle's parameters, by its type's, by the options."""
        if vehicle in self.named:
            return True
        if self.key in given:
            return is_true(given[self.key])
        return any(
            is_true(parameters[self.key])
            if self.key in parameters
            else number(parameters, self._probability_key, self._by_chance) > 0
            for parameters in types
        )

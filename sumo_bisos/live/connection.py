"""The running simulation that is to be guided, through traci or libsumo."""

import struct
import sys
from collections.abc import Sequence
from typing import Any

import traci
from traci import connection as connections
from traci import constants

from sumo_bisos._support.errors import InputError

Sumo = Any  # a traci connection or the module libsumo, which have the same domains

_VARIABLES = {
    "getLaneID": constants.VAR_LANE_ID,
    "getLanePosition": constants.VAR_LANEPOSITION,
    "getLine": constants.VAR_LINE,
    "getRoute": constants.VAR_EDGES,
    "getRouteID": constants.VAR_ROUTE_ID,
    "getRouteIndex": constants.VAR_ROUTE_INDEX,
    "getSpeed": constants.VAR_SPEED,
    "getSpeedFactor": constants.VAR_SPEED_FACTOR,
    "getStops": constants.VAR_NEXT_STOPS2,
    "getTypeID": constants.VAR_TYPE,
    "getVia": constants.VAR_VIA,
    "getWaitingTime": constants.VAR_WAITING_TIME,
}
_ARGUMENTS = {"getStops": struct.pack("!Bi", constants.TYPE_INTEGER, 0)}
_VEHICLES_PER_MESSAGE = 200  # traci's time to receive a message grows with the square of its length


def running_simulation(connection: Sumo | str | None) -> Sumo:
    """Return what the user named, or else traci's current connection, or else libsumo."""
    if isinstance(connection, str):
        if not connections.has(connection):
            raise InputError(f"No TraCI connection has the label '{connection}'. Start it first.")
        return connections.get(connection)
    if connection is not None and (connection is not traci or traci.isLibsumo()):
        return connection
    if connections.has(""):  # the module's own functions would follow each `traci.switch`
        return connections.get("")
    libsumo = sys.modules.get("libsumo")
    if libsumo is not None and libsumo.isLoaded():
        return libsumo
    raise InputError("No simulation is running. Call traci.start first, or give Guide its connection.")


def refusal_of(sumo: Sumo) -> type[Exception]:
    """Return the exception by which this simulation refuses a command, and goes on."""
    return getattr(sumo, "TraCIException", connections.TraCIException)


def ask_vehicles(sumo: Sumo, names: Sequence[str], *getters: str) -> dict[str, list[Any]]:
    """Return by name what these getters say of each vehicle that still exists.

    A subscription would merge with the user's own. A message for each answer would take longer than the
    simulation, so over a socket many questions go in one, as the protocol allows.
    """
    answers = {}
    if isinstance(sumo, connections.Connection):
        for first in range(0, len(names), _VEHICLES_PER_MESSAGE):
            answers.update(_ask_at_once(sumo, names[first : first + _VEHICLES_PER_MESSAGE], getters))
        return answers
    functions = [getattr(sumo.vehicle, getter) for getter in getters]
    for name in names:
        try:
            answers[name] = [function(name) for function in functions]
        except refusal_of(sumo):
            continue
    return answers


def _ask_at_once(sumo: Sumo, names: Sequence[str], getters: Sequence[str]) -> dict[str, list[Any]]:
    questions = [(_VARIABLES[getter], _ARGUMENTS.get(getter, b"")) for getter in getters]
    command, message = constants.CMD_GET_VEHICLE_VARIABLE, bytearray()
    for encoded in map(str.encode, names):
        for variable, argument in questions:
            length = struct.calcsize("!BiBBi") + len(encoded) + len(argument)
            message += struct.pack("!BiBBi", 0, length, command, variable, len(encoded)) + encoded + argument
    with sumo._lock:
        sumo._socket.sendall(struct.pack("!i", len(message) + 4) + message)
        reply = sumo._recvExact()
    if reply is None:
        raise traci.FatalTraCIError("Connection closed by SUMO.")

    answers, parse = {}, sumo._getSubscriptionResults(command).parse
    for name in names:
        values, echo = [], f"!{6 + len(name.encode())}x"  # of the question, before each answer
        for variable, _ in questions:
            reply.readLength()
            _, is_refused, reason_bytes = reply.read("!BBi")
            if is_refused:
                reply.read(f"!{reason_bytes}x")
            else:
                reply.readLength()
                reply.read(echo)
                values.append(parse(variable, reply))
        if len(values) == len(questions):
            answers[name] = values
    return answers

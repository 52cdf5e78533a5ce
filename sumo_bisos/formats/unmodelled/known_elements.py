"""The elements, attributes and parameter keys of SUMO's files that are modelled or harmless.

Harmless means that it changes no vehicle's way or speed, that netconvert has already built it into something
that is modelled, or that it only tunes something which has a note of its own.
"""

from typing import NamedTuple


class Known(NamedTuple):
    """Names, separated by spaces. Those of parameter keys may hold the wildcard *."""

    modelled: str = ""
    harmless: str = ""


# With all that they hold:
HARMLESS_ELEMENTS = """
    metadata location poly poi prohibition laneType access e1Detector inductionLoop instantInductionLoop
    e2Detector laneAreaDetector e3Detector entryExitDetector edgeData laneData routeProbe vTypeProbe
    timedEvent overheadWire overheadWireSegment overheadWireClamp tractionSubstation
"""
# Their trips by car are modelled, and the note on those who pass through names all others.
TRAVELLERS = "person personFlow container containerFlow"

_VEHICLE = Known(
    """id type route line reroute via fromTaz toTaz speedFactor departEdge departLane departPos departSpeed
    arrivalEdge arrivalPos""",
    "color personNumber containerNumber parkingBadges departPosLat arrivalPosLat",
)
_ENDS = "from to fromJunction toJunction viaJunctions fromXY toXY viaXY fromLonLat toLonLat viaLonLat"
_PLACE = "id lane startPos endPos friendlyPos"

# By tag, or by the parent's tag and its own where that decides what it means.
ATTRIBUTES = {
    "net": Known(
        "version",
        """avoidOverlap checkLaneFoesAll checkLaneFoesRoundabout internalJunctionsVehicleWidth lefthand
        junctionCornerDetail junctionHigherSpeed junctionLinkDetail junctionsEndpointShape limitTurnSpeed
        junctionsMinimalShape rectangularLaneCut spreadType walkingareas""",
    ),
    "type": Known(
        "id",
        """allow disallow bikeLaneWidth discard friction maxWidth minWidth numLanes oneway priority speed
        sidewalkWidth spreadType width widthResolution""",
    ),
    "restriction": Known("vClass speed"),
    "preference": Known("routingType vClasses vTypes priority"),
    "edge": Known(
        "id from to function type priority routingType", "crossingEdges distance length name shape spreadType"
    ),
    "lane": Known(
        "id index allow disallow speed length shape", "customShape endOffset outlineShape prefer type width"
    ),
    "junction": Known(
        "id x y incLanes intLanes", "z customShape fringe name radius rightOfWay roundabout shape"
    ),
    "request": Known("index response foes cont"),
    "connection": Known(
        "from to fromLane toLane via dir state tl linkIndex allow disallow keepClear visibility",
        "contPos indirect length pass shape speed type uncontrolled",
    ),
    "roundabout": Known("edges", "nodes"),
    "tlLogic": Known("id programID offset", "nodes pos"),
    "phase": Known("duration state minDur maxDur next", "name yellow red vehext"),
    "WAUT": Known("id startProg refTime period"),
    "wautSwitch": Known("time to"),
    "wautJunction": Known("wautID junctionID", "synchron"),
    "variableSpeedSign": Known("id lanes file", "name pos vTypes"),  # SUMO applies it to every type
    "step": Known("time speed"),
    "calibrator": Known(
        "id edge lane file", "name pos friendlyPos freq period output routeProbe jamThreshold vTypes"
    ),
    "calibrator/flow": Known(
        "begin end speed",
        "id route color departLane departPos departSpeed arrivalLane arrivalPos arrivalSpeed",
    ),
    "vaporizer": Known("id begin end", "name"),
    "rerouter": Known("id edges off vTypes", "name pos visible"),
    "interval": Known("begin end"),
    "closingReroute": Known("id allow disallow until"),
    "closingLaneReroute": Known("id allow disallow"),
    **dict.fromkeys(("destProbReroute", "routeProbReroute", "viaProbReroute"), Known("id probability")),
    **dict.fromkeys(("busStop", "trainStop"), Known(_PLACE, "angle color lines name personCapacity")),
    "containerStop": Known(_PLACE, "angle color lines name containerCapacity"),
    "chargingStation": Known(
        _PLACE,
        """angle lines name chargeDelay chargeInTransit chargeType efficiency parkingArea power totalPower
        waitingTime""",
    ),
    "taz": Known("id edges", "center color fill name shape"),
    **dict.fromkeys(("tazSource", "tazSink"), Known("id", "weight")),  # only od2trips heeds the weight
    "include": Known("href"),
    "vType": Known(
        """id refId probability scale vClass length minGap maxSpeed desiredMaxSpeed speedFactor speedDev accel
        decel sigma tau""",
        """color guiShape imgFile osgFile width height mass emissionClass emergencyDecel latAlignment
        minGapLat maxSpeedLat parkingBadges personCapacity containerCapacity boardingDuration boardingFactor
        loadingDuration""",
    ),
    "carFollowing-Krauss": Known("accel decel sigma tau"),
    "vTypeDistribution": Known("id vTypes probabilities", "deterministic"),
    "route": Known(
        "id refId edges probability repeat cycleTime",
        "color cost exitTimes reason replacedAtTime replacedOnEdge replacedOnIndex routeLength savings",
    ),
    "routeDistribution": Known("id routes probabilities", "last"),
    "vehicle": Known(f"{_VEHICLE.modelled} depart", f"{_VEHICLE.harmless} arrival routeLength"),
    "trip": Known(f"{_VEHICLE.modelled} {_ENDS} depart", _VEHICLE.harmless),
    "flow": Known(
        f"{_VEHICLE.modelled} {_ENDS} begin end number period probability perHour vehsPerHour",
        _VEHICLE.harmless,
    ),
    "stop": Known(
        """edge lane busStop trainStop containerStop chargingStation parkingArea startPos endPos friendlyPos
        duration until parking""",
        """actType tripId line permitted posLat arrival actualArrival depart started ended priorEdges
        priorEdgesLength""",
    ),
}

# Other attributes, with the values at which they are modelled or change nothing.
_FREE_ARRIVAL = {"arrivalLane": "current", "arrivalSpeed": "current", "insertionChecks": "all"}
_FREE_CHANGING = {"changeLeft": "all", "changeRight": "all"}
USUAL_VALUES = {
    "net": {"tlsIgnoreInternalJunctionJam": "false"},
    "lane": {"friction": "1", "acceleration": "false", **_FREE_CHANGING},
    "connection": {"linkIndex2": "-1", **_FREE_CHANGING},
    "junction": {
        "type": """priority priority_stop right_before_left left_before_right allway_stop unregulated dead_end
        internal district traffic_light traffic_light_right_on_red traffic_light_unregulated"""
    },
    "tlLogic": {"type": "static actuated off"},
    "phase": {"earliestEnd": "-1", "latestEnd": "-1"},
    "wautJunction": {"procedure": "JustSwitch"},
    "calibrator": {"local": "false"},
    "rerouter": {"probability": "0 1", "timeThreshold": "0", "optional": "false"},
    "vType": {
        "carFollowModel": "Krauss",
        "laneChangeModel": "LC2013 default",
        "impatience": "0",
        "startupDelay": "0",
        "actionStepLength": "0 1",
        "sigmaStep": "1",
        **dict.fromkeys(("lcStrategic", "lcCooperative", "lcSpeedGain", "lcKeepRight", "lcAssertive"), "1"),
    },
    **dict.fromkeys(("vehicle", "trip", "flow"), _FREE_ARRIVAL),
    "stop": {"index": "end", "speed": "0", "triggered": "false", "containerTriggered": "false"},
}

# Devices that only measure. The parameters of any device are harmless: what counts is who has it.
MEASURING_DEVICES = "tripinfo vehroute fcd emissions battery ssm btsender btreceiver example"
DRIVING_DEVICES = "glosa toc driverstate bluelight friction stationfinder elechybrid fcd-replay taxi"

_OF_VEHICLES = Known(
    "has.rerouting.device device.rerouting.*",
    " ".join(f"has.{name}.device device.{name}.*" for name in MEASURING_DEVICES.split())
    + """ maximumBatteryCapacity actualBatteryCapacity maximumPower vehicleMass loading frontSurfaceArea
    airDragCoefficient internalMomentOfInertia rotatingMass radialDragCoefficient rollDragCoefficient
    constantPowerIntake propulsionEfficiency recuperationEfficiency recuperationEfficiencyByDecel
    stoppingThreshold wheelRadius maximumTorque gearRatio gearEfficiency maximumRecuperationTorque
    maximumRecuperationPower internalBatteryResistance nominalBatteryVoltage powerLossMap carriageLength
    locomotiveLength carriageGap carriageDoors carriageImages frontSeatPos seatingWidth scaleVisual
    name completeness missingBefore missingAfter""",
)
# The keys of <param>, by the tag that holds it. Anywhere else, SUMO keeps it as the user's own data.
PARAMETERS = {
    "tlLogic": Known(
        "max-gap max-gap:* detector-gap passing-time",
        "show-detectors show-conditions hide-conditions extra-detectors build-all-detectors file freq",
    ),
    **dict.fromkeys(("vType", "vehicle", "trip", "flow"), _OF_VEHICLES),
}
USUAL_PARAMETERS = {
    "coordinated": "false",
    "jam-threshold": "-1",
    "detector-length": "0",
    "inactive-threshold": "180",
    **{f"has.{name}.device": "false" for name in DRIVING_DEVICES.split()},
    **{f"device.{name}.probability": "0 -1" for name in DRIVING_DEVICES.split()},
}

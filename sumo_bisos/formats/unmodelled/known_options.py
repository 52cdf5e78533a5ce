"""The options of SUMO that are modelled or harmless. A name may hold the wildcard *."""

from sumo_bisos.formats.unmodelled.known_elements import DRIVING_DEVICES, MEASURING_DEVICES

MODELLED = """
    net-file route-files additional-files begin end scale scale-suffix junction-taz no-internal-links
    ignore-route-errors time-to-teleport tls.all-off default.departlane default.departspeed default.speeddev
    mapmatch.junctions mapmatch.taz device.rerouting.* meso-junction-control meso-junction-control.limited
    meso-tls-penalty meso-tls-flow-penalty weights.priority-factor weights.minor-penalty
    weights.turnaround-penalty
"""
_FILES_AND_MESSAGES = """
    configuration-file save-* write-license write-metadata output-prefix output-suffix output.* precision
    precision.geo human-readable-time *-output *-output.* netstate-dump netstate-dump.* verbose print-options
    help version xml-validation xml-validation.* no-warnings aggregate-warnings log log.* message-log
    error-log language duration-log.* no-step-log step-log.period emergencydecel.warning-threshold
    emissions.volumetric-fuel phemlight-* waiting-time-memory keep-after-arrival
"""
_DISPLAY = """
    gui-* quit-on-end game game.mode start delay breakpoints edgedata-files alternative-net-file demo
    selection-file disable-textures registry-viewport window-size window-pos tracker-interval osg-view
    tls.actuated.show-detectors
"""
# How SUMO computes, and what its own routers estimate.
_COMPUTING = """
    threads thread-rngs random seed route-steps routing-algorithm astar.* max-num-teleports sloppy-insert
    weights.random-factor weights.random-factor.dynamic weights.separate-turns
"""
_DETAILS_OF_WHAT_HAS_A_NOTE = """
    load-state.* weight-attribute meso-* tls.delay_based.* railsignal* railway.* weights.reversal-penalty
    time-to-teleport.bidi time-to-teleport.railsignal-deadlock time-to-teleport.remove-constraint
    time-to-teleport.highways.min-speed collision.check-junctions.mingap overhead-wire.* slope-centered
    startup-wait-threshold pedestrian.* persontrip.* person-device.* ride.* time-to-teleport.ride
    intermodal-collision.* num-clients
"""
_DEVICES = " ".join(f"device.{name}.*" for name in f"{MEASURING_DEVICES} {DRIVING_DEVICES}".split())
HARMLESS = f"{_FILES_AND_MESSAGES} {_DISPLAY} {_COMPUTING} {_DETAILS_OF_WHAT_HAS_A_NOTE} {_DEVICES}"

# Options that are not modelled, with the values at which they change nothing. SUMO's default comes first.
USUAL_VALUES = {
    "step-length": "1",
    "step-method.ballistic": "false",
    "extrapolate-departpos": "false",
    "default.action-step-length": "0 1",
    "default.carfollowmodel": "Krauss",
    "default.emergencydecel": "default",
    "lateral-resolution": "-1",
    "lanechange.duration": "0",
    "lanechange.overtake-right": "false",
    "time-to-impatience": "180",
    "ignore-junction-blocker": "-1",
    "eager-insert": "false",
    "emergency-insert": "false",
    "insertion-checks": "all",
    "max-depart-delay": "-1",
    "max-num-vehicles": "-1",
    "max-num-persons": "-1",
    "random-depart-offset": "0",
    "mapmatch.distance": "100",
    "time-to-teleport.remove": "false",
    "time-to-teleport.highways": "0 -1",
    "time-to-teleport.disconnected": "-1",
    "ignore-accidents": "false",
    "collision.action": "teleport warn none",
    "collision.stoptime": "0",
    "collision.check-junctions": "false",
    "collision.mingap-factor": "-1",
    "parking.maneuver": "false",
    "use-stop-ended": "false",
    "use-stop-started": "false",
    "tls.yellow.min-decel": "3",
    "tls.actuated.jam-threshold": "-1",
    "tls.actuated.detector-length": "0",
    "mesosim": "false",
    "load-state": "",
    "weight-files": "",
    "weights.tls-penalty": "0",
    "replay-rerouting": "false",
    "remote-port": "0",
    "ignore.routeelements": "false",
    "ignore.additionalelements": "false",
    "device.fcd-replay.files": "",
    **{f"device.{name}.probability": "-1 0" for name in DRIVING_DEVICES.split()},
    **{f"device.{name}.explicit": "" for name in DRIVING_DEVICES.split()},
}

import re

import numpy as np
import pytest
from input_forms import call, generated
from lxml import etree

from sumo_bisos import InputError
from sumo_bisos.formats.network import read_roads

CROSS = ("--grid", "--grid.number", "1", "--grid.attach-length", "150", "--tls.set", "A0", "--no-turnarounds")
GO, WAIT = "GGgrrrGGgrrr", "rrrGGgrrrGGg"


def logic(name, *phases, kind="static"):
    rows = "".join(f'<phase state="{(GO, WAIT)[at % 2]}" {phase}/>' for at, phase in enumerate(phases))
    return f'<tlLogic id="A0" programID="{name}" type="{kind}">{rows}</tlLogic>'


EARLY, LATE = (
    logic("early", 'duration="10"', 'duration="30"'),
    logic("late", 'duration="0:00:45"', 'duration="15"'),
)
WAUT = """<WAUT id="day" refTime="100" startProg="early"><wautSwitch time="5000" to="late"/></WAUT>
<wautJunction wautID="day" junctionID="A0"/>"""


def read(folder, *additional, net=None, options=None):
    (folder / "net.xml").write_text(net or generated(*CROSS))
    files = [folder / f"{at}.add.xml" for at in range(len(additional))]
    for path, text in zip(files, additional, strict=True):
        path.write_text(f"<additional>\n{text}\n</additional>")
    return read_roads(folder / "net.xml", files, options).signals[0], files


def green_shares(states, durations_s):
    return np.average([[letter in "Gg" for letter in state] for state in states], 0, durations_s)


def assert_green_as_in_sumo(folder, program, files, options=None):
    """Record SUMO's signal for four cycles, after it has settled for one."""
    record = folder / "record.add.xml"
    record.write_text('<additional><timedEvent type="SaveTLSStates" source="A0" dest="s.xml"/></additional>')
    cycle_s, begin_s = int(sum(program.durations_s)), int((options or {}).get("begin", 0))
    files = ",".join(map(str, [*files, record]))
    call("sumo", "-n", folder / "net.xml", "-a", files, "-b", begin_s, "-e", begin_s + 5 * cycle_s)
    states = [row.get("state") for row in etree.parse(folder / "s.xml").iter("tlsState")][cycle_s:]
    assert green_shares(program.states, program.durations_s) == pytest.approx(
        green_shares(states, None), abs=0.01
    )


@pytest.mark.parametrize(
    ("additional", "options", "durations_s"),
    [
        ((), None, (42, 3, 42, 3)),
        ((EARLY, LATE), None, (45, 15)),
        ((LATE + EARLY,), None, (10, 30)),
        ((EARLY + LATE + WAUT,), None, (10, 30)),
        ((LATE + EARLY + WAUT,), {"begin": "6000"}, (45, 15)),
        ((EARLY, '<tlLogic id="A0" programID="0" offset="7"/>'), None, (10, 30)),
        ((logic("x", 'duration="20"', 'duration="10" next="0"', 'duration="99"'),), None, (20, 10)),
        ((logic("x", 'duration="20" minDur="5" maxDur="60"', 'duration="10"'),), None, (20, 10)),
    ],
)
def test_the_program_is_the_one_that_sumo_runs(tmp_path, additional, options, durations_s):
    program, files = read(tmp_path, *additional, options=options)
    assert program.durations_s == durations_s
    assert_green_as_in_sumo(tmp_path, program, files, options)


@pytest.mark.parametrize(
    ("phases", "offset"),
    [
        (('duration="20"', 'duration="10"'), "begin"),
        (('duration="7"', 'duration="20"', 'duration="10" next="1"'), "0"),
        (('duration="20"', 'duration="10" next="0"', 'duration="99"'), "13"),
    ],
)
def test_a_fixed_cycle_is_in_step_with_sumo(tmp_path, phases, offset):
    text = logic("x", *phases).replace("<tlLogic", f'<tlLogic offset="{offset}"')
    record = '<timedEvent type="SaveTLSStates" source="A0" dest="s.xml"/>'
    program, files = read(tmp_path, text + record, options={"begin": "100"})
    call("sumo", "-n", tmp_path / "net.xml", "-a", files[0], "-b", 100, "-e", 300)
    ends_s = np.cumsum(program.durations_s)
    phase = ends_s.searchsorted((np.arange(200, 300) - program.offset_s) % ends_s[-1], "right")
    shown = [row.get("state") for row in etree.parse(tmp_path / "s.xml").iter("tlsState")]
    assert [program.states[each] for each in phase] == shown[100:]


def test_the_network_keeps_the_parameters_of_its_signals_apart_from_others(tmp_path):
    net = generated(*CROSS, "--tls.default-type", "actuated")
    net = net.replace("</tlLogic>", '<param key="max-gap" value="6"/></tlLogic>')
    net = net.replace("</junction>", '<param key="max-gap" value="9"/></junction>')
    assert read(tmp_path, net=net)[0].actuation.max_gap_s == 6
    assert read(tmp_path, net=net + " " * (2 << 20))[0].actuation.max_gap_s == 6  # which is streamed


def test_an_included_program(tmp_path):
    (tmp_path / "inner.xml").write_text(f"<additional>{EARLY}</additional>")
    assert read(tmp_path, '<include href="inner.xml"/>')[0].durations_s == (10, 30)


def test_signals_that_are_switched_off(tmp_path):
    assert read(tmp_path, options={"tls.all-off": "true"})[0].kind == "off"
    assert read(tmp_path, '<tlLogic id="A0" programID="off" type="static"/>')[0].kind == "off"
    assert read(tmp_path, WAUT.replace("early", "off").replace("late", "0"))[0].kind == "off"


def test_adaptive_phases_keep_their_plan_within_their_limits(tmp_path):
    phases = (
        'duration="30" minDur="5" maxDur="50"',
        'duration="70" minDur="5" maxDur="40"',
        'duration="10" minDur="10" maxDur="30"',
        'duration="3"',
    )
    assert read(tmp_path, logic("x", *phases, kind="actuated"))[0].durations_s == (30, 40, 20, 3)


@pytest.mark.parametrize("lanes", [(), ("--turn-lanes", "1")])
def test_nema_is_the_cycle_that_sumo_runs_at_maximum_recall(tmp_path, lanes):
    net = generated(*CROSS, *lanes, "--tls.default-type", "NEMA")
    names = re.findall(r'<phase .*name="(\d)"', net)
    lengths = iter(range(10, 99, 7))
    net = re.sub(r'maxDur="\d+"', lambda _: f'maxDur="{next(lengths)}"', net)
    net = net.replace("</tlLogic>", f'<param key="maxRecall" value="{",".join(names)}"/></tlLogic>')
    program, _ = read(tmp_path, net=net)
    assert program.kind == "NEMA"
    assert_green_as_in_sumo(tmp_path, program, [])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (logic("x", 'duration="soon"'), "soon"),
        (logic("x", 'duration="-5"'), "negative"),
        (logic("x", ""), "'duration' is missing"),
        (logic("x"), "no phases"),
        (logic("x", 'duration="5" next="4"'), "next"),
        (WAUT.replace("\n", ""), "no program 'early'"),
    ],
)
def test_a_bad_program_is_refused_with_its_line(tmp_path, text, message):
    with pytest.raises(InputError, match=rf"0\.add\.xml, line 2: .*{message}"):
        read(tmp_path, text)

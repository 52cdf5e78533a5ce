import pytest
from input_forms import call
from lxml import etree

from sumo_bisos import InputError
from sumo_bisos.formats.sumo_options import INPUT_OPTIONS, is_output, long_name
from sumo_bisos.formats.sumocfg import make_config, read_config, write_config


def configured(folder, text):
    for name in "n.net.xml", "a.xml", "b%.xml":
        (folder / name).touch()
    (folder / "c.sumocfg").write_text(f"<configuration>{text}</configuration>")
    return read_config(folder / "c.sumocfg")


def test_the_option_tables_agree_with_sumo(tmp_path):
    call("sumo", "--save-template", tmp_path / "all.xml")
    options = etree.parse(tmp_path / "all.xml").findall("*/*")
    assert len(options) > 300
    for option in options:
        assert {long_name(name) for name in [option.tag, *option.get("synonymes", "").split()]} == {
            option.tag
        }
        if option.get("type") == "FILE" and option.tag != "configuration-file":
            assert is_output(option.tag) != (option.tag in INPUT_OPTIONS), option.tag


def test_values_lists_and_times(tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    config = configured(
        tmp_path, '<net>~/n.net.xml</net><r v=" a.xml , .\\b%.xml"/><b value="1:00:00"/><e value="-1"/>'
    )
    assert (config.name, config.net_file) == ("c", tmp_path / "n.net.xml")
    assert config.route_files == (tmp_path / "a.xml", tmp_path / "b%.xml")
    assert (config.begin_s, config.end_s, config.scale) == (3600, None, 1)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('<n value="n.net.xml"/><net value="a.xml"/>', "net-file is set twice"),
        ('<r value="a.xml"/>', "0 networks"),
        ('<n value="n.net.xml"/><r value="lost.xml"/>', "lost.xml, named by route-files"),
        ('<n value="n.net.xml"/><b value="7:30"/>', "begin is '7:30'"),
        ('<n value="n.net.xml"/><b value="9"/><e value="8"/>', "before begin"),
        ('<n value="n.net.xml"/><scale value="-1"/>', "scale is '-1'"),
    ],
)
def test_errors(tmp_path, text, message):
    with pytest.raises(InputError, match=f"c.sumocfg.*{message}"):
        configured(tmp_path, text)


def test_a_written_configuration_names_the_same_inputs(tmp_path):
    config = configured(
        tmp_path, '<n value="n.net.xml"/><r value="b%.xml"/><seed value="3"/><l value="stderr"/>'
    )
    write_config(config, tmp_path / "out" / "new.sumocfg", {"seed": None, "end": "9"})
    expected = {name: value for name, value in config.options.items() if name != "seed"} | {"end": "9"}
    assert read_config(tmp_path / "out" / "new.sumocfg").options == expected


def test_files_named_on_the_command_line(tmp_path, monkeypatch):
    configured(tmp_path, '<n value="n.net.xml"/>')
    monkeypatch.chdir(tmp_path)
    config = make_config("n.net.xml", ["a.xml,b%.xml"], [])
    assert (config.name, config.route_files) == ("n", (tmp_path / "a.xml", tmp_path / "b%.xml"))

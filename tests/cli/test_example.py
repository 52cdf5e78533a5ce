from toy_roads import command_line, contents


def test_it_can_be_written_twice_but_overwrites_nothing(tmp_path, capsys):
    town = tmp_path / "my town"
    done = command_line(capsys, "example", town)
    assert done.status == 0 and f"optimize '{town / 'scenario.sumocfg'}'" in done.out
    assert command_line(capsys, "example", town).status == 0

    (town / "demand.rou.xml").write_text("mine")
    (town / "town.net.xml").unlink()
    before = contents(town)
    done = command_line(capsys, "example", town)
    assert done.status == 2 and "demand.rou.xml exists" in done.err and contents(town) == before


def test_a_file_is_no_folder(tmp_path, capsys):
    (tmp_path / "town").write_text("mine")
    done = command_line(capsys, "example", tmp_path / "town")
    assert done.status == 2 and "Name a folder" in done.err

import gc

import pytest

from sumo_bisos import InputError, load


@pytest.mark.parametrize("running", [True, False])
def test_a_failed_read_leaves_the_collector_as_it_was(tmp_path, running):
    (tmp_path / "cut.net.xml").write_text("<net>" + " " * (3 << 20) + "<edge")
    (tmp_path / "none.rou.xml").write_text("<routes/>")
    try:
        (gc.enable if running else gc.disable)()
        with pytest.raises(InputError, match="broken XML"):
            load(tmp_path / "cut.net.xml", routes=tmp_path / "none.rou.xml")
        assert gc.isenabled() == running
    finally:
        gc.enable()

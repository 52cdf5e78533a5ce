import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent


def pytest_collection_modifyitems(items):
    """The manual's examples take longest, so no core should be left to run them alone at the end."""
    items.sort(key=lambda item: item.path.name != "test_manual.py")


@pytest.fixture(scope="session")
def shared():
    """The folder of third-party scenarios and networks, which is not part of the repository."""
    folder = ROOT.parent / "shared"
    if not folder.is_dir():
        pytest.skip("needs the third-party data that docs/development.md describes")
    return folder


@pytest.fixture(scope="session")
def bundled():
    return ROOT / "scenarios"


@pytest.fixture
def display(monkeypatch):
    if not shutil.which("Xvfb"):
        pytest.skip("needs Xvfb")
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1280x960x24", "-nolisten", "tcp"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        try:
            monkeypatch.setenv("DISPLAY", f":{int(server.stdout.readline())}")
            yield
        finally:
            server.terminate()


@pytest.fixture(scope="session", autouse=True)
def _private_folders(tmp_path_factory):
    """Outside the checkout, a new process imports the same installed package as the tests do."""
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(tmp_path_factory.mktemp("work"))
        patch.setenv("SUMO_BISOS_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield

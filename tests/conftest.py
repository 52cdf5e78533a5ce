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


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    program = shutil.which("chromium") or shutil.which("google-chrome")
    if not program:
        pytest.skip("needs Chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)


@pytest.fixture
def open_page(browser):
    """Each page must stay offline, and free of errors."""
    faults, contexts = [], []

    def opened(path, width=1200, **device):
        contexts.append(browser.new_context(viewport={"width": width, "height": 900}, offline=True, **device))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: faults.append(error))
        page.on("dialog", lambda dialog: faults.append(dialog))
        page.on("console", lambda message: faults.extend([message.text] * (message.type == "error")))
        page.on(
            "request", lambda each: faults.extend([each.url] * (not each.url.startswith(("file:", "data:"))))
        )
        page.goto(path.as_uri())
        page.wait_for_selector(".is-ready")
        page.locator("#map").scroll_into_view_if_needed()
        return page

    yield opened
    for context in contexts:
        context.close()
    assert not faults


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

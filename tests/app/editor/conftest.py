"""An editor served on a copy of a study, and a Chromium page on it."""

import http.client
import json
import shutil
import threading
from pathlib import Path
from types import SimpleNamespace
from urllib.parse import urlencode

import pytest

from hydroreport.app.editor.desk import Desk
from hydroreport.app.editor.server import Server
from hydroreport.cache import Cache
from hydroreport.extensions.registry import Registry
from hydroreport.pipeline.builder import Builder
from support import PROJECTS, save

PATIENCE = 120_000  # milliseconds: tests share the machine, and speed is the benchmark's business
REFUSALS = ("status of 409", "status of 422")
"""Chromium logs these answers as errors, though the page expects them."""


class Editor:
    """A running editor, called as its own page would."""

    def __init__(self, study, plugins):
        self.desk = Desk(Builder(Registry(list(plugins)), None, Cache(True), 1))
        if study:
            self.desk.open(study)
        self.server = Server(self.desk, 0)
        self.origin = f"http://127.0.0.1:{self.server.port}"
        threading.Thread(target=self.server.serve_forever, args=(0.01,), daemon=True).start()

    workspace = property(lambda self: self.desk.workspace)
    study = property(lambda self: self.workspace.path)
    folder = property(lambda self: self.study.parent)

    def send(self, method, url, body=None, headers=None):
        """The `status`, `headers`, `body` and `json` of the answer. None drops a usual header."""
        usual = {"X-Secret": self.server.secret, "Origin": self.origin}
        if method == "POST" and self.workspace:
            usual["X-Revision"] = self.workspace.revision
        sent = {name: value for name, value in (usual | (headers or {})).items() if value}
        connection = http.client.HTTPConnection("127.0.0.1", self.server.port, timeout=120)
        connection.request(method, url, body, sent)
        with connection.getresponse() as answer:
            data, is_json = answer.read(), answer.headers["Content-Type"] == "application/json"
        content = json.loads(data) if is_json else None
        return SimpleNamespace(
            status=answer.status, headers=answer.headers, body=data, json=content
        )

    def get(self, url, **query):
        return self.send("GET", f"{url}?{urlencode(query)}")

    def post(self, url, content=None, **query):
        """`content` is bytes, or what goes as JSON."""
        body = content if isinstance(content, bytes) else json.dumps(content or {}).encode()
        return self.send("POST", f"{url}?{urlencode(query)}", body)

    def change(self, *edits, label="Essai"):
        return self.post("/api/modifier", {"label": label, "edits": edits})

    def close(self):
        self.desk.closed.set()
        self.server.shutdown()
        self.server.server_close()


@pytest.fixture
def open_editor(tmp_path, monkeypatch):
    """Starts an editor on a copy of a study: a project's name, a path, a TOML text, or None."""
    monkeypatch.setenv("HYDROREPORT_HOME", str(tmp_path / "maison"))
    started = []

    def start(study=None, files=None, plugins=()):
        folder = tmp_path / f"étude {len(started) + 1}"
        if isinstance(study, str) and study and "\n" not in study and "=" not in study:
            study = PROJECTS / study
        if isinstance(study, Path) and study.is_dir():
            shutil.copytree(study, folder)
        elif study is not None:
            files = {"etude.toml": study.read_bytes() if isinstance(study, Path) else study} | (
                files or {}
            )
        for name, content in (files or {}).items():
            path = save(folder / name, "")
            path.write_bytes(content if isinstance(content, bytes) else content.encode())
        started.append(Editor(None if study is None else folder / "etude.toml", plugins))
        return started[-1]

    yield start
    for editor in started:
        editor.close()


@pytest.fixture(scope="module")
def chromium():
    from playwright.sync_api import expect, sync_playwright

    program = shutil.which("chromium") or shutil.which("chromium-browser")
    if not program:
        pytest.skip("needs Chromium, which .ci/run installs")
    expect.set_options(timeout=PATIENCE)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program)
        yield browser
        browser.close()


@pytest.fixture
def browse(chromium, open_editor):
    """Opens a tab of a laptop's size on an editor. The test fails on any error in its console."""
    context = chromium.new_context(
        viewport={"width": 1366, "height": 768},
        locale="fr-FR",
        permissions=["clipboard-read", "clipboard-write"],
    )
    context.set_default_timeout(PATIENCE)
    errors = []

    def logged(message):
        if message.type == "error" and not any(text in message.text for text in REFUSALS):
            errors.append(f"{message.text} ({message.location['url']})")

    def tab(editor, screen=""):
        page = context.new_page()
        page.on("console", logged)
        page.on("pageerror", lambda error: errors.append(error.stack or str(error)))
        page.goto(editor.server.address + screen)
        return page

    tab.errors = errors
    yield tab
    found = list(errors)
    context.close()
    assert not found

"""`edit`, and `start`, the shortcut's command. The editor itself is tested in tests/app/editor."""

import http.client
import json
import webbrowser
from pathlib import Path
from urllib.parse import urlsplit

import pytest


@pytest.fixture
def seen(monkeypatch, tmp_path):
    """Stands in for the browser: it notes the study that is open, then quits."""
    studies = []

    def visit(address):
        url = urlsplit(address)
        headers = {"X-Secret": url.query.removeprefix("cle="), "Origin": f"http://{url.netloc}"}
        for method, path in (("GET", "/api/etat"), ("POST", "/api/quitter")):
            connection = http.client.HTTPConnection(url.netloc)
            connection.request(method, path, headers=headers)
            with connection.getresponse() as answer:
                studies.append(json.load(answer).get("study"))

    monkeypatch.setenv("HYDROREPORT_HOME", str(tmp_path))
    monkeypatch.setattr(webbrowser, "open", visit)
    return studies


def test_a_folder_dropped_on_the_shortcut_opens_in_the_editor_until_it_is_quit(cli, seen):
    cli("new", "Béjaïa")
    assert cli("start", "Béjaïa", "--port=0").status == 0
    assert seen[0]["folder"] == str(Path("Béjaïa").resolve())


def test_without_a_study_the_editor_opens_on_its_welcome(cli, seen):
    done = cli("edit", "--port=0")
    assert done.status == 0 and seen[0] is None and "http://127.0.0.1:" in done.err


def test_a_missing_study_is_explained(cli):
    done = cli("start", "absente.toml")
    assert done.status == 2 and "absente.toml" in done.err

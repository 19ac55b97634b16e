"""A short run of the real command, through HTTP. `.ci/windows` makes it under Wine too."""

import json
import re
import subprocess
import sys
from urllib.error import HTTPError
from urllib.request import ProxyHandler, Request, build_opener

import pytest

STUDY = "# Aïn Beïda\r\n[reseau]\r\npression_requise = 10  # m\r\nnoeuds = 'Relevés\\nœuds.csv'\r\n"
NODES = "nom;cote (m)\r\nÉcole;12,5\r\n"
FILES = {"etude.toml": STUDY.encode("cp1252"), "Relevés/nœuds.csv": NODES.encode("cp1252")}
CELL = {
    "path": ["reseau", "noeuds"],
    "operations": [{"op": "set", "row": 0, "values": {"cote": "13,25"}}],
}


@pytest.fixture
def folder(tmp_path):
    (folder := tmp_path / "Étude عين [2]").joinpath("Relevés").mkdir(parents=True)
    for name, data in FILES.items():
        (folder / name).write_bytes(data)
    return folder


@pytest.fixture
def call(folder, tmp_path, monkeypatch):
    """Calls a running `hydroreport edit` as its page does, and gives the status and the answer."""
    monkeypatch.setenv("HYDROREPORT_HOME", str(tmp_path / "maison"))
    command = [sys.executable, "-m", "hydroreport", "edit", folder, "--port=0", "--no-browser"]
    pipes = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    with subprocess.Popen(command, **pipes) as process:

        def call(url, content=None):
            headers = {"X-Secret": secret, "Origin": origin}
            if content is not None:
                headers["X-Revision"] = call("/api/etat")[1]["revision"]
            body = None if content is None else json.dumps(content).encode()
            try:
                answer = build_opener(ProxyHandler({})).open(Request(origin + url, body, headers))
            except HTTPError as refusal:
                answer = refusal
            with answer:
                return answer.status, json.load(answer)

        try:
            said = process.stdout.readline().decode(errors="replace")
            origin, secret = re.search(r"(http://127\.0\.0\.1:\d+)/\?cle=(\S+)", said).groups()
            yield call
            assert call("/api/quitter", {})[0] == 200
            assert process.wait(60) == 0
        finally:
            process.kill()


def on_disk(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def test_a_study_is_opened_edited_and_put_back(call, folder):
    assert call("/api/etat")[1]["study"]["name"] == folder.name
    assert call("/api/saisir", {"path": ["reseau", "pression_requise"], "text": "12,5"})[0] == 200
    if sys.platform == "win32":  # where an open file cannot be replaced
        with (folder / "Relevés" / "nœuds.csv").open("rb"):
            status, answer = call("/api/tableau/modifier", CELL)
        assert status == 422 and "Excel" in answer["errors"][0]["cause"]
    assert call("/api/tableau/modifier", CELL)[0] == 200
    assert on_disk(folder) == {
        "etude.toml": STUDY.replace("10", "12.5").encode("cp1252"),
        "Relevés/nœuds.csv": NODES.replace("12,5", "13,25").encode("cp1252"),
    }
    assert [call("/api/annuler", {})[0] for _ in range(2)] == [200, 200]
    assert on_disk(folder) == FILES

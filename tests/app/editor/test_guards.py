"""The editor answers its own page alone, and writes nothing but data inside the study's folder."""

import json
import os

import pytest

from hydroreport.app.editor import paths
from hydroreport.errors import InputError
from hydroreport.study import limits

STUDY = "[adduction]\ndebit = 20\n"
WRITE = json.dumps({"edits": [{"op": "set", "path": ["adduction", "debit"], "value": 1}]})


def test_a_write_needs_the_secret_our_origin_and_our_host(open_editor):
    editor = open_editor(STUDY)
    port = editor.server.port
    cookie = editor.get("/", cle=editor.server.secret).headers["Set-Cookie"].split(";")[0]
    for headers in (
        {"X-Secret": None},
        {"X-Secret": "é" * 32},
        {"X-Secret": None, "Cookie": cookie},
        {"Origin": None},
        {"Origin": "null"},
        {"Origin": f"http://127.0.0.1:{port + 1}"},
        {"Host": f"ailleurs.test:{port}", "Origin": f"http://ailleurs.test:{port}"},
        {"Sec-Fetch-Site": "same-site"},
    ):
        assert editor.send("POST", "/api/modifier", WRITE, headers).status == 403, headers
    assert editor.study.read_text() == STUDY
    assert editor.send("POST", "/api/modifier", WRITE).status == 200
    assert editor.server.server_address[0] == "127.0.0.1"


def test_a_read_needs_the_cookie_which_does_not_give_the_secret(open_editor):
    editor = open_editor(STUDY)
    for url in ("/", "/?cle=fausse", "/core.js", "/api/etat", "/api/fichier?nom=etude.toml"):
        assert editor.send("GET", url, headers={"X-Secret": None}).status == 403
    cookie = editor.get("/", cle=editor.server.secret).headers["Set-Cookie"]
    assert "HttpOnly; SameSite=Strict" in cookie and editor.server.secret not in cookie
    own = {"X-Secret": None, "Cookie": f"autre=1; {cookie.split(';')[0]}"}
    for url in ("/", "/core.js", "/api/etat"):
        answer = editor.send("GET", url, headers=own)
        assert answer.status == 200 and editor.server.secret.encode() not in answer.body
    for foreign in ({"Sec-Fetch-Site": "same-site"}, {"Host": "ailleurs.test"}):
        assert editor.send("GET", "/api/etat", headers=own | foreign).status == 403


def test_only_the_editors_own_files_and_the_studys_are_served(open_editor):
    editor = open_editor(STUDY, {"../voisin.csv": "x"})
    for url in ("/../preview/script.js", "/..%2Fpreview/script.js", "/index.html", "/etude.toml"):
        assert editor.send("GET", url).status == 404
    assert editor.get("/api/fichier", nom="../voisin.csv").status == 422


def test_a_studys_file_is_never_active(open_editor):
    editor = open_editor(STUDY, {"a.svg": "<svg/>", "a.html": "<p>", "a.js": "1"})
    for name in ("a.svg", "a.html", "a.js"):
        headers = editor.get("/api/fichier", nom=name).headers
        policy = headers["Content-Security-Policy"]
        assert "default-src 'none'" in policy and "sandbox" in policy and "script" not in policy
        assert headers["X-Content-Type-Options"] == "nosniff"
        assert name == "a.svg" or headers["Content-Disposition"].startswith("attachment")


NAMES = ["../a.csv", "b/../../a.csv", "..\\a.csv", "/a.csv", "C:a.csv", "//hôte/a.csv", "", "."]
NAMES += ["nul.csv", "b/COM1.txt", "com¹.csv", "a.csv:flux.csv", "a.csv.", "b /a.csv", "a\0.csv"]
NAMES += ["a.py", "a.pth", "a.bat", "a.lnk", "a.exe", "a.js", "a.html", "a", "pyproject.toml"]
NAMES += [".git/a.txt", "a\u202evsc.csv", "x" * 300 + ".csv", "x" * 300 + "/a.csv", "dossier.csv"]
LINKS = pytest.mark.skipif(os.name == "nt", reason="a user of Windows can make no symbolic link")


@pytest.mark.parametrize("name", NAMES, ids=lambda name: ascii(name[:20]))
def test_a_name_that_is_not_plain_data_of_the_study_is_refused(tmp_path, name):
    (folder := tmp_path / "étude").mkdir()
    (folder / "dossier.csv").mkdir()
    with pytest.raises(InputError):
        paths.writable(folder / "etude.toml", name)


@LINKS
@pytest.mark.parametrize("name", ["dehors/a.csv", "lien.csv", "script.csv", "DEHORS/a.csv"])
def test_a_link_to_elsewhere_or_to_a_program_is_refused(tmp_path, name):
    (folder := tmp_path / "étude").mkdir()
    (folder / "dehors").symlink_to(tmp_path)
    (folder / "lien.csv").symlink_to(tmp_path / "a.csv")
    (folder / "script.csv").symlink_to(folder / "a.py")
    with pytest.raises(InputError):
        paths.writable(folder / "etude.toml", name)


def test_a_file_is_written_under_the_name_that_the_study_reads(tmp_path):
    (tmp_path / "Relevés").mkdir()
    found = paths.writable(tmp_path / "etude.toml", ".\\relevés\\Aïn (1).csv")
    assert found == tmp_path / "Relevés" / "Aïn (1).csv"


@LINKS
def test_a_study_that_is_a_link_to_elsewhere_or_a_program_is_not_edited(tmp_path):
    (tmp_path / "reçu").mkdir()
    (tmp_path / "reçu" / "etude.toml").symlink_to(tmp_path / "pyproject.toml")
    for path in (tmp_path / "reçu" / "etude.toml", tmp_path / "etude.py"):
        with pytest.raises(InputError):
            paths.real_study(path)


def test_uploads_have_the_limits_of_a_study(open_editor, monkeypatch):
    editor = open_editor(STUDY)
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", 100)
    monkeypatch.setattr(limits, "MAX_TERRAIN_BYTES", 1000)
    assert editor.post("/api/modifier", b" " * 1001).status == 413
    with pytest.raises(InputError, match="dépasse la limite"):
        editor.workspace.change(editor.workspace.revision, "", files={"a.png": b" " * 101})
    editor.workspace.change(editor.workspace.revision, "", files={"a.tif": b" " * 101})


def test_a_senseless_request_is_refused_in_french(open_editor):
    editor = open_editor(STUDY)
    for body in (b"\xff", b"[]", b"[" * 100_000, b'{"edits": [3]}', b'{"edits": [], "label": 3}'):
        answer = editor.post("/api/modifier", body)
        assert answer.status == 422 and "Rechargez" in answer.json["errors"][0]["fix"]

"""The welcome screen, the wizard, the mending of a file and the downloads, without a browser."""

import io
import json
import zipfile

import pytest

from hydroreport.app.editor.start import EXAMPLES
from support import PROJECTS, compute, document, save

MAIN = """[adduction]
debit = 20
longueur = 2000
cote_amont = 620
cote_aval = 560
materiau = "PEHD"
pn = 16
"""
NETWORK = """[reseau]
materiau = "PEHD"
pn = 10
reservoirs = [{ nom = "R", cote_eau = 140, cote = 138, x = 0, y = 0 }]
noeuds = [{ nom = "A", cote = 100, debit = 5, x = 300, y = 0 }]
conduites = [{ de = "R", vers = "A", longueur = 300, dn = 110 }]
"""


def test_every_project_opens_as_a_copy_and_joins_the_recent_studies(open_editor):
    editor = open_editor()
    assert set(EXAMPLES) == {folder.name for folder in PROJECTS.iterdir()}
    for key in ("hassi-khalifa", "village-gravitaire", "hassi-khalifa"):
        assert editor.post("/api/exemple", {"key": key}).json["syntax"] == []
        for path in (PROJECTS / key).rglob("*.*"):
            if path.suffix == ".toml" or path.stem != "etude":
                copy = editor.folder / path.relative_to(PROJECTS / key)
                assert copy.read_bytes() == path.read_bytes()
    recent = editor.get("/api/accueil").json["recent"]
    assert [study["name"].removeprefix("Exemple - ") for study in recent] == [
        "Hassi Khalifa (2)",
        "Village de montagne",
        "Hassi Khalifa",
    ]
    assert editor.post("/api/oublier", {"path": recent[0]["path"]}).json["recent"] == recent[1:]
    assert editor.study.is_file()
    assert editor.post("/api/exemple", {"key": "../tests"}).status == 422


def test_a_study_keeps_its_history_through_a_visit_to_another(open_editor):
    editor = open_editor(MAIN)
    mine, seen = editor.study, editor.change({"op": "unset", "path": ["adduction"]}).json
    assert editor.post("/api/exemple", {"key": "frenda"}).json["undo"] is None
    stale = {"X-Revision": seen["revision"]}
    assert editor.send("POST", "/api/annuler", headers=stale).status == 409
    assert editor.post("/api/ouvrir", {"path": str(mine)}).json["undo"] == "Essai"


def test_the_disk_shows_folders_and_studies_alone(open_editor, tmp_path):
    editor = open_editor(MAIN, {"b/etude.toml": "", "c/d.csv": "", ".e/f": "", "secret.txt": ""})
    entries = editor.get("/api/dossier", dossier=editor.folder).json["entries"]
    assert [(entry["name"], entry["kind"]) for entry in entries] == [
        ("etude.toml", "study"),
        ("b", "project"),
        ("c", "folder"),
    ]
    for path in (save(tmp_path / "a.py", ""), tmp_path / "absente.toml", "etude.toml", "/\0.toml"):
        assert editor.post("/api/ouvrir", {"path": str(path)}).status == 422


@pytest.mark.parametrize(
    ("scheme", "answers", "expected"),
    [
        ("ville", {"population": "12 000", "cote_captage": "900"}, ("besoins.population", 12000)),
        ("village", {"population": "4000", "longueur": "1,2 km"}, ("adduction.longueur", 1200)),
        ("gravitaire", {"cote_source": "1 500,5"}, ("adduction.cote_amont", 1500.5)),
        ("conduite-forcee", {"cote_prise": "1100"}, ("conduite_forcee.chute_brute", 100)),
    ],
)
def test_the_wizard_gives_a_study_that_meets_its_checks(open_editor, scheme, answers, expected):
    editor = open_editor()
    request = {"scheme": scheme, "place": "../Les Vergers", "answers": answers}
    assert editor.post("/api/assistant/creer", request).status == 200
    assert editor.folder.parts[-2:] == ("Études hydroreport", "Les Vergers")
    results = compute(editor.study)
    assert results[expected[0]] == pytest.approx(expected[1], rel=1e-3)
    assert [check.key for check in results.checks if check.status == "non_conforme"] == []
    assumed = (editor.folder / "textes" / "donnees-supposees.md").read_text(encoding="utf-8")
    assert "profil du terrain" in assumed
    if scheme == "conduite-forcee":  # a note has other parts than the memoirs of test_journeys.py
        assert "Données supposées" in [part.title for part in document(results).parts]
    assert ("population actuelle" in assumed) == (scheme == "gravitaire")


def test_the_wizard_says_which_answer_is_wrong_and_writes_nothing(open_editor, tmp_path):
    editor = open_editor()

    def trial(scheme, **answers):
        request = {"scheme": scheme, "place": "Oued", "answers": answers}
        return editor.get("/api/assistant/essai", reponses=json.dumps(request)).json

    errors = trial("ville", population="3", longueur="2 l/s")["errors"]
    assert [error["path"] for error in errors] == [["population"], ["longueur"]]
    assert trial("gravitaire", cote_source="1281")["errors"][0]["path"] == ["cote_source"]
    assert trial("gravitaire", population="9000", debit="0,1")["failed"]
    assert not (tmp_path / "maison").exists()


def test_a_file_that_no_longer_parses_is_located_and_can_be_brought_back(open_editor):
    editor = open_editor(MAIN)
    assert editor.get("/api/etat").json["syntax"] == []
    editor.study.write_bytes(broken := MAIN.replace("20\n", "2,5\n", 1).encode())
    assert [error["line"] for error in editor.get("/api/etat").json["syntax"]] == [2]
    assert editor.change({"op": "unset", "path": ["adduction"]}).status == 422
    assert editor.post("/api/reparation", {"text": MAIN, "revision": "ancienne"}).status == 409
    assert editor.post("/api/reparation/restaurer").json["syntax"] == []
    editor.post("/api/annuler")
    assert editor.study.read_bytes() == broken
    editor.study.unlink()
    assert editor.get("/api/reparation").json["text"] is None
    editor.post("/api/reparation/restaurer")
    assert editor.study.read_text() == MAIN


def made(editor, suffix):
    """Every status of a download."""
    seen = [editor.post("/api/rapport/preparer", {"format": suffix}).json]
    while not seen[-1]["done"]:
        seen.append(
            editor.get("/api/rapport/avancement", format=suffix, etape=seen[-1]["step"]).json
        )
    return seen


def test_a_download_tells_its_progress_and_follows_the_study(open_editor):
    editor = open_editor(MAIN)
    formats = [found["format"] for found in editor.get("/api/rapport").json["formats"]]
    assert formats[:4] == [".pdf", ".docx", ".xlsx", ".html"] and ".inp" not in formats
    for length in (2000, 2345):
        editor.change({"op": "set", "path": ["adduction", "longueur"], "value": length})
        shares = [status["share"] for status in made(editor, ".xlsx")]
        assert shares == sorted(shares) and shares[0] < shares[-1] == 1
    answer = editor.get("/api/rapport/fichier", format=".xlsx")
    assert answer.headers["Content-Disposition"].endswith("%C3%A9tude%201.xlsx")
    with zipfile.ZipFile(io.BytesIO(answer.body)) as workbook:
        assert any(b"<v>2345</v>" in workbook.read(name) for name in workbook.namelist())

    editor.change({"op": "set", "path": ["adduction", "pn"], "value": -3})
    (error,) = made(editor, ".xlsx")[-1]["errors"]
    assert error["path"] == ["adduction", "pn"] and "Pression nominale" in error["place"]
    assert editor.get("/api/rapport/fichier", format=".xlsx").status == 422


def test_a_chapters_own_format_is_offered(open_editor):
    editor = open_editor(NETWORK)
    assert ".inp" in [found["format"] for found in editor.get("/api/rapport").json["formats"]]
    made(editor, ".inp")
    assert b"[JUNCTIONS]" in editor.get("/api/rapport/fichier", format=".inp").body
    assert "système de coordonnées" in made(editor, ".kml")[-1]["errors"][0]["fix"]

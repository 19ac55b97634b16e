"""A write that was meant for another state of the study is refused, and odd studies still open."""

import json

import pytest

WELLS = '[[Forage]]\nNom = "Nord"\n\n[[Forage]]\nNom = "Sud"\n'
WRITES = [
    ("/api/saisir", {"path": ["forage", 1, "niveau_statique"], "text": "12", "was": None}),
    ("/api/modifier", {"edits": [{"op": "unset", "path": ["forage", 1]}]}),
    ("/api/chapitre/renommer", {"path": ["forage", 1], "name": "Est"}),
    ("/api/chapitre/supprimer", {"path": ["forage", 1]}),
]


@pytest.mark.parametrize(
    ("theirs", "status"),
    [
        ('[[forage]]\nnom = "Sud"\n[[forage]]\nnom = "Nord"\n', 409),
        ('[[forage]]\nnom = "Ouest"\n' + WELLS.lower().replace('"nord', '"Nord'), 409),
        ('[[forage]]\nnom = "Nord"\n', 409),
        ('[forage]\nnom = "Nord"\n', 409),
        ("", 409),
        (WELLS.replace("Sud", "Midi"), 200),
        (WELLS + 'libelle = "Le second"\n[[Forage]]\nnom = "Ouest"\n', 200),
    ],
)
def test_a_rank_is_refused_once_it_is_anothers(open_editor, theirs, status):
    editor = open_editor(WELLS)
    seen = editor.get("/api/etat").json["revision"]
    for url, body in WRITES:
        editor.study.write_text(theirs, "utf-8")
        assert editor.post(url, body | {"seen": seen}).status == status, url
        assert (editor.study.read_text("utf-8") == theirs) == (status == 409)


def test_rows_are_written_only_as_the_page_has_seen_them(open_editor):
    path = ["forage", "paliers"]
    editor = open_editor(
        '[forage]\npaliers = "t.csv"\n', {"t.csv": "debit;rabattement\n1;1\n2;2\n"}
    )
    seen = editor.get("/api/tableau", chemin=json.dumps(path)).json["seen"]
    editor.change({"op": "set", "path": ["forage", "niveau_statique"], "value": 3})
    body = {"path": path, "seen": seen, "operations": [{"op": "delete", "rows": [0]}]}
    body |= {"text": "5\t5", "keys": ["debit", "rabattement"], "row": 0}
    left = editor.post("/api/tableau/modifier", body).json["seen"]
    for url in ("/api/tableau/modifier", "/api/import/coller", "/api/tableau/convertir"):
        assert editor.post(url, body).status == 409
    assert editor.post("/api/import/coller", body | {"seen": left}).status == 200
    assert (editor.folder / "t.csv").read_text() == "debit;rabattement\n5;5\n"


def test_a_decimal_comma_between_commas_is_not_taken_for_thousands(open_editor):
    path, survey = ["adduction", "profil"], 'PK (km),Altitude\n0,101\n"1,25",98\n'
    editor = open_editor('[adduction]\nprofil = "t.csv"\n', {"t.csv": survey})
    operation = {"op": "set", "row": 1, "values": {"distance": "1125"}}
    editor.post("/api/tableau/modifier", {"path": path, "operations": [operation]})
    table = editor.get("/api/tableau", chemin=json.dumps(path)).json
    assert (table["rows"][1]["distance"], table["errors"]) == ("1125", [])


def test_nan_and_inf_are_shown_and_can_be_mended(open_editor):
    editor = open_editor('[reseau]\npn = nan\nnoeuds = [{ nom = "A", x = nan, y = 1, cote = inf }]')
    query = {"path": '["reseau"]'}, {"chemin": '["reseau", "noeuds"]'}, {}
    for url, given in zip(("/api/formulaire", "/api/tableau", "/api/plan"), query, strict=True):
        answer = editor.get(url, **given)
        assert answer.status == 200
        json.loads(answer.body, parse_constant=pytest.fail)  # which a browser would not read
    assert (
        editor.post("/api/saisir", {"path": ["reseau", "pn"], "text": "10", "was": "nan"}).json[
            "value"
        ]
        == 10
    )


@pytest.mark.parametrize("encoding", ["cp1252", "utf-16"])
def test_a_new_name_reaches_texts_in_any_encoding_and_the_drawings(open_editor, encoding):
    study = '[document]\nremerciements = "a.txt"\n[[reseau]]\nnom = "Nord"\n'
    notes = {"croquis reseau.Nord": {"A": [1, 2]}, "schema": {"reseau.Nord": [3, 4]}}
    text = "Débit : {{ reseau.Nord.debit }}\r\n"
    editor = open_editor(
        study, {"a.txt": text.encode(encoding), "etude.dessins.json": json.dumps(notes)}
    )
    editor.post("/api/chapitre/renommer", {"path": ["reseau", 0], "name": "عين"})
    assert editor.workspace.folder().read_text("a.txt") == 'Débit : {{ reseau["عين"].debit }}\n'
    assert json.loads(editor.workspace.read("etude.dessins.json")) == {
        "croquis reseau.عين": {"A": [1, 2]},
        "schema": {"reseau.عين": [3, 4]},
    }


def test_an_upload_goes_to_the_repeat_that_it_was_chosen_for_and_is_undone_whole(open_editor):
    editor = open_editor(WELLS)
    seen = editor.get("/api/etat").json["revision"]
    query = {"path": '["forage", 1, "paliers"]', "names": "t.csv", "sizes": 1, "seen": seen}
    editor.change({"op": "move", "path": ["forage", 0], "to": 1})
    assert editor.post("/api/joindre", b"1", **query).status == 409
    editor.post("/api/annuler")
    assert editor.post("/api/joindre", b"1", **query).status == 200
    assert editor.workspace.data["Forage"][1] == {"Nom": "Sud", "paliers": "t.csv"}
    editor.post("/api/annuler")
    assert [path.read_text("utf-8") for path in editor.folder.iterdir()] == [WELLS]

"""Every route, called by a stranger or with senseless values, refuses clearly and harms nothing."""

import copy
import json

import pytest

from hydroreport.app.editor.routes import all_routes

STUDY = """
[document]
bibliographie = "livres.bib"
chapitres = [{ nom = "site", titre = "Site", fichier = "site.md" }]

[[forage]]
nom = "F1"
paliers = "paliers.csv"

[reservoir]

[reseau]
reservoirs = [{ nom = "R", x = 0, y = 0 }]
noeuds = [{ nom = "A", cote = 110, x = 400, y = 0 }]
conduites = [{ de = "R", vers = "A", longueur = 400 }]
"""
BOOK = "@book{a,\n  title = {A},\n}"
FILES = {"livres.bib": BOOK, "site.md": "Texte", "paliers.csv": "debit;rabattement\n10;1,5\n"}
STEPS, NODE = ["forage", 0, "paliers"], {"table": "noeuds", "row": 0, "name": "A"}
PIPE, TO = {"table": "conduites", "row": 0, "name": "R-A"}, {"x": 5, "y": 5, "node": None}
SET = {"op": "set", "row": 0, "values": {"debit": "3"}}
ANSWERS = {"cote": "1", "distance": "100", "x": "", "noeud": "A"}


def gesture(action, **details):
    return "/api/plan/geste", {"section": "reseau", "action": action, **details}


SOUND = [
    ("/api/modifier", {"label": "", "edits": [{"op": "set", "path": STEPS, "value": 1}]}),
    ("/api/modifier", {"edits": [{"op": "move", "path": ["forage", 0], "to": 0}], "seen": None}),
    ("/api/saisir", {"path": ["reseau", "pn"], "text": "10", "keys": {"[a]": "b"}, "was": None}),
    ("/api/saisir", {"path": ["reseau", "pn"], "texts": ["10"], "seen": None}),
    ("/api/chapitre/ajouter", {"section": "forage", "name": "F2", "first": "", "copy": None}),
    ("/api/chapitre/renommer", {"path": ["forage", 0], "name": "F2"}),
    ("/api/chapitre/supprimer", {"path": ["forage", 0]}),
    ("/api/chapitre/deplacer", {"section": "forage", "down": True}),
    ("/api/tableau/modifier", {"path": STEPS, "operations": [SET], "seen": None}),
    ("/api/tableau/modifier", {"path": ["reseau", "noeuds"], "operations": [SET]}),
    ("/api/tableau/modifier", {"path": STEPS, "operations": [{"op": "delete", "rows": [0]}]}),
    ("/api/tableau/convertir", {"path": STEPS}),
    (
        "/api/import/coller",
        {"path": STEPS, "text": "1\t2", "keys": ["debit", "rabattement"], "row": 0},
    ),
    ("/api/textes/plan", {"action": "chapitre", "title": "B", "after": "site"}),
    ("/api/textes/plan", {"action": "texte", "part": "site", "section": "", "place": "avant"}),
    (
        "/api/textes/plan",
        {"action": "retirer", "part": "site", "path": ["document", "chapitres", 0, "fichier"]},
    ),
    (
        "/api/bibliographie/enregistrer",
        {"file": "livres.bib", "raw": BOOK, "kind": "book", "fields": {"title": "B"}},
    ),
    ("/api/schema/ajouter", {"section": "pompe"}),
    ("/api/schema/relier", {"from": "reservoir", "to": "reseau", "way": 0}),
    ("/api/schema/placer", {"places": {"reseau": [1, 2]}}),
    gesture("ajouter", table="noeuds", to=TO, answers=ANSWERS),
    gesture("deplacer", item=NODE, to=TO),
    gesture("mesurer", items=[PIPE]),
    gesture("saisir", item=NODE, key="cote", text="3"),
]
ODD = [None, 10**400, "../\ud800.md", [[]], {"a": {}}]
QUERY = ("path", "chemin", "nom", "section", "fichier", "choix", "reponses", "partie", "names")


def on_disk(editor):
    return {path: path.read_bytes() for path in editor.folder.parent.rglob("*") if path.is_file()}


def places(node, path=()):
    inner = node.items() if isinstance(node, dict) else ()
    for key, value in enumerate(node) if isinstance(node, list) else inner:
        yield (*path, key)
        yield from places(value, (*path, key))


def with_value(body, path, value):
    node = body = copy.deepcopy(body)
    for key in path[:-1]:
        node = node[key]
    node[path[-1]] = value
    return body


def test_no_route_answers_a_stranger(open_editor):
    editor = open_editor(STUDY, FILES)
    before = on_disk(editor)
    for method, url in map(str.split, all_routes()):
        strangers = [
            {"X-Secret": None},
            {"Host": "ailleurs.test"},
            {"Sec-Fetch-Site": "cross-site"},
        ]
        for headers in strangers + [{"Origin": "http://ailleurs.test"}] * (method == "POST"):
            assert editor.send(method, url, None, headers).status == 403, (url, headers)
    assert on_disk(editor) == before and not editor.desk.closed.is_set()


def test_no_write_is_made_from_an_older_revision(open_editor):
    editor = open_editor(STUDY, FILES)
    seen = editor.workspace.revision
    editor.study.write_text(STUDY + "# ailleurs\n", "utf-8")
    before = on_disk(editor)
    for url, body in SOUND:
        assert editor.send("POST", url, json.dumps(body), {"X-Revision": seen}).status == 409, url
    assert on_disk(editor) == before


def test_an_odd_value_is_refused_or_can_be_undone(open_editor):
    editor, faults = open_editor(STUDY, FILES), []
    before = on_disk(editor)
    for url, sound in SOUND:
        for body in [sound] + [with_value(sound, p, odd) for p in places(sound) for odd in ODD]:
            answer = editor.post(url, body)
            if answer.status not in ((200,) if body is sound else (200, 409, 422)):
                faults.append((url, ascii(body)[:300], answer.json["errors"][0]["cause"][-150:]))
            if editor.workspace.labels[0] is not None:
                assert answer.status == 200 and editor.workspace.data is not None
                assert all(
                    editor.folder in path.parents for path in on_disk(editor).keys() - before
                )
                editor.workspace.undo()
        assert on_disk(editor) == before, url
    assert not faults


@pytest.mark.parametrize("odd", ["../dehors\0.md", "[" * 1200, '["forage",7,"paliers"]'], ids=len)
def test_an_odd_query_is_no_fault(open_editor, odd):
    editor, faults = open_editor(STUDY, FILES), []
    before = on_disk(editor)
    for method, url in map(str.split, all_routes()):
        if url not in ("/api/installation", "/api/quitter"):
            query = dict.fromkeys(QUERY, odd)
            answer = editor.get(url, **query) if method == "GET" else editor.post(url, **query)
            if answer.status >= 500:
                faults.append((url, answer.json["errors"][0]["cause"][-150:]))
    assert not faults and on_disk(editor) == before

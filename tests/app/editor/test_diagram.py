"""The works and links that the diagram shows, and what joining two of them writes."""

import tomllib

import pytest

from support import PROJECTS

APART = """
[besoins]
annee_reference = 2025
horizon = 2050
taux_accroissement = "2 %"
dotation = 120
localites = [{ nom = "Ville", population = 3200 }, { nom = "Hameau", population = 1100 }]

[forage]
cote_terrain = 410
niveau_dynamique = 46
debit = 18

[[reservoir]]
nom = "R1"
cote_radier = 480

[[reservoir]]
nom = "R2"
cote_radier = 452

[pompe]
[reseau]
"""


def study_of(editor):
    return tomllib.loads(editor.study.read_text("utf-8"))


def join(editor, first, second, status=200, **more):
    answer = editor.post("/api/schema/relier", {"from": first, "to": second, **more})
    assert answer.status == status, answer.json
    return answer.json["errors"][0] if status != 200 else answer.json


def edges(editor, kind):
    found = editor.get("/api/schema").json["edges"]
    return {(edge["from"], edge["to"]): edge.get("id") for edge in found if edge["kind"] == kind}


def test_the_links_of_a_study_lead_the_way_of_the_water(open_editor):
    editor = open_editor("quatre-localites")
    assert set(edges(editor, "water")) == {
        *(("source", "adduction.S"), ("adduction.S", "reservoir.R1")),
        *(("forage", "adduction.F"), ("adduction.F", "reservoir.R1")),
        *(("reservoir.R1", "adduction.T"), ("adduction.T", "reservoir.R2")),
        *(("reservoir.R1", f"locality {name}") for name in ("Le Bourg", "La Gare")),
        *(("reservoir.R2", f"locality {name}") for name in ("Les Vergers", "Le Moulin")),
        ("reservoir.R1", "reseau"),
    }
    assert set(edges(editor, "attached")) == {("desinfection", "reservoir.R1")}


def test_joining_writes_the_link_keys_whichever_way_it_is_drawn(open_editor):
    editor = open_editor(APART)
    join(editor, "reservoir.R1", "locality Ville")
    join(editor, "locality Hameau", "reservoir.R1")
    join(editor, "reservoir.R2", "reseau")
    study = study_of(editor)
    assert study["reservoir"][0]["dessert"] == ["Ville", "Hameau"]
    assert study["reseau"]["reservoirs"] == [{"nom": "R2", "reservoir": "reservoir.R2"}]

    editor.post(
        "/api/schema/delier", {"id": edges(editor, "water")["reservoir.R1", "locality Ville"]}
    )
    assert study_of(editor)["reservoir"][0]["dessert"] == ["Hameau"]


def test_a_main_is_offered_between_two_works_as_one_step(open_editor):
    editor = open_editor(APART)
    assert "conduite" in join(editor, "forage", "reservoir.R1")["ways"][0]["question"]
    assert "adduction" not in study_of(editor)
    join(editor, "forage", "reservoir.R1", way=0)
    join(editor, "adduction", "pompe")
    before = editor.study.read_bytes()
    assert join(editor, "reservoir.R1", "reservoir.R2", way=0)["added"] == ["adduction", 1]
    study = study_of(editor)
    assert study["adduction"] == [
        {"nom": "A1", "de": "forage", "vers": "reservoir.R1"},
        {"nom": "A2", "de": "reservoir.R1", "vers": "reservoir.R2"},
    ]
    assert study["pompe"] == {"ouvrage": "adduction.A1"}
    editor.post("/api/annuler")
    assert editor.study.read_bytes() == before


def test_two_mains_meet_at_a_junction(open_editor):
    editor = open_editor(APART)
    for _ in range(3):
        editor.post("/api/schema/ajouter", {"section": "adduction"})
    join(editor, "adduction.A1", "adduction.A3")
    join(editor, "adduction.A2", "junction J1")
    assert set(edges(editor, "water")) == {
        ("adduction.A1", "junction J1"),
        ("adduction.A2", "junction J1"),
        ("junction J1", "adduction.A3"),
    }


@pytest.mark.parametrize(
    ("first", "second", "words"),
    [
        ("forage", "reseau", "« Forage » et « Réseau » ne se relient pas"),
        ("reservoir.R2", "reservoir.R1", "l'eau tourne en boucle : Réservoir R1 → Réservoir R2"),
        ("reservoir.R2", "locality Ville", "déjà desservie par Réservoir R1"),
        ("reservoir.R1", "locality Ville", "déjà reliés"),
    ],
)
def test_an_impossible_link_is_refused_in_plain_words(open_editor, first, second, words):
    study = APART.replace('nom = "R1"', 'nom = "R1"\ndessert = "Ville"')
    study += '[adduction]\nde = "reservoir.R1"\nvers = "reservoir.R2"\n'
    editor = open_editor(study)
    assert words in join(editor, first, second, status=422)["cause"]
    assert editor.study.read_text("utf-8") == study


def test_a_third_party_chapter_is_drawn_and_joined(open_editor):
    plugin = PROJECTS.parent / "examples" / "epreuve"
    editor = open_editor("[adduction]\nlongueur = 100\n[epreuve]\n", plugins=[plugin])
    join(editor, "adduction", "epreuve")
    assert study_of(editor)["epreuve"] == {"ouvrage": "adduction"}
    assert set(edges(editor, "attached")) == {("epreuve", "adduction")}


def test_results_are_shown_for_what_can_be_computed(open_editor):
    editor = open_editor(APART)
    boxes = editor.get("/api/schema/resultats").json["boxes"]
    population = boxes["locality Ville"]["summary"][0]["text"]
    assert int("".join(filter(str.isdigit, population))) == pytest.approx(3200 * 1.02**25, abs=1)
    assert boxes["reservoir.R1"]["status"] == "erreur"


def test_positions_are_kept_beside_the_study_and_undone(open_editor):
    editor = open_editor(APART)
    assert editor.post("/api/schema/placer", {"places": {"forage": [1, "a"]}}).status == 422
    editor.post("/api/schema/placer", {"places": {"forage": [10, -40]}})
    assert editor.get("/api/schema").json["places"] == {"forage": [10, -40]}
    assert editor.study.read_text("utf-8") == APART
    editor.post("/api/annuler")
    assert editor.get("/api/schema").json["places"] == {}

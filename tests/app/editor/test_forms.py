"""Forms and live results, as the page asks for them."""

import json
import re
import tomllib

import pytest

from hydroreport.app.editor.forms import entry, models
from hydroreport.extensions.registry import Registry
from support import compute

LINKED = """
[besoins]
population = 2000  # recensement
annee_reference = 2025
horizon = 2025
taux_accroissement = 0
dotation = 180
taux_fuites = "20 %"
k_max_jour = 1

[reservoir]
dessert = "besoins"
cote_radier = 150

[adduction]
vers = "reservoir"
cote_amont = 190
longueur = 1500
materiau = "PEHD"
pn = 10
dn = 110

[pertes_de_charge]
debit = "2 * @adduction.debit"
longueur = "@adduction.longueur"
materiau = "PEHD"
diametre_interieur = 150
"""
# 2,000 people at 180 l a day, and a fifth more for leaks: 432 m³ a day, or 5 l/s.
REGISTRY = Registry()


def form(editor, *path):
    answer = editor.get("/api/formulaire", path=json.dumps(path))
    assert answer.status == 200, answer.json
    return answer.json


def walk(fields):
    for field in fields:
        yield field
        yield from walk(field.get("fields", []))
        for record in field.get("records", []):
            yield from walk(record["fields"])


def field(editor, *path):
    return next(f for f in walk(form(editor, *path)["fields"]) if f["path"] == list(path))


def study(editor):
    return tomllib.loads(editor.study.read_text("utf-8"))


def type_in(editor, *path, **typed):
    return editor.post("/api/saisir", {"path": path, **typed})


@pytest.mark.parametrize(
    ("path", "text", "kept"),
    [
        ("adduction.longueur", "1 250,5", 1250.5),
        ("adduction.longueur", "1,200", 1.2),
        ("adduction.longueur", "1,2 km", "1,2 km"),
        ("adduction.longueur", "PK 1+250", "PK 1+250"),
        ("adduction.longueur", "=2*(300+50)", "2 * (300 + 50)"),
        ("adduction.longueur", "1,1*[L-1]", "1,1 * @a.b"),
        ("adduction.longueur", "loin", "loin"),
        ("adduction.longueur", " ", None),
        ("adduction.rugosite", "1e-2", 0.01),
        ("adduction.debit", "36 m3/h", "36 m3/h"),
        ("besoins.taux_accroissement", "0,8", "0,8 %"),
        ("besoins.k_max_heure", "Génie rural", "genie_rural"),
        ("adduction.brise_charge", "non", False),
        ("climat.station", "@Oran", "@@Oran"),
        ("climat.periode", "1990-2020", "1990-2020"),
    ],
)
def test_what_is_typed_is_kept_as_the_study_reads_it(path, text, kept):
    slot = models.field_at(REGISTRY, tuple(path.split(".")))
    assert entry.value_of(text, slot, REGISTRY, {"[L-1]": "a.b"}) == kept


def test_a_field_has_its_label_unit_default_and_range(open_editor):
    editor = open_editor(LINKED)
    leaks = field(editor, "besoins", "taux_fuites")
    shown = [leaks[key] for key in ("label", "text", "unit", "default", "range", "usual")]
    assert shown == ["Majoration pour fuites", "20", "%", "20", "de 0 à 150", True]
    assert not field(editor, "adduction", "indice_cavitation_min")["usual"]
    laws = {o["value"]: o["label"] for o in field(editor, "adduction", "methode")["options"]}
    assert laws["hazen_williams"] == "Hazen-Williams"
    assert field(editor, "adduction", "vers")["options"] == [
        {"value": "reservoir", "label": "Réservoir de stockage"}
    ]


def test_a_derived_value_and_a_reference_tell_their_origin(open_editor):
    editor = open_editor(LINKED)
    day = field(editor, "reservoir", "debit_journalier")
    assert (day["derived"], day["required"], float(day["standing"].replace(",", "."))) == (
        True,
        False,
        432,
    )
    assert [origin["path"][0] for origin in day["origins"]] == ["besoins"]
    flow = field(editor, "pertes_de_charge", "debit")
    assert (flow["text"], flow["keys"]) == ("2 * [Débit]", {"[Débit]": "adduction.debit"})
    assert flow["worth"].split() == ["10", "l/s"]
    assert flow["origins"][0]["path"] == ["adduction", "debit"]


def test_only_results_of_the_same_kind_are_offered(open_editor):
    listed = open_editor(LINKED).get("/api/resultats", path='["pertes_de_charge", "debit"]').json
    keys = {item["key"] for item in listed}
    assert {"adduction.debit", "besoins.debit_max_journalier"} <= keys
    assert not keys & {"adduction.longueur", "pertes_de_charge.debit"}


def test_every_chapter_has_a_form_with_no_key_in_sight(open_editor):
    editor = open_editor("".join(f"[{section}]\n" for section in REGISTRY.chapters))
    for section in [*REGISTRY.chapters, "eau"]:
        page = form(editor, section)
        model = models.model_of(REGISTRY, section)
        assert len(page["fields"]) == len(model.model_fields) + (section != "eau")
        words = [f"{e['label']} {e['cause']} {e['fix']}" for e in page["errors"]]
        for found in walk(page["fields"]):
            words += [found["label"], found["help"]]
            words += [option["label"] for option in found.get("options", [])]
        assert not [text for text in words if re.search(r'[a-z]_[a-z]| = ["\[{…]|\bclés?\b', text)]


def test_an_error_stays_in_its_chapter_and_at_its_field(open_editor):
    editor = open_editor(LINKED)
    type_in(editor, "adduction", "cote_amont", text="haut")
    [error] = form(editor, "adduction")["errors"]
    assert (error["path"], error["label"]) == (
        ["adduction", "cote_amont"],
        "Cote du plan d'eau amont",
    )
    assert form(editor, "reservoir")["results"]["summary"]
    chapters = editor.get("/api/sommaire", verdicts=1).json["chapters"]
    assert {c["section"]: c["verdict"] for c in chapters}["adduction"] == "erreur"


def test_results_are_provisional_while_the_water_has_a_mistake(open_editor):
    page = form(open_editor(LINKED + "[eau]\ntemperature = 200\n"), "adduction")
    assert page["results"]
    assert [(e["path"], e["shared"]) for e in page["elsewhere"]] == [(["eau", "temperature"], True)]


def test_a_value_changed_elsewhere_is_not_overwritten(open_editor):
    editor = open_editor(LINKED)
    assert type_in(editor, "besoins", "population", text="2500", was=1900).status == 409
    assert type_in(editor, "besoins", "population", text="2 500", was=2000).status == 200
    assert editor.study.read_text("utf-8") == LINKED.replace("2000 ", "2500 ")


def test_only_a_changed_figure_gets_another_name(open_editor):
    editor = open_editor(LINKED)

    def names():
        return {f["key"]: f["id"] for f in form(editor, "reservoir")["results"]["figures"]}

    before = names()
    type_in(editor, "reservoir", "revanche", text="0,8")
    changed = {key for key, name in names().items() if name != before[key]}
    assert "reservoir.coupe" in changed
    assert "reservoir.debits_horaires" not in changed


def test_a_failed_check_leads_to_another_chapter(open_editor):
    network = """
    [reseau]
    materiau = "PEHD"
    pn = 10
    pression_requise = 20
    reservoirs = [{ nom = "R", reservoir = "reservoir" }]
    noeuds = [{ nom = "A", cote = 140 }]
    conduites = [{ de = "R", vers = "A", longueur = 300, dn = 160 }]
    """
    checks = form(open_editor(LINKED + network), "reseau")["results"]["checks"]
    [failed] = [check for check in checks if check["status"] == "non_conforme"]
    paths = [remedy["path"] for remedy in failed["remedies"]]
    assert paths == [["reservoir", "cote_radier"], ["reseau", "conduites"]]


def test_a_second_repeat_and_a_new_name_leave_the_results_as_they_were(open_editor):
    extra = """
    [document]
    chapitres = [{ nom = "site", titre = "Site", fichier = "site.md" }]
    valeurs_annoncees = [{ cle = "adduction.vitesse", valeur = "1 m/s" }]
    """
    text = "L'adduction.\r\n{{ adduction.dn }} {{ resultat('adduction.vitesse') }}\r\n"
    editor = open_editor(LINKED + extra, {"site.md": text})
    speed = compute(editor.study)["adduction.vitesse"]
    added = {"section": "adduction", "name": "B", "first": "A", "copy": ["adduction"]}
    assert editor.post("/api/chapitre/ajouter", added).json["path"] == ["adduction", 1]
    editor.post("/api/chapitre/supprimer", {"path": ["adduction", 1]})
    editor.post("/api/chapitre/renommer", {"path": ["adduction", 0], "name": "Côte nord"})
    editor.post("/api/chapitre/renommer", {"path": ["reservoir"], "name": "R1"})
    data = study(editor)
    assert data["adduction"][0]["vers"] == "reservoir.R1"
    assert data["pertes_de_charge"]["debit"] == "2 * @adduction.Côte nord.debit"
    assert data["document"]["valeurs_annoncees"][0]["cle"] == "adduction.Côte nord.vitesse"
    assert (editor.folder / "site.md").read_bytes().decode() == (
        "L'adduction.\r\n"
        """{{ adduction["Côte nord"].dn }} {{ resultat('adduction.Côte nord.vitesse') }}\r\n"""
    )
    assert compute(editor.study)["adduction.Côte nord.vitesse"] == speed
    for _ in range(4):
        editor.post("/api/annuler")
    assert editor.study.read_text("utf-8") == LINKED + extra


def test_variants_follow_a_new_name(open_editor):
    variants = """
    [[variantes.solutions]]
    nom = "V"
    valeurs = { adduction.dn = 125 }
    retirer = ["adduction.pn"]
    """
    editor = open_editor(LINKED + variants)
    editor.post("/api/chapitre/renommer", {"path": ["adduction"], "name": "A"})
    [variant] = study(editor)["variantes"]["solutions"]
    assert (variant["valeurs"], variant["retirer"]) == ({"adduction.A.dn": 125}, ["adduction.A.pn"])
    options = field(editor, "variantes", "solutions", 0, "retirer")["options"]
    assert {"value": "adduction.A.pn", "label": "Adduction A : Pression nominale"} in options


def test_the_check_of_a_usual_range_is_picked_from_a_list(open_editor):
    editor = open_editor(LINKED + '[[pratique.plages]]\nmin = "0,2 m/s"\n')
    options = field(editor, "pratique", "plages", 0, "cle")["options"]
    assert "reservoir.autonomie" in {option["value"] for option in options}


def test_a_list_that_is_half_filled_has_one_error(open_editor):
    editor = open_editor(LINKED)
    type_in(editor, "reservoir", "repartition", texts=["4,5"] + [""] * 23)
    [error] = form(editor, "reservoir")["errors"]
    assert error["cause"] == "Il reste 23 valeurs à saisir"


@pytest.mark.parametrize("name", ["", "a.b", "A - B", "@A", "debit"])
def test_a_name_that_references_could_not_spell_is_refused(open_editor, name):
    editor = open_editor(LINKED)
    assert (
        editor.post("/api/chapitre/renommer", {"path": ["adduction"], "name": name}).status == 422
    )


def test_removing_a_chapter_keeps_the_values_that_others_took_from_it(open_editor):
    editor = open_editor(LINKED + '[document]\nordre = ["adduction", "besoins"]\n')
    before = compute(editor.study)["pertes_de_charge.vitesse"]
    assert len(editor.get("/api/chapitre/usages", path='["adduction"]').json["places"]) == 2
    editor.post("/api/chapitre/supprimer", {"path": ["adduction"]})
    assert study(editor)["pertes_de_charge"]["debit"] == "2 * 5 l/s"
    assert study(editor)["document"]["ordre"] == ["besoins"]
    assert compute(editor.study)["pertes_de_charge.vitesse"] == pytest.approx(before)


def test_a_chapter_is_added_with_its_obvious_link_and_moved(open_editor):
    editor = open_editor(LINKED)
    editor.post("/api/chapitre/ajouter", {"section": "desinfection"})
    editor.post("/api/chapitre/deplacer", {"section": "desinfection"})
    assert study(editor)["desinfection"] == {"ouvrage": "reservoir"}
    listed = [chapter["section"] for chapter in editor.get("/api/sommaire").json["chapters"]]
    assert listed.index("desinfection") == listed.index("reservoir") - 1


def test_an_upload_replaces_no_file_and_is_one_step(open_editor):
    editor = open_editor(LINKED, {"axe.shp": b"ancien"})
    query = {"path": '["adduction", "trace"]', "names": "axe.dbf/axe.shp", "sizes": "2/3"}
    assert editor.post("/api/joindre", b"12345", **query).json["name"] == "axe-2.shp"
    files = {file.name: file.read_bytes() for file in editor.folder.glob("axe*")}
    assert files == {"axe.shp": b"ancien", "axe-2.dbf": b"12", "axe-2.shp": b"345"}
    assert study(editor)["adduction"]["trace"] == "axe-2.shp"
    editor.post("/api/annuler")
    assert [item["name"] for item in editor.get("/api/fichiers").json] == ["axe.shp"]
    for name in ("..\\axe.shp", "axe.py"):
        assert (
            editor.post("/api/joindre", b"1", **query | {"names": name, "sizes": 1}).status == 422
        )

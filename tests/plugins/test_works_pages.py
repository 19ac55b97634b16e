"""The schematics and the conclusions of the pumps, the tank and the surge protections."""

import pytest
from matplotlib.figure import Figure

from crowding import crowded
from hydroreport.document import blocks
from hydroreport.document.compose import unplaced
from hydroreport.document.drafts import walk
from hydroreport.drawing import paint
from hydroreport.drawing.shapes import Text
from support import compute, document

CURVE = [{"debit": q, "hmt": 60 - q**2 / 50} for q in (0, 20, 50)]
SUCTION = {"materiau": "acier", "dn": 150, "longueur": 6}
BASES = {
    "pompe": {"debit": 22, "cote_amont": 613, "cote_aval": 648, "courbe": CURVE, "rendement": 70}
    | {"refoulement": {"materiau": "PEHD", "pn": 16, "dn": 200, "longueur": 1200}},
    # Filled in 12 h and drawn evenly, it stores half of its day.
    "reservoir": {"debit_journalier": 1000, "repartition": [100 / 24] * 24, "duree_apport": 12},
    "belier": {"manoeuvre": "fermeture_vanne", "longueur": 1000, "diametre_interieur": 500}
    | {"materiau": "acier", "celerite": 1000, "debit": 200, "hauteur_statique": 50, "pn": 16},
    "groupe_electrogene": {"puissance": 8, "altitude": 0, "temperature": 25},
}
THROTTLE = {"perte_entree": 30, "perte_sortie": 1}
TOWER = {"cote_radier": 1320, "cote_terrain": 1300}


def computed(section, changes):
    keys = BASES[section] | changes
    return compute({section: {key: value for key, value in keys.items() if value is not None}})


def labels(record, monkeypatch):
    shapes = []
    monkeypatch.setattr(paint, "paint", lambda _, __, drawn, ___: shapes.extend(drawn))
    record.draw(Figure(figsize=(16 / 2.54, record.height / 2.54)), **record.data)
    return " ".join(" ".join(s.words for s in shapes if isinstance(s, Text)).split())


@pytest.mark.parametrize(
    ("section", "key", "changes", "shown"),
    [
        ("pompe", "schema", {"hauteur_aspiration": -1.5, "aspiration": SUCTION}, "= −1,50 m"),
        ("pompe", "schema", {"hauteur_aspiration": 3, "aspiration": SUCTION}, "Clapet de pied"),
        ("pompe", "schema", {"hauteur_aspiration": -80, "nombre": 2}, "2 pompes en parallèle"),
        ("pompe", "schema", {"hauteur_aspiration": 8, "cote_aval": 614}, "1,00 m"),
        ("pompe", "schema", {"immergee": True, "cote_tete": 630}, "= 17,00 m"),
        ("pompe", "schema", {"immergee": True, "cote_tete": 660}, "Tête de forage, 660,00 m"),
        ("pompe", "schema", {"immergee": True, "cote_tete": 610}, "= −3,00 m"),
        ("pompe", "schema", {"cote_aval": 612, "aspiration": SUCTION}, "= −1,00 m"),
        ("pompe", "schema", {"cote_amont": None, "hauteur_geometrique": 35}, "35,00 m"),
        ("reservoir", "coupe", {"diametre": 15, "volume_retenu": 707}, "= 4,00 m"),
        ("reservoir", "coupe", TOWER | {"volume_mort": 2, "reserve_securite": 1}, "= 20,00 m"),
        ("reservoir", "coupe", TOWER | {"cote_terrain": 1330}, "Terrain 1 330,00 m"),
        ("reservoir", "coupe", TOWER | {"volume_retenu": 100, "revanche": 0}, "Prise d’incendie"),
        ("reservoir", "coupe", TOWER | {"reserve_incendie": 0}, "Radier 1 320,00 m"),
        # Joukowsky: 1000 × 1.0186 / 9.81, which a slow closure does not change.
        (
            "belier",
            "phases",
            {"temps_fermeture": 20},
            "la surpression gagne le réservoir +103,83 m",
        ),
        ("belier", "phases", {"manoeuvre": "arret_pompe", "pn": 25}, "De 3 à 4 s"),
        ("belier", "schema", {"reservoir_air": {"volume_air": 3} | THROTTLE}, "30,00 m en entrée"),
        ("belier", "schema", {"reservoir_air": {"volume_air": 3, "volume_cuve": 3.1}}, "= 3,1 m³"),
        ("belier", "schema", {"cheminee": {"diametre": "1 m", "hauteur": 52}}, "= 52,00 m"),
        ("belier", "schema", {"cheminee": {"section": 0.5}, "hauteur_statique": 4}, "= 0,80 m"),
    ],
)
def test_a_schematic_shows_the_study_and_stays_readable(section, key, changes, shown, monkeypatch):
    record = computed(section, changes)._computed.cases[0].figures[key]
    assert shown in labels(record, monkeypatch)
    assert crowded(record, monkeypatch) == []


@pytest.mark.parametrize(
    ("section", "changes", "said", "unsaid"),
    [
        ("reservoir", {}, "500 m³, soit 50 % du jour de pointe", "réserve d’incendie commande"),
        ("reservoir", {}, "Il reste 130 m³ de marge", "impose"),
        ("reservoir", {"volume_retenu": 620}, "Il ne reste aucune marge", "insuffisante"),
        ("reservoir", {"volume_retenu": 600}, "il manque 20 m³", "de marge"),
        ("reservoir", {"duree_apport": 24}, "La réserve d’incendie commande", "L’écart entre"),
        ("reservoir", {"part_journaliere": 30, "volume_retenu": 650}, "reste 30 m³ de", "230"),
        ("reservoir", {"part_journaliere": 30}, "500 m³ hors réserves, n’y tient pas", "de marge"),
        ("pompe", {}, "solution la plus sobre", "comme le veut"),
        ("pompe", {"reglage": "vannage"}, "comme le veut le projet", "solution la plus sobre"),
        # PN 16 is 163.1 m, and the pump gives 60 m against a shut valve.
        ("pompe", {"reglage": "duree"}, "il reste 103 m sous la pression", "doit être revu"),
        ("pompe", {"debit": 40}, "la station ne donne que", "Réglée par"),
        ("belier", {"fermeture_lente": {}, "pn": 6}, "la pression maximale qui a fixé", "revoir"),
        (
            "belier",
            {"manoeuvre": "arret_pompe", "reservoir_air": {}, "pression_minimale": 30},
            "C’est la pression minimale",
            "la pression maximale qui",
        ),
        ("belier", {"reservoir_air": {"volume_air": 3}}, "sous la pression admise", "qui a fixé"),
        ("groupe_electrogene", {"puissance_retenue": 36}, "Le démarrage de la pompe", "continue"),
        (
            "groupe_electrogene",
            {"coefficient_demarrage": 1, "facteur_puissance": 0.95, "puissance_retenue": 12},
            "La marche continue demande 10 kVA de puissance nominale. Le groupe de 12 kVA y "
            "suffit, avec 20 % de marge",
            "Le démarrage de la pompe",
        ),
    ],
)
def test_a_conclusion_says_what_governs_and_what_is_left(section, changes, said, unsaid):
    results = computed(section, changes)
    found = (block for part in document(results).parts for block in walk(part.blocks))
    text = " ".join(blocks.plain(b.content) for b in found if isinstance(b, blocks.Paragraph))
    text = " ".join(text.split())
    assert said in text
    assert unsaid not in text
    assert not unplaced(results._computed)

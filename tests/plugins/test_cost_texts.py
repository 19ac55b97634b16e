"""The sentences of both chapters follow their results."""

import pytest

from support import compute, document

MAIN = {"debit": 119, "longueur": 10600, "materiau": "PEHD", "pn": 16, "vitesse_max": 2.5}
MAIN["prix"] = [{"dn": 315, "prix": 6251}, {"dn": 400, "prix": 10097}, {"dn": 500, "prix": 15742}]
PUMPING = {"cote_amont": 0, "cote_aval": 31.2, "heures_par_jour": 20, "prix_energie": 4.58}
SITE = {"debit": 3000, "chute_brute": 85, "longueur": 173, "temps_fermeture": 3}
BEND = {"nom": "pied", "angle": 30, "pression": 300}
DIP = [{"distance": x, "cote": z} for x, z in [(0, 80), (90, -30), (150, 0)]]


def text(section, table):
    return " ".join(repr(document(compute({section: table}))).replace("\\n", " ").split())


@pytest.mark.parametrize(
    ("changes", "said", "unsaid"),
    [
        ({}, "ne peut modifier le choix", "dans tous les cas"),
        ({"pompage": PUMPING, "taux_interet": 0}, "sous un taux nul", "Sans pompage, le prix"),
        ({"pompage": PUMPING}, "dans tous les cas", "font préférer"),
        (
            {"pompage": PUMPING | {"prix_energie": 12}},
            "Certaines de ces hypothèses font",
            "dans tous les cas",
        ),
        ({"methode": ["colebrook", "achour"]}, "Toutes ces formules", "Le choix dépend"),
        (
            {"methode": ["colebrook", "manning"], "charge_disponible": 52},
            "il change avec",
            "Toutes ces",
        ),
        ({"pompage": PUMPING}, "C’est le coût qui décide", "limites techniques qui décident"),
        ({"charge_disponible": 52}, "limites techniques qui décident", "le coût qui décide"),
        ({"prix": []}, "Seul un bilan des coûts", "Frais d'amortissement"),
        (
            {"methode": ["colebrook", "achour"], "debit": 900},
            "Aucun de ces diamètres",
            "demande un investissement",
        ),
    ],
)
def test_economic_diameter(changes, said, unsaid):
    found = text("diametre_economique", MAIN | changes)
    assert said in found and unsaid not in found


@pytest.mark.parametrize(
    ("changes", "said", "unsaid"),
    [
        ({}, "Aucun coude", "est à reprendre"),
        ({"dn": 1000}, "imposé par l’étude", "faute de prix, par"),
        ({"securite_flambage": 10}, "la tenue au vide qui demande", "la pression qui demande"),
        ({"chute_brute": 170}, "la pression qui demande", "la tenue au vide qui demande"),
        ({"epaisseur": 8, "coudes": [BEND]}, "n’y suffit pas", "Il faut l’épaissir"),
        ({"coudes": [BEND]}, "Il faut l’épaissir", "n’y suffit pas"),
        ({"dn": 1000, "epaisseur": 4}, "est insuffisante", "sont satisfaites"),
        ({"dn": 1000, "epaisseur": 4}, "est indispensable", "La conduite supporte le vide"),
        ({"temps_fermeture": 0}, "la veine se rompt", "elle est lente"),
        ({"profil": DIP, "longueur": 200}, "Le point le plus chargé est à", "Faute de profil"),
        ({"pose": "enterree"}, "impose cependant", "Les appuis sont espacés"),
        ({"dn_disponibles": [700]}, "Aucun diamètre disponible", "Faute de prix"),
        ({"longueur": 2, "temps_fermeture": 600}, "pas simulée", "mailles"),
    ],
)
def test_penstock(changes, said, unsaid):
    found = text("conduite_forcee", SITE | changes)
    assert said in found and unsaid not in found

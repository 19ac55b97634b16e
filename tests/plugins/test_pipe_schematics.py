"""The schematics of the pipe chapters carry the study's values, and their words never collide."""

from itertools import pairwise

import pytest

from crowding import crowded
from support import compute


def profile(*points):
    return [{"distance": x, "cote": z} for x, z in points]


def main(*points, **changes):
    keys = {"debit": 30, "cote_amont": 620, "cote_aval": 560, "materiau": "fonte", "dn": 200}
    return {"adduction": keys | {"profil": profile(*points)} | changes}


def penstock(**changes):
    keys = {"debit": 2000, "chute_brute": 100, "temps_fermeture": 600, "dn": 1000}
    return {"conduite_forcee": keys | changes}


def network(*grounds, tank=None):
    names = ["R", *(f"Quartier numéro {rank}" for rank in range(len(grounds)))]
    keys = {
        "materiau": "PEHD",
        "pn": 16,
        "reservoirs": [{"nom": "R"} | (tank or {"cote_eau": 200, "hauteur_eau": 4, "cote": 175})],
        "noeuds": [
            {"nom": name, "cote": z, "debit": 2} for name, z in zip(names[1:], grounds, strict=True)
        ],
        "conduites": [{"de": a, "vers": b, "longueur": 300, "dn": 160} for a, b in pairwise(names)],
    }
    return {"reseau": keys}


HILLY = (0, 617), (1000, 540), (2000, 590), (3000, 520), (3500, 580), (4500, 557)
SLOPE = profile((0, 96), (100, 85), (180, 20), (250, 0))
STUDIES = {
    "both chambers": (main(*HILLY), "regards"),
    "a drain alone": (main((0, 617), (2000, 500), (4500, 557)), "regards"),
    "a surveyed scheme": (penstock(profil=SLOPE, grille={}), "amenagement"),
    "a scheme with no profile": (penstock(longueur=300), "amenagement"),
    "half of the head lost": (penstock(longueur=900, dn=700), "amenagement"),
    "a siphon": (penstock(profil=profile((0, 96), (200, -60), (400, 0))), "amenagement"),
    "a lifted block": (penstock(profil=profile((0, 96), (150, 85), (250, 0))), "massif"),
    "a pressed block": (penstock(profil=profile((0, 96), (80, 20), (250, 0))), "massif"),
    "a hairpin": (penstock(longueur=300, coudes=[{"nom": "A", "angle": 180}]), "massif"),
    "one zone": (network(170, 160, 150), "niveaux_pression"),
    "three zones": (network(180, 150, 120, 90, 70), "niveaux_pression"),
    "one node": (network(170, tank={"cote_eau": 200}), "niveaux_pression"),
    "flat ground": (network(170, 170, 170), "niveaux_pression"),
    "a node above the tank": (network(150, 230, 160), "niveaux_pression"),
    "a thrust block": (main(*HILLY) | {"plans": {}}, "butee"),
}


def figure_of(study, key):
    [found] = [c.figures[key] for c in compute(study)._computed.cases if key in c.figures]
    return found


@pytest.mark.parametrize("name", STUDIES)
def test_no_label_is_cut_or_covered(name, monkeypatch):
    assert crowded(figure_of(*STUDIES[name]), monkeypatch) == []


def test_the_chambers_are_those_of_the_worst_points():
    air, drain = figure_of(main(*HILLY, profondeur_axe=1.2), "regards").data["chambers"]
    assert (air.distance, air.ground, air.axis) == pytest.approx((2000, 590, 588.8))
    assert (drain.distance, drain.at_rest) == pytest.approx((3000, 620 - 518.8))


def test_a_main_above_ground_has_no_chamber():
    results = compute(main(*HILLY, profondeur_axe=0, couverture_requise=0))
    assert "regards" not in results._computed.cases[0].figures


def test_the_zones_are_drawn_from_both_levels_of_the_tank():
    levels = figure_of(network(150, 170, 160), "niveaux_pression").data["levels"]
    assert (levels.full, levels.low, levels.tank_ground) == (204, 200, 175)
    assert levels.grounds.tolist() == [170, 160, 150]
    assert levels.critical == 0


def test_a_bend_is_thickened_when_the_wall_is_left_open():
    # 2.943 MPa on 1 m asks 11.68 mm of steel at 140 × 0.9 MPa: 1.25 times that, and 1 mm of rust.
    bend = {"nom": "A", "angle": 30, "pression": 300}
    results = compute(penstock(longueur=300, coudes=[bend], rayon_coudes=1.5))
    assert results._computed.cases[0].find("coudes.A.epaisseur").si == pytest.approx(0.016)
    assert results._computed.cases[0].facts["coudes_renforces"] == ["A"]

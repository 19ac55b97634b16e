"""The four kinds of project: what each asks, and the linked study that it makes of the answers."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from hydroreport.app.editor.wizard.questions import Question, spelt, tidy
from hydroreport.errors import InputError

Answers = Mapping[str, float]


class Proposal(NamedTuple):
    """The sections of a study, and the data in them that nobody gave."""

    sections: dict[str, Any]
    assumed: dict[str, str]
    """What each is, and the value that it was given."""
    choices: Mapping[str, Sequence[Any]]
    """Values to try in turn at a dotted key, until the study's checks are met."""


class Scheme(NamedTuple):
    """A kind of project. `draft` takes the answers and the current year."""

    label: str
    summary: str
    title: str
    questions: tuple[Question, ...]
    draft: Callable[[Answers, int], Proposal]


_PIPE = {"materiau": "PEHD", "pn": 10}
_RATINGS = (10, 16, 25)
_TOWN_HEAD, _VILLAGE_HEAD = 38, 14  # metres from the streets up to the tank's floor
_ROUTE = "le profil du terrain le long de la conduite"
_MAIN = {_ROUTE: "pente régulière", "le matériau des conduites": "PEHD"}


def _level(key: str, label: str, usual: float) -> Question:
    return Question(key, label, "m", usual, -400, 5000)


def _length(label: str, usual: float, high: float) -> Question:
    return Question("longueur", label, "m", usual, 50, high)


def _people(usual: float, low: float, high: float) -> Question:
    return Question("population", "Population actuelle", "hab", usual, low, high)


def _slope(length: float, start: float, end: float) -> list[dict[str, float]]:
    return [
        {"distance": tidy(length * share), "cote": tidy(start + (end - start) * share)}
        for share in (0, 0.25, 0.5, 0.75, 1)
    ]


def _network(nodes: list[dict[str, Any]], pipes: list[tuple[str, str]]) -> dict[str, Any]:
    places = {"R": (0, 0)} | {node["nom"]: (node["x"], node["y"]) for node in nodes}
    lengths = [round(math.dist(places[start], places[end])) for start, end in pipes]
    return _PIPE | {
        "reservoirs": [{"nom": "R", "reservoir": "reservoir", "x": 0, "y": 0}],
        "noeuds": nodes,
        "conduites": [
            {"de": start, "vers": end, "longueur": length}
            for (start, end), length in zip(pipes, lengths, strict=True)
        ],
    }


def _town(answers: Answers, year: int) -> Proposal:
    streets, intake, length = answers["cote_ville"], answers["cote_captage"], answers["longueur"]
    floor = tidy(streets + _TOWN_HEAD)
    # The water must arrive above the full tank, with a slope that a usual diameter can use.
    falls = intake - floor > 10 + length / 500
    if not falls and intake > floor:
        floor = tidy(streets + _TOWN_HEAD - 8)
        falls = True
    main: dict[str, Any] = {"vers": "reservoir", "type": "gravitaire" if falls else "refoulement"}
    main |= {"cote_amont": intake, **_PIPE, "profil": _slope(length, intake - 3, floor - 1)}
    corners = [(300, 0, 4), (620, 260, 1), (700, -240, 0), (1100, 80, -2), (1500, -60, -4)]
    nodes = [
        {"nom": f"N{rank}", "cote": tidy(streets + rise), "x": x, "y": y}
        for rank, (x, y, rise) in enumerate(corners, 1)
    ]
    joined = ((1, 2), (1, 3), (2, 4), (3, 4), (4, 5))
    network = _network(nodes, [("R", "N1"), *((f"N{a}", f"N{b}") for a, b in joined)])
    network["conduites"][0]["desserte"] = False
    sections: dict[str, Any] = {
        "besoins": {
            "population": answers["population"],
            "annee_reference": year,
            "horizon": year + 25,
            "taux_accroissement": "1,8 %",
            "dotation": answers["dotation"],
            "part_equipements": "15 %",
            "taux_fuites": "20 %",
            "k_max_jour": 1.2,
            "ressource": f"{spelt(answers['ressource'])} l/s",
        },
        "reservoir": {"dessert": "besoins", "cote_terrain": floor, "cote_radier": floor},
        "adduction": main,
    }
    assumed = {
        "l'horizon et l'accroissement de la population": f"{year + 25} ; 1,8 % par an",
        "les équipements, les fuites et le jour de pointe": "15 % ; 20 % ; 1,2",
        "la cote du réservoir, posé au sol": f"{spelt(floor)} m",
        **_MAIN,
        "le tracé du réseau, ses cotes et les bâtiments": "cinq nœuds ; deux étages",
    }
    choices: dict[str, Sequence[Any]] = {"adduction.pn": _RATINGS}
    if falls:
        choices |= {"adduction.brise_charge": (None, True), "adduction.nombre_vannes": (None, 2, 3)}
    else:
        main["rendement"] = "70 %"
        sections["belier"] = {"ouvrage": "adduction", "pression_minimale": 1, "reservoir_air": {}}
        assumed["le rendement du pompage et sa protection"] = "70 % ; réservoir d'air"
    return Proposal(sections | {"reseau": {"etages": 2} | network}, assumed, choices)


def _rural(answers: Answers, year: int) -> Proposal:
    """What a village has, whatever feeds it: its needs and its standposts."""
    ground, people = answers["cote_village"], answers["population"] * 1.025**15
    taps = max(math.ceil(people / 400), 3)
    spots = [(180, 0, 0), (380, 170, -1.5), (420, -200, -3)]
    nodes = [
        {"nom": f"BF{rank + 1}", "cote": tidy(ground + rise), "x": x, "y": y}
        | {"bornes": len(range(rank, taps, len(spots)))}
        for rank, (x, y, rise) in enumerate(spots)
    ]
    sections = {
        "pratique": {"type": "village"},
        "besoins": {
            "population": answers["population"],
            "annee_reference": year,
            "horizon": year + 15,
            "taux_accroissement": "2,5 %",
            "dotation": 25,
            "part_equipements": "10 %",
            "rendement_reseau": "90 %",
            "k_max_jour": 1.15,
            "k_max_heure": 3,
            "repartition": "rurale",
            "bornes_fontaines": {"dotation": 25, "habitants": 400, "heures": 10},
        },
        "reseau": _network(nodes, [("R", "BF1"), ("BF1", "BF2"), ("BF1", "BF3")]),
    }
    assumed = {
        "l'horizon et l'accroissement de la population": f"{year + 15} ; 2,5 % par an",
        "la dotation et la part des équipements": "25 l/j/hab ; 10 %",
        "le rendement du réseau et les coefficients de pointe": "90 % ; 1,15 et 3",
        "le tracé du réseau, ses cotes et ses bornes-fontaines": "une pour 400 habitants",
        **_MAIN,
    }
    return Proposal(sections, assumed, {"adduction.pn": _RATINGS})


def _village(answers: Answers, year: int) -> Proposal:
    sections, assumed, choices = _rural(answers, year)
    ground, site, depth = answers["cote_village"], answers["cote_forage"], answers["niveau"]
    foot = tidy(max(ground, site) + 2)
    floor = max(tidy(ground + _VILLAGE_HEAD), foot)
    sections |= {
        "forage": {
            "cote_terrain": site,
            "niveau_dynamique": depth,
            "debit": f"{spelt(answers['debit'])} m³/h",
        },
        "adduction": {"de": "forage", "vers": "reservoir", **_PIPE, "rendement": "55 %"}
        | {"profil": _slope(answers["longueur"], site, foot)},
        "reservoir": {"dessert": "besoins", "debut_apport": 7}
        | {"cote_terrain": foot, "cote_radier": floor},
        "reseau": sections.pop("reseau"),
    }
    assumed |= {
        "la cote du radier du château d'eau": f"{spelt(floor)} m",
        "le début du pompage et son rendement": "7 h ; 55 %",
    }
    return Proposal(sections, assumed, choices)


def _gravity(answers: Answers, year: int) -> Proposal:
    sections, assumed, choices = _rural(answers, year)
    spring, floor = answers["cote_source"], tidy(answers["cote_village"] + _VILLAGE_HEAD)
    if spring < floor + 6:
        raise InputError(
            f"la source doit dominer le village d'au moins {_VILLAGE_HEAD + 6} m pour se passer de "
            "pompe.",
            "Vérifiez les cotes, ou choisissez un village sur forage.",
            key="cote_source",
        )
    sections |= {
        "source": {"cote": spring, "debit_etiage": answers["debit"]},
        "adduction": {"de": "source", "vers": "reservoir", **_PIPE}
        | {"brise_charge": True, "pression_statique_admise": 80}
        | {"profil": _slope(answers["longueur"], spring - 1, floor)},
        "reservoir": {"dessert": "besoins", "cote_terrain": floor, "cote_radier": floor},
        "reseau": sections.pop("reseau"),
    }
    assumed |= {
        "la cote du réservoir, posé au sol": f"{spelt(floor)} m",
        "la pression statique admise entre deux brise-charge": "80 m",
    }
    return Proposal(sections, assumed, choices)


def _penstock(answers: Answers, year: int) -> Proposal:
    top, bottom, length = answers["cote_prise"], answers["cote_turbine"], answers["longueur"]
    head, cover = tidy(top - bottom), tidy(2 + 1.5 * math.sqrt(answers["debit"]), 1)
    if head < cover + 5:
        cause = f"pour ce débit, il faut une chute d'au moins {spelt(cover + 5)} m."
        raise InputError(cause, "Vérifiez les deux cotes.", key="cote_prise")
    penstock = {
        "debit": f"{spelt(answers['debit'])} m³/s",
        "chute_brute": head,
        "materiau": "acier",
        "rendement": "85 %",
        "heures_par_an": 4000,
        "temps_fermeture": 15,
        "securite_flambage": 2,
        "profil": _slope(length, top - cover, bottom),
    }
    assumed = {
        _ROUTE: "pente régulière",
        "la profondeur de l'entrée sous l'eau": f"{spelt(cover)} m",
        "le matériau et la sécurité au flambage": "acier ; 2",
        "le rendement de la centrale et sa durée de marche": "85 % ; 4 000 h par an",
        "le temps de fermeture de la vanne": "15 s au moins",
    }
    choices = {"conduite_forcee.temps_fermeture": (15, 30, 60, 120)}
    return Proposal({"conduite_forcee": penstock}, assumed, choices)


_VILLAGERS = _people(1200, 100, 10_000)
SCHEMES = {
    "ville": Scheme(
        "Ville",
        "Besoins, réservoir, adduction gravitaire ou par pompage, et réseau maillé.",
        "Alimentation en eau potable",
        (
            _people(8000, 1000, 40_000),
            Question("dotation", "Dotation", "l/j/hab", 150, 40, 400),
            _level("cote_ville", "Cote moyenne de la ville", 640),
            _level("cote_captage", "Cote de l'eau au captage", 615),
            Question("ressource", "Débit du captage en saison sèche", "l/s", 45, 1, 2000, True),
            _length("Distance du captage au réservoir", 3000, 50_000),
        ),
        _town,
    ),
    "village": Scheme(
        "Village sur forage",
        "Forage, refoulement, château d'eau et bornes-fontaines.",
        "Alimentation en eau potable",
        (
            _VILLAGERS,
            _level("cote_village", "Cote moyenne du village", 303),
            _level("cote_forage", "Cote du terrain au forage", 298),
            Question("niveau", "Profondeur de l'eau en pompage", "m", 25, 1, 250),
            Question("debit", "Débit du forage", "m³/h", 7, 0.5, 200, True),
            _length("Distance du forage au village", 600, 20_000),
        ),
        _village,
    ),
    "gravitaire": Scheme(
        "Adduction gravitaire",
        "Source, conduite et brise-charge, réservoir et bornes-fontaines.",
        "Adduction gravitaire",
        (
            _VILLAGERS,
            _level("cote_village", "Cote moyenne du village", 1280),
            _level("cote_source", "Cote de la source", 1420),
            Question("debit", "Débit de la source en saison sèche", "l/s", 1.5, 0.1, 100, True),
            _length("Distance de la source au village", 2500, 30_000),
        ),
        _gravity,
    ),
    "conduite-forcee": Scheme(
        "Conduite forcée",
        "Diamètre, épaisseur, coup de bélier et puissance d'une petite centrale.",
        "Conduite forcée",
        (
            Question("debit", "Débit d'équipement", "m³/s", 1.8, 0.02, 30),
            _level("cote_prise", "Cote de l'eau à la prise", 1240),
            _level("cote_turbine", "Cote de la turbine", 1000),
            _length("Distance horizontale de la prise à la turbine", 640, 10_000),
        ),
        _penstock,
    ),
}

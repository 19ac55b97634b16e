"""Studies in which each check of a penstock passes and fails."""

import tomli_w


def profile(*points):
    return [{"distance": distance, "cote": level} for distance, level in points]


# The water is at 100 m. A crest lies 101 m along the pipe.
SOUND = {"debit": 2000, "chute_brute": 100, "temps_fermeture": 10, "dn": 1000, "epaisseur": 10}
SOUND["profil"] = profile((0, 96), (100, 85), (250, 0))
PLASTIC = {"materiau": "PEHD", "debit": 100, "dn": 315, "epaisseur": None, "pose": "aérienne"}
RIDGE = profile((0, 96), (100, 99.5), (250, 0))
CREST = {"nom": "crête", "angle": 23, "distance": 100}
OK, WARNING, FAILED = "conforme", "avertissement", "non_conforme"


def case(verdicts, **changes):
    section = {key: value for key, value in (SOUND | changes).items() if value is not None}
    expected = {f"conduite_forcee.{key}": status for key, status in verdicts.items()}
    return tomli_w.dumps({"conduite_forcee": section}), expected


def every(status, *keys):
    return dict.fromkeys(keys, status)


# Under 200 m, a straight wall of 10 mm bears 121 MPa; a bend of 3 diameters 133, one of 1.5, 151.
FOOT = {"nom": "pied", "angle": 30, "pression": 200}

STUDIES = [
    case({"contrainte_coude": OK}, coudes=[FOOT]),
    case({"contrainte_coude": FAILED}, coudes=[FOOT], rayon_coudes=1.5),
    case({"contrainte_coude": WARNING}, coudes=[FOOT | {"pression": 220}]),
    # Whatever is typed, the foot is under 100 m at rest: 1.25 × 109 MPa on 6 mm, before the surge.
    case(
        {"contrainte_coude": FAILED},
        coudes=[FOOT | {"pression": 20, "distance": 250}],
        rayon_coudes=1.5,
        epaisseur=6,
    ),
    case({"contrainte_coude": WARNING}, coudes=[FOOT], rayon_coudes=0.5),
    case(
        every(
            OK,
            "submergence",
            "pression_min_service",
            "pression_flambage",
            "securite_soulevement",
            "contrainte_thermique",
            "coudes.crête.pression",
        ),
        pose="enterrée",
        coudes=[CREST | {"pression": 40, "inclinaison": 70}],
    ),
    case(
        {"submergence": FAILED, "coudes.crête.pression": WARNING},
        prise={"marnage": 2.2},
        coudes=[CREST | {"pression": 15}],
    ),
    case(
        {"submergence": OK, "nombre_coudes": WARNING},
        prise={"marnage": 2.2, "diametre": 1400},
        coudes=[CREST | {"distance": 200}],
    ),
    case(
        every(WARNING, "massifs.securite", "contrainte_thermique", "pression_flambage"),
        massifs={"securite": 1.2},
        pose="enterrée",
        ecart_temperature=70,
        epaisseur=8,
    ),
    case({"pression_min_service": FAILED, "pression_flambage": OK}, profil=RIDGE),
    case(
        every(FAILED, "epaisseur", "simulation.contrainte", "pression_flambage"),
        profil=RIDGE,
        epaisseur=2,
    ),
    case(
        every(FAILED, "vitesse", "simulation.pression_min")
        | every(WARNING, "part_pertes", "temps_lancement"),
        profil=None,
        longueur=600,
        dn=600,
        temps_fermeture=0,
    ),
    case(
        every(WARNING, "submergence", "pression_min_service", "simulation.pression_min"),
        profil=None,
        longueur=300,
    ),
    case(
        {"simulation.pression_min": WARNING},
        profil=None,
        longueur=2,
        temps_fermeture=600,
        chute_brute=2,
    ),
    case({"pression_max": OK, "pose": WARNING}, **PLASTIC, pn=16),
    case({"pression_max": FAILED}, **PLASTIC, pn=10),
    # The summit is above the water, so its cavity never closes.
    case(
        {"simulation.ecart_maillage": WARNING},
        profil=profile((0, 96), (100, 112), (250, 0)),
        temps_fermeture=0,
    ),
    case({"epaisseur_requise": WARNING}, epaisseur=120),
]

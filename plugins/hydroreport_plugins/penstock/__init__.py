"""`conduite_forcee`: the penstock of a hydroelectric plant."""

from pathlib import Path

import hydroreport as hr
from hydroreport.hydraulics import surge
from hydroreport.pipes.inputs import WALL_DOUBTS
from hydroreport_plugins.penstock import formulas, sources
from hydroreport_plugins.penstock.compute import compute
from hydroreport_plugins.penstock.inputs import Penstock
from hydroreport_plugins.penstock.links import LINKS

_HERE = Path(__file__).parent
_LEADS = {
    "contrainte_coude": "rayon_coudes",
    "submergence": "prise.submergence|profil prise.diametre",
    "coudes.*": "coudes",
    "pression_flambage": "epaisseur",
    "contrainte_thermique": "ecart_temperature",
    "pression_min_service": "profil diametre_interieur|dn",
    "epaisseur": "epaisseur",
    "simulation.contrainte": "epaisseur temps_fermeture",
    "vitesse": "diametre_interieur|dn debit",
    "part_pertes": "diametre_interieur|dn debit",
    "temps_lancement": "diametre_interieur|dn debit",
    "simulation.pression_min": "temps_fermeture",
    "simulation.ecart_maillage": "temps_fermeture",
    "pose": "pose",
    "pression_max": "pn temps_fermeture",
    "epaisseur_requise": "epaisseur|contrainte_admissible diametre_interieur|dn",
}


@hr.hookimpl
def hydroreport_chapters() -> list[hr.Chapter]:
    """Declare the chapter."""
    return [
        hr.Chapter(
            section="conduite_forcee",
            title="Dimensionnement de la conduite forcée",
            description="dimensionne la conduite forcée, sa paroi et ses ancrages",
            noun="Conduite forcée",
            order=55,
            leads=_LEADS,
            links=LINKS,
            inputs=Penstock,
            compute=compute,
            text=_HERE / "text.md",
            digest=_HERE / "digest.md",
            conclusion=_HERE / "conclusion.md",
            assumed={"heures_par_an": -0.2, "rendement": -0.05, **WALL_DOUBTS},
            stakes={"puissance": "Puissance électrique", "energie": "Production annuelle"},
            summary=(
                "diametre_interieur",
                "vitesse",
                "chute_nette",
                "puissance",
                "energie",
                "surpression",
                "epaisseur",
                "masse",
            ),
            formulas=(
                surge.JOUKOWSKY,
                surge.MICHAUD,
                formulas.BEND_FACTOR,
                formulas.BEND_STRESS,
                formulas.THRUST,
                formulas.BLOCK_WEIGHT,
            ),
            sources=(sources.ASCE, sources.USBR),
        )
    ]

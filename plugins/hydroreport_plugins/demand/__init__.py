"""`besoins`: population, water demand and its peaks."""

from pathlib import Path

import hydroreport as hr
from hydroreport import sources
from hydroreport_plugins.demand import formulas
from hydroreport_plugins.demand.compute import compute
from hydroreport_plugins.demand.inputs import Demand
from hydroreport_plugins.demand.links import LINKS

_HERE = Path(__file__).parent
_LEADS = {
    "debit_max_journalier": "ressource rendement_reseau|taux_fuites dotation",
    "debit_max_horaire": "k_max_heure bornes_fontaines.ouverture|bornes_fontaines.heures",
    "localites": "reservoir.dessert",
}


@hr.hookimpl
def hydroreport_chapters() -> list[hr.Chapter]:
    """Declare the chapter."""
    return [
        hr.Chapter(
            section="besoins",
            title="Estimation des besoins en eau",
            description="estime la population à l’horizon de l’étude et ses besoins en eau",
            noun="Localité",
            order=20,
            leads=_LEADS,
            links=LINKS,
            inputs=Demand,
            compute=compute,
            text=_HERE / "text.md",
            digest=_HERE / "digest.md",
            conclusion=_HERE / "conclusion.md",
            assumed={
                "taux_accroissement": 0.25,
                "dotation": 0.2,
                "bornes_fontaines.dotation": 0.2,
                "taux_fuites": 0.5,
                "rendement_reseau": -0.1,
                "ressource": -0.2,
            },
            stakes={"debit_max_journalier": "Besoin du jour de pointe"},
            summary=(
                "population_horizon",
                "debit_moyen_majore",
                "debit_max_journalier",
                "debit_max_horaire",
                "debit_pointe",
                "bilan",
            ),
            formulas=(formulas.FACILITY, formulas.BETA),
            sources=(sources.BONNIN,),
        )
    ]

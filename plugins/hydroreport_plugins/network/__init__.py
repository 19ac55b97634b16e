"""`reseau`: a distribution network, branched or looped, from tables or from an EPANET file."""

from pathlib import Path

import hydroreport as hr
from hydroreport import pipes
from hydroreport.pipes.inputs import WALL_DOUBTS
from hydroreport.sources import BONNIN, DUPONT, EPANET
from hydroreport_plugins.network import formulas
from hydroreport_plugins.network.inputs import Distribution
from hydroreport_plugins.network.links import LINKS
from hydroreport_plugins.network.sources import ANNEALING, CROSS

_HERE = Path(__file__).parent
_LEADS = {
    "inp": "inp",
    "exploitation.rendement": (
        "exploitation.volume_consomme exploitation.volume_distribue exploitation.rendement_vise"
    ),
    "hardy_cross.*": "inp|conduites",
    "simulation.heures": "simulation.heures",
    "simulation.reserve *Allonger*": "simulation.heures",
    "simulation.reserve": "inp|reservoir.volume_retenu|reservoirs",
    "simulation.duree_atteinte": "inp|reservoir.volume_retenu|reservoirs",
    "incendie.cas": "incendie.noeuds",
    "abonnes": "abonnes",
    "nombre_anomalies": "tolerance conduites",
    "pression_conduite": "pn|conduites",
    "pression_debit_nul": "pn inp?",
    "relief.pression_max": "pn|conduites",
    "lineaire": "reservoir.cote_radier|reservoirs noeuds",
    "*pression_min": "inp|reservoir.cote_radier|reservoirs conduites?",
    "*pression_max": "inp|reservoir.cote_radier|reservoirs noeuds?",
    "vitesse_* *déverse*": "inp|reservoir.cote_radier|reservoirs conduites?",
    "*": "inp|conduites",
}


def _compute(inputs: Distribution, sheet: hr.Sheet) -> None:
    """Import the solvers only now, so that listing the chapters stays quick."""
    from hydroreport_plugins.network import compute

    compute.compute(inputs, sheet)


@hr.hookimpl
def hydroreport_chapters() -> list[hr.Chapter]:
    """Declare the chapter."""
    return [
        hr.Chapter(
            section="reseau",
            title="Réseau de distribution",
            description="calcule le réseau de distribution et vérifie ses pressions",
            noun="Réseau",
            order=80,
            leads=_LEADS,
            links=LINKS,
            inputs=Distribution,
            compute=_compute,
            text=_HERE / "text.md",
            digest=_HERE / "digest.md",
            conclusion=_HERE / "conclusion.md",
            assumed={"debit_pointe": 0.2, **WALL_DOUBTS},
            stakes={"pression_min": "Pression minimale du réseau", "cout": "Coût du réseau"},
            summary=(
                *("longueur", "debit_total", "pression_min", "pression_max", "cote_eau_min"),
                *("pointe.pression_min", "incendie.pression_min", "incendie.pointe.pression_min"),
                *("nuit.pression_max", "statique.pression_max", "cout"),
            ),
            formulas=(formulas.PRESSURE, formulas.DESIGN_FLOW, pipes.formulas.VELOCITY),
            sources=(
                CROSS,
                EPANET,
                ANNEALING,
                DUPONT,
                BONNIN,
            ),
        )
    ]

"""`pertes_de_charge`: every head-loss law side by side, for one pipe."""

from pathlib import Path

import hydroreport as hr
from hydroreport import pipes
from hydroreport.hydraulics import friction_sources
from hydroreport.hydraulics.friction import LAWS
from hydroreport.pipes.inputs import WALL_DOUBTS
from hydroreport_plugins.head_loss.compute import compute
from hydroreport_plugins.head_loss.inputs import Comparison

_LEADS = {
    "perte_totale": "diametre_interieur debit",
    "reynolds": "debit diametre_interieur",
}


CHAPTER = hr.Chapter(
    section="pertes_de_charge",
    title="Comparaison des formules de perte de charge",
    description="compare les formules de perte de charge sur une même conduite",
    noun="Conduite",
    order=30,
    leads=_LEADS,
    inputs=Comparison,
    compute=compute,
    text=Path(__file__).with_name("text.md"),
    digest=Path(__file__).with_name("digest.md"),
    conclusion="",
    assumed=WALL_DOUBTS,
    stakes={"perte_lineaire": "Perte de charge linéaire"},
    summary=(
        "debit",
        "diametre_interieur",
        "vitesse",
        "reynolds",
        "coefficient_frottement",
        "perte_lineaire",
        "ecart_min",
        "ecart_max",
    ),
    formulas=(
        *(item for law in LAWS.values() for item in (law.formula, *law.helpers)),
        pipes.formulas.DARCY_WEISBACH,
        pipes.formulas.LAMINAR,
    ),
    sources=(friction_sources.MOODY_CHART,),
)


@hr.hookimpl
def hydroreport_chapters() -> list[hr.Chapter]:
    """Declare the chapter."""
    return [CHAPTER]

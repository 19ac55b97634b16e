"""`adduction`: a gravity or pumped main, with its long profile."""

from pathlib import Path

import hydroreport as hr
from hydroreport.pipes.inputs import WALL_DOUBTS
from hydroreport.sources import BONNIN, DUPONT, EN_805
from hydroreport_plugins.transmission.compute import compute
from hydroreport_plugins.transmission.inputs import Main
from hydroreport_plugins.transmission.links import LINKS

CHAPTER = hr.Chapter(
    section="adduction",
    title="Étude de l'adduction",
    description="dimensionne les conduites d'adduction et vérifie leur fonctionnement",
    noun="Adduction",
    order=50,
    links=LINKS,
    inputs=Main,
    compute=compute,
    text=Path(__file__).with_name("text.md"),
    digest=Path(__file__).with_name("digest.md"),
    conclusion=Path(__file__).with_name("conclusion.md"),
    assumed=WALL_DOUBTS,
    stakes={"energie": "Énergie de pompage"},
    summary=(
        "debit",
        "longueur",
        "dn",
        "diametre_interieur",
        "vitesse",
        "perte_totale",
        "pression_residuelle",
        "hmt",
        "puissance",
        "pression_min",
    ),
    sources=(DUPONT, BONNIN, EN_805),
)


@hr.hookimpl
def hydroreport_chapters() -> list[hr.Chapter]:
    """Declare the chapter."""
    return [CHAPTER]

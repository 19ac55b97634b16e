"""`qualite`: a water analysis against the limits of drinking water."""

from pathlib import Path

import hydroreport as hr
from hydroreport.sources import WHO
from hydroreport_plugins.quality.compute import compute
from hydroreport_plugins.quality.inputs import QualityInputs
from hydroreport_plugins.quality.links import LINKS

_HERE = Path(__file__).parent
_LEADS = {
    "microbiologie": "analyse eau_desinfectee",
    "sante": "analyse autres?",
    "acceptabilite": "analyse autres?",
    "indice_azote": "analyse.nitrates analyse.nitrites",
    "ecart_ionique": "analyse",
}


@hr.hookimpl
def hydroreport_chapters() -> list[hr.Chapter]:
    """Declare the chapter."""
    return [
        hr.Chapter(
            section="qualite",
            title="Qualité de l'eau",
            inputs=QualityInputs,
            compute=compute,
            text=_HERE / "text.md",
            digest=_HERE / "digest.md",
            description="compare l'analyse de l'eau aux limites de potabilité",
            noun="Analyse",
            summary=("parametres_compares", "depassements", "ecart_ionique", "durete"),
            sources=(WHO,),
            order=28,
            leads=_LEADS,
            links=LINKS,
        )
    ]

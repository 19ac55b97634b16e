"""`desinfection`: the chlorination of a tank's water."""

from pathlib import Path

import hydroreport as hr
from hydroreport.sources import WHO
from hydroreport_plugins.disinfection.compute import compute
from hydroreport_plugins.disinfection.inputs import DisinfectionInputs
from hydroreport_plugins.disinfection.links import LINKS

_HERE = Path(__file__).parent
_LEADS = {
    "capacite_doseuse": "capacite_doseuse concentration_solution",
    "debit_doseuse": "concentration_solution dose",
    "temps_contact": "volume_contact facteur_chicanage",
    "ph": "ph",
    "turbidite": "turbidite",
    "residuel": "dose",
    "residuel_robinet": "dose temps_sejour?",
    "dose": "demande_chlore dose",
}


@hr.hookimpl
def hydroreport_chapters() -> list[hr.Chapter]:
    """Declare the chapter."""
    return [
        hr.Chapter(
            section="desinfection",
            title="Désinfection",
            inputs=DisinfectionInputs,
            compute=compute,
            text=_HERE / "text.md",
            digest=_HERE / "digest.md",
            conclusion=_HERE / "conclusion.md",
            assumed={"demande_chlore": 0.5},
            description="dimensionne la chloration",
            noun="Poste",
            summary=("dose", "masse_journaliere", "debit_doseuse", "temps_contact", "residuel"),
            sources=(WHO,),
            order=75,
            leads=_LEADS,
            links=LINKS,
        )
    ]

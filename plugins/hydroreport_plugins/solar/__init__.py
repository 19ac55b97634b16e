"""`solaire`: the array that drives a pump, the water that it gives, the storage that it takes."""

from pathlib import Path

import hydroreport as hr
from hydroreport_plugins.solar import sources
from hydroreport_plugins.solar.compute import compute
from hydroreport_plugins.solar.inputs import SolarPump
from hydroreport_plugins.solar.links import LINKS

_HERE = Path(__file__).parent
_LEADS = {
    "onduleur.puissance": "onduleur.puissance",
    "debit_midi": "bridage debit_max",
    "tension_a_froid": "modules_en_serie onduleur.tension_max",
    "tension_a_chaud": "modules_en_serie onduleur.tension_min",
    "courant_champ": "nombre_modules modules_en_serie onduleur.courant_max",
    "volume_solaire": "debit_max debit_journalier",
    "heures_groupe": "debit_max debit_journalier",
    "stockage": "volume_stockage jours_sans_soleil",
    "irradiation_champ": "latitude irradiation_horizontale",
}


@hr.hookimpl
def hydroreport_chapters() -> list[hr.Chapter]:
    """Declare the chapter."""
    return [
        hr.Chapter(
            section="solaire",
            title="Pompage solaire",
            inputs=SolarPump,
            compute=compute,
            text=_HERE / "text.md",
            digest=_HERE / "digest.md",
            conclusion=_HERE / "conclusion.md",
            assumed={"performance": -0.15},
            stakes={"puissance_crete": "Puissance solaire nécessaire"},
            description="dimensionne le champ photovoltaïque et l'onduleur de la pompe",
            noun="Champ",
            summary=("puissance_crete", "nombre_modules", "debit_midi", "couverture", "stockage"),
            sources=(sources.DUFFIE, sources.ERBS, sources.COLLARES, sources.BENDT),
            order=62,
            leads=_LEADS,
            links=LINKS,
        )
    ]

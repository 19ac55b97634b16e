"""`solaire`: the array that drives a pump, the water that it gives, the storage that it takes."""

from pathlib import Path

import hydroreport as hr
from hydroreport_plugins.solar import sources
from hydroreport_plugins.solar.compute import compute
from hydroreport_plugins.solar.inputs import SolarPump
from hydroreport_plugins.solar.links import LINKS

_HERE = Path(__file__).parent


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
            links=LINKS,
        )
    ]

"""`source`: the dry-season flow of a spring, against the need."""

from pathlib import Path

import hydroreport as hr
from hydroreport_plugins.spring.compute import compute
from hydroreport_plugins.spring.inputs import SpringInputs
from hydroreport_plugins.spring.links import LINKS

_HERE = Path(__file__).parent
_LEADS = {
    "production": "besoin debit_etiage|jaugeages",
}


@hr.hookimpl
def hydroreport_chapters() -> list[hr.Chapter]:
    """Declare the chapter."""
    return [
        hr.Chapter(
            section="source",
            title="Captage de source",
            inputs=SpringInputs,
            compute=compute,
            text=_HERE / "text.md",
            digest=_HERE / "digest.md",
            conclusion=_HERE / "conclusion.md",
            assumed={"debit_etiage": -0.2, "abattement": 0.5},
            stakes={"production": "Production de la source"},
            description="compare le débit d'étiage de la source aux besoins",
            noun="Source",
            summary=(
                "cote",
                "debit_etiage",
                "debit_disponible",
                "production",
                "besoin",
                "couverture",
            ),
            order=26,
            leads=_LEADS,
            links=LINKS,
        )
    ]

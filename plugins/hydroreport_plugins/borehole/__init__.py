"""`forage`: the levels, the yield and the pump setting of a borehole."""

from pathlib import Path

import hydroreport as hr
from hydroreport_plugins.borehole.compute import compute
from hydroreport_plugins.borehole.inputs import BoreholeInputs
from hydroreport_plugins.borehole.links import LINKS

_HERE = Path(__file__).parent


@hr.hookimpl
def hydroreport_chapters() -> list[hr.Chapter]:
    """Declare the chapter."""
    return [
        hr.Chapter(
            section="forage",
            title="Captage par forage",
            inputs=BoreholeInputs,
            compute=compute,
            text=_HERE / "text.md",
            digest=_HERE / "digest.md",
            conclusion=_HERE / "conclusion.md",
            assumed={"baisse_saisonniere": 1.0},
            description="établit le débit et les niveaux d'exploitation du forage",
            noun="Forage",
            summary=(
                "debit_horaire",
                "debit_exploitable",
                "niveau_dynamique",
                "cote_dynamique",
                "profondeur_pompe",
                "debit_disponible",
            ),
            order=25,
            links=LINKS,
        )
    ]

"""`reservoir`: the capacity, the size and the levels of a service tank."""

from pathlib import Path

import hydroreport as hr
from hydroreport import sources
from hydroreport_plugins.tank.compute import compute
from hydroreport_plugins.tank.inputs import TankInputs
from hydroreport_plugins.tank.links import LINKS

_HERE = Path(__file__).parent
_LEADS = {
    "temps_sejour*": "volume_retenu|reserve_incendie",
    "volume_retenu": "volume_retenu reserve_incendie",
    "volume_bilan *commencer*": "debut_apport volume_retenu",
    "hauteur_eau": "diametre|hauteur_eau_visee nombre_cuves",
}


@hr.hookimpl
def hydroreport_chapters() -> list[hr.Chapter]:
    """Declare the chapter."""
    return [
        hr.Chapter(
            section="reservoir",
            title="Réservoir de stockage",
            inputs=TankInputs,
            compute=compute,
            text=_HERE / "text.md",
            digest=_HERE / "digest.md",
            conclusion=_HERE / "conclusion.md",
            stakes={"volume_total": "Stockage nécessaire"},
            description="détermine la capacité et les dimensions du stockage",
            noun="Réservoir",
            summary=(
                "volume_utile",
                "volume_total",
                "volume_retenu",
                "diametre",
                "hauteur_eau",
                "cote_radier",
                "cote_trop_plein",
            ),
            sources=(sources.DUPONT, sources.BONNIN),
            order=70,
            leads=_LEADS,
            links=LINKS,
        )
    ]

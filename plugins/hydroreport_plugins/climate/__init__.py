"""`climat`: monthly series, aridity indices and potential evapotranspiration."""

from pathlib import Path

import hydroreport as hr
from hydroreport_plugins.climate import sources
from hydroreport_plugins.climate.compute import compute
from hydroreport_plugins.climate.inputs import Climate

_HERE = Path(__file__).parent
_LEADS = {
    "emberger": "climagramme",
    "precipitations_annuelles": "fichier|precipitations",
    "lacunes": "fichier",
    "temperatures": "fichier",
}


@hr.hookimpl
def hydroreport_chapters() -> list[hr.Chapter]:
    """Declare the chapter."""
    return [
        hr.Chapter(
            section="climat",
            title="Étude climatique",
            description="décrit le climat de la région d’étude",
            noun="Station",
            order=10,
            leads=_LEADS,
            inputs=Climate,
            compute=compute,
            text=_HERE / "text.md",
            digest=_HERE / "digest.md",
            conclusion="",
            summary=(
                "temperature_moyenne",
                "precipitations_annuelles",
                "mois_secs",
                "de_martonne",
                "emberger",
                "etage",
                "etp_annuelle",
            ),
            sources=(sources.BAGNOULS, sources.DAGET),
        )
    ]

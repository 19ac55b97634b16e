"""`exploitation`: what the service costs to run, the tariff that pays for it, and its cash."""

from pathlib import Path

import hydroreport as hr
from hydroreport_plugins.operation.compute import compute
from hydroreport_plugins.operation.inputs import Account
from hydroreport_plugins.operation.links import LINKS

_HERE = Path(__file__).parent
_LEADS = {
    "tresorerie_min": "tarif subvention",
}


@hr.hookimpl
def hydroreport_chapters() -> list[hr.Chapter]:
    """Declare the chapter."""
    return [
        hr.Chapter(
            section="exploitation",
            title="Exploitation et prix de l'eau",
            inputs=Account,
            compute=compute,
            text=_HERE / "text.md",
            digest=_HERE / "digest.md",
            assumed={"prix_energie": 0.5, "prix_carburant": 0.5, "taux_recouvrement": -0.2},
            stakes={"tarif_equilibre": "Tarif d'équilibre"},
            description="établit le coût du mètre cube et le tarif qui équilibre le service",
            noun="Scénario",
            summary=("investissement", "cout_m3", "tarif_equilibre", "tresorerie_min"),
            order=110,
            leads=_LEADS,
            links=LINKS,
        )
    ]

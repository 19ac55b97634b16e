"""The whole system: its diagram, its profile, its water balance, and its run through EPANET."""

from pathlib import Path

import hydroreport as hr
from hydroreport.sources import EPANET
from hydroreport_plugins.system.compute import compute
from hydroreport_plugins.system.inputs import WholeSystem
from hydroreport_plugins.system.links import LINKS

_HERE = Path(__file__).parent
_LEADS = {
    "couverture": "forage.debit|source.debit_etiage|besoins.ressource besoins.dotation",
    "reservoirs *Augmenter le débit*": "forage.debit|adduction.debit reservoir.volume_retenu",
    "reservoirs": "reservoir.volume_retenu",
    "regime": "forage.debit|adduction.debit",
    "reseaux": "reservoir.cote_radier reseau.conduites",
    "conduites": "adduction.cote_aval? adduction.dn",
    "captages": "adduction.debit? forage.debit",
    "simulation": "reservoir.cote_radier",
}


@hr.hookimpl
def hydroreport_chapters() -> list[hr.Chapter]:
    """The `systeme` section."""
    return [
        hr.Chapter(
            section="systeme",
            title="Fonctionnement d'ensemble",
            inputs=WholeSystem,
            compute=compute,
            text=_HERE / "text.md",
            digest=_HERE / "digest.md",
            conclusion="",
            description="réunit les ouvrages et vérifie leur fonctionnement d'ensemble",
            noun="Système",
            summary=("nombre_ouvrages", "couverture", "marge_min"),
            sources=[EPANET],
            order=95,
            leads=_LEADS,
            links=LINKS,
        )
    ]

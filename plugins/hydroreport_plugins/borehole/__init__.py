"""`forage`: the levels, the yield and the pump setting of a borehole."""

from pathlib import Path

import hydroreport as hr
from hydroreport_plugins.borehole.compute import compute
from hydroreport_plugins.borehole.inputs import BoreholeInputs
from hydroreport_plugins.borehole.links import LINKS

_HERE = Path(__file__).parent
_LEADS = {
    "garde_crepines": "debit crepines",
    "immersion": "profondeur_pompe debit",
    "profondeur_pompe": "profondeur_pompe",
    "diametre_pompe": "diametre_pompe diametre_tubage",
    "colonne.vitesse": "colonne.diametre_interieur|colonne.dn debit",
    "colonne.pression*": "colonne.pn",
    "essai_paliers": "paliers",
    "essai.*": "essai.releves",
    "debit_horaire": "debit debit_essai?",
}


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
            leads=_LEADS,
            links=LINKS,
        )
    ]

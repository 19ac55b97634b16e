"""`diametre_economique`: the pipe whose yearly cost is least."""

from pathlib import Path

import hydroreport as hr
from hydroreport.pipes.inputs import WALL_DOUBTS
from hydroreport_plugins.economic_diameter import formulas
from hydroreport_plugins.economic_diameter.compute import compute
from hydroreport_plugins.economic_diameter.inputs import EconomicDiameter
from hydroreport_plugins.economic_diameter.links import LINKS

_HERE = Path(__file__).parent
_LEADS = {
    "vitesse": "prix dn_disponibles? debit",
    "perte_totale *refoulement*": "pompage",
    "perte_totale": "prix charge_disponible",
    "pression_statique_max": "pn pression_statique?",
    "hmt": "pn",
    "pression_max": "pn",
    "pression_vanne_fermee": "pn pompage.hauteur_debit_nul",
    "dn": "prix",
}


@hr.hookimpl
def hydroreport_chapters() -> list[hr.Chapter]:
    """Declare the chapter."""
    return [
        hr.Chapter(
            section="diametre_economique",
            title="Choix du diamètre économique",
            description="compare le coût annuel des diamètres du commerce",
            noun="Conduite",
            order=40,
            leads=_LEADS,
            links=LINKS,
            inputs=EconomicDiameter,
            compute=compute,
            text=_HERE / "text.md",
            digest=_HERE / "digest.md",
            conclusion=_HERE / "conclusion.md",
            assumed={"pompage.prix_energie": 0.5, **WALL_DOUBTS},
            stakes={"cout_total": "Coût annuel de la conduite"},
            summary=("debit", "longueur", "dn", "vitesse", "hmt", "investissement", "cout_total"),
            formulas=(formulas.MUNIER, formulas.VIBERT),
        )
    ]

"""`pompe`: duty point, flow adjustment, cavitation and energy of a pumping station."""

from pathlib import Path

import hydroreport as hr
from hydroreport import pipes
from hydroreport.sources import DUPONT
from hydroreport_plugins.pump import formulas
from hydroreport_plugins.pump.compute import compute
from hydroreport_plugins.pump.inputs import Pumping
from hydroreport_plugins.pump.links import LINKS
from hydroreport_plugins.pump.sources import KARASSIK

_HERE = Path(__file__).parent
_LEADS = {
    "debit_fonctionnement": "courbe nombre",
    "aspiration.vitesse*": "aspiration.dn|aspiration.diametre_interieur",
    "refoulement.vitesse*": "adduction.dn|refoulement.dn|refoulement.diametre_interieur",
    "debit": "courbe nombre debit",
    "duree_retenue": "courbe heures_par_jour",
    "secours": "secours",
    "pression_vanne_fermee *point*": "courbe",
    "pression_vanne_fermee": "installation.pn|refoulement.pn pression_tarage",
    "pression_tarage": "pression_tarage installation.pn|refoulement.pn",
    "pression_refoulement": "installation.pn|refoulement.pn",
    "marge_npsh*": "hauteur_aspiration aspiration.dn|aspiration.diametre_interieur courbe",
    "submergence": "submergence diametre_entree",
    "marches": "reglage courbe",
    "debit_relatif": "courbe",
    "ecart_ajustement": "courbe",
    "hmt_fonctionnement": "courbe",
    "debit_pompe_max": "courbe",
    "puissance_arbre": "courbe",
}


@hr.hookimpl
def hydroreport_chapters() -> list[hr.Chapter]:
    """Declare the chapter."""
    return [
        hr.Chapter(
            section="pompe",
            title="Station de pompage",
            inputs=Pumping,
            compute=compute,
            text=_HERE / "text.md",
            digest=_HERE / "digest.md",
            conclusion=_HERE / "conclusion.md",
            assumed={"prix_energie": 0.5, "refoulement.rugosite": 2.0, "aspiration.rugosite": 2.0},
            stakes={"energie": "Énergie de pompage"},
            description="établit le point de fonctionnement des pompes, leur réglage "
            "et leur consommation",
            noun="Station",
            summary=(
                "debit",
                "hmt",
                "debit_fonctionnement",
                "hmt_fonctionnement",
                "puissance",
                "energie",
                "marge_npsh",
            ),
            formulas=(formulas.PUMP_HEAD, formulas.NPSH, pipes.formulas.POWER),
            sources=(DUPONT, KARASSIK),
            order=60,
            leads=_LEADS,
            links=LINKS,
        )
    ]

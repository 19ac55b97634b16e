"""`belier`: water hammer by hand and by simulation, and its protections."""

from pathlib import Path

import hydroreport as hr
from hydroreport.hydraulics import surge
from hydroreport_plugins.water_hammer import formulas, sources
from hydroreport_plugins.water_hammer.compute import compute
from hydroreport_plugins.water_hammer.inputs import WaterHammer
from hydroreport_plugins.water_hammer.links import LINKS

_HERE = Path(__file__).parent
_LEADS = {
    "pression_regime": "debit dn|diametre_interieur cote_reservoir|hauteur_statique",
    "depression_critique": "epaisseur",
    "simulation.volume_air_max": "reservoir_air.volume_cuve",
    "simulation.niveau_min": "cheminee.section|cheminee.diametre cheminee.perte_sortie",
    "simulation.niveau_max": (
        "cheminee.section|cheminee.diametre cheminee.hauteur cheminee.perte_entree"
    ),
    "simulation.ecart_maillage": "temps_fermeture",
    "simulation.duree": "profil",
    "simulation.pression_min *pression_minimale*": "pression_minimale eau_potable",
    "simulation.pression_m?? *Renforcer*": (
        "reservoir_air.volume_air|cheminee.section|cheminee.diametre|soupape.diametre|"
        "volant.inertie|fermeture_lente.temps_fermeture|pression_minimale"
    ),
    "simulation.pression_max *Ralentir*": "temps_fermeture reservoir_air pn",
    "simulation.pression_min *Ralentir*": "temps_fermeture reservoir_air",
    "simulation.pression_max": "reservoir_air pn",
    "simulation.pression_min": "reservoir_air",
    "simulation.*": ("pression_minimale reservoir_air.pression_admissible|pression_admissible|pn"),
}


@hr.hookimpl
def hydroreport_chapters() -> list[hr.Chapter]:
    """The chapter on water hammer."""
    return [
        hr.Chapter(
            section="belier",
            title="Protection contre le coup de bélier",
            description=(
                "étudie le coup de bélier, par les formules classiques puis par la simulation"
            ),
            inputs=WaterHammer,
            compute=compute,
            text=_HERE / "text.md",
            digest=_HERE / "digest.md",
            conclusion=_HERE / "conclusion.md",
            summary=(
                "celerite",
                "surpression",
                "simulation.pression_max",
                "simulation.pression_min",
                "simulation.cuve_retenue",
                "simulation.diametre_cheminee",
                "simulation.diametre_soupape",
                "simulation.inertie_volant",
                "simulation.temps_fermeture",
            ),
            formulas=(
                *(surge.ALLIEVI, surge.KORTEWEG, surge.JOUKOWSKY, surge.MICHAUD),
                *(formulas.FORWARD, formulas.BACKWARD, formulas.VALVE),
            ),
            sources=(sources.BERGANT,),
            order=90,
            leads=_LEADS,
            links=LINKS,
        )
    ]

"""`belier`: water hammer by hand and by simulation, and its protections."""

from pathlib import Path

import hydroreport as hr
from hydroreport.hydraulics import surge
from hydroreport_plugins.water_hammer import formulas, sources
from hydroreport_plugins.water_hammer.compute import compute
from hydroreport_plugins.water_hammer.inputs import WaterHammer
from hydroreport_plugins.water_hammer.links import LINKS

_HERE = Path(__file__).parent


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
            links=LINKS,
        )
    ]

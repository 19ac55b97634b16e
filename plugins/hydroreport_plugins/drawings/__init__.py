"""`plans`: the set of drawings, and the fittings and thrust blocks that they show."""

from pathlib import Path

import hydroreport as hr
from hydroreport.sources import EN_805
from hydroreport_plugins.drawings import formulas, sources
from hydroreport_plugins.drawings.inputs import DrawingSet
from hydroreport_plugins.drawings.links import LINKS

_HERE = Path(__file__).parent
_LEADS = {
    "*butees *Enterrer*": "tranchee.couverture autobutes",
    "nombre_pieces *nœud*": "reseau.noeuds",
    "nombre_butees": "pression_essai adduction.profil",
}


def _compute(inputs: DrawingSet, sheet: hr.Sheet) -> None:
    """Import the geometry only now, so that listing the chapters stays quick."""
    from hydroreport_plugins.drawings import compute

    compute.compute(inputs, sheet)


@hr.hookimpl
def hydroreport_chapters() -> list[hr.Chapter]:
    """The `plans` section."""
    return [
        hr.Chapter(
            section="plans",
            title="Pièces spéciales, butées et plans",
            inputs=DrawingSet,
            compute=_compute,
            text=_HERE / "text.md",
            digest=_HERE / "digest.md",
            conclusion=_HERE / "conclusion.md",
            description="dénombre les pièces spéciales et dimensionne leurs butées",
            noun="Dossier",
            summary=("nombre_pieces", "nombre_butees", "volume_butees"),
            formulas=(formulas.BEND_THRUST, formulas.AXIAL_THRUST, formulas.WEIGHT_VOLUME),
            sources=(EN_805, sources.DIPRA),
            order=98,
            leads=_LEADS,
            links=LINKS,
            exports=(".plans.pdf", ".dxf", ".kml", ".geojson"),
        )
    ]

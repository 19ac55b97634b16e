"""`devis`: quantities, their prices, and what the water costs."""

from pathlib import Path

import hydroreport as hr
from hydroreport_plugins.bill import formulas
from hydroreport_plugins.bill.compute import compute
from hydroreport_plugins.bill.inputs import Bill
from hydroreport_plugins.bill.links import LINKS

_HERE = Path(__file__).parent
_LEADS = {
    "cout_energie *[[]exploitation]*": "",
    "total_travaux *articles*": "prix.articles",
    "total_travaux": "lots",
    "total_ttc *prix*": "lots",
    "total_ttc": "lots budget",
}


@hr.hookimpl
def hydroreport_chapters() -> list[hr.Chapter]:
    """Declare the chapter."""
    return [
        hr.Chapter(
            section="devis",
            title="Devis quantitatif et estimatif",
            inputs=Bill,
            compute=compute,
            text=_HERE / "text.md",
            digest=_HERE / "digest.md",
            assumed={"prix_energie": 0.5},
            stakes={"total_ttc": "Coût des travaux", "cout_m3": "Coût du mètre cube"},
            description="établit les quantités et le coût des travaux",
            noun="Devis",
            summary=("total_ht", "total_ttc", "cout_par_habitant", "cout_m3"),
            formulas=(formulas.GRAND_TOTAL, formulas.DISCOUNTED_TOTAL),
            order=100,
            leads=_LEADS,
            links=LINKS,
        )
    ]

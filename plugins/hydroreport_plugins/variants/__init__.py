"""Variants: the same study with a few other values, compared by cost, energy and failed checks."""

from pathlib import Path

import hydroreport as hr
from hydroreport_plugins.variants.compute import compute
from hydroreport_plugins.variants.inputs import Variants
from hydroreport_plugins.variants.links import LINKS

_HERE = Path(__file__).parent
_LEADS = {
    "cout_annuel *[[]devis]*": "",
    "cout_annuel": "solutions",
}


@hr.hookimpl
def hydroreport_chapters() -> list[hr.Chapter]:
    """The `variantes` section."""
    return [
        hr.Chapter(
            section="variantes",
            title="Comparaison des variantes",
            inputs=Variants,
            compute=compute,
            text=_HERE / "text.md",
            digest=_HERE / "digest.md",
            stakes=None,
            description="compare le projet à ses variantes",
            noun="Comparaison",
            summary=("meilleure",),
            order=120,
            leads=_LEADS,
            links=LINKS,
        )
    ]

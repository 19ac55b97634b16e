"""The practice that a study follows: a named set of defaults and usual ranges."""

from pathlib import Path

import hydroreport as hr
from hydroreport.sources import BONNIN, DUPONT
from hydroreport_plugins.practice.compute import compute
from hydroreport_plugins.practice.inputs import Practice
from hydroreport_plugins.practice.links import LINKS
from hydroreport_plugins.practice.sources import SMALL_SUPPLIES

_HERE = Path(__file__).parent
_LEADS = {
    "plages": "plages",
}


@hr.hookimpl
def hydroreport_chapters() -> list[hr.Chapter]:
    """The `pratique` section."""
    return [
        hr.Chapter(
            section="pratique",
            title="Critères de dimensionnement",
            inputs=Practice,
            compute=compute,
            text=_HERE / "text.md",
            digest=_HERE / "digest.md",
            conclusion="",
            description="fixe les critères de dimensionnement",
            sources=(SMALL_SUPPLIES, DUPONT, BONNIN),
            order=3,
            leads=_LEADS,
            links=LINKS,
        )
    ]

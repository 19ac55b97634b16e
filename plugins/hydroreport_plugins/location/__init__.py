"""`situation`: the study's coordinate system, its terrain and its location plan."""

from pathlib import Path

import hydroreport as hr
from hydroreport_plugins.location.inputs import Location
from hydroreport_plugins.location.links import LINKS

_HERE = Path(__file__).parent


def _compute(inputs: Location, sheet: hr.Sheet) -> None:
    """Import the readers only now, so that listing the chapters stays quick."""
    from hydroreport_plugins.location import compute

    compute.compute(inputs, sheet)


@hr.hookimpl
def hydroreport_chapters() -> list[hr.Chapter]:
    """Declare the chapter."""
    return [
        hr.Chapter(
            section="situation",
            title="Situation et données topographiques",
            description="situe les ouvrages et présente les données topographiques",
            noun="Site",
            order=5,
            links=LINKS,
            inputs=Location,
            compute=_compute,
            text=_HERE / "text.md",
            digest=_HERE / "digest.md",
            conclusion="",
            summary=("systeme", "resolution"),
        )
    ]

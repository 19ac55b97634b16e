"""An air valve and a drain of the main, each in its chamber."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import hydroreport as hr
from hydroreport import charts, pipes
from hydroreport.drawing import schematic as kit
from hydroreport.drawing.shapes import Disc
from hydroreport_plugins.transmission.route import GradeLine

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_PANEL, _GROUND = 78.0, 39.0
_BRANCH = replace(kit.PIPE, width=0.5)


@dataclass(frozen=True)
class Chamber:
    """A point of the profile that has an air valve, or else a drain."""

    for_air: bool
    distance: float
    ground: float
    axis: float
    pressure: float
    at_rest: float


def add_chambers(sheet: hr.Sheet, pipe: pipes.Pipe, line: GradeLine) -> None:
    """The air valve that has the least pressure and the drain that has the most, if buried."""
    layout, terrain = line.layout, line.layout.terrain
    buried = terrain.ground - layout.axis > pipe.outer / 2
    chambers = []
    for for_air, points in ((True, layout.highs), (False, layout.lows)):
        if (found := points[buried[points]]).size:
            i = found[(line.pressures if for_air else -line.at_rest)[found].argmin()]
            series = terrain.distances, terrain.ground, layout.axis, line.pressures, line.at_rest
            chambers.append(Chamber(for_air, *(float(values[i]) for values in series)))
    if chambers:
        names = " et ".join("de ventouse" if c.for_air else "de vidange" for c in chambers)
        size = f"DN {pipe.dn}" if pipe.dn else f"Ø {hr.show(pipe.bore, 'mm', 0)}"
        caption = f"Regard{'s' * (len(chambers) > 1)} {names}"
        data = {"chambers": chambers, "size": size}
        sheet.figure("regards", caption, draw_chambers, data, height=5.8)


def draw_chambers(figure: "Figure", chambers: list[Chamber], size: str) -> None:
    """Draw the chambers side by side, cut along the pipe."""
    paper = kit.Schematic(figure)
    lefts = (0.0, kit.WIDTH - _PANEL) if len(chambers) > 1 else ((kit.WIDTH - _PANEL) / 2,)
    for left, chamber in zip(lefts, chambers, strict=True):
        axis = 17.0 if chamber.for_air else 22.0
        _chamber(paper, left, axis, chamber, size)
        (_air_valve if chamber.for_air else _drain)(paper, left + 39, axis)
    paper.show()


def _chamber(paper: kit.Schematic, left: float, axis: float, chamber: Chamber, size: str) -> None:
    middle, right = left + 39, left + _PANEL
    name = "Ventouse" if chamber.for_air else "Vidange"
    paper.text((middle, 55.5), f"{name}, à {hr.show(chamber.distance, 'm', 0)}", bold=True)
    running, resting = (hr.show(head, "m", 1) for head in (chamber.pressure, chamber.at_rest))
    paper.text((middle, 51.7), f"Pression : {running} en service, {resting} à l’arrêt")
    paper.ground((left, _GROUND), (right, _GROUND), bottom=4)
    paper.area(kit.CONCRETE, (middle - 13, 7), (middle + 13, _GROUND))
    paper.area(kit.HOLLOW, (middle - 11, 9), (middle + 11, _GROUND - 2))
    paper.area(kit.FITTING, (middle - 6, _GROUND - 2), (middle + 6, _GROUND + 0.6))
    paper.note((middle + 4, _GROUND), (middle + 15, _GROUND + 5), "Tampon")
    fall = 1.5 if chamber.for_air else -1.5
    run = [(left, axis - fall), (middle - 13, axis), (middle + 13, axis), (right, axis - fall)]
    paper.line(*run, pen=replace(kit.PIPE, width=1.6))
    paper.text((left + 13, axis - 7), f"{size}\naxe à {hr.show(chamber.axis, 'm', 2)}")
    depth = hr.show(chamber.ground - chamber.axis, "m", 2)
    paper.dimension((middle - 16, axis), (middle - 16, _GROUND), depth)
    paper.level((left + 1.5, _GROUND), hr.show(chamber.ground, "m", 2))


def _air_valve(paper: kit.Schematic, x: float, axis: float) -> None:
    paper.line((x, axis), (x, axis + 8), pen=_BRANCH)
    paper.valve((x, axis + 4.5), 90)
    paper.area(kit.FITTING, (x - 2.8, axis + 8), (x + 2.8, axis + 14))
    paper.add(Disc(x, axis + 11.3, 1.8, replace(kit.FITTING, fill=charts.LIGHT_GREY, rank=8)))
    paper.arrow((x, axis + 14), (x, axis + 19))
    paper.text((x - 1.8, axis + 17), "air", "right")
    paper.note((x + 2.8, axis + 12), (x + 16, axis + 15), "Ventouse\nà flotteur")
    paper.note((x + 1, axis + 5.5), (x + 16, axis + 6), "Vanne\nd’isolement")


def _drain(paper: kit.Schematic, x: float, axis: float) -> None:
    paper.line((x - 6, axis), (x - 6, axis - 6), (x + 5, axis - 6), (x + 5, axis - 8), pen=_BRANCH)
    paper.valve((x, axis - 6))
    paper.line((x, axis - 6), (x, axis + 9), pen=replace(kit.THIN, width=0.3))
    paper.line((x - 2, axis + 9), (x + 2, axis + 9), pen=replace(kit.THIN, width=0.5))
    paper.water(x - 11, 9, x + 11, 11.5)
    paper.line((x + 11, 10), (x + 33, 9), pen=_BRANCH)
    paper.arrow((x + 33, 9), (x + 38, 8.8), charts.BLUE)
    paper.text((x + 15, 13), "Vers l’exutoire", "left")
    paper.note((x + 1.5, axis + 9), (x + 16, axis + 10), "Vanne\nde vidange")

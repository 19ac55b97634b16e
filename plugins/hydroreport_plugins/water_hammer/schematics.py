"""The four phases of the wave, the air vessel and the surge tank.

Each is laid out with the event on the left, and mirrored when that is a valve downstream.
"""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, Literal

import hydroreport as hr
from hydroreport import charts
from hydroreport.drawing import schematic
from hydroreport.drawing.schematic import CONCRETE, DASHED, HOLLOW, PIPE, Place, Schematic
from hydroreport.hydraulics.transients.scenario import Throttle
from hydroreport.values import digits
from hydroreport_plugins.water_hammer.problem import Problem

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Mark = tuple[float, str]
"""A level of the water, in any unit that grows upwards, and what to write beside it."""

_AXIS, _DEVICE, _TANK = 11.0, 52.0, 132.0
_STEEL = replace(schematic.FITTING, width=0.5, rank=3)
_PHASES = {
    False: (
        "la dépression gagne le réservoir",
        "l’eau reflue du réservoir",
        "la surpression gagne le réservoir",
        "l’écoulement reprend",
    ),
    True: (
        "la surpression gagne le réservoir",
        "l’eau reflue vers le réservoir",
        "la dépression gagne le réservoir",
        "l’écoulement reprend",
    ),
}


@dataclass(frozen=True)
class _Frame:
    """A strip of the paper, in which `x` runs from the event towards the tank."""

    left: float
    width: float
    mirrored: bool

    def at(self, x: float, y: float) -> Place:
        return self.left + (self.width - x if self.mirrored else x), y

    def span(self, near: float, far: float, y: float, towards_tank: bool) -> tuple[Place, Place]:
        """The start and the end of a level arrow."""
        start, end = (near, far) if towards_tank else (far, near)
        return self.at(start, y), self.at(end, y)

    def side(self, towards_tank: bool) -> Literal["left", "right"]:
        """The alignment of words that run towards the tank, or away from it."""
        return "left" if towards_tank != self.mirrored else "right"


def _metres(value: float) -> str:
    return hr.show(value, "m", 2)


def add_phases(problem: Problem, sheet: hr.Sheet, round_trip: float, surge: float) -> None:
    """Add the cycle that follows a sudden stop, whose `surge` is Joukowsky's."""
    data = {"event": problem.inputs.event, "travel": round_trip / 2, "surge": surge}
    caption = "Les quatre phases du coup de bélier, pour un arrêt brusque et sans frottement"
    sheet.figure("phases", caption, draw_phases, data, height=6)


def draw_phases(figure: "Figure", event: str, travel: float, surge: float) -> None:
    """Draw the wave half way along the pipe, in each of its four crossings."""
    paper, downstream = Schematic(figure), event == "fermeture_vanne"
    for phase, title in enumerate(_PHASES[downstream]):
        frame = _Frame(1 + 82 * (phase % 2), 76, downstream)
        at, axis = frame.at, 35.5 - 29 * (phase // 2)
        static, outwards = axis + 11.5, phase % 2 == 0
        start, end = (hr.show(float(f"{n * travel:.3g}")) for n in (phase, phase + 1))
        paper.text((frame.left, axis + 22), f"{phase + 1}. De {start} à {end} s : {title}", "left")
        _tank(paper, frame, 66, 76, axis - 1.5, static)
        paper.line(at(4, axis), at(67, axis), pen=PIPE)
        _source(paper, frame, event, 4, axis)
        paper.line(at(4, static), at(66, static), pen=DASHED)
        rises = (phase < 2) == downstream
        head, colour = (static + 6.5, charts.RED) if rises else (static - 6.5, charts.PURPLE)
        fill = charts.LIGHT_RED if rises else charts.LIGHT_PURPLE
        paper.area(
            replace(_STEEL, colour=colour, width=0.3, fill=fill), at(4, static), at(35, head)
        )
        middle = (static + head) / 2
        paper.text(at(19.5, middle), f"{'+' if rises else '−'}{_metres(surge)}")
        paper.arrow(*frame.span(37, 46, middle, outwards), colour)
        paper.text(at(47.5, middle), "onde", frame.side(True), colour=colour)
        paper.text(at(22, axis + 2.4), "eau arrêtée")
        to_tank = (phase in (0, 3)) != downstream
        paper.arrow(*frame.span(46, 55, axis + 2.4, to_tank))
        paper.text(at(58, axis + 2.4), "V")
    paper.show()


def _tank(paper: Schematic, frame: _Frame, x: float, end: float, floor: float, top: float) -> None:
    at = frame.at
    paper.area(CONCRETE, at(x, floor - 0.8), at(end, top + 2.5))
    paper.area(HOLLOW, at(x + 0.8, floor), at(end - 0.8, top + 2.8))
    paper.water(at(x + 0.8, 0)[0], floor, at(end - 0.8, 0)[0], top)


def _source(paper: Schematic, frame: _Frame, event: str, x: float, y: float) -> None:
    if event == "arret_pompe":
        paper.pump(frame.at(x - 1, y), radius=2.4)
        paper.check_valve(frame.at(x + 4.5, y))
    else:
        paper.valve(frame.at(x, y))


def _storage(problem: Problem, throttle: Throttle, marks: list[Mark]) -> dict[str, Any]:
    line = problem.pipeline.line
    return {
        "event": problem.inputs.event,
        "length": line.length,
        "static": problem.baseline.static_head,
        "losses": (throttle.outflow, throttle.inflow),
        "marks": marks,
    }


def add_vessel(
    problem: Problem,
    sheet: hr.Sheet,
    throttle: Throttle,
    air: tuple[float, float, float],
    capacity: float,
) -> None:
    """Add the air vessel. Its `air` is the least, the steady and the greatest volume."""
    least, steady, most = (digits.rounded(volume, "m³") for volume in air)
    marks = [(-air[1], f"En service, U_r = {steady}")]
    if least != steady:
        marks.append((-air[0], f"Air comprimé, {least}"))
    if most != steady:
        marks.append((-min(air[2], capacity), f"Air détendu, U_{{max}} = {most}"))
    data = _storage(problem, throttle, marks) | {"capacity": capacity}
    caption = "Le réservoir d'air, son raccordement et ses volumes d'air"
    sheet.figure("schema", caption, draw_vessel, data, height=5.6)


def draw_vessel(figure: "Figure", marks: list[Mark], capacity: float, **line: Any) -> None:
    """Draw the vessel, whose water stands at each of the `marks`."""
    paper, frame = _line(figure, **line)
    at, (bottom, top) = frame.at, (23.0, 51.0)
    corners = [(-10, bottom + 2), (-6, bottom), (6, bottom), (10, bottom + 2)]
    lid = [(10, top - 2), (6, top), (-6, top), (-10, top - 2)]
    paper.area(_STEEL, *(at(_DEVICE + x, y) for x, y in corners + lid))
    places = schematic.heights([*(z for z, _ in marks), -capacity, 0], bottom + 2, top - 2)
    water = [*corners, (10, places[0]), (-10, places[0])]
    paper.area(schematic.WATER, *(at(_DEVICE + 0.97 * x, y) for x, y in water))
    _marks(paper, frame, 10, marks, places)
    paper.text(at(_DEVICE, top - 3), "Air")
    paper.text(at(_DEVICE - 12, 42), f"Cuve\nU_c = {hr.show(capacity, 'm³')}", frame.side(False))
    paper.show()


def add_shaft(
    problem: Problem,
    sheet: hr.Sheet,
    throttle: Throttle,
    levels: tuple[float, float],
    diameter: float,
    height: float,
) -> None:
    """Add the surge tank, whose water moves between two `levels` above the axis."""
    baseline = problem.baseline
    named = {
        "Niveau statique": baseline.static_head,
        "Le plus bas": levels[0],
        "Le plus haut": levels[1],
        "En service": baseline.steady_pressure,
    }
    names: dict[float, list[str]] = {}
    for name, level in named.items():
        names.setdefault(round(level, 2), []).append(name)
    marks = [(z, f"{' et '.join(n).capitalize()}, {_metres(z)}") for z, n in names.items()]
    data = _storage(problem, throttle, marks) | {"diameter": diameter, "height": height}
    caption = "La cheminée d'équilibre et ses niveaux au-dessus de l'axe"
    sheet.figure("schema", caption, draw_shaft, data, height=6.4)


def draw_shaft(
    figure: "Figure", marks: list[Mark], diameter: float, height: float, **line: Any
) -> None:
    """Draw the shaft, whose water stands at each of the `marks`; the first is at rest."""
    *places, brim, _ = schematic.heights([*(z for z, _ in marks), height, 0], 22, 55)
    paper, frame = _line(figure, surface=places[0], **line)
    at, bottom = frame.at, min(places[0], brim, 23) - 1
    paper.area(CONCRETE, at(_DEVICE - 7, bottom - 1), at(_DEVICE + 7, brim))
    paper.area(HOLLOW, at(_DEVICE - 6, bottom), at(_DEVICE + 6, brim + 0.3))
    paper.water(at(_DEVICE - 6, 0)[0], bottom, at(_DEVICE + 6, 0)[0], min(places[0], brim))
    _marks(paper, frame, 6, marks, places)
    way = -1 if frame.mirrored else 1
    across = at(_DEVICE - 6, brim), at(_DEVICE + 6, brim)
    paper.dimension(*across, f"D_c = {_metres(diameter)}", 3.5 * way)
    foot, top = at(_DEVICE - 8, _AXIS), at(_DEVICE - 8, brim)
    paper.dimension(foot, top, f"H_c = {_metres(height)}", 4 * way, upright=True)
    paper.show()


def _marks(
    paper: Schematic, frame: _Frame, radius: float, marks: list[Mark], places: list[float]
) -> None:
    for (_, words), y in zip(marks, places, strict=False):
        paper.line(frame.at(_DEVICE - radius, y), frame.at(_DEVICE + radius + 4, y), pen=DASHED)
        paper.text(frame.at(_DEVICE + radius + 5, y), words, frame.side(True))


def _line(
    figure: "Figure",
    event: str,
    length: float,
    static: float,
    losses: tuple[float, float],
    surface: float = 44.0,
) -> tuple[Schematic, _Frame]:
    """The pipe from the event to the tank, and the branch of a storage with its throttle."""
    paper, frame = Schematic(figure), _Frame(0, schematic.WIDTH, event == "fermeture_vanne")
    at, entry = frame.at, max(surface - 5, _AXIS)
    route = (12, _AXIS), (_TANK - 14, _AXIS), (_TANK - 2, entry), (_TANK + 1, entry)
    paper.line(*(at(*place) for place in route), pen=PIPE)
    _source(paper, frame, event, 14, _AXIS)
    paper.text(at(15, _AXIS - 5), "Pompe et clapet" if event == "arret_pompe" else "Vanne")
    _tank(paper, frame, _TANK, _TANK + 12, entry - 2, surface)
    paper.text(at(_TANK + 6, surface + 5), "Réservoir")
    paper.line(at(_TANK - 14, _AXIS), at(_TANK + 14, _AXIS), pen=DASHED)
    low, high = at(_TANK + 13, _AXIS), at(_TANK + 13, surface)
    paper.dimension(low, high, f"H_s\n{_metres(static)}", 1.5 if frame.mirrored else -1.5, True)
    paper.text(at(88, _AXIS - 3.5), f"Conduite, L = {hr.show(length, 'm')}")
    paper.arrow(*frame.span(28, 37, _AXIS + 2.5, not frame.mirrored))
    paper.line(at(_DEVICE, _AXIS), at(_DEVICE, 23), pen=PIPE)
    words = "Raccord sans étranglement"
    if any(losses):
        paper.area(schematic.FITTING, at(_DEVICE - 2.6, 14.3), at(_DEVICE + 2.6, 18.7))
        for side in (-1, 1):
            jaw = at(_DEVICE + 0.6 * side, 16), at(_DEVICE + 2.6 * side, 17)
            paper.area(replace(schematic.FITTING, fill=charts.BLACK, rank=8), *jaw)
        leaving, entering = map(_metres, losses)
        words = (
            f"Étranglement : au débit de régime, il perd\n{leaving} en sortie, {entering} en entrée"
        )
    paper.note(at(_DEVICE + 2.6 * any(losses), 16.5), at(_DEVICE + 7, 16), words)
    return paper, frame

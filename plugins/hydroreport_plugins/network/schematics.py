"""The network's levels: its tank, its ground, and the band that the two pressure limits leave."""

from dataclasses import dataclass, replace
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

import hydroreport as hr
from hydroreport import charts
from hydroreport.drawing import schematic as kit
from hydroreport.drawing.shapes import Disc
from hydroreport.hydraulics.network.model import State
from hydroreport.hydraulics.network.topology import components
from hydroreport.values.arrays import Floats
from hydroreport_plugins.network import static
from hydroreport_plugins.network.inputs import Distribution
from hydroreport_plugins.network.system import System

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_FIRST, _LAST, _EDGE = 42.0, 76.0, 114.0
_MOST_DOTS, _LONGEST_NAME = 30, 8
_LABEL, _CLEAR = 7.0, 5.5


@dataclass(frozen=True, eq=False)
class Levels:
    """The highest tank, and the `grounds` of the nodes from the highest down."""

    full: float
    low: float
    tank_ground: float
    grounds: Floats
    names: tuple[str, str, str]
    """Of the highest node, the lowest and the critical one."""
    critical: int
    pressure: float
    required: float
    allowed: float
    zones: list[int]


def add_zones(
    inputs: Distribution,
    system: System,
    state: State,
    critical: int,
    zones: list[int],
    sheet: hr.Sheet,
) -> None:
    """Add the section, if one level bears on the whole network when it is at rest."""
    network = system.network
    parts = components(len(network.nodes), network.start, network.end)
    if not system.pipes_only or np.ptp(parts):
        return
    full = static.full_levels(inputs, system, state)
    tank = int(full.argmax())
    low = float(state.head[network.junctions + tank])
    ground = inputs.tanks[tank].ground if inputs.tanks else None
    order = np.argsort(-network.elevation, kind="stable").tolist()
    highest, lowest, worst = (_short(network.nodes[k]) for k in (order[0], order[-1], critical))
    levels = Levels(
        float(full[tank]),
        low,
        low if ground is None else min(ground, low),
        network.elevation[order],
        (highest, lowest, worst),
        order.index(critical),
        float(state.pressure[critical]),
        float(system.required[critical]),
        inputs.allowed,
        zones,
    )
    caption = "Niveaux du réseau et limites de pression, les nœuds étant rangés par altitude"
    sheet.figure("niveaux_pression", caption, draw_zones, {"levels": levels}, height=6.5)


def _short(name: str) -> str:
    return name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 4]}…{name[-3:]}"


def draw_zones(figure: "Figure", levels: Levels) -> None:
    """Draw the tank above the nodes, and the band of ground that it may serve."""
    paper, grounds = kit.Schematic(figure), levels.grounds
    ceiling, floor = levels.low - levels.required, levels.full - levels.allowed
    marked = [levels.full, levels.low, levels.tank_ground, ceiling, floor, *grounds[[0, -1]]]
    marked = sorted({round(float(level), 2) for level in marked})
    drawn = kit.heights(marked, 14, 58, gap=3)

    def y(level: float) -> float:
        return float(np.interp(level, marked, drawn))

    xs = np.linspace(_FIRST, _LAST, len(grounds)) if len(grounds) > 1 else np.array([_FIRST])
    kept = np.unique(np.linspace(0, len(grounds) - 1, _MOST_DOTS).round().astype(int))
    nodes = [(float(xs[k]), y(grounds[k])) for k in kept.tolist()]
    base, foot = y(levels.tank_ground), nodes[-1][1]
    paper.ground(
        (0, base), (17, base), (_FIRST - 14, nodes[0][1]), *nodes, (_EDGE, foot), bottom=3.5
    )
    _tank(paper, levels, base, y(levels.low), y(levels.full))
    for node in nodes if len(grounds) <= _MOST_DOTS else ():
        paper.add(Disc(*node, 0.7, kit.FITTING))
    highest, lowest, worst = levels.names
    paper.text((_FIRST - 6, nodes[0][1] - 5), f"{_node(highest)}\n{hr.show(grounds[0], 'm', 2)}")
    if len(grounds) > 1:
        paper.text((_EDGE - 2, foot - 3.2), _level(_node(lowest), grounds[-1]), "right")
    at_rest = f"À l’arrêt\n{hr.show(levels.full - grounds[-1], 'm', 2)}"
    paper.dimension((_EDGE - 2, foot), (_EDGE - 2, y(levels.full)), "")
    place = _between_lines(foot, y(levels.full), [y(ceiling), y(floor)])
    paper.text((_EDGE - 3.5, place), at_rest, "right", halo=True)
    x, ground = float(xs[levels.critical]), grounds[levels.critical]
    head = max(y(ground + levels.pressure), y(ground))
    if head > y(ground):
        paper.dimension((x, y(ground)), (x, head), "")
    words = f"En service,\nnœud {worst}\n{hr.show(levels.pressure, 'm', 2)}"
    place = min(max(head - 6, y(ground) + 5.5), 59.5)
    if abs(place - y(ceiling)) < _CLEAR and y(ceiling) + 2 * _CLEAR < y(levels.full):
        place = y(ceiling) + _CLEAR
    paper.text((x + 1.5, place), words, "left", halo=True)
    _limits(paper, levels, y(levels.full), y(ceiling), y(floor))
    _zones(paper, levels.zones)
    paper.show()


def _between_lines(low: float, high: float, lines: list[float]) -> float:
    """The middle of the widest gap that these lines leave between two heights."""
    cuts = sorted([low, high, *(line for line in lines if low < line < high)])
    return sum(max(pairwise(cuts), key=lambda gap: gap[1] - gap[0])) / 2


def _node(name: str) -> str:
    """A short name alone, such as "8", would read as a number."""
    return f"Nœud {name}" if len(name) <= 3 else name


def _level(name: str, level: float) -> str:
    return f"{name} : {hr.show(level, 'm', 2)}"


def _tank(paper: kit.Schematic, levels: Levels, base: float, low: float, full: float) -> None:
    bottom, wall = min(low, full - 1.5), replace(kit.THIN, width=0.45)
    paper.water(3, bottom, 15, full)
    paper.line((3, full + 1.5), (3, bottom), (15, bottom), (15, full + 1.5), pen=wall)
    if base < bottom:
        paper.area(kit.CONCRETE, (7, base), (11, bottom))
    paper.text((9, full + 4), "Réservoir", bold=True)
    if levels.low < levels.full:
        paper.text((16.5, min(low + 1.2, full - 2)), hr.show(levels.low, "m", 2), "left")


def _limits(
    paper: kit.Schematic, levels: Levels, full: float, ceiling: float, floor: float
) -> None:
    required, allowed = (hr.show(head, "m") for head in (levels.required, levels.allowed))
    highest = _level("Limite haute", levels.low - levels.required)
    lowest = _level("Limite basse", levels.full - levels.allowed)
    lines = [
        (full, _level("Ligne statique", levels.full), charts.BLUE),
        (ceiling, f"{highest}\n({required} requis, sans pertes)", charts.BLACK),
        (floor, f"{lowest}\n({allowed} admis, à l’arrêt)", charts.RED),
    ]
    if ceiling > floor:
        paper.area(replace(kit.WATER, rank=-1, fill="#eef4fa"), (0, floor), (_EDGE, ceiling))
    place = float("inf")
    for rank, (y, words, colour) in enumerate(sorted(lines, key=lambda line: -line[0])):
        place = max(min(y, place - _LABEL), 7 + _LABEL * (len(lines) - 1 - rank))
        pen = replace(kit.DASHED, colour=colour)
        paper.line((15 if y == full else 0, y), (_EDGE, y), (_EDGE + 2.5, place), pen=pen)
        paper.text((_EDGE + 3, place), words, "left", colour=colour)


def _zones(paper: kit.Schematic, counts: list[int]) -> None:
    """Mark along the foot which nodes each proposed zone takes."""
    if len(counts) < 2:
        return
    steps = (np.cumsum(counts)[:-1] - 0.5) / (sum(counts) - 1)
    edges = [_FIRST - 14, *(_FIRST + steps * (_LAST - _FIRST)).tolist(), _LAST + 14]
    for rank, (left, right) in enumerate(pairwise(edges), 1):
        if right - left > 4:
            words = f"Étage {rank}" if right - left > 12 else str(rank)
            paper.dimension((left, 4.5), (right, 4.5), words)

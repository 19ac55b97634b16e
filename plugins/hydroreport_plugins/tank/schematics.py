"""A cell of the tank in section, on the ground or on its tower, with its pipework and levels."""

from dataclasses import replace
from itertools import accumulate
from typing import TYPE_CHECKING

import hydroreport as hr
from hydroreport import charts
from hydroreport.drawing import schematic
from hydroreport.drawing.schematic import CONCRETE, DASHED, HOLLOW, PIPE, WATER, Schematic
from hydroreport_plugins.tank.inputs import TankInputs

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Layers = tuple[float, float, float]
"""The heights of the dead volume, the fire reserve and the safety reserve, from the floor up."""

_LAYERS = (
    ("Volume mort", charts.LIGHT_ORANGE),
    ("Réserve d’incendie", charts.LIGHT_RED),
    ("Réserve de sécurité", charts.LIGHT_GREEN),
    ("Tranche utile", charts.LIGHT_BLUE),
)
_LEFT, _RIGHT, _CHAMBER, _VALVES, _END = 36.0, 104.0, 101.0, 107.0, 122.0
_OVERFLOW, _DRAIN, _FIRE, _OUTLET, _INLET = 75.0, 80.0, 85.0, 90.0, 96.0
_FOOT = 25.0
"""The top of the valve chamber."""
_WASTE = replace(PIPE, colour=charts.GREY, width=0.6)


def add_cross_section(
    inputs: TankInputs, sheet: hr.Sheet, diameter: float, depth: float, reserves: Layers
) -> None:
    """Add the section of a cell of that `diameter`, under that `depth` of water."""
    sited = inputs.floor is not None and inputs.ground is not None
    height = (inputs.floor or 0.0) - (inputs.ground or 0.0) if sited else None
    tower = height is not None and height > 0.5
    data = {"diameter": diameter, "depth": depth, "reserves": reserves, "floor": inputs.floor}
    data |= {"wall": depth + inputs.freeboard, "height": height, "tower": tower}
    caption = "Coupe du réservoir surélevé" if tower else "Coupe d'une cuve"
    caption += " et de sa tuyauterie"
    sheet.figure("coupe", caption, draw_cross_section, data, height=8 if tower else 6.8)


def _metres(value: float) -> str:
    return hr.show(value, "m", 2)


def draw_cross_section(
    figure: "Figure",
    diameter: float,
    depth: float,
    reserves: Layers,
    wall: float,
    floor: float | None,
    height: float | None,
    tower: bool,
) -> None:
    """Draw it. `height` is that of the floor above the ground, if both are known."""
    paper = Schematic(figure)
    # A tank that is too small is full of its reserves, to within a rounding.
    tops = [depth if top > depth - 1e-6 else top for top in accumulate((0.0, *reserves))] + [depth]
    base, roof = _FOOT + (17 if tower else 2.5), paper.height - 9.5
    places = schematic.heights(tops, base, roof - 3.5, gap=4.2)
    surface = places[-1]
    paper.area(CONCRETE, (_LEFT - 1.2, base - 1.5), (_RIGHT + 1.2, roof + 1.2))
    paper.area(HOLLOW, (_LEFT, base), (_RIGHT, roof))
    paper.water(_LEFT, base, _RIGHT, surface)
    for rank, (name, fill) in enumerate(_LAYERS):
        if thickness := tops[rank + 1] - tops[rank]:
            low, high = places[rank : rank + 2]
            paper.area(replace(WATER, fill=fill), (_LEFT, low), (_RIGHT, high))
            paper.line((_LEFT, low), (_RIGHT, low), pen=DASHED)
            paper.text((_LEFT + 1.2, (low + high) / 2), f"{name} : {_metres(thickness)}", "left")
    marks = {base: ("Radier", 0.0), places[2]: ("Incendie", tops[2])} if reserves[1] else {}
    for y, (name, level) in (marks | {base: ("Radier", 0), surface: ("Trop-plein", depth)}).items():
        paper.line((_LEFT - 6, y), (_LEFT, y))
        words = name if floor is None else f"{name} {_metres(floor + level)}"
        paper.level((_LEFT - 4.5, y), words, "right")
    paper.dimension((_LEFT, roof + 1.2), (_RIGHT, roof + 1.2), f"D_c = {_metres(diameter)}", 4)
    paper.dimension((_RIGHT, base), (_RIGHT, surface), f"h_e = {_metres(depth)}", -4)
    if wall > depth:
        paper.dimension((_RIGHT, base), (_RIGHT, roof), f"H_c = {_metres(wall)}", -11)
    if height is not None and floor is not None:
        sunk = min(-height / wall, 1.1) * (roof - base) if height < 0 else -1.5 * (height > 0)
        _ground(paper, _FOOT + 1 if tower else base + sunk, floor - height)
        if tower:
            _tower(paper, base, height)
    _pipework(paper, base, places[1], places[2], surface)
    paper.show()


def _ground(paper: Schematic, y: float, level: float) -> None:
    paper.ground((_LEFT - 3, y), (_END, y), bottom=1)
    paper.ground((_END, y), (158, y), bottom=min(y - 2, _FOOT + 0.5))
    paper.level((131, y), f"Terrain {_metres(level)}")


def _tower(paper: Schematic, floor: float, height: float) -> None:
    for x in (_LEFT + 3, _RIGHT - 5):
        paper.area(CONCRETE, (x, _FOOT), (x + 2, floor - 1.5))
    paper.area(CONCRETE, (_LEFT, _FOOT - 1.2), (_CHAMBER, _FOOT))
    words = f"H_{{rad}} = {_metres(height)}"
    paper.dimension((_RIGHT, _FOOT + 1), (_RIGHT, floor), words, -4, upright=True)


def _pipework(paper: Schematic, floor: float, dead: float, fire: float, surface: float) -> None:
    """The pipes. The usual outlet stops at the top of the `fire` reserve, which it cannot draw."""
    paper.area(CONCRETE, (_CHAMBER, 1.5), (_END - 3, _FOOT))
    paper.area(HOLLOW, (_CHAMBER + 0.8, 2.3), (_END - 3.8, _FOOT - 0.8))
    paper.text((_CHAMBER - 1, 3), "Chambre des vannes", "right")
    pipes = [
        ("Arrivée, en surverse", _INLET, surface + 2, PIPE),
        ("Départ vers le réseau", _OUTLET, fire, PIPE),
        *([("Prise d’incendie, fermée", _FIRE, dead, PIPE)] if fire > dead else []),
        ("Vidange, fermée", _DRAIN, floor, _WASTE),
        ("Trop-plein, sans vanne", _OVERFLOW, surface - 2, _WASTE),
    ]
    step = 15.6 / (len(pipes) - 1)
    for rank, (name, x, top, pen) in enumerate(pipes):
        y = _FOOT - 3 - rank * step
        joins = {_FIRE: step, _DRAIN: -step}.get(x)
        end = [(_VALVES + 6, y), (_VALVES + 6, y + joins)] if joins else [(_END + 1, y)]
        paper.line((x, top), (x, y), *end, pen=pen)
        if x != _OVERFLOW:
            paper.valve((_VALVES, y))
        if x in (_OUTLET, _FIRE):
            paper.area(schematic.FITTING, (x - 1.3, top), (x + 1.3, top + 1.6))
        if not joins:
            ends = (_END + 1, y), (_END + 5, y)
            paper.arrow(*(ends[::-1] if x == _INLET else ends), pen.colour)
        paper.text((_END + 6, y), name, "left")
    spout = surface + 2
    paper.line((_INLET, spout), (_INLET + 4, spout), (_INLET + 4, surface + 0.6), pen=PIPE)
    funnel = (_OVERFLOW - 2.2, surface), (_OVERFLOW + 2.2, surface), (_OVERFLOW, surface - 3)
    paper.area(schematic.FITTING, *funnel)

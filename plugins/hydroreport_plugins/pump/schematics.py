"""The pumping station in elevation: its suction, its valves, its levels and its heads."""

from dataclasses import replace
from typing import TYPE_CHECKING

import hydroreport as hr
from hydroreport import charts
from hydroreport.drawing import schematic
from hydroreport.drawing.schematic import CONCRETE, DASHED, GRADE_LINE, HOLLOW, PIPE, Schematic
from hydroreport_plugins.pump.inputs import Pumping
from hydroreport_plugins.pump.installation import Installation, Pipework

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_LOWEST, _HIGHEST = 16.0, 51.0
_PUMP, _TANK, _TANK_END = 58.0, 110.0, 126.0
_LIFTS, _TOTAL = 130.0, 146.0
_STRAINER = replace(schematic.FITTING, dashes=(0.6, 0.4))


def add_station(inputs: Pumping, sheet: hr.Sheet, system: Installation, head: float) -> None:
    """Add the schematic of the station, which lifts the wanted flow by `head`."""
    known = inputs.suction_lift is not None or inputs.wellhead is not None
    data = {
        "lift": system.lift,
        "head": head,
        "intake_loss": float(system.suction_loss(inputs.flow)),
        "height": inputs.outlet_height if known else None,
        "in_borehole": inputs.submersible,
        "levels": (inputs.upstream, inputs.downstream, inputs.wellhead),
        "pumps": _pumps(inputs),
        "suction": _pipe("Aspiration", system.suction),
        "delivery": _pipe("Refoulement", system.delivery),
    }
    caption = "Schéma de la station et hauteurs au débit voulu"
    sheet.figure("schema", caption, draw_station, data, height=6.0)


def _pumps(inputs: Pumping) -> str:
    coupling = "série" if inputs.coupling == "serie" else "parallèle"
    running = f"{inputs.count} pompes en {coupling}" if inputs.count > 1 else "1 pompe en service"
    spare = f" et {inputs.standby} de secours" if inputs.standby else ""
    return f"{running}{spare}\nQ = {hr.show(inputs.flow, 'l/s')}"


def _pipe(name: str, pipework: object) -> str:
    if not isinstance(pipework, Pipework):
        return ""
    return f"{name}, {hr.show(pipework.length, 'm')}\n{pipework.pipe.label}"


def _metres(value: float) -> str:
    return hr.show(value, "m", 2)


def draw_station(
    figure: "Figure",
    lift: float,
    head: float,
    intake_loss: float,
    height: float | None,
    in_borehole: bool,
    levels: tuple[float | None, float | None, float | None],
    pumps: str,
    suction: str,
    delivery: str,
) -> None:
    """Draw it. `height` is that of the pumps, or of the wellhead, above the water, if known."""
    paper, (upstream, downstream, wellhead) = Schematic(figure), levels
    drawn = height if height is not None else 0.3 * head * in_borehole
    places = schematic.heights([0.0, drawn, lift, head - intake_loss], _LOWEST, _HIGHEST, gap=8)
    water, axis, outlet, top = places
    if in_borehole:
        _borehole(paper, water, axis, upstream, wellhead)
    else:
        _sump(paper, water, axis, upstream, suction)
    if height:
        words = f"H_a = {_metres(height)}"
        paper.dimension((28, water), (28, axis), words, -0.01 if height > 0 else 0.01, upright=True)
    _delivery(paper, axis, outlet, downstream, delivery)
    paper.text((0.5, 56.8), pumps, "left")

    # The suction's loss lowers the head at the pumps' inlet, from which their own is counted.
    start, foot = 18 if in_borehole else _PUMP, water - 1.5 * (intake_loss > 0)
    paper.line((start, foot), (start, top), (_TANK, outlet), pen=GRADE_LINE)
    paper.text((_PUMP + 38, top + 2.2), "Ligne de charge", colour=charts.RED)
    paper.line((start, top), (_TOTAL, top), pen=DASHED)
    paper.line((24, water), (_LIFTS, water), pen=DASHED)
    paper.line((_TANK_END, outlet), (_LIFTS, outlet), pen=DASHED)
    paper.line((_PUMP if intake_loss else _LIFTS, foot), (_TOTAL, foot), pen=DASHED)
    if intake_loss:
        paper.line((24, water), (_PUMP, foot), pen=GRADE_LINE)
        paper.text((_LIFTS + 15, foot - 2.6), f"ΔH_{{asp}} = {_metres(intake_loss)}", "right")
    if lift > 0:
        _height(paper, _LIFTS, water, outlet, f"H_g\n{_metres(lift)}")
        _height(paper, _LIFTS, outlet, top, f"Pertes\n{_metres(head - intake_loss - lift)}")
    else:
        paper.text((_TANK + 8, outlet - 10), f"H_g = {_metres(lift)}")
    _height(paper, _TOTAL, foot, top, f"Hmt\n{_metres(head)}")
    paper.show()


def _height(paper: Schematic, x: float, low: float, high: float, words: str) -> None:
    if high > low:
        paper.dimension((x, low), (x, high), words, -0.01, upright=True)


def _sump(paper: Schematic, water: float, axis: float, level: float | None, pipe: str) -> None:
    flooded = axis < water
    floor = (axis if flooded else water - 4) - 4.5
    paper.area(CONCRETE, (2, floor - 1), (24, water + 4.5))
    paper.area(HOLLOW, (3, floor), (23, water + 4.8))
    paper.water(3, floor, 23, water)
    if level is not None:
        paper.text((11, water + 2), _metres(level))
    mouth = axis if flooded else floor + 3
    paper.line((20, mouth), (20, axis), (_PUMP, axis), pen=PIPE)
    paper.area(_STRAINER, (18.2, mouth - 1.6), (21.8, mouth + 1.6))
    if axis > water:
        paper.check_valve((20, mouth + 3.2), 90)
        paper.text((17, floor + 4), "Clapet\nde pied", "right")
    else:
        paper.text((17.5, mouth), "Crépine", "right")
        paper.valve((49.5, axis))
    paper.pump((_PUMP, axis))
    paper.text((_PUMP, axis - 5.4), "Pompe", halo=True)
    if pipe:
        paper.text((25.5, 4.5), pipe, "left")


def _borehole(
    paper: Schematic, water: float, head: float, level: float | None, ground: float | None
) -> None:
    pump, surface = min(water, head) - 9, head - 2.5
    paper.ground((0, surface), (26, surface), bottom=2)
    paper.area(CONCRETE, (14, 2.5), (22, max(surface, water) + 0.8))
    paper.area(HOLLOW, (14.6, 3), (21.4, max(surface, water) + 1))
    paper.water(14.6, 3, 21.4, water)
    paper.line((18, pump), (18, head), (_PUMP, head), pen=PIPE)
    paper.pump((18, pump), 90, 2.8)
    paper.note((20.8, pump), (28, pump - 2), "Pompe immergée")
    paper.line((0.5, water), (14, water), pen=DASHED)
    paper.text((0.5, water - 3.6), "Niveau\ndynamique", "left")
    if level is not None:
        paper.text((0.5, water + 1.8), _metres(level), "left")
    if ground is not None and head != water:
        y = head + (2.4 if head > water else -2.6)
        paper.text((29.5, y), f"Tête de forage, {_metres(ground)}", "left")


def _delivery(paper: Schematic, axis: float, outlet: float, level: float | None, pipe: str) -> None:
    entry = outlet - 3
    paper.line((_PUMP, axis), (84, axis), (_TANK - 4, entry), (_TANK + 1, entry), pen=PIPE)
    paper.check_valve((68, axis))
    paper.valve((78, axis))
    for x, name in ((68, "Clapet"), (78, "Vanne")):
        paper.text((x, axis - 5.4), name, halo=True)
    paper.area(CONCRETE, (_TANK, outlet - 7), (_TANK_END, outlet + 4.5))
    paper.area(HOLLOW, (_TANK + 0.8, outlet - 6.2), (_TANK_END - 0.8, outlet + 4.8))
    paper.water(_TANK + 0.8, outlet - 6.2, _TANK_END - 0.8, outlet)
    if level is not None:
        paper.text(((_TANK + _TANK_END) / 2, outlet + 2), _metres(level))
    if pipe:
        paper.text((72, 4.5), pipe, "left")

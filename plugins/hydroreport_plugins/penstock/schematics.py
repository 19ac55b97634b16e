"""The scheme from its intake to its turbine, and the anchor block of its worst bend."""

import math
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

import hydroreport as hr
from hydroreport import charts
from hydroreport.drawing import schematic as kit
from hydroreport.drawing.shapes import Disc, heading
from hydroreport.values.arrays import Floats
from hydroreport_plugins.penstock.design import Design, Designer
from hydroreport_plugins.penstock.inputs import Bend

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_INTAKE, _PLANT = 24.0, 118.0
_WATER, _MOUTH, _FOOT = 62.0, 54.0, 19.0
_BLOCK_ROOM = 7.0
_PENSTOCK = replace(kit.PIPE, width=1.3)
_WIDE = replace(kit.PIPE, width=3.5, colour=charts.LIGHT_BLUE)


@dataclass(frozen=True, eq=False)
class HydroScheme:
    """The axis as shares of its run and of its fall, with the words that go on the drawing."""

    runs: Floats
    heights: Floats
    bends: dict[str, float]
    """The share of the run at which each lies."""
    gross: float
    net: float
    levels: tuple[float, float] | None
    """Of the water upstream and of the turbine."""
    pipe: str
    plant: str
    rack: bool


@dataclass(frozen=True)
class Anchor:
    """A bend, what pushes it, and the block that holds it."""

    bend: Bend
    head: float
    thrust: float
    weight: float
    volume: float
    friction: float
    upright: bool
    """Whether the bend is known to lie in a vertical plane."""

    @property
    def side(self) -> float:
        """That of a cube of the same volume."""
        return float(self.volume ** (1 / 3))


def add_scheme(
    sheet: hr.Sheet, designer: Designer, design: Design, bends: list[Bend], net: float, power: float
) -> None:
    """Add the section of the whole scheme."""
    inputs, layout = designer.inputs, designer.layout
    runs, levels = layout.runs[layout.corners], layout.levels[layout.corners]
    shares = runs / runs[-1] if runs[-1] else np.linspace(0, 1, len(runs))
    thinnest, thickest = design.walls.min(), design.walls.max()
    walls = f"{hr.show(hr.from_si(thinnest, 'mm'))} à " if thinnest < thickest else ""
    scheme = HydroScheme(
        shares,
        (levels - levels.min()) / max(float(np.ptp(levels)), inputs.head / 2)
        if layout.surveyed
        else 1 - shares,
        {
            bend.name: float(np.interp(bend.distance, layout.distances, layout.runs) / runs[-1])
            for bend in bends
            if bend.distance is not None and runs[-1]
        },
        inputs.head,
        net,
        (layout.water, float(levels[-1])) if layout.surveyed else None,
        f"Conduite forcée : L = {hr.show(layout.length, 'm', 0)} ; "
        f"D = {hr.show(design.pipe.bore, 'mm')} ; e = {walls}{hr.show(thickest, 'mm')}",
        f"Q = {hr.show(inputs.flow, 'm³/s')}\nP = {hr.show(power, 'kW', 0 if power > 1e4 else 1)}",
        inputs.rack is not None,
    )
    caption = "L'aménagement, de la prise d'eau à la turbine"
    sheet.figure("amenagement", caption, draw_scheme, {"scheme": scheme}, height=7.4)


def add_anchor(sheet: hr.Sheet, anchor: Anchor) -> None:
    """Add the forces on a bend and on its block."""
    caption = f"Poussée sur le coude « {anchor.bend.name} » et équilibre de son massif"
    sheet.figure("massif", caption, draw_anchor, {"anchor": anchor}, height=6)


def draw_scheme(figure: "Figure", scheme: HydroScheme) -> None:
    """Draw the intake, the pipe along its profile, the plant and the heads."""
    paper = kit.Schematic(figure)
    xs = _INTAKE + 3 + scheme.runs * (_PLANT - _INTAKE - 3)
    ys = _FOOT + scheme.heights * (_MOUTH - _FOOT)
    axis = list(zip(xs.tolist(), ys.tolist(), strict=True))
    mouth, foot = axis[0][1], axis[-1][1]
    bed = [(0.0, mouth - 4), (_INTAKE + 3, mouth - 4), *((x, y - 2.5) for x, y in axis[1:])]
    paper.ground(*bed, (_PLANT, foot - 8), (kit.WIDTH, foot - 8), bottom=4)
    paper.water(0, mouth - 4, _INTAKE, _WATER)
    paper.area(kit.CONCRETE, (_INTAKE, mouth - 5), (_INTAKE + 3, _WATER + 2))
    paper.line((_INTAKE, mouth), *axis, (_PLANT + 9, foot), pen=_PENSTOCK)
    paper.text((0, 70.5), "Prise d’eau", "left", bold=True)
    if scheme.rack:
        rack = replace(kit.THIN, width=0.5, dashes=(0.8, 0.5))
        paper.line((_INTAKE - 7, mouth - 4), (_INTAKE - 3, _WATER + 1), pen=rack)
        paper.text((_INTAKE - 7.5, (mouth - 4 + _WATER) / 2), "Grille", "right")
    vent = (_INTAKE + 5, float(np.interp(_INTAKE + 5, xs, ys)))
    paper.line(vent, (vent[0], _WATER + 5), pen=replace(kit.PIPE, width=0.35))
    paper.note((vent[0], _WATER + 4), (vent[0] + 5, _WATER + 7), "Évent")
    last = -math.inf
    for name, share in sorted(scheme.bends.items(), key=lambda item: item[1]):
        x = xs[0] + share * (xs[-1] - xs[0])
        y = float(np.interp(x, xs, ys))
        paper.area(kit.CONCRETE, (x - 1.8, y - 4), (x + 1.8, y + 2))
        if x - last > _BLOCK_ROOM and len(name) <= 4 and x < _PLANT - 4:
            paper.text((x, y - 6.5), name)
            last = x
    paper.text((2, 7.5), scheme.pipe, "left")
    _plant(paper, scheme, foot)
    _heads(paper, scheme, foot)
    paper.show()


def _plant(paper: kit.Schematic, scheme: HydroScheme, foot: float) -> None:
    left, middle, right = _PLANT, _PLANT + 11, _PLANT + 22
    roof = [(left, foot + 12), (middle, foot + 16), (right, foot + 12)]
    paper.line((left, foot - 8), *roof, (right, foot - 3), pen=replace(kit.THIN, width=0.35))
    paper.water(left + 0.2, foot - 8, kit.WIDTH, foot - 4.5)
    paper.valve((left + 3.5, foot))
    paper.line((middle, foot), (middle, foot + 6), pen=replace(kit.THIN, width=0.5, rank=6))
    paper.add(Disc(middle, foot, 3, kit.FITTING))
    paper.text((middle, foot), "T")
    paper.area(kit.FITTING, (middle - 3.5, foot + 5.5), (middle + 3.5, foot + 10))
    paper.text((middle, foot + 7.7), "G")
    paper.text((middle, min(foot + 21, _WATER + 6)), scheme.plant, halo=True)
    paper.text((kit.WIDTH - 2, 7.5), "T : turbine ; G : alternateur", "right")


def _heads(paper: kit.Schematic, scheme: HydroScheme, foot: float) -> None:
    lost = min(max((_WATER - foot) * (1 - scheme.net / scheme.gross), 3.0), _WATER - foot)
    paper.line((_INTAKE + 3, _WATER), (158, _WATER), pen=kit.DASHED)
    paper.line((_PLANT + 14, foot), (158, foot), pen=kit.DASHED)
    paper.line((_INTAKE + 3, _WATER), (_PLANT, _WATER - lost), pen=kit.GRADE_LINE)
    paper.line((_PLANT, _WATER - lost), (150, _WATER - lost), pen=kit.DASHED)
    losses = f"Pertes de charge : {hr.show(scheme.gross - scheme.net, 'm', 2)}"
    paper.note((_PLANT - 3, _WATER - lost * 0.97), (_PLANT - 8, _WATER + 4), losses)
    paper.dimension((157, foot), (157, _WATER), f"Chute brute : {hr.show(scheme.gross, 'm')}")
    net = f"Chute nette : {hr.show(scheme.net, 'm', 1)}"
    paper.dimension((149, foot), (149, _WATER - lost), net)
    if scheme.levels:
        upstream, turbine = (hr.show(level, "m", 2) for level in scheme.levels)
        paper.level((1.5, _WATER), upstream)
        paper.text((kit.WIDTH - 1, foot - 2.3), turbine, "right")


def draw_anchor(figure: "Figure", anchor: Anchor) -> None:
    """Draw the bend in its own plane, then its block in elevation."""
    paper = kit.Schematic(figure)
    _bend(paper, anchor)
    _block(paper, anchor)
    paper.show()


def _from(start: kit.Place, angle: float, length: float) -> kit.Place:
    x, y = np.add(start, length * heading(angle)).tolist()
    return x, y


def _bend(paper: kit.Schematic, anchor: Anchor) -> None:
    paper.text((36, 57.5), "Dans le plan du coude", bold=True)
    half = float(np.clip(anchor.bend.angle, math.radians(16), math.radians(100))) / 2
    corner = (34.0, 32.0)
    ways = math.pi + half, -half
    ends = [_from(corner, way, 20) for way in ways]
    paper.line(ends[0], corner, ends[1], pen=_WIDE)
    for way, end in zip(ways, ends, strict=True):
        paper.arrow(_from(end, way, 10), _from(end, way, 2), charts.BLUE)
    paper.line(_from(corner, half, 24), corner, ends[1], pen=replace(kit.DASHED, rank=7))
    paper.line(*(_from(corner, turn, 17) for turn in np.linspace(-half, half, 12).tolist()))
    paper.text((55, 33), f"θ_c = {hr.show(anchor.bend.angle, '°', 1)}", "left")
    paper.arrow(corner, (34, 48), charts.RED)
    paper.text((32, 46), f"R_c = {hr.show(anchor.thrust, 'kN', 1)}", "right", colour=charts.RED)
    words = f"Pression et quantité de mouvement\nH_c = {hr.show(anchor.head, 'm', 1)}"
    paper.text((34, 6), words, colour=charts.BLUE)


def _block(paper: kit.Schematic, anchor: Anchor) -> None:
    paper.text((118, 57.5), "Équilibre du massif", bold=True)
    left, right, base, top, centre = 100.0, 126.0, 16.0, 42.0, (113.0, 31.0)
    paper.ground((80, base), (kit.WIDTH, base), bottom=4)
    paper.area(kit.CONCRETE, (left, base), (right, top))
    tilt = anchor.bend.tilt
    if anchor.upright:
        spread = (math.pi - anchor.bend.angle) / 2
        ends = [_from(centre, tilt + math.pi + turn, 12) for turn in (-spread, spread)]
        paper.line(ends[0], centre, ends[1], pen=_WIDE)
    else:
        paper.add(Disc(*centre, 3.2, replace(kit.FITTING, fill=charts.LIGHT_BLUE)))
    paper.arrow(centre, _from(centre, tilt, 20 if tilt > -0.8 else 14), charts.RED)
    words = f"R_c = {hr.show(anchor.thrust, 'kN', 1)}"
    if tilt:
        paper.line(centre, (134, centre[1]), pen=replace(kit.DASHED, rank=8))
        paper.line(*(_from(centre, turn, 8) for turn in np.linspace(0, tilt, 12).tolist()))
        words += f"\nβ_c = {hr.show(tilt, '°', 1)}"
    paper.text(
        (135, centre[1] + 6 * math.copysign(bool(tilt), tilt)), words, "left", colour=charts.RED
    )
    paper.arrow((105, 29), (105, base + 1))
    paper.note((105, 24), (97, 24), f"W_m = {hr.show(anchor.weight, 'kN', 0)}")
    paper.arrow((right, base - 2.5), (left + 8, base - 2.5))
    paper.text((117, base - 6.5), f"Frottement sur le sol : μ = {hr.show(anchor.friction)}")
    paper.dimension((left, top), (right, top), "", offset=3)
    paper.text((left + 6, top + 5.2), hr.show(anchor.side, "m", 2))  # clear of an upward thrust
    paper.text((left - 3, 36), f"Cube de béton\nV_m = {hr.show(anchor.volume, 'm³', 1)}", "right")

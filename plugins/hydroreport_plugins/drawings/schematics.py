"""The thrust block that the text works out, in plan and in section."""

import math
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import hydroreport as hr
from hydroreport import charts
from hydroreport.drawing import schematic as kit
from hydroreport.drawing.shapes import Disc

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_PIPE = replace(kit.PIPE, width=2.2)
_CONCRETE = replace(kit.CONCRETE, rank=5)


@dataclass(frozen=True)
class SideBlock:
    """A block that bears sideways on the soil, behind a fitting that is this `article`."""

    article: str
    angle: float
    thrust: float
    width: float
    height: float
    thickness: float
    depth: float

    @property
    def is_collar(self) -> bool:
        return self.article in ("vanne", "cone")


def add_block(sheet: hr.Sheet, mark: str, name: str, block: SideBlock) -> None:
    """Add the drawing of one type of block, behind the fitting of that `name`."""
    caption = f"Butée {mark} : {name[0].lower()}{name[1:]}"
    sheet.figure("butee", caption, draw_block, {"block": block}, height=5.6)


def draw_block(figure: "Figure", block: SideBlock) -> None:
    """Draw both views, the thrust to the right."""
    paper = kit.Schematic(figure)
    _plan(paper, block)
    _section(paper, block)
    paper.show()


def _plan(paper: kit.Schematic, block: SideBlock) -> None:
    paper.text((39, 53.5), "Vue en plan", bold=True)
    paper.area(kit.SOIL, (0, 4), (78, 50))
    x, y, back = 36.0, 27.0, 48.0
    half = min(max(block.angle, 0.3), 1.8) / 2
    dx, dy = 20 * math.sin(half), 20 * math.cos(half)
    runs = {
        "coude": [[(x - dx, y - dy), (x, y), (x - dx, y + dy)]],
        "te": [[(x, y - 20), (x, y + 20)], [(8.0, y), (x, y)]],
        "plaque_pleine": [[(8.0, y), (x, y)]],
    }.get(block.article, [[(8.0, y), (back + 8, y)]])
    for run in runs:
        paper.line(*run, pen=replace(kit.PIPE, colour="#ffffff", width=6, rank=4))
        paper.line(*run, pen=_PIPE)
    near = 12 if block.is_collar else 3.5
    paper.area(_CONCRETE, (x, y - near), (back, y - 12), (back, y + 12), (x, y + near))
    if block.article == "vanne":
        paper.valve((x - 4, y))
    paper.dimension((back, y - 12), (back, y + 12), f"b_b = {_metres(block.width)}", offset=-20)
    for side in (-10, -6, 6, 10):
        paper.arrow((back + 6, y + side), (back, y + side), charts.BROWN)
    paper.text((back + 7, y + 8), "σ_{sol}", "left")


def _section(paper: kit.Schematic, block: SideBlock) -> None:
    paper.text((121, 53.5), "Coupe", bold=True)
    surface, y, x, back = 45.0, 23.0, 116.0, 130.0
    paper.ground((82, surface), (kit.WIDTH, surface), bottom=4)
    paper.area(_CONCRETE, (x, y - 8), (back, y + 8))
    if block.article == "coude":
        paper.add(Disc(x - 1.5, y, 3, replace(kit.FITTING, fill=charts.LIGHT_BLUE)))
    else:
        paper.line((98, y), (back + 4 if block.is_collar else x, y), pen=_PIPE)
    paper.arrow((x + 1.5, y + 4), (back - 1, y + 4), charts.RED)
    thrust = f"R_e = {hr.show(block.thrust, 'kN', 1)}"
    paper.text(((x + back) / 2, y + 11.5), thrust, colour=charts.RED)
    paper.dimension((back, y - 8), (back, y + 8), f"h_b = {_metres(block.height)}", -7, True)
    paper.dimension((x, y - 8), (back, y - 8), f"e_b = {_metres(block.thickness)}", offset=-3)
    paper.line((90, y), (x, y), pen=kit.DASHED)
    paper.dimension((92, y), (92, surface), _metres(block.depth))


def _metres(size: float) -> str:
    return hr.show(size, "m", 2)

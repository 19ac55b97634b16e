"""A schematic of works, as a figure of the memoir: its parts, dimensions, levels and notes.

Places are millimetres of paper, 160 across and y upwards. Words may hold indices: `H_g`, `Z_{max}`.
"""

import math
import re
from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Literal

import numpy as np

from hydroreport import charts
from hydroreport.drawing.shapes import (
    LINE_HEIGHT,
    NORMAL,
    Box,
    Disc,
    Pen,
    Shape,
    Text,
    heading,
    resampled,
    stroke,
    turned,
)

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Place = tuple[float, float]
Align = Literal["left", "center", "right"]

WIDTH = 160.0
THIN = Pen("TRAITS", rank=9)
DASHED = Pen("RAPPELS", charts.GREY, dashes=(1.2, 0.8), rank=5)
PIPE = Pen("CONDUITES", charts.BLUE, 0.8, rank=6)
GRADE_LINE = Pen("LIGNES", charts.RED, 0.35, dashes=(2.5, 1.2), rank=5)
WATER = Pen("EAU", width=0, fill=charts.LIGHT_BLUE, rank=4)
SOIL = Pen("SOL", width=0, fill=charts.LIGHT_BROWN, rank=0)
HOLLOW = Pen("VIDES", width=0, fill="#ffffff", rank=3)
CONCRETE = Pen("BETON", width=0.3, fill=charts.LIGHT_GREY, rank=2)
FITTING = Pen("PIECES", width=0.3, fill="#ffffff", rank=7)
_SOLID = Pen("PIECES", width=0.1, fill=charts.BLACK, rank=8)
_GROUND = Pen("TERRAIN", charts.BROWN, 0.35, rank=1)
_INDEX = re.compile(r"_(?:\{([^}]*)\}|([^\W_]+))")
_HEAD = 1.8


class Schematic:
    """The sheet on which a `figure` is drawn. Nothing shows until `show`."""

    def __init__(self, figure: "Figure") -> None:
        width, self.height = (figure.get_size_inches() * 25.4).tolist()
        self._figure = figure
        self._paper = Box((WIDTH - width) / 2, 0, (WIDTH + width) / 2, self.height)
        self._shapes: list[Shape] = []

    def add(self, *shapes: Shape) -> None:
        """Plain shapes."""
        self._shapes += shapes

    def line(self, *places: Place, pen: Pen = THIN) -> None:
        """A polyline."""
        self.add(stroke(pen, *places))

    def area(self, pen: Pen, *places: Place) -> None:
        """A polygon. Two places are the opposite corners of a rectangle."""
        corners = Box(*places[0], *places[1]).corners if len(places) == 2 else places
        self.add(stroke(pen, *corners, closed=True))

    def ground(self, *places: Place, bottom: float = 0.0) -> None:
        """The ground's surface, from left to right, with soil down to `bottom`."""
        self.area(SOIL, *places, (places[-1][0], bottom), (places[0][0], bottom))
        self.line(*places, pen=_GROUND)
        for x, y in resampled(np.array(places, dtype=np.float64), 3.0)[1:]:
            self.line((x, y), (x - 1.0, y - 1.2), pen=replace(_GROUND, width=0.13))

    def water(self, left: float, bottom: float, right: float, top: float) -> None:
        """A body of water with its free surface."""
        self.area(WATER, (left, bottom), (right, top))
        self.line((left, top), (right, top), pen=Pen("EAU", charts.BLUE, 0.3, rank=5))

    def text(
        self,
        at: Place,
        words: str,
        align: Align = "center",
        *,
        bold: bool = False,
        colour: str = charts.BLACK,
        angle: float = 0.0,
        halo: bool = False,
    ) -> None:
        """Lines of `words`, centred in height on their place, and turned by `angle` degrees."""
        lines = words.split("\n")
        model = Text(0, 0, "", size=NORMAL, align="left", angle=angle, colour=colour, bold=bold)
        for rank, line in enumerate(lines):
            runs = _runs(line, replace(model, halo=halo))
            x = -sum(run.width for run in runs) * ("left", "center", "right").index(align) / 2
            y = ((len(lines) - 1) / 2 - rank) * LINE_HEIGHT * NORMAL
            for run in runs:
                dx, dy = turned((x, y + run.y), math.radians(angle))
                self.add(replace(run, x=at[0] + dx, y=at[1] + dy))
                x += run.width

    def note(self, target: Place, at: Place, words: str) -> None:
        """Words that start or end `at`, away from the `target` to which a leader points."""
        side = 1 if at[0] >= target[0] else -1
        self.line(target, (at[0] - 1.5 * side, at[1]), at, pen=replace(THIN, width=0.13))
        self.add(Disc(*target, 0.35, _SOLID))
        self.text((at[0] + 0.7 * side, at[1]), words, "left" if side > 0 else "right")

    def arrow(self, start: Place, end: Place, colour: str = charts.BLACK) -> None:
        """A flow or a force."""
        angle = _bearing(start, end)
        neck = np.subtract(end, 2 * heading(angle))
        self.add(stroke(replace(THIN, colour=colour, width=0.35), start, neck))
        self._head(end, angle, colour, 1.3)

    def dimension(
        self, start: Place, end: Place, words: str, offset: float = 0.0, upright: bool = False
    ) -> None:
        """The distance between two places, drawn `offset` to the left of the way from `start`.

        Its words run along it; `upright` ones stay level, beside it, on the side of the offset.
        """
        angle = _bearing(start, end)
        across = heading(angle + math.pi / 2) * math.copysign(1, offset)
        first, last = (np.add(place, across * abs(offset)) for place in (start, end))
        thin = replace(THIN, width=0.13)
        self.add(stroke(thin, first, last))
        is_short = math.dist(start, end) < 2.5 * _HEAD  # its heads then point in from outside
        for place, tip, way in ((start, first, angle + math.pi), (end, last, angle)):
            self.add(stroke(thin, place if offset else tip - across, tip + across))
            self._head(tip, way + math.pi * is_short, charts.BLACK)
        middle = (first + last) / 2
        if upright:
            x, y = middle + across * 1.2
            self.text((x, y), words, "left" if across[0] > 0 else "right")
            return
        reading = 90 - (90 - math.degrees(angle)) % 180
        height = (words.count("\n") + 1) * LINE_HEIGHT * NORMAL
        x, y = middle + across * (height / 2 + 0.9)
        self.text((x, y), words, angle=reading)

    def level(self, at: Place, words: str, align: Align = "left") -> None:
        """The mark of a level, which points at its place, and its words on one side."""
        x, y = at
        self.area(replace(FITTING, width=0.2, rank=9), at, (x - 1.1, y + 1.9), (x + 1.1, y + 1.9))
        dx, dy = {"left": (1.8, 2.0), "right": (-1.8, 2.0), "center": (0, 4.0)}[align]
        self.text((x + dx, y + dy + words.count("\n") * LINE_HEIGHT * NORMAL / 2), words, align)

    def valve(self, at: Place, angle: float = 0.0) -> None:
        """A stop valve on a pipe that runs at `angle` degrees."""
        self._symbol(FITTING, at, angle, (-2, -1.3), (2, 1.3), (2, -1.3), (-2, 1.3))

    def check_valve(self, at: Place, angle: float = 0.0) -> None:
        """A check valve that lets water flow towards `angle` degrees."""
        self._symbol(FITTING, at, angle, (-1.5, -1.4), (1.3, 0), (-1.5, 1.4))
        self._symbol(FITTING, at, angle, (1.3, -1.4), (1.3, 1.4))

    def pump(self, at: Place, angle: float = 0.0, radius: float = 3.2) -> None:
        """A pump that delivers towards `angle` degrees."""
        self.add(Disc(*at, radius, FITTING))
        corners = [heading(turn) * radius * 0.8 for turn in (0, 2.2, -2.2)]
        self._symbol(_SOLID, at, angle, *((x, y) for x, y in corners))

    def show(self, to_scale: bool = False) -> None:
        """Paint it. Unless it is `to_scale`, its lower right corner says that it is not."""
        from hydroreport.drawing.paint import paint

        if not to_scale:
            words = "Schéma sans échelle"
            self.add(Text(WIDTH - 0.5, 1.7, words, align="right", colour=charts.GREY))
        paint(self._figure, self._paper, self._shapes, self._paper)

    def _symbol(self, pen: Pen, at: Place, angle: float, *corners: Place) -> None:
        self.add(stroke(pen, *(turned(corners, math.radians(angle)) + at), closed=True))

    def _head(self, tip: object, angle: float, colour: str, size: float = 1.0) -> None:
        corners = size * np.array([(0, 0), (-_HEAD, 0.5), (-_HEAD, -0.5)])
        pen = replace(_SOLID, colour=colour, fill=colour, rank=9)
        self.add(stroke(pen, *(turned(corners, angle) + np.asarray(tip)), closed=True))


def heights(levels: Sequence[float], bottom: float, top: float, gap: float = 4.5) -> list[float]:
    """Where to draw `levels`: in their true order, the different ones at least `gap` apart."""
    distinct = sorted(set(levels))
    if len(distinct) == 1:
        return [(bottom + top) / 2] * len(levels)
    gap = min(gap, (top - bottom) / (len(distinct) - 1))
    scale = (top - bottom - gap * (len(distinct) - 1)) / (distinct[-1] - distinct[0])
    return [bottom + gap * distinct.index(z) + scale * (z - distinct[0]) for z in levels]


def _bearing(start: Place, end: Place) -> float:
    return math.atan2(end[1] - start[1], end[0] - start[0])


def _runs(line: str, model: Text) -> list[Text]:
    """A line cut at its indices, which are smaller and lower."""
    runs, done = [], 0
    for found in _INDEX.finditer(line):
        runs.append(replace(model, words=line[done : found.start()]))
        runs.append(replace(model, words=found[1] or found[2] or "", size=0.75 * NORMAL, y=-0.8))
        done = found.end()
    return [run for run in (*runs, replace(model, words=line[done:])) if run.words]

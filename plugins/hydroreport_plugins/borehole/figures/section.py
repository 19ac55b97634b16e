"""The section of a borehole. Depths are to scale; widths are not."""

import textwrap
from typing import TYPE_CHECKING, Any

import hydroreport as hr
from hydroreport import charts
from hydroreport_plugins.borehole.inputs import BoreholeInputs

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_CASING, _HOLE, _LOG = 0.45, 0.75, -4.2
"""Abscissas: the casing, the drilled hole, and the left of the driller's log."""
_LINES = 26
"""How many labels the height holds."""
_THIN: dict[str, Any] = {"color": charts.BLACK, "linestyle": "-", "linewidth": 0.6}


def spread(wanted: list[float], gap: float, last: float) -> list[float]:
    """Places at least `gap` apart and not past `last`, near those `wanted`, which are in order."""
    places = list(wanted)
    for i in range(1, len(places)):
        places[i] = max(places[i], places[i - 1] + gap)
    for i in reversed(range(len(places))):
        places[i] = min(places[i], places[i + 1] - gap if i + 1 < len(places) else last)
    return places


def _ground(axes: "Axes", depth: float, strata: list[tuple[str, float]], line: float) -> None:
    tops = [0.0, *(bottom for _, bottom in strata)]
    axes.fill_between([_LOG, 1.2], 0, depth + line / 2, color=charts.LIGHT_BROWN, linewidth=0)
    middles = [(top + bottom) / 2 for top, (_, bottom) in zip(tops, strata, strict=False)]
    places = spread(middles, min(0.8 * line, depth / (len(strata) + 1)), depth)
    for index, ((name, bottom), place) in enumerate(zip(strata, places, strict=True)):
        fill = (charts.LIGHT_BROWN, charts.LIGHT_ORANGE, charts.LIGHT_GREY)[index % 3]
        axes.fill_between(
            [_LOG, 1.2], tops[index], bottom, facecolor=fill, edgecolor=charts.BROWN, linewidth=0.4
        )
        axes.text(
            _LOG + 0.12,
            place,
            textwrap.shorten(name, 32, placeholder="…"),
            size="small",
            va="center",
        )
    axes.plot([_LOG, 1.2], [0, 0], color=charts.BROWN, linestyle="-", linewidth=1.5)


def _lining(
    axes: "Axes", depth: float, grout: float, screens: list[tuple[float, float]], head: float
) -> None:
    axes.fill_between(
        [-_HOLE, _HOLE], 0, depth, facecolor="white", edgecolor=charts.GREY, linewidth=0.4
    )
    if grout:
        axes.fill_between([-_HOLE, _HOLE], 0, grout, color=charts.GREY, label="Cimentation")
    axes.fill_between([-_CASING, _CASING], head, depth, color="white", linewidth=0)
    wall = [-_CASING, -_CASING, _CASING, _CASING], [head, depth, depth, head]
    axes.plot(*wall, color=charts.BLACK, linestyle="-", linewidth=1.6)
    slots: dict[str, Any] = {
        "facecolor": "white",
        "edgecolor": charts.BLACK,
        "hatch": "------",
        "linewidth": 0.5,
    }
    for top, bottom in screens:
        for side in (-1, 1):
            across = [side * (_CASING - 0.09), side * (_CASING + 0.12)]
            axes.fill_between(across, top, bottom, label="Crépine", zorder=3, **slots)


def draw_section(
    figure: "Figure",
    depth: float,
    grout: float,
    screens: list[tuple[float, float]],
    strata: list[tuple[str, float]],
    level: float,
    setting: float,
    marks: list[tuple[float, str]],
) -> None:
    """Draw the ground, the lining, the water and the pump, with a label for each of the `marks`."""
    axes, lowest = figure.subplots(), max(depth, setting)
    highest = min(0.0, marks[0][0])
    line = (lowest - highest) / _LINES
    axes.set(xlim=(_LOG, 7), ylim=(lowest + line, highest - 1.3 * line), xticks=[])
    axes.set_ylabel("Profondeur (m)")
    axes.grid(visible=False)
    axes.spines[["top", "right", "bottom"]].set_visible(False)
    _ground(axes, depth, strata, line)
    _lining(axes, depth, grout, screens, -0.4 * line)
    if level < depth:
        water = [-_CASING, _CASING], max(level, 0), depth
        axes.fill_between(*water, color=charts.LIGHT_BLUE, linewidth=0, label="Eau en pompage")
    riser = [0, 0, 1.1], [setting, -0.9 * line, -0.9 * line]
    axes.plot(*riser, color=charts.BLUE, linestyle="-", linewidth=2, label="Colonne d’exhaure")
    body = min(0.9 * line, 0.8 * (setting - level)) if setting > level else 0.9 * line
    top = setting - max(body, 0.3 * line)
    axes.fill_between([-0.2, 0.2], top, setting, color=charts.RED, zorder=4, label="Pompe")
    places = spread([at for at, _ in marks], line, lowest + line / 2)
    for (at, text), place in zip(marks, places, strict=True):
        start = -_CASING if text.startswith("Niveau") else 0.2 if at == setting else _CASING
        axes.plot([start, 1.35, 1.85, 2], [at, at, place, place], zorder=5, **_THIN)
        axes.text(2.08, place, text, size="small", va="center")
    charts.legend_below(figure, 5)


def add_section(sheet: hr.Sheet, inputs: BoreholeInputs, level: float, setting: float) -> None:
    """Add the section of a borehole whose depth is known."""
    depths = {
        "Niveau statique": inputs.static,
        "Niveau statique d’étiage": (inputs.static or 0) + inputs.fall if inputs.fall else None,
        "Niveau dynamique d’étiage": level,
        "Aspiration de la pompe": setting,
        "Haut des crépines": inputs.screen_top,
        "Bas des crépines": inputs.screens[-1].bottom if inputs.screens else None,
        "Fond": inputs.depth,
    }
    marks = [
        (at, f"{name} : {hr.show(at, 'm', 2)}") for name, at in depths.items() if at is not None
    ]
    marks.append((0.0, f"Terrain : cote {hr.show(inputs.ground, 'm', 2)}"))
    data = {
        "depth": inputs.depth,
        "grout": inputs.grout or 0.0,
        "screens": [(row.top, row.bottom) for row in inputs.screens],
        "strata": [(row.name, row.bottom) for row in inputs.strata],
        "level": level,
        "setting": setting,
        "marks": sorted(marks),
    }
    sheet.figure("coupe", "Coupe du forage, profondeurs à l'échelle", draw_section, data, height=12)

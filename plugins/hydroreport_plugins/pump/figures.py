"""The figures of a pumping station. Flows arrive in m³/s and are drawn in l/s."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

import hydroreport as hr
from hydroreport import charts
from hydroreport.hydraulics.pumps import Parabola, Pump, Station, System
from hydroreport_plugins.pump.inputs import MODE_NAMES
from hydroreport_plugins.pump.regime import Regime

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

Point = tuple[float, float]
Curve = tuple[Any, Any]


def sample(curve: Parabola, count: int = 50) -> Curve:
    """Evenly spaced points of a curve, over its known range."""
    flows = np.linspace(curve.low, curve.high, count)
    return flows, curve(flows)


def draw_pump_curves(
    figure: "Figure",
    head: Curve,
    heads: Sequence[Point],
    efficiency: Curve,
    efficiencies: Sequence[Point],
    npsh: Sequence[Point],
) -> None:
    """Draw the head, efficiency and NPSH of one pump."""
    panels = [("Hauteur (m)", 1, heads, head)]
    if efficiencies:
        panels.append(("Rendement (%)", 100, efficiencies, efficiency))
    if npsh:
        panels.append(("NPSH requis (m)", 1, npsh, tuple(np.transpose(npsh))))
    row = figure.subplots(1, len(panels), sharex=True, squeeze=False)[0]
    for axes, (label, scale, points, (flows, values)) in zip(row, panels, strict=True):
        axes.plot(1e3 * flows, scale * values, label="Courbe retenue", **charts.line(0))
        flows, values = np.transpose(points)
        dots: dict[str, Any] = {"linestyle": "none", "marker": "o", "color": charts.RED}
        axes.plot(1e3 * flows, scale * values, label="Points du constructeur", **dots)
        axes.set(xlabel="Débit (l/s)", ylabel=label)
        axes.margins(y=0.12)
    charts.legend_below(figure)


def _head_axes(figure: "Figure", system: Curve, pumps: dict[str, Curve], wanted: Point) -> "Axes":
    axes = figure.subplots()
    axes.set(xlabel="Débit (l/s)", ylabel="Hauteur (m)")
    axes.plot(1e3 * system[0], system[1], label="Installation", **charts.line(1))
    for style, (label, (flows, heads)) in zip((0, 2, 4), pumps.items(), strict=False):
        axes.plot(1e3 * flows, heads, label=label, **charts.line(style))
    square: dict[str, Any] = {
        "marker": "s",
        "linestyle": "none",
        "markerfacecolor": "white",
        "zorder": 4,
    }
    axes.plot(1e3 * wanted[0], wanted[1], label="Point voulu", color=charts.BLACK, **square)
    return axes


def draw_duty_point(
    figure: "Figure", system: Curve, pumps: dict[str, Curve], wanted: Point, point: Point | None
) -> None:
    """Draw the pump and system curves, and their crossing."""
    axes = _head_axes(figure, system, pumps, wanted)
    highest = max(wanted[1], *(heads.max() for _, heads in pumps.values()))
    axes.set_xlim(0, 1e3 * system[0][-1])
    lowest = min(system[1][0], *(heads.min() for _, heads in pumps.values()))
    axes.set_ylim(lowest - 0.1 * (highest - lowest), highest + 0.15 * (highest - lowest))
    if point:
        label = f"{hr.show(point[0], 'l/s', 2)}\n{hr.show(point[1], 'm', 2)}"
        charts.mark_point(
            axes, 1e3 * point[0], point[1], label, colour=charts.BLACK, offset=(0, 12)
        )
    charts.legend_below(figure, 4)


def draw_adjustments(
    figure: "Figure",
    system: Curve,
    pumps: dict[str, Curve],
    wanted: Point,
    point: Point,
    throttled: float | None,
) -> None:
    """Draw the adjusted curves around the wanted point."""
    axes = _head_axes(figure, system, pumps, wanted)
    axes.plot(1e3 * point[0], point[1], "o", color=charts.BLACK, label="Point sans réglage")
    if throttled is not None:
        valve: dict[str, Any] = {"color": charts.ORANGE, "linestyle": "-", "linewidth": 2.5}
        axes.plot(
            [1e3 * wanted[0]] * 2, [wanted[1], throttled], label="Perte dans la vanne", **valve
        )
    left, right = sorted((wanted[0], point[0]))
    low, *_, high = sorted((wanted[1], point[1], throttled or wanted[1]))
    across, up = max(right - left, 0.02 * right), max(high - low, 0.02 * high)
    axes.set_xlim(1e3 * max(left - 1.5 * across, 0), 1e3 * min(right + across, system[0][-1]))
    axes.set_ylim(max(low - 0.7 * up, 0), high + 0.7 * up)
    charts.legend_below(figure, 3)


def _system_curve(system: System, top: float) -> Curve:
    flows = np.linspace(0, top, 60)
    return flows, system(flows)


def add_duty_point(
    sheet: hr.Sheet, station: Station, system: System, top: float, wanted: Point, flow: float | None
) -> None:
    """Add the figure of the duty point, for flows up to `top`."""
    count = station.parallel * station.series
    coupled = f"{count} pompes en {'série' if station.series > 1 else 'parallèle'}"
    pumps = {coupled: sample(station.head)} if count > 1 else {}
    pumps["Une pompe"] = sample(station.pump.head)
    point = None if flow is None else (flow, float(station.head(flow)))
    data = {"system": _system_curve(system, top), "pumps": pumps, "wanted": wanted, "point": point}
    caption = "Point de fonctionnement" if flow else "Courbes des pompes et de l'installation"
    sheet.figure("point_fonctionnement", caption, draw_duty_point, data, height=7)


def add_adjustments(
    sheet: hr.Sheet,
    station: Station,
    system: System,
    ways: dict[str, Regime],
    wanted: Point,
    duty: Regime,
) -> None:
    """Add the figure of the possible adjustments."""
    pumps = {"Pompes sans réglage": sample(station.head, 200)}
    for name in ("rognage", "vitesse"):
        if name in ways:
            curve = replace(station, pump=ways[name].pump).head
            pumps[MODE_NAMES[name]] = sample(curve, 200)
    data = {
        "system": _system_curve(system, 1.25 * max(duty.flow, wanted[0])),
        "pumps": pumps,
        "wanted": wanted,
        "point": (duty.flow, duty.head),
        "throttled": ways["vannage"].head if "vannage" in ways else None,
    }
    caption = "Les réglages, autour du point voulu"
    sheet.figure("courbes_reglage", caption, draw_adjustments, data, height=7.5)


def add_pump_curves(
    sheet: hr.Sheet, pump: Pump, heads: list[Point], efficiencies: list[Point]
) -> None:
    """Add the figure of the maker's points and the fitted curves."""
    data = {"head": sample(pump.head), "heads": heads, "npsh": pump.npsh}
    data |= {"efficiency": sample(pump.efficiency), "efficiencies": efficiencies}
    sheet.figure("courbes_pompe", "Courbes d'une pompe", draw_pump_curves, data, height=5)

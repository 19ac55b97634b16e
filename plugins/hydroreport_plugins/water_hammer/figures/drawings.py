"""The drawings of the chapter."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

import hydroreport as hr
from hydroreport import charts
from hydroreport.hydraulics import surge
from hydroreport.values.arrays import Floats

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_RUNS: tuple[dict[str, Any], ...] = (
    {"color": charts.BLUE, "linestyle": "-", "linewidth": 1.5, "zorder": 3},
    {"color": charts.RED, "linestyle": "--", "linewidth": 1.0},
)
_REFERENCE: dict[str, Any] = {"color": charts.GREY, "linestyle": "-", "linewidth": 0.7}
_VAPOUR: dict[str, Any] = {"color": charts.PURPLE, "linestyle": ":", "linewidth": 1.3}
_CEILINGS: dict[str, dict[str, Any]] = {
    "Pression nominale": {"color": charts.BLACK, "linestyle": (0, (9, 3)), "linewidth": 1.1},
    "Pression admise": {"color": charts.GREEN, "linestyle": "-.", "linewidth": 1.1},
}
_CHART_CURVES = (0.0001, 0.0003, 0.001, 0.003, 0.01)


def pressure_history(
    figure: "Figure",
    curves: Mapping[str, Floats],
    static: float,
    allowed: float | None,
    vapour: float,
) -> None:
    """The pressure at the event's end against time."""
    axes = figure.subplots()
    for (name, curve), style in zip(curves.items(), _RUNS, strict=False):
        axes.plot(*curve, label=name or "Pression simulée", **style)
    axes.axhline(static, label="Pression statique", **_REFERENCE)
    highest, lowest = (f([f(curve[1]) for curve in curves.values()]) for f in (np.max, np.min))
    # A limit far from the curves would only flatten them.
    if allowed is not None and allowed - highest < highest - lowest:
        axes.axhline(allowed, label="Pression admise", **_CEILINGS["Pression admise"])
    if lowest - vapour < (highest - lowest) / 2:
        axes.axhline(vapour, label="Vaporisation", **_VAPOUR)
    axes.set(xlabel="Temps (s)", ylabel="Pression (m)")
    axes.margins(x=0.005)
    charts.legend_below(figure)


def envelopes(
    figure: "Figure",
    distances: Floats,
    levels: Floats | None,
    steady: Floats,
    bands: Mapping[str, Floats],
    ceilings: Mapping[str, Floats],
    vapour: float,
) -> None:
    """Pressures along the line and, above them when it has a profile, the same as levels."""

    def draw(axes: "Axes", base: Floats) -> None:
        for (name, band), style in zip(bands.items(), _RUNS, strict=False):
            axes.plot(distances, base + band[0], label=f"Extrêmes {name.lower()}".strip(), **style)
            axes.plot(distances, base + band[1], **style)
        retained = base + next(iter(bands.values()))
        axes.fill_between(distances, *retained, color=charts.LIGHT_BLUE, alpha=0.45, linewidth=0)
        axes.plot(distances, base + steady, label="Régime permanent", **_REFERENCE)
        for name, ceiling in ceilings.items():
            known = np.where(np.isfinite(ceiling), ceiling, np.nan)
            axes.plot(distances, base + known, label=name, **_CEILINGS[name])
        axes.plot(distances, base + vapour, label="Vaporisation", **_VAPOUR)
        axes.margins(x=0)

    if levels is None:
        pressures = figure.subplots()
    else:
        heads, pressures = figure.subplots(2, sharex=True)
        draw(heads, levels)
        heads.plot(distances, levels, color=charts.BROWN, linewidth=2.2, label="Conduite")
        heads.set_ylabel("Cote piézométrique (m)")
    draw(pressures, np.zeros_like(distances))
    pressures.set(xlabel="Distance (m)", ylabel="Pression (m)")
    charts.legend_below(figure)


def storage(
    figure: "Figure", curve: Floats, axis: str, limit: float | None, limit_name: str
) -> None:
    """The air in a vessel, or the level in a surge tank, against time."""
    axes = figure.subplots()
    axes.plot(*curve, **_RUNS[0])
    if limit:
        charts.limit_line(axes, limit, limit_name)
    axes.set(xlabel="Temps (s)", ylabel=axis)
    axes.margins(x=0, y=0.15)


def closure_law(figure: "Figure", curves: Mapping[str, Floats]) -> None:
    """The valve's opening against time."""
    axes = figure.subplots()
    for (name, (times, openings)), style in zip(curves.items(), _RUNS, strict=False):
        marker = "o" if len(times) < 20 else ""
        axes.plot(times, 100 * openings, marker=marker, label=name or None, **style)
    axes.set(xlabel="Temps (s)", ylabel="Ouverture (%)")
    charts.legend_below(figure)


def vibert_chart(figure: "Figure", energy: float, air_share: float) -> None:
    """Both roots against U₀/(LS), for a few values of V²/(2gZ₀) and for the study's own."""
    axes = figure.subplots()
    low, high = surge.vibert_extremes(energy)
    ceiling, shares = max(2.5, 1.25 * high), np.geomspace(air_share / 20, air_share * 20, 80)

    def branches(kinetic: float) -> Floats:
        return np.array([surge.vibert_extremes(min(kinetic / share, 20)) for share in shares])

    own = energy * air_share
    decade = 10.0 ** round(np.log10(own / _CHART_CURVES[2]))
    for kinetic in np.multiply(_CHART_CURVES, decade):
        ratios = branches(kinetic)
        axes.plot(shares, ratios, **_REFERENCE)
        height = 0.93 * ceiling
        place = kinetic / surge.VIBERT_FUNCTION(Z0=1, Zmax=height)
        if 1.3 * shares[0] < place < shares[-1] / 1.3:
            box = {**charts.LABEL_BOX, "alpha": 1.0}
            text = hr.show(float(f"{kinetic:.1g}"))
            axes.text(
                place, height, text, size="small", ha="center", va="center", bbox=box, zorder=4
            )
    axes.plot([], [], label="Autres valeurs de V²/(2gZ₀)", **_REFERENCE)
    lines = axes.plot(shares, branches(own), **_RUNS[0])
    lines[0].set_label(f"Étude : V²/(2gZ₀) = {hr.show(float(f'{own:.3g}'))}")
    axes.set(xscale="log", xlim=shares[[0, -1]], ylim=(0, ceiling))
    axes.set(xlabel="Volume d'air relatif U₀/(LS)", ylabel="Rapport des pressions Z/Z₀")
    axes.vlines(air_share, 0, high, color=charts.RED, linestyle="--", linewidth=0.9)
    charts.mark_point(axes, air_share, high, f"Maximum : {hr.show(high, '', 3)}", offset=(7, 4))
    charts.mark_point(axes, air_share, low, f"Minimum : {hr.show(low, '', 3)}", offset=(7, -4))
    charts.legend_below(figure, 2)

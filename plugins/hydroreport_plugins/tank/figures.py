"""The figures of a tank. Volumes are in % of the day's, cumulated from midnight."""

from typing import TYPE_CHECKING, Any

import numpy as np

import hydroreport as hr
from hydroreport import charts
from hydroreport.hydraulics.storage import HOUR, Balance

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


def _day_axes(figure: "Figure", label: str) -> "Axes":
    axes = figure.subplots()
    axes.set(xlabel="Heure", ylabel=label, xlim=(0, 24), xticks=range(0, 25, 2))
    return axes


def draw_hourly(figure: "Figure", hours: Any, inflow: Any, outflow: Any, sent: Any) -> None:
    """Draw the inflow and the use of each hour."""
    axes, spans = _day_axes(figure, "Débit (% du jour/h)"), np.diff(hours)
    use, passed = np.round(np.diff(outflow - sent), 9) / spans, np.diff(sent) / spans
    if passed.any():
        axes.bar(hours[:-1], passed, spans, align="edge", label="Transfert", **charts.bar(2))
    if use.any():
        axes.bar(
            hours[:-1], use, spans, passed, align="edge", label="Consommation", **charts.bar(0)
        )
    axes.set_ylim(0, 1.06 * max(np.max(use + passed), np.max(np.diff(inflow) / spans)))
    axes.stairs(np.diff(inflow) / spans, hours, label="Apport", color=charts.RED, linewidth=1.8)
    charts.legend_below(figure)


def draw_cumulated(figure: "Figure", hours: Any, inflow: Any, outflow: Any, sent: Any) -> None:
    """Draw the cumulated inflow and use, and their extreme gaps."""
    axes, residual = _day_axes(figure, "Volume cumulé (% du jour)"), np.round(inflow - outflow, 9)
    label = "Sorties cumulées" if sent.any() else "Consommation cumulée"
    axes.plot(hours, outflow, label=label, **charts.line(0))
    axes.plot(hours, inflow, label="Apport cumulé", **charts.line(1))
    axes.set_ylim(0, 112)
    for row, name in ((residual.argmax(), "Max."), (residual.argmin(), "Min.")):
        if not residual[row]:
            continue
        low, high = sorted((inflow[row], outflow[row]))
        axes.plot([hours[row]] * 2, [low, high], color=charts.BLACK, linestyle="-", marker="_")
        # Both curves rise, so the upper left and the lower right of the gap are free.
        above = hours[row] >= 8 or (hours[row] >= 4.5 and low < 15)
        axes.annotate(
            f"{name} : {hr.show(residual[row] / 100, '%', 2)}",
            (hours[row], high if above else low),
            xytext=(-4, 3) if above else (4, -5) if low > 15 else (25, 12),
            textcoords="offset points",
            ha="right" if above else "left",
            va="bottom" if above else "top",
            bbox=charts.LABEL_BOX,
        )
    charts.legend_below(figure)


def add_balance(sheet: hr.Sheet, day: Balance, sent: Any) -> None:
    """Add the two figures of the day's balance."""
    curves = {"hours": day.times / HOUR, "inflow": 100 * day.inflow, "outflow": 100 * day.outflow}
    curves["sent"] = 100 * sent
    out, of_out = (
        ("sorties", "des sorties") if sent.any() else ("consommation", "de la consommation")
    )
    sheet.figure("debits_horaires", f"Apport et {out} horaires", draw_hourly, curves, height=5.6)
    sheet.figure(
        "courbes_cumulees",
        f"Courbes cumulées de l'apport et {of_out}",
        draw_cumulated,
        curves,
        height=6.5,
    )

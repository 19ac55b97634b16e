"""Cost against diameter."""

import math
from typing import TYPE_CHECKING, TypedDict

import numpy as np

import hydroreport as hr
from hydroreport import charts
from hydroreport_plugins.economic_diameter.balance import Balance

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


class Curves(TypedDict):
    """The yearly costs of the candidates, and the index of the chosen one."""

    dns: list[int | None]
    capital: list[float]
    energy: list[float]
    allowed: list[bool]
    chosen: int | None


def _curves(balance: Balance) -> Curves:
    return {
        "dns": balance.dns,
        "capital": balance.capital.tolist(),
        "energy": balance.energy.tolist(),
        "allowed": [not item.breaches for item in balance.candidates],
        "chosen": balance.best if balance.dn else None,
    }


def add_costs(sheet: hr.Sheet, balance: Balance) -> None:
    """Add the figure of the yearly costs."""
    data = {"curves": _curves(balance), "currency": sheet.currency}
    sheet.figure("couts", "Coût annuel selon le diamètre", draw_costs, data, height=6.5)


def draw_costs(figure: "Figure", curves: Curves, currency: str) -> None:
    """Draw capital, energy and total cost against the DN."""
    axes = figure.add_subplot()
    scale, unit = _scale([curves], currency)
    _draw(axes, curves, scale, most_ticks=14)
    axes.set(xlabel="Diamètre nominal (mm)", ylabel=f"Coût ({unit})")
    charts.legend_below(figure, 5)


def _grid(count: int) -> tuple[int, int]:
    columns = 2 if count in (2, 4) else 3
    return math.ceil(count / columns), columns


def add_methods(sheet: hr.Sheet, balances: list[Balance], names: list[str]) -> None:
    """Add the same figure for each of the named laws, side by side."""
    data = {"panels": list(map(_curves, balances)), "names": names, "currency": sheet.currency}
    rows, _ = _grid(len(balances))
    caption = "Bilan annuel selon chaque formule de perte de charge"
    sheet.figure("bilans", caption, draw_methods, data, height=min(2.0 + 4.5 * rows, 21.0))


def draw_methods(figure: "Figure", panels: list[Curves], names: list[str], currency: str) -> None:
    """Draw one panel of costs for each law, on one scale."""
    scale, unit = _scale(panels, currency)
    rows, columns = _grid(len(panels))
    for index, (curves, name) in enumerate(zip(panels, names, strict=True)):
        axes = figure.add_subplot(rows, columns, index + 1)
        _draw(axes, curves, scale, most_ticks=5)
        axes.set_ylim(0, max(map(_ceiling, panels)) / scale)
        axes.set_title(name, size="medium")
        axes.tick_params(labelleft=index % columns == 0)
        if index + columns >= len(panels):
            axes.set_xlabel("DN (mm)")
    figure.supylabel(f"Coût ({unit})", size="medium")
    charts.legend_below(figure, 5)


def _ceiling(curves: Curves) -> float:
    """A pipe far too narrow costs so much energy that it would flatten the optimum."""
    total = np.add(curves["capital"], curves["energy"])
    kept = total[curves["allowed"]].max(initial=0.0)
    return 1.12 * float(min(total.max(), max(4 * total.min(), kept)))


def _scale(panels: list[Curves], currency: str) -> tuple[float, str]:
    top = max(map(_ceiling, panels))
    if top >= 2e6:
        return 1e6, f"millions de {currency} par an"
    return (1e3, f"milliers de {currency} par an") if top >= 2e3 else (1.0, f"{currency} par an")


def _draw(axes: "Axes", curves: Curves, scale: float, most_ticks: int) -> None:
    dns, rejected = np.array(curves["dns"]), ~np.array(curves["allowed"])
    capital, energy = np.array(curves["capital"]) / scale, np.array(curves["energy"]) / scale
    total = capital + energy
    if energy.any():
        axes.plot(dns, capital, label="Amortissement", markersize=3, **charts.line(1, marker=True))
        axes.plot(dns, energy, label="Énergie", markersize=3, **charts.line(2, marker=True))
    axes.plot(
        dns,
        total,
        label="Total" if energy.any() else "Amortissement",
        **charts.line(0, marker=True),
    )
    if rejected.any():
        axes.plot(
            dns[rejected], total[rejected], "x", label="Écarté", color=charts.BLACK, ms=10, mew=1.4
        )
    if (best := curves["chosen"]) is not None:
        axes.plot(
            dns[best], total[best], "o", label="Retenu", color=charts.BLACK, ms=12, mfc="none"
        )
    ticks: list[int] = []
    for dn in dns.tolist():
        if not ticks or dn - ticks[-1] >= np.ptp(dns) / (1.3 * most_ticks):
            ticks.append(dn)
    axes.set_xticks(ticks)
    axes.set_ylim(0, _ceiling(curves) / scale)
    axes.margins(x=0.08)

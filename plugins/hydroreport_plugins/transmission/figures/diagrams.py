"""The small figures: choice of the diameter, piezometric line and system curve."""

from typing import TYPE_CHECKING

import numpy as np

import hydroreport as hr
from hydroreport import charts, pipes
from hydroreport.values.arrays import Floats
from hydroreport_plugins.transmission.route import Route

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def add_sizing(
    route: Route, sheet: hr.Sheet, sizes: list[pipes.Pipe], chosen: pipes.Pipe | None
) -> None:
    """Add the loss against the bore, with the catalogue's sizes and the available head."""
    bores = np.geomspace(0.92 * sizes[0].bore, 1.08 * sizes[-1].bore, 40)
    data = {
        "bores": hr.from_si(bores, "mm"),
        "losses": route.friction.total_loss(route.inputs.flow, bores, route.length),
        "sizes": [(pipe.dn, hr.from_si(pipe.bore, "mm"), route.loss(pipe)) for pipe in sizes],
        "chosen": chosen.dn if chosen else None,
        "head": route.available_head,
    }
    sheet.figure("choix", "Perte de charge en fonction du diamètre", draw_sizing, data, height=7)


def draw_sizing(
    figure: "Figure",
    bores: Floats,
    losses: Floats,
    sizes: list[tuple[int, float, float]],
    chosen: int | None,
    head: float,
) -> None:
    """Draw that curve; each size is its DN, its bore in mm and its loss."""
    axes = figure.subplots()
    axes.plot(bores, losses, **charts.line(0))
    axes.set(xlabel="Diamètre intérieur (mm)", ylabel="Perte de charge totale (m)")
    top = 2.5 * max(head, sizes[-1][2])
    axes.set_ylim(0, min(top, 1.25 * max(head, losses[0])))
    charts.limit_line(axes, head, f"Charge disponible : {hr.show(head, 'm')}")
    for dn, bore, loss in sizes:
        if loss < 0.92 * axes.get_ylim()[1]:
            colour = charts.RED if dn == chosen else charts.BLUE
            label = f"DN {dn}" + (" (retenu)" if dn == chosen else "")
            # Just under the line of the head, a label above its point would be struck through.
            offset = (9, 0) if 0 <= head - loss < 0.12 * axes.get_ylim()[1] else (3, 5)
            charts.mark_point(axes, bore, loss, label, colour=colour, offset=offset)
    axes.set_xlim(0.95 * bores[np.argmax(losses < axes.get_ylim()[1])], 1.05 * bores[-1])


def add_line(route: Route, sheet: hr.Sheet, loss: float) -> None:
    """Add the hydraulic grade line of a main that has no profile."""
    inputs, start = route.inputs, route.start_head(loss)
    data = {
        "length": route.length,
        "heads": (start, start - loss),
        "upstream": inputs.upstream,
        "downstream": inputs.downstream,
        "pumped": inputs.pumped,
        "static": route.static_level,
        "joined": (route.ends.from_junction, route.ends.to_junction),
    }
    sheet.figure("ligne", "Ligne piézométrique", draw_line, data, height=7.5)


def draw_line(
    figure: "Figure",
    length: float,
    heads: tuple[float, float],
    upstream: float,
    downstream: float | None,
    pumped: bool,
    static: float,
    joined: tuple[bool, bool],
) -> None:
    """Draw the grade line between the two water levels, with its dimensions."""
    axes = figure.subplots()
    axes.plot([0, length], heads, label="Ligne piézométrique", **charts.line(0))
    axes.plot([0, length], [static, static], label="Ligne statique", **charts.line(1))
    ends = [(0.0, upstream)] + ([] if downstream is None else [(length, downstream)])
    if waters := [end for end, junction in zip(ends, joined, strict=False) if not junction]:
        axes.plot(
            *zip(*waters, strict=True), "v", color=charts.BLACK, label="Plans d’eau", zorder=4
        )
    if nodes := [
        end for end, at in zip(zip((0, length), heads, strict=True), joined, strict=True) if at
    ]:
        axes.plot(*zip(*nodes, strict=True), "o", color=charts.BLACK, label="Jonction", zorder=4)
    if pumped:
        spans = [(0.0, upstream, static, "Hg")] * (not joined[0]) + [
            (0.0, heads[1], heads[0], "ΔH")
        ]
    else:
        spans = [(length, heads[1], heads[0], "ΔH")]
        if downstream is not None and heads[1] > downstream and not joined[1]:
            spans.append((length, downstream, heads[1], "Résidu"))
    for x, low, high, name in spans:
        side = 1 if x else -1
        beside = x + side * 0.03 * length
        axes.plot([beside, beside], [low, high], color=charts.GREY, linewidth=0.9, marker="_")
        axes.annotate(
            f"{name} = {hr.show(high - low, 'm', 2)}",
            (beside, (low + high) / 2),
            xytext=(4 * side, 0),
            textcoords="offset points",
            ha="left" if x else "right",
            va="center",
            size="small",
        )
    limits = (-0.3, 1.05) if pumped else (-0.05, 1.33)
    axes.set(xlabel="Distance (m)", ylabel="Cote (m)", xlim=[length * end for end in limits])
    axes.set_xticks([tick for tick in axes.get_xticks() if 0 <= tick <= length])
    axes.margins(y=0.1)
    charts.legend_below(figure)


def add_system_curve(
    route: Route, sheet: hr.Sheet, pipe: pipes.Pipe, lift: float, others: float
) -> None:
    """Add the system curve of a pumped main, with the `others` losses outside its pipe."""
    ratios, flow = np.linspace(0, 1.5, 31), route.inputs.flow
    losses = route.friction.total_loss(ratios * flow, pipe.bore, route.length)
    # The other stations keep their flow, which leaves a loss in the trunk when this one stops.
    trunk = route.ends.shared_loss
    own = (route.ends.shared_alone / trunk) ** 0.5 if trunk else 1.0
    outside = (others - trunk) * ratios**2 + trunk * (1 - own + own * ratios) ** 2
    data = {
        "lift": lift,
        "flows": hr.from_si(ratios * flow, "l/s"),
        "heads": lift + losses + outside,
        "duty": (hr.from_si(flow, "l/s"), lift + route.loss(pipe) + others),
    }
    caption = "Courbe caractéristique de la conduite"
    sheet.figure("caracteristique", caption, draw_system_curve, data, height=6.5)


def draw_system_curve(
    figure: "Figure", flows: Floats, heads: Floats, duty: tuple[float, float], lift: float
) -> None:
    """Draw the head against the flow, in l/s, and the duty point."""
    axes = figure.subplots()
    axes.plot(flows, heads, **charts.line(0))
    axes.set(xlabel="Débit (l/s)", ylabel="Hauteur manométrique (m)", xlim=(0, flows[-1]))
    axes.margins(y=0.12)
    label = f"Hauteur géométrique : {hr.show(lift, 'm', 2)}"
    charts.limit_line(axes, lift, label, colour=charts.GREY)
    label = f"{hr.show(duty[0])} l/s ; {hr.show(duty[1], 'm', 2)}"
    charts.mark_point(axes, *duty, label, offset=(-7, 7))

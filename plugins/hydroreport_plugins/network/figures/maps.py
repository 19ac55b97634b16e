"""Plans of the network: every value on a small one; classes and the main values on a large one."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

import hydroreport as hr
from hydroreport import charts
from hydroreport.drawing import keys
from hydroreport.drawing.figure import height_for
from hydroreport.drawing.shapes import NORMAL, SMALL, Disc, Pen, Shape, Stroke, Text, shifted
from hydroreport.values.arrays import Floats, Ints
from hydroreport_plugins.network.figures.canvas import Canvas, Setting, shortened

if TYPE_CHECKING:
    from matplotlib.figure import Figure

LABELLED = 60
"""The most pipes of which a plan gives every value."""
_SHADES = ("#8fb4d8", "#6397c6", "#3d78b0", charts.BLUE, "#0b2239")
_WIDTHS = (0.18, 0.3, 0.45, 0.62, 0.85)
_PIPE = Pen("", _SHADES[2], 0.4, rank=3)
_NODE = Pen("", width=0.2, fill="#ffffff", rank=7)
_RADIUS = 2.5
_SAMPLES, _DOTS, _NAMED_TANKS = 45, 2500, 12
_MARKERS = (
    (charts.RED, [(-1.3, 1), (1.3, 1), (0, -1.3)]),
    (_SHADES[0], None),
    (_SHADES[2], None),
    (_SHADES[4], [(-0.85, -0.85), (0.85, -0.85), (0.85, 0.85), (-0.85, 0.85)]),
    (charts.ORANGE, [(-1.2, -1), (1.2, -1), (0, 1.2)]),
)
"""For the classes of pressure, from too low to too high."""


def height(setting: Setting) -> float:
    """The height of a plan in centimetres, to suit the shape of a small network."""
    pipes = setting.site.network.pipes
    if pipes > LABELLED:
        return height_for(setting.placed[0], 18.0) if setting.placed else 15.0
    return height_for(setting.plan()[0], min(17.0, 5.0 + 0.3 * max(pipes, 10)))


def diameters(figure: "Figure", setting: Setting, sizes: Floats) -> None:
    """Draw the plan of the diameters, given in mm."""
    if len(sizes) > LABELLED:
        canvas = _classed(figure, setting, sizes, "Diamètre (mm)")
        _name_tanks(canvas)
    else:
        pens = [replace(_PIPE, width=0.3 + 0.75 * size / sizes.max()) for size in sizes.tolist()]
        canvas = _small(figure, setting, pens)
        _name_nodes(canvas)
        _write_links(canvas, [f"Ø {hr.show(round(size, 1))}" for size in sizes.tolist()])
    canvas.figure.show()


def flows(
    figure: "Figure",
    setting: Setting,
    flow: Floats,
    loops: Mapping[int, Sequence[int]] | None = None,
) -> None:
    """Draw the plan of the flows, with the number of each of `loops`."""
    litres, pipes = np.abs(flow) * 1e3, setting.site.network.pipes
    if pipes > LABELLED:
        canvas = _classed(figure, setting, litres[:pipes], "Débit (l/s)")
        running = [k for k in np.argsort(-litres, kind="stable").tolist() if litres[k] >= 0.005]
        middles = np.array([canvas.paths[link].mean(axis=0) for link in running]).reshape(-1, 2)
        chosen = [running[row] for row in _spaced(middles, 13)]
        for link in chosen:
            canvas.arrow(link, flow[link], 1.1)
        _name_tanks(canvas)
        for link in chosen:
            words = hr.show(litres[link], "", 0 if litres[link] >= 100 else 1 + (litres[link] < 1))
            _write_sample(canvas, canvas.middle(link)[0], words)
        canvas.figure.show()
        return
    canvas = _small(figure, setting, [_PIPE] * pipes)
    for link in np.flatnonzero(litres >= 0.005).tolist():
        if np.ptp(canvas.paths[link], axis=0).max() > 4:
            canvas.arrow(link, flow[link], 1.25)
    for number, nodes in (loops or {}).items():
        centre = canvas.points[list(nodes)].mean(axis=0)
        text = Text(0, 0, f"M{number}", size=3.2, colour=charts.RED, bold=True)
        if canvas.labels.at([text], centre[None], np.zeros(1)) is None:
            canvas.labels.beside(centre, [text], 0.1)
    _name_nodes(canvas)
    _write_links(canvas, [hr.show(q, "", 1 if q >= 100 else 2) for q in litres.tolist()])
    canvas.figure.show()


def pressures(
    figure: "Figure",
    setting: Setting,
    pressure: Floats,
    required: Floats,
    allowed: float,
    critical: int,
) -> None:
    """Draw the plan of the pressures, marking those that are out of bounds."""
    pipes = setting.site.network.pipes
    if pipes > LABELLED:
        _classed_pressures(figure, setting, pressure, required, allowed, critical)
        return
    outside = (pressure < required - 1e-9) | (pressure > allowed)
    canvas = _small(figure, setting, [_PIPE] * pipes, outside.tolist())
    values = {}
    for node in np.flatnonzero(~np.isnan(pressure)).tolist():
        colour, words = charts.RED if outside[node] else charts.BLUE, hr.show(pressure[node], "", 1)
        values[node] = Text(0, 0, words, size=NORMAL, colour=colour, bold=bool(outside[node]))
    _name_nodes(canvas, values)
    canvas.figure.show()


def _holds_name(canvas: Canvas, node: int) -> bool:
    """Whether a node's name is short enough, and its neighbours far enough, to go inside it."""
    gaps = np.hypot(*(canvas.points - canvas.points[node]).T)
    name = Text(0, 0, canvas.network.nodes[node])
    return name.width < 2 * _RADIUS - 0.5 and (gaps < 4 * _RADIUS).sum() == 1


def _small(
    figure: "Figure", setting: Setting, pens: Sequence[Pen], alerts: Sequence[bool] = ()
) -> Canvas:
    entries = {"réservoir": keys.symbol("reservoir"), "nœud": Disc(0, 0, 1.3, _NODE)}
    alert = replace(_NODE, fill=charts.LIGHT_RED)
    if any(alerts):
        entries["pression hors limites"] = Disc(0, 0, 1.3, alert)
    canvas = Canvas(figure, setting, entries)
    canvas.links(pens)
    for node, (x, y) in enumerate(canvas.points.tolist()):
        radius = _RADIUS if _holds_name(canvas, node) else 1.0
        if node >= canvas.network.junctions:
            canvas.map.add(keys.symbol("reservoir", x, y))
            radius = keys.symbol_radius("reservoir")
        else:
            canvas.map.add(Disc(x, y, radius, alert if alerts and alerts[node] else _NODE))
        canvas.labels.reserve_around(canvas.points[node], 0.85 * radius)
    return canvas


def _name_nodes(canvas: Canvas, values: Mapping[int, Text] | None = None) -> None:
    """Write each node's name, and its value."""
    for node, (name, point) in enumerate(zip(canvas.network.nodes, canvas.points, strict=True)):
        texts = [values[node]] if values and node in values else []
        tank = node >= canvas.network.junctions
        if inside := not tank and _holds_name(canvas, node):
            canvas.map.add(Text(point[0], point[1], name))
        else:
            texts.insert(0, Text(0, 0, shortened(name), size=NORMAL if tank else SMALL, bold=tank))
        if texts:
            canvas.labels.beside(point, texts, _RADIUS if inside or tank else 1.0)


def _write_links(canvas: Canvas, values: Sequence[str]) -> None:
    """The shortest links choose first: they have the fewest places."""
    for link in sorted(range(len(values)), key=lambda k: np.ptp(canvas.paths[k], axis=0).max()):
        text = Text(0, 0, values[link], size=NORMAL, colour=charts.BLUE)
        canvas.labels.along(canvas.paths[link], text, 1.2)


def _write_sample(canvas: Canvas, place: Floats, words: str, colour: str = charts.BLACK) -> None:
    """One of the few values of a large network: over its pipes if need be, but by its own place."""
    text = Text(0, 0, words, size=NORMAL, colour=colour, bold=True, halo=True)
    canvas.labels.over(place, text, 1.1)


def _name_tanks(canvas: Canvas) -> None:
    first = canvas.network.junctions
    for name, point in zip(canvas.network.nodes[first:], canvas.points[first:], strict=True):
        if len(canvas.points) - first <= _NAMED_TANKS:
            canvas.labels.beside(point, [Text(0, 0, shortened(name), size=NORMAL, halo=True)], 1.8)


def _large(
    figure: "Figure", setting: Setting, pens: Sequence[Pen], entries: dict[str, Shape], title: str
) -> Canvas:
    canvas = Canvas(figure, setting, entries | {"réservoir": keys.symbol("reservoir")}, title)
    canvas.links(pens)
    for point in canvas.points[canvas.network.junctions :]:
        canvas.map.add(keys.symbol("reservoir", *point))
        canvas.labels.reserve_around(point, keys.symbol_radius("reservoir"))
    return canvas


def _classed(figure: "Figure", setting: Setting, values: Floats, title: str) -> Canvas:
    classes, labels = _classes(values)
    styles = np.linspace(0, 4, len(labels)).round().astype(int) if len(labels) > 1 else [2]
    weight = 1.0 if len(values) > 1500 else 1.25
    pens = [Pen("", _SHADES[k], _WIDTHS[k] * weight, rank=2 + (k > 2)) for k in styles]
    entries = {label: keys.sample(pen) for label, pen in zip(labels, pens, strict=True)}
    return _large(figure, setting, [pens[k] for k in classes.tolist()], entries, title)


def _marker(rank: int, size: float) -> Shape:
    colour, outline = _MARKERS[rank]
    pen = Pen("", width=0, fill=colour, rank=5 if rank == 0 else 4)
    return Stroke(np.array(outline) * size, pen, True) if outline else Disc(0, 0, size, pen)


def _classed_pressures(
    figure: "Figure",
    setting: Setting,
    pressure: Floats,
    required: Floats,
    allowed: float,
    critical: int,
) -> None:
    floor = float(required.min())
    edges = np.linspace(floor, max(allowed, floor + 3), 4)[1:-1].round()
    classes = 1 + np.digitize(pressure, edges)
    classes[pressure > allowed], classes[pressure < required - 1e-9] = 4, 0
    classes[np.isnan(pressure)] = -1
    labels = ["insuffisante", *_ranges([floor, *edges, allowed]), f"plus de {hr.show(allowed)}"]
    entries = {label: _marker(rank, 1) for rank, label in enumerate(labels) if rank in classes}
    ring = Disc(0, 0, 1.8, Pen("", charts.RED, 0.35, rank=9))
    pens = [Pen("", "#aeb3bd", 0.15, rank=2)] * setting.site.network.pipes
    canvas = _large(figure, setting, pens, entries | {"nœud critique": ring}, "Pression (m)")
    size, nodes = (
        float(np.clip(16 / np.sqrt(len(pressure)), 0.35, 0.9)),
        canvas.points[: len(pressure)],
    )
    for rank in range(len(labels)):
        points, marker = nodes[classes == rank], _marker(rank, size * (1.3 if rank == 0 else 1))
        # Dots closer than their own size would only hide one another.
        if len(pressure) > _DOTS and len(points):
            points = points[np.unique(np.round(points / size / 2), axis=0, return_index=True)[1]]
        for x, y in points.tolist():
            canvas.map.add(*shifted([marker], x, y))
    canvas.map.add(*shifted([ring], *nodes[critical]))
    canvas.labels.reserve_around(nodes[critical], 1.8)
    words = f"{shortened(canvas.network.nodes[critical])} : {hr.show(pressure[critical], '', 1)}"
    text = Text(0, 0, words, size=NORMAL, colour=charts.RED, bold=True, halo=True)
    if not canvas.labels.over(nodes[critical], text, 1.9):
        canvas.labels.beside(nodes[critical], [text], 1.9)
    _name_tanks(canvas)
    # The extremes first: they are what a reader looks for.
    known = np.flatnonzero(classes >= 0)
    order = known[np.argsort(-np.abs(pressure - np.nanmedian(pressure))[known], kind="stable")]
    order = np.append(critical, order)
    for node in order[_spaced(nodes[order], 15)][1:].tolist():
        canvas.map.add(Disc(nodes[node, 0], nodes[node, 1], size + 0.3, Pen("", width=0.2, rank=7)))
        _write_sample(canvas, nodes[node], hr.show(pressure[node], "", 0))
    canvas.figure.show()


def _classes(values: Floats) -> tuple[Ints, list[str]]:
    """Up to five classes between round numbers; the last ones are small, to show the mains."""
    distinct = np.unique(values.round(1))
    if len(distinct) <= len(_SHADES):
        return np.searchsorted(distinct, values.round(1)), [hr.show(value) for value in distinct]
    cuts = sorted({float(f"{cut:.2g}") for cut in np.quantile(values, (0.35, 0.65, 0.85, 0.96))})
    cuts = [cut for cut in cuts if values.min() < cut < values.max()] or [float(values.mean())]
    labels = [f"≤ {hr.show(cuts[0])}", *_ranges(cuts), f"> {hr.show(cuts[-1])}"]
    return np.digitize(values, cuts, right=True), labels


def _ranges(edges: Sequence[float]) -> list[str]:
    return [f"{hr.show(low)} à {hr.show(high)}" for low, high in pairwise(edges)]


def _spaced(places: Floats, gap: float) -> list[int]:
    """The first rows of `places` that are each `gap` millimetres from those before."""
    free, kept = np.ones(len(places), bool), list[int]()
    while free.any() and len(kept) < _SAMPLES:
        kept.append(int(free.argmax()))
        free &= np.hypot(*(places - places[kept[-1]]).T) > gap
    return kept

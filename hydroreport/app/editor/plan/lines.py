"""The nodes and pipes that a layer of lines makes, joined and named as the calculation does."""

import itertools
from collections import Counter
from collections.abc import Sequence

import numpy as np

from hydroreport.app.editor.networks import NODES, PIPES
from hydroreport.app.editor.plan.model import Node, Pipe, Plan
from hydroreport.app.editor.tables.cells import Row, value_of
from hydroreport.calculation.topology import raw_at
from hydroreport.study.geo.files import UNNAMED, is_from_gps
from hydroreport.study.geo.layers import Selection, chainages
from hydroreport.study.inputs.fields import slots
from hydroreport.values.arrays import Floats, Ints

_TOLERANCE = 0.5


def join_lines(plan: Plan, layer: Selection, rows: Sequence[Row]) -> None:
    """Add to a plan the pipes of these lines, which have one row each, and the nodes they lack."""
    from hydroreport.study.geo import joining  # it loads shapely

    if len(rows) != len(layer.features):  # its attributes cannot be read, but it can be drawn
        rows = [{"longueur": length} for length in layer.lengths.round(2).tolist()]
    xyz = np.column_stack([layer.xy(plan.site.drawn), _own_levels(plan, layer)])
    lines = layer.split(xyz)
    ends = _named_ends(plan, lines, rows, joining.FREE)
    given = [node.place if node.placed else (np.nan, np.nan) for node in plan.nodes]
    places = np.array(given, np.float64).reshape(-1, 2)
    graph = joining.join([line[:, :2] for line in lines], ends, places, _tolerance(plan))
    taken = {node.name for node in plan.nodes}
    names = (name for rank in itertools.count(1) if (name := f"N{rank}") not in taken)
    for (x, y), name in zip(graph.places[len(places) :].tolist(), names, strict=False):
        plan.nodes.append(Node(NODES, -1, name, {"nom": name}, (x, y), True))
    cut, repeated = Counter(p.line for p in graph.pieces), Counter(row.get("nom") for row in rows)
    ranks, used, measured = Counter[int](), {p.name for p in plan.pipes}, layer.lengths.round(2)
    for line, first_node, last_node, first, last in graph.pieces:
        start, end, row = plan.nodes[first_node], plan.nodes[last_node], rows[line]
        along = chainages(lines[line][:, :2], None)
        inner = lines[line][(along > first + 0.01) & (along < last - 0.01), :2]
        for node, distance in ((start, first), (end, last)):
            level = float(np.interp(distance, along, lines[line][:, 2]))
            if node.row < 0 and not np.isnan(level):
                node.cells["cote"] = round(level, 2)
        ranks[line] += 1
        name = usual = f"{start.name}-{end.name}"
        if row.get("nom") and repeated[row["nom"]] == 1:
            name = row["nom"] if cut[line] == 1 else f"{row['nom']}.{ranks[line]}"
        again = (f"{name} ({rank})" for rank in itertools.count(2))
        used.add(name := next(n for n in itertools.chain([name], again) if n not in used))
        share = 1.0 if cut[line] == 1 else (last - first) / along[-1]
        length = row["longueur"] * share
        if row["longueur"] == measured[line]:  # an end that was moved lengthens the pipe
            course = np.array([start.place, *inner, end.place])
            length += chainages(course, None)[-1] - (last - first)
        cells: Row = {"nom": name} if name != usual else {}
        cells |= {
            "de": start.name,
            "vers": end.name,
            "longueur": max(round(float(length), 2), 0.01),
        }
        cells |= {key: value for key, value in row.items() if key not in (*cells, "nom")}
        if "debit_route" in row:
            cells["debit_route"] = float(row["debit_route"] * share)
        via = [(x, y) for x, y in inner.tolist()]
        plan.pipes.append(Pipe(PIPES, line, name, cells, start, end, via))
    _merge(plan, graph.merged)
    _level(plan)


def _tolerance(plan: Plan) -> float:
    slot = slots(plan.section.chapter.inputs).get("tolerance")
    typed = value_of(raw_at(plan.section.raw, ("tolerance",)), slot) if slot else None
    return typed if isinstance(typed, int | float) and 0 < typed <= 100 else _TOLERANCE


def _own_levels(plan: Plan, layer: Selection) -> Floats:
    """The levels of the vertices, unless they are all the same or a terrain is better."""
    levels = layer.vertices[:, 2]
    flat = np.isnan(levels).all() or np.nanmax(levels) == np.nanmin(levels)
    own_terrain = raw_at(plan.section.raw, ("terrain",))
    if flat or (plan.site.terrain and (own_terrain or is_from_gps(layer.name))):
        return np.full(len(levels), np.nan)
    return levels


def _named_ends(plan: Plan, lines: list[Floats], rows: Sequence[Row], free: int) -> Ints:
    """The nodes that the attributes name. A line that was drawn the other way is turned."""
    index = {node.name: rank for rank, node in reversed(list(enumerate(plan.nodes)))}
    ends = np.full((len(lines), 2), free)
    for rank, row in enumerate(rows):
        nodes = {}
        for side, key in enumerate(("de", "vers")):
            if (name := row.get(key, UNNAMED)) != UNNAMED:
                ends[rank, side] = index.setdefault(name, len(plan.nodes))
                if index[name] == len(plan.nodes):
                    plan.nodes.append(Node(NODES, -1, name, {"nom": name}))
                nodes[-side] = plan.nodes[index[name]]
        straight, turned = (
            sum(np.hypot(*(line[tip, :2] - n.place)) for tip, n in nodes.items() if n.placed)
            for line in (lines[rank], lines[rank][::-1])
        )
        if turned < straight:
            lines[rank] = lines[rank][::-1]
        for tip, node in nodes.items():
            if not node.placed:
                x, y = lines[rank][tip, :2].tolist()
                node.place, node.placed = (x, y), True
    return ends


def _merge(plan: Plan, merged: dict[int, int]) -> None:
    """A junction that stands on another leaves it its flow."""
    gone = {plan.nodes[node]: plan.nodes[onto] for node, onto in merged.items()}
    gone = {node: onto for node, onto in gone.items() if node.table == NODES}
    for node, onto in gone.items():
        if (flow := node.number("debit")) and onto.table == NODES:
            onto.cells = onto.cells | {"debit": flow + (onto.number("debit") or 0)}
    plan.nodes = [node for node in plan.nodes if node not in gone]


def _level(plan: Plan) -> None:
    bare = [node for node in plan.nodes if node.row < 0 and "cote" not in node.cells]
    levels = plan.site.levels(np.array([node.place for node in bare]).reshape(-1, 2))
    for node, level in zip(bare, levels.tolist(), strict=True):
        if level == level:
            node.cells["cote"] = level

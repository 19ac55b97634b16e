"""Places for the nodes that have no coordinates."""

import math
from functools import lru_cache

import numpy as np

from hydroreport.app.editor.networks import NODES
from hydroreport.app.editor.notes import XY, noted_places
from hydroreport.app.editor.plan.model import Node, Plan
from hydroreport.hydraulics.network.layout import automatic_layout
from hydroreport.hydraulics.network.model import Network

_USUAL_LENGTH = 100.0
_GOLDEN_ANGLE = 2.399963


def place_nodes(plan: Plan) -> None:
    """Make a sketch of a network that is mostly without coordinates, or else fill the gaps."""
    known = {node for node in plan.nodes if node.placed}
    if plan.pipes and 2 * len(known) < len(plan.nodes):
        plan.scaled = False
        saved = noted_places(plan.site.workspace, plan.sketch_note)
        known = {node for node in plan.nodes if node.name in saved}
        for node in known:
            node.place = saved[node.name]
        if 2 * len(known) < len(plan.nodes):
            _lay_out(plan)
            return
    _complete(plan, known)


def _lay_out(plan: Plan) -> None:
    nodes = sorted(plan.nodes, key=lambda node: node.table != NODES)
    rank = {node: index for index, node in enumerate(nodes)}
    links = tuple(
        (rank[pipe.start], rank[pipe.end], max(pipe.number("longueur") or _USUAL_LENGTH, 1))
        for pipe in plan.pipes
    )
    junctions = min(sum(node.table == NODES for node in nodes), len(nodes) - 1)
    for node, place in zip(nodes, _layout(len(nodes), junctions, links), strict=True):
        node.place = place


@lru_cache(maxsize=4)
def _layout(count: int, junctions: int, links: tuple[tuple[int, int, float], ...]) -> list[XY]:
    start, end, length = (np.array(column) for column in zip(*links, strict=True))
    levels = np.zeros(junctions), np.zeros(count - junctions)
    network = Network([""] * count, *levels, [""] * len(links), start, end, length.astype(float))
    with np.errstate(all="ignore"):
        places = np.nan_to_num(automatic_layout(network), posinf=0, neginf=0)
    return [(x, y) for x, y in places.tolist()]


def _complete(plan: Plan, known: set[Node]) -> None:
    """Put each other node among its neighbours, or beside the rest if it has none."""
    if len(known) == len(plan.nodes):
        return
    around: dict[Node, list[Node]] = {node: [] for node in plan.nodes}
    for pipe in plan.pipes:
        around[pipe.start].append(pipe.end)
        around[pipe.end].append(pipe.start)
    places = np.array([node.place for node in known] or [plan.home])
    step = float(np.ptp(places, axis=0).max()) / max(math.sqrt(len(known)), 5) or _USUAL_LENGTH
    left, top = float(places[:, 0].min()) - step * bool(known), float(places[:, 1].max())

    def spread(queue: list[Node]) -> None:
        for reached in queue:
            for node in (other for other in around[reached] if other not in known):
                near = [other.place for other in around[node] if other in known]
                (x, y), turn = np.mean(near, axis=0).tolist(), len(known) * _GOLDEN_ANGLE
                gap = step if len(near) == 1 else step / 5
                node.place = x + gap * math.cos(turn), y + gap * math.sin(turn)
                known.add(node)
                queue.append(node)

    spread([node for node in plan.nodes if node in known])
    for node in plan.nodes:
        if node not in known:
            node.place, top = (left, top), top - step / 2
            known.add(node)
            spread([node])

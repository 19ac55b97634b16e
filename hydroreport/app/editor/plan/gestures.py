"""What drawing does to the rows of a network.

No level is ever assumed: it is read on the terrain, or asked for. A length follows a node only if
it was measured on the plan, and the page is told of each one that changed or was kept.
"""

import math
from collections.abc import Iterable
from typing import Any

import numpy as np

from hydroreport.app.editor.networks import NODES, PIPES, TANKS
from hydroreport.app.editor.notes import XY, place_of
from hydroreport.app.editor.plan.draft import Draft
from hydroreport.app.editor.plan.model import Element, Node, Pipe, free_name
from hydroreport.app.editor.tables import cells
from hydroreport.app.editor.tables.rows import typed_rows
from hydroreport.errors import InputError
from hydroreport.values.digits import show

_SAME_LEVEL = 0.015
_MOST_LISTED = 4


def _target(draft: Draft) -> tuple[XY, Node | None, Pipe | None]:
    """Where the pointer landed, and on what."""
    to = draft.asked.get("to")
    if not isinstance(to, dict) or not (place := place_of([to.get("x"), to.get("y")])):
        raise InputError("ce point est hors du plan.", "Revenez sur le réseau.")
    node = draft.node(to["node"]) if to.get("node") else None
    pipe = draft.pipe(to["pipe"]) if to.get("pipe") else None
    return (round(place[0], 2), round(place[1], 2)), node, pipe


def _drawn(pipe: Pipe) -> float:
    return max(round(math.dist(pipe.start.place, pipe.end.place), 1), 0.1)


def _share(pipe: Pipe, place: XY) -> float:
    before, after = math.dist(pipe.start.place, place), math.dist(place, pipe.end.place)
    return min(max(before / (before + after or 1), 0.001), 0.999)


def _listed(texts: Iterable[str]) -> str:
    found = list(texts)
    return " ; ".join(found[:_MOST_LISTED]) + "…" * (len(found) > _MOST_LISTED)


def _choose(draft: Draft, item: Element) -> None:
    draft.answer["select"] = {"table": item.table, "name": item.name}


def _new_node(draft: Draft, table: str, place: XY, on: Pipe | None) -> Node:
    plan = draft.plan
    name = free_name("N" if table == NODES else "R", {node.name for node in plan.nodes})
    node = Node(table, -1, name, {"nom": name})
    level = plan.site.level(place) if plan.scaled else None
    if table == TANKS:
        _ask_water(draft, node)
    elif level is None:
        level = draft.ask(NODES, "cote", **_level_hint(draft, place, on))
    if "reservoir" not in node.cells:  # a tank of the study brings its own ground
        draft.set(node, cote=level)
    draft.put(node, place)
    draft.add(node)
    if on:
        _split(draft, on, node)
    return node


def _level_hint(draft: Draft, place: XY, on: Pipe | None) -> dict[str, Any]:
    levels = [end.number("cote") for end in (on.start, on.end)] if on else []
    match on, levels:
        case Pipe() as pipe, [int() | float() as first, int() | float() as last]:
            hint = f"Interpolée entre {pipe.start.name} et {pipe.end.name} : vérifiez-la."
            return {"value": round(first + (last - first) * _share(pipe, place), 2), "hint": hint}
    if draft.plan.site.terrain and draft.plan.scaled:
        return {"hint": "Le terrain de l'étude ne donne pas de cote en ce point."}
    return {"hint": "Avec un terrain dans la situation de l'étude, elle serait lue d'elle-même."}


def _ask_water(draft: Draft, tank: Node) -> None:
    if choices := draft.plan.linkable().get("reservoir"):
        used = {node.cells.get("reservoir") for node in draft.plan.nodes}
        free = next((key for key, _ in choices if key not in used), "")
        field = {"label": "Réservoir de l'étude", "choices": choices, "placeholder": "Aucun"}
        draft.set(
            tank, reservoir=draft.ask(TANKS, "reservoir", required=False, value=free, **field)
        )
    hint = "Laissez vide pour reprendre celle du réservoir choisi, ou pour la faire calculer."
    hint = hint if choices else "Laissez vide pour faire calculer la plus basse qui convienne."
    draft.set(tank, cote_eau=draft.ask(TANKS, "cote_eau", required=False, hint=hint))


def _split(draft: Draft, pipe: Pipe, node: Node) -> None:
    """Cut a pipe in two, which share its length and its flow along the way."""
    table, share, name = draft.plan.tables[PIPES], _share(pipe, node.place), pipe.name
    typed = typed_rows(table)[pipe.row] if table.origin == "inline" else pipe.cells
    kept = {key: value for key, value in typed.items() if draft.slot(PIPES, key)}
    start, end = pipe.start, pipe.end
    rest = Pipe(PIPES, -1, name, kept, node, end)
    for key, digits in (("longueur", 1), ("debit_route", 4)):
        if (whole := pipe.number(key)) is not None:
            part = round(whole * share, digits if whole > 10 else digits + 2)
            draft.set(pipe, **{key: part})
            draft.set(rest, **{key: cells.tidy(round(whole - part, 8))})
        elif key in pipe.cells:
            cause = f"la conduite {name} a une valeur calculée ou illisible, qui ne se partage pas."
            raise InputError(cause, "Donnez par un nombre sa longueur et son débit en route.")
    draft.connect(pipe, start, node)
    draft.connect(rest, node, end)
    draft.add(rest, beside=pipe)
    if pipe in draft.measured:
        draft.measured.add(rest)
    # A pipe out of a tank serves nobody, and a cut must not make half of it do so.
    unsaid = draft.slot(PIPES, "desserte") and not {"desserte", "debit_route"} & kept.keys()
    others = [p for p in draft.plan.pipes if p not in (pipe, rest)]
    if unsaid and TANKS in (start.table, end.table):
        inner = any(p.start.table == p.end.table == NODES for p in others)
        for piece in (pipe, rest) if inner else ():
            if piece.start.table == piece.end.table == NODES:
                draft.set(piece, desserte=False)
    lengths = [show(length, "m") for p in (pipe, rest) if (length := p.number("longueur"))]
    draft.remarks.append(f"{name} est coupée en deux{' : ' * bool(lengths)}{' et '.join(lengths)}.")


def add(draft: Draft) -> None:
    """Add a junction or a tank, cutting the pipe under it. A tank takes the place of a junction."""
    table = TANKS if draft.asked.get("table") == TANKS else NODES
    place, under, on = _target(draft)
    if under and (table, under.table) != (TANKS, NODES):
        raise InputError(f"{under.name} occupe déjà cet emplacement.", "Choisissez-en un autre.")
    if under:
        _require_no_flow(under)
    node = _new_node(draft, table, under.place if under else place, on)
    if under:
        _hand_over(draft, under, node)
    draft.label = f"Ajout du {'nœud' if table == NODES else 'réservoir'} {node.name}"
    draft.answer["node"] = node.name
    _choose(draft, node)


def join(draft: Draft) -> None:
    """Lay a pipe from a node to another, to a point of a pipe, or to a new node."""
    start, (place, end, on) = draft.node(draft.asked.get("item")), _target(draft)
    plan = draft.plan
    if end is start or (on and start in (on.start, on.end)):
        raise InputError(f"ce point est déjà relié à {start.name}.", "Choisissez-en un autre.")
    end = end or _new_node(draft, NODES, place, on)
    for node in (start, end):
        if plan.scaled and not node.placed and not plan.pipes_at(node):
            draft.put(node, node.place)
    pipe = Pipe(PIPES, -1, "", {}, start, end)
    draft.connect(pipe, start, end)
    if plan.scaled and start.placed and end.placed:
        draft.set(pipe, longueur=_drawn(pipe))
        draft.measured.add(pipe)
    else:
        hint = "Le plan n'est pas à l'échelle ici : elle ne peut pas y être mesurée."
        draft.set(pipe, longueur=draft.ask(PIPES, "longueur", hint=hint))
    draft.add(pipe)
    draft.label, draft.answer["node"] = f"Ajout de la conduite {pipe.name}", end.name
    _choose(draft, pipe)


def move(draft: Draft) -> None:
    """Move a node. Dropped on another it merges with it, and dropped on a pipe it cuts it."""
    node, (place, onto, on) = draft.node(draft.asked.get("item")), _target(draft)
    if onto is node or (on and node in (on.start, on.end)):
        onto = on = None
    plan, name = draft.plan, node.name
    pipes = plan.pipes_at(node)
    measured = {p for p in pipes if p in draft.measured and p.start.placed and p.end.placed}
    if onto:
        draft.label = f"Réunion de {name} et de {onto.name}"
        _merge(draft, node, onto)
    else:
        draft.label = f"Déplacement de {name}"
        _follow_ground(draft, node, place)
        draft.put(node, place)
        if on:
            _split(draft, on, node)
    if plan.scaled:
        _follow_lengths(draft, [pipe for pipe in pipes if pipe in plan.pipes], measured)
    _choose(draft, onto or node)


def _follow_ground(draft: Draft, node: Node, place: XY) -> None:
    level = node.number("cote")
    if not draft.plan.scaled or level is None:
        return
    before, after = draft.plan.site.levels(np.array([node.place, place], np.float64)).tolist()
    if node.placed and abs(before - level) < _SAME_LEVEL and after == after:
        draft.set(node, cote=after)
        draft.remarks.append(f"Cote relue sur le terrain : {show(after, 'm', 2)}.")
    else:
        draft.remarks.append(f"Sa cote reste à {show(level, 'm', 2)}.")


def _follow_lengths(draft: Draft, pipes: list[Pipe], measured: set[Pipe]) -> None:
    if following := [pipe for pipe in pipes if pipe in measured]:
        _measure(draft, following)
    if kept := [p for p in pipes if p not in measured and p.start.placed and p.end.placed]:
        many = "s" * (len(kept) > 1)
        names = _listed(pipe.name for pipe in kept)
        draft.remarks.append(f"Longueur{many} saisie{many}, inchangée{many} : {names}.")
        draft.answer["kept"] = [pipe.name for pipe in kept]


def _measure(draft: Draft, pipes: list[Pipe]) -> None:
    told = []
    for pipe in pipes:
        former = pipe.number("longueur")
        told.append(
            f"{pipe.name}, {f'{show(former)} → ' if former else ''}{show(_drawn(pipe), 'm')}"
        )
        draft.set(pipe, longueur=_drawn(pipe))
        draft.measured.add(pipe)
    draft.remarks.append(f"Mesuré sur le plan : {_listed(told)}.")


def _require_no_flow(node: Node) -> None:
    if node.cells.get("debit") or node.cells.get("bornes"):
        cause = f"un débit est soutiré en {node.name}, et un réservoir ne peut pas le reprendre."
        raise InputError(cause, "Reportez-le d'abord sur un autre nœud.")


def _merge(draft: Draft, node: Node, onto: Node) -> None:
    if node.table == TANKS:
        cause = "un réservoir ne se réunit pas à un autre nœud."
        raise InputError(cause, "Posez plutôt le nœud sur le réservoir, ou reliez-les.")
    if onto.table == TANKS:
        _require_no_flow(node)
    for key in ("debit", "bornes"):
        if node.cells.get(key):
            if any(key in one.cells and one.number(key) is None for one in (node, onto)):
                cause = "le débit de l'un de ces nœuds est calculé : ils ne s'additionnent pas."
                raise InputError(cause, "Donnez-le par un nombre.")
            draft.set(onto, **{key: node.cells[key] + onto.cells.get(key, 0)})
    between = [pipe.name for pipe in draft.plan.pipes if {pipe.start, pipe.end} == {node, onto}]
    draft.confirm(
        f"Réunir {node.name} à {onto.name} ?",
        f"{onto.name} reprend les conduites et le débit de {node.name}, et garde sa propre cote "
        "et sa pression requise.",
        f"Ce qui les reliait est supprimé : {_listed(between)}." * bool(between),
    )
    _hand_over(draft, node, onto)


def _hand_over(draft: Draft, node: Node, heir: Node) -> None:
    for pipe in draft.plan.pipes_at(node):
        start, end = (heir if tip is node else tip for tip in (pipe.start, pipe.end))
        if start is end:
            draft.remove(pipe)
        else:
            draft.connect(pipe, start, end)
    draft.remove(node, heir)


def measure(draft: Draft) -> None:
    """Give some pipes the length that they have on the plan."""
    listed = draft.asked.get("items")
    pipes = [draft.pipe(item) for item in listed] if isinstance(listed, list) else []
    if not draft.plan.scaled or not all(pipe.start.placed and pipe.end.placed for pipe in pipes):
        raise InputError("le plan n'est pas à l'échelle ici.", "Saisissez la longueur.")
    draft.label = "Longueurs reprises du plan"
    _measure(draft, pipes)


def reverse(draft: Draft) -> None:
    """Swap the ends of a pipe."""
    pipe = draft.pipe(draft.asked.get("item"))
    draft.label = f"Inversion de {pipe.name}"
    draft.connect(pipe, pipe.end, pipe.start)
    _choose(draft, pipe)


def delete(draft: Draft) -> None:
    """Remove a pipe, or a node with its pipes."""
    item = draft.item(draft.asked.get("item"))
    pipes = draft.plan.pipes_at(item) if isinstance(item, Node) else []
    for gone in (*pipes, item):
        draft.remove(gone)
    draft.label = f"Suppression de {item.name}"
    if pipes:
        draft.remarks.append(f"{item.name} est supprimé, avec {_listed(p.name for p in pipes)}.")

"""The plan of a section, from its rows, its layers or its EPANET file."""

from dataclasses import replace

import numpy as np

from hydroreport.app.editor.networks import NODES, PIPES, TANKS, has_plan
from hydroreport.app.editor.notes import place_of
from hydroreport.app.editor.plan import epanet, lines
from hydroreport.app.editor.plan.model import Node, Pipe, Plan, pipe_name
from hydroreport.app.editor.plan.placing import place_nodes
from hydroreport.app.editor.plan.site import Ground, declared, setting
from hydroreport.app.editor.tables.rows import read_rows
from hydroreport.app.editor.workspace import Workspace
from hydroreport.calculation.sections import Outline, Section
from hydroreport.calculation.topology import raw_at
from hydroreport.errors import InputError, input_errors
from hydroreport.study.geo.layers import Selection, rows_layer
from hydroreport.study.inputs.fields import slots
from hydroreport.values.arrays import Floats


def networks(workspace: Workspace) -> list[Section]:
    """The sections that have a plan."""
    sections = Outline(workspace.source, workspace.builder.registry).sections
    return [section for section in sections if has_plan(section.chapter)]


def read_plan(workspace: Workspace, section: Section) -> Plan:
    """All that can be drawn of a network. What cannot be read is among its `doubts`."""
    tables = {key: read_rows(workspace, (*section.path, key)) for key in (NODES, PIPES, TANKS)}
    terrain = str(raw_at(section.raw, ("terrain",)) or setting(workspace, "terrain"))
    plan = Plan(section, tables, Ground(workspace, terrain=terrain))
    errors = [error for table in tables.values() if not table.rows for error in table.errors]
    try:
        if isinstance(file := raw_at(section.raw, ("inp",)), str):
            plan.origin, plan.file = "epanet", file
            epanet.draw_file(plan)
            if (system := declared(workspace)) and not system.in_degrees:
                plan.site = replace(plan.site, typed=system, drawn=system)
        else:
            _draw_rows(plan)
    except (InputError, ExceptionGroup) as refusal:
        errors += input_errors(refusal)
    plan.doubts += dict.fromkeys(error.cause for error in errors[:3])
    place_nodes(plan)
    return plan


def _draw_rows(plan: Plan) -> None:
    for table in plan.tables.values():
        if not table.editable and plan.origin != "layer":
            plan.origin, plan.file = "layer" if table.origin == "layer" else "file", table.source
    for key in (TANKS, NODES):
        rows = enumerate(plan.tables[key].rows)
        plan.nodes += [Node(key, row, str(cells.get("nom", "")), cells) for row, cells in rows]
    layers = {key: _layer(plan, key) for key, rows in plan.tables.items() if rows.origin == "layer"}
    try:
        _locate(plan, layers)
    except InputError as error:
        plan.doubts.append(error.cause)
    if PIPES in layers and layers[PIPES].features[0].kind == "line":
        lines.join_lines(plan, layers[PIPES], plan.tables[PIPES].rows)
        return
    named = {node.name: node for node in reversed(plan.nodes)}
    lost = []
    for row, cells in enumerate(plan.tables[PIPES].rows):
        start, end = (named.get(str(cells.get(key))) for key in ("de", "vers"))
        if start and end:
            plan.pipes.append(Pipe(PIPES, row, pipe_name(cells), cells, start, end))
        else:
            lost.append(str(row + 1))
    if lost:
        listed = ", ".join(lost[:8]) + "…" * (len(lost) > 8)
        which = f"les conduites des lignes {listed} ne sont pas dessinées"
        which = which if len(lost) > 1 else f"la conduite de la ligne {listed} n'est pas dessinée"
        plan.doubts.append(f"faute de deux extrémités connues, {which}")


def _layer(plan: Plan, key: str) -> Selection:
    workspace, table = plan.site.workspace, plan.tables[key]
    return rows_layer(workspace.folder(), table.source, declared(workspace), slots(table.model))


def _locate(plan: Plan, layers: dict[str, Selection]) -> None:
    """Choose the system of the plan as the calculation does, and put the nodes in it."""
    system = declared(plan.site.workspace)
    cells = [place_of([node.cells.get("x"), node.cells.get("y")]) for node in plan.nodes]
    xy = np.array([place or (np.nan, np.nan) for place in cells], np.float64).reshape(-1, 2)
    if layer := layers.get(PIPES) or next(iter(layers.values()), None):
        plan.site = replace(plan.site, typed=system or layer.projection, drawn=layer.metres(system))
    elif system:
        seeds = xy[np.isfinite(xy).all(axis=1)]
        seeds = seeds if len(seeds) else _elsewhere(plan)
        drawn = system.for_drawing(seeds) if system.in_degrees else system
        plan.site = replace(plan.site, typed=system, drawn=drawn)
    for key in (TANKS, NODES):
        site = replace(plan.site, typed=layers[key].metres(system)) if key in layers else plan.site
        own = np.array([node.table == key for node in plan.nodes], bool)
        xy[own] = site.to_plan(xy[own])
    for node, (x, y) in zip(plan.nodes, xy.tolist(), strict=True):
        if x == x:
            node.place, node.placed = (x, y), True
    if not any(node.placed for node in plan.nodes):
        plan.home = place_of(plan.site.to_plan(_elsewhere(plan))[0].tolist()) or plan.home


def _elsewhere(plan: Plan) -> Floats:
    """Somewhere in the study, as it would be typed: at another works, or at the origin."""
    workspace = plan.site.workspace
    for section in reversed(Outline(workspace.source, workspace.builder.registry).sections):
        if place := place_of([raw_at(section.raw, (key,)) for key in "xy"]):
            return np.array([place], np.float64)
    return np.zeros((1, 2))

"""Turning what a plan only shows into rows that can be edited: a file, a layer or a sketch."""

from dataclasses import replace

from hydroreport.app.editor.edits import put
from hydroreport.app.editor.networks import NODES, PIPES, TANKS
from hydroreport.app.editor.plan import backdrop, epanet, lines
from hydroreport.app.editor.plan.draft import Draft
from hydroreport.app.editor.plan.model import Node, Plan
from hydroreport.app.editor.plan.site import declared, set_setting, setting
from hydroreport.app.editor.tables.cells import Row
from hydroreport.app.editor.tables.changes import stored
from hydroreport.app.editor.tables.rows import layer_rows, surroundings
from hydroreport.errors import InputError
from hydroreport.study.geo.layers import select
from hydroreport.study.inputs.table_files.request import FileRequest

_STRAIGHT = (
    "Chaque conduite garde sa longueur, mais va tout droit d'un nœud à l'autre. La pression n'est "
    "plus vérifiée qu'aux nœuds : ajoutez-en aux points hauts et aux points bas."
)


def convert(draft: Draft) -> None:
    """Copy into the study's own tables a network that is read from a file."""
    plan = draft.plan
    if plan.origin == "rows":
        raise InputError("ce réseau est déjà modifiable.", "Rechargez la page.")
    for table in plan.tables.values():
        if table.errors or table.origin == "reference":
            cause = f"« {table.source} » ne peut pas être recopié d'ici."
            raise InputError(cause, "Passez par son tableau, sous le plan.")
    draft.label = "Réseau rendu modifiable"
    copied = f"Le réseau est recopié dans l'étude, qui ne suivra plus « {plan.file} »."
    if plan.origin == "epanet":
        tables, keys = epanet.file_rows(plan)
        hour = (
            "Il l'est à son heure de plus forte consommation, réservoirs au plus bas : ses courbes "
            "de modulation ne sont pas reprises, et les résultats peuvent changer un peu."
        )
        draft.confirm("Rendre le réseau modifiable ?", copied, hour)
        _place_file(draft, tables)
    else:
        is_drawn = plan.tables[PIPES].origin == "layer"
        draft.confirm("Rendre le réseau modifiable ?", copied, _STRAIGHT * is_drawn)
        tables, keys = _layer_tables(draft), {"terrain": None, "tolerance": None}
        if is_drawn:
            draft.notes[plan.layer_note] = plan.tables[PIPES].source
        if plan.site.terrain and not setting(draft.workspace, "terrain"):
            draft.edits.append(set_setting(draft.workspace, "terrain", plan.site.terrain))
    for key, rows in tables.items():
        edits, files = stored(draft.workspace, plan.tables[key], rows)
        draft.edits, draft.files = draft.edits + edits, draft.files | files
    draft.edits += [put([*plan.section.path, key], value) for key, value in keys.items()]


def _place_file(draft: Draft, tables: dict[str, list[Row]]) -> None:
    """The map of a file gives coordinates if it is to scale, and otherwise a sketch."""
    plan = draft.plan
    places = {node.name: node.place for node in plan.nodes if node.placed}
    for row in (*tables[NODES], *tables[TANKS]) if plan.scaled else ():
        row |= plan.site.cells(places[row["nom"]]) if row["nom"] in places else {}
    if not plan.scaled:
        draft.notes[plan.sketch_note] = {node.name: node.place for node in plan.nodes}


def _declare(draft: Draft) -> None:
    """Rows have no system of their own: the study must name the one that a layer was drawn in."""
    plan = draft.plan
    if (system := plan.site.drawn) and not declared(draft.workspace):
        plan.site = replace(plan.site, typed=system)
        draft.edits.append(set_setting(draft.workspace, "projection", system.definition))


def _located(plan: Plan, node: Node) -> Row:
    return node.cells | (plan.site.cells(node.place) if node.placed else {})


def _layer_tables(draft: Draft) -> dict[str, list[Row]]:
    plan = draft.plan
    if plan.origin == "file":
        return {key: table.rows for key, table in plan.tables.items() if not table.editable}
    _declare(draft)
    tables = {k: [_located(plan, n) for n in plan.nodes if n.table == k] for k in (NODES, TANKS)}
    if not plan.tables[PIPES].editable:
        drawn = plan.tables[PIPES].origin == "layer"
        tables[PIPES] = [pipe.cells for pipe in plan.pipes] if drawn else plan.tables[PIPES].rows
    return tables


def adopt(draft: Draft) -> None:
    """Add to the network the lines of the layer under it."""
    plan, workspace = draft.plan, draft.workspace
    name = backdrop.layer_name(plan)
    if not name or not plan.scaled:
        cause = "il faut une couche sous le plan, et un plan à l'échelle."
        raise InputError(cause, "Donnez des coordonnées aux nœuds, ou supprimez-les.")
    system = declared(workspace)
    layer = select(workspace.folder(), name, system, ("line",))
    rows = layer_rows(FileRequest(name), surroundings(workspace, plan.tables[PIPES], {}))
    plan.site = replace(plan.site, drawn=backdrop.system_of(plan, layer))
    nodes, pipes = list(plan.nodes), list(plan.pipes)
    lines.join_lines(plan, layer, rows)
    laid = {frozenset((pipe.start, pipe.end)) for pipe in pipes}
    new_pipes = [p for p in plan.pipes[len(pipes) :] if frozenset((p.start, p.end)) not in laid]
    new_nodes = [node for node in plan.nodes if node.row < 0]
    plan.nodes, plan.pipes = nodes, pipes
    if not new_pipes:
        raise InputError("toutes les lignes de cette couche sont déjà dans le réseau.")
    bare = sum("cote" not in node.cells for node in new_nodes)
    draft.confirm(
        "Faire de cette couche le réseau ?",
        f"Conduites ajoutées : {len(new_pipes)}. Nœuds ajoutés : {len(new_nodes)}.",
        _STRAIGHT * any(pipe.via for pipe in new_pipes),
        f"Cotes qui restent à saisir, faute d'altitudes et de terrain : {bare}." * bool(bare),
    )
    draft.label = "Couche ajoutée au réseau"
    _declare(draft)
    for node in new_nodes:
        node.cells = _located(plan, node)
    for item in (*new_nodes, *new_pipes):
        draft.add(item)
    if not any(node.table == TANKS for node in nodes):
        draft.remarks.append("Avec l'outil Réservoir, cliquez le nœud qui alimente le réseau.")


def fix(draft: Draft) -> None:
    """Make coordinates of the positions of a sketch."""
    draft.confirm(
        "Faire du croquis un plan à l'échelle ?",
        "Chaque nœud reçoit pour coordonnées sa position sur le croquis, et le mémoire les prendra "
        "pour vraies : placez ensuite chacun au bon endroit, sur un fond de plan par exemple.",
        "Les longueurs saisies ne changent pas. Celles des nouvelles conduites seront mesurées.",
    )
    plan = draft.plan
    draft.label, plan.scaled = "Croquis mis à l'échelle", True
    draft.notes[plan.sketch_note] = None
    for node in plan.nodes:
        draft.put(node, node.place)

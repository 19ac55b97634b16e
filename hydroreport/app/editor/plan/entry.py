"""Values that are typed beside the plan, or read on the terrain."""

import numpy as np

from hydroreport.app.editor.edits import put
from hydroreport.app.editor.networks import NODES
from hydroreport.app.editor.plan.draft import Draft
from hydroreport.app.editor.plan.model import Node
from hydroreport.app.editor.tables import cells
from hydroreport.errors import InputError
from hydroreport.study.inputs.fields import slots


def enter(draft: Draft) -> None:
    """Set a cell of an item, or a key of the section. A node's new name goes to its pipes."""
    key, section = str(draft.asked.get("key")), draft.plan.section
    item = draft.item(draft.asked["item"]) if draft.asked.get("item") else None
    slot = draft.slot(item.table, key) if item else slots(section.chapter.inputs).get(key)
    if slot is None or slot.row or slot.table or key in ("de", "vers"):
        raise InputError("cette donnée ne se saisit pas ici.", "Rechargez la page.")
    value = draft.read(draft.asked.get("text", ""), slot)
    draft.label = f"{slot.spec.description} de {item.name}" if item else slot.spec.description
    if item is None:
        draft.edits.append(put([*section.path, key], cells.for_study(value, slot)))
        return
    draft.set(item, **{key: value})
    if key == "longueur":
        draft.measured -= {item}
    if key == "nom":
        peers = draft.plan.nodes if isinstance(item, Node) else draft.plan.pipes
        if any(other.name == item.name and other is not item for other in peers):
            raise InputError(f"le nom « {item.name} » est déjà pris.", "Choisissez-en un autre.")
        for pipe in draft.plan.pipes_at(item) if isinstance(item, Node) else ():
            draft.connect(pipe, pipe.start, pipe.end)


def level(draft: Draft) -> None:
    """Read on the terrain the levels that junctions lack."""
    bare = [n for n in draft.plan.nodes if n.table == NODES and n.placed and "cote" not in n.cells]
    levels = draft.plan.site.levels(np.array([node.place for node in bare]).reshape(-1, 2))
    found = {node: z for node, z in zip(bare, levels.tolist(), strict=True) if z == z}
    if not found:
        cause = "le terrain ne donne la cote d'aucun de ces nœuds."
        raise InputError(cause, "Vérifiez qu'il les couvre, et le système de coordonnées.")
    for node, ground in found.items():
        draft.set(node, cote=ground)
    draft.label = "Cotes lues sur le terrain"
    draft.remarks.append(f"Cotes lues sur le terrain : {len(found)} sur {len(bare)}.")

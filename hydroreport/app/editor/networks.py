"""Which chapters describe a network, and so have a plan."""

from hydroreport.chapter.declaration import Chapter
from hydroreport.study.inputs.fields import slot_at

NODES, TANKS, PIPES = "noeuds", "reservoirs", "conduites"
_NEEDED = {
    NODES: ("nom", "x", "y", "cote"),
    TANKS: ("nom", "x", "y", "cote", "cote_eau"),
    PIPES: ("nom", "de", "vers", "longueur"),
}


def has_plan(chapter: Chapter) -> bool:
    """Whether the inputs of a chapter describe a network."""
    paths = ((table, key) for table, keys in _NEEDED.items() for key in keys)
    return all(slot_at(chapter.inputs, path) for path in paths)

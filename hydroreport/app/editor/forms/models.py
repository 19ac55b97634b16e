"""Which input model, and which of its fields, stands at a path of a study."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from hydroreport.calculation.sections import Section
from hydroreport.document.drafts import capital
from hydroreport.errors import KeyPath
from hydroreport.extensions.registry import Registry
from hydroreport.study.inputs.fields import Inputs, Slot, field, slot_at, slots
from hydroreport.study.inputs.settings import DocumentSettings
from hydroreport.study.inputs.water import WaterInputs
from hydroreport.study.source import typed_key
from hydroreport.values.names import fold

CORE: dict[str, tuple[str, type[Inputs]]] = {
    "eau": ("Propriétés de l'eau", WaterInputs),
    "document": ("Réglages du document", DocumentSettings),
}
"""The title and the model of the sections that are no chapter."""


class Common(Inputs):
    """What every chapter accepts besides its own inputs."""

    label: str = field("libelle", "Intitulé ; imprimé à la place du nom", default="")


def model_of(registry: Registry, section: str) -> type[Inputs] | None:
    """The inputs of a section; None if no plugin knows it."""
    if section in CORE:
        return CORE[section][1]
    chapter = registry.chapter(section)
    return chapter.inputs if chapter else None


def title_of(registry: Registry, section: str) -> str:
    """What the user calls a section."""
    chapter = None if section in CORE else registry.chapter(section)
    return chapter.title if chapter else CORE.get(section, (f"« {section} »",))[0]


def label_of(slot: Slot) -> str:
    """A field's description, without the help on typing it."""
    label = slot.spec.description.partition(" ; ")[0]
    if holds_keys(slot):  # they are picked from a list, by their own labels
        label = re.sub("^Clés", "Données", re.sub("^Clé du ", "", label))
        return capital(label)
    return label


def holds_keys(slot: Slot) -> bool:
    """Whether a text field holds whole keys of the study, as its key or its label says."""
    texts = str in (*slot.kinds, *slot.items) and not slot.choices
    return texts and (slot.spec.key == "cle" or slot.spec.description.startswith("Clés "))


def field_at(registry: Registry, path: KeyPath) -> Slot | None:
    """The field at a whole path."""
    inner = tuple(fold(part) for part in path[1:] if isinstance(part, str))
    if inner == ("libelle",):
        return slots(Common)["libelle"]
    return slot_at(model_of(registry, fold(str(path[0]))), inner)


def input_named(sections: list[Section], key: str) -> tuple[KeyPath, Slot] | None:
    """The path and the field of the input that has a whole dotted key."""
    places = [(s.prefix, s.path, s.chapter.inputs) for s in sections]
    places.append(("eau", ("eau",), WaterInputs))
    for prefix, path, model in places:
        own = tuple(key.removeprefix(prefix + ".").split("."))
        if key.startswith(prefix + ".") and (slot := slot_at(model, own)):
            return (*path, *own), slot
    return None


def leaves(model: type[Inputs], above: tuple[Slot, ...] = ()) -> Iterator[tuple[Slot, ...]]:
    """Each field of a model and of its sub-tables, after the sub-tables that lead to it."""
    for slot in slots(model).values():
        yield (*above, slot)
        if slot.table and slot not in above:
            yield from leaves(slot.table, (*above, slot))


def spelt(data: Any, path: KeyPath) -> list[str | int]:
    """A path with its keys as the study spells them."""
    found: list[str | int] = []
    for part in path:
        if isinstance(part, str) and isinstance(data, Mapping):
            part = typed_key(data, part) or part
            data = data.get(part)
        else:
            fits = isinstance(part, int) and isinstance(data, list) and part < len(data)
            data = data[part] if fits else None
        found.append(part)
    return found

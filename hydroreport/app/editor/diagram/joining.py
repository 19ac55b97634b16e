"""The ways to join two works, and to part them, as edits of their link keys."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from hydroreport.app.editor.diagram.adding import Change, new_works
from hydroreport.app.editor.diagram.system import (
    END,
    START,
    Box,
    System,
    Tie,
    is_main,
    links_of,
    names_at,
    noun_of,
    role_of,
)
from hydroreport.app.editor.edits import put, unset
from hydroreport.app.editor.plan.model import free_name
from hydroreport.app.editor.tables.changes import row_changes
from hydroreport.app.editor.tables.rows import read_rows
from hydroreport.calculation.partial import PartialRun
from hydroreport.calculation.sections import Section
from hydroreport.calculation.topology import Place, places, raw_at, split
from hydroreport.chapter.declaration import Chapter
from hydroreport.errors import InputError, KeyPath
from hydroreport.links import Link
from hydroreport.study.encoding import decode
from hydroreport.study.inputs.fields import Slot, slot_at, slots
from hydroreport.study.source import StudySource
from hydroreport.study.toml.edit import edited
from hydroreport.study.toml.parser import parse_toml


def _slot(section: Section, link: Link) -> Slot:
    slot = slot_at(section.chapter.inputs, sum(split(link.key), ()))
    assert slot is not None  # a chapter is refused otherwise
    return slot


def _written(system: System, place: Place, link: Link, names: list[str]) -> dict[str, Any]:
    row = [*place.section.path, *place.path]
    if place.path and isinstance(raw_at(system.workspace.data, tuple(row[:-1])), dict):
        row.pop()  # a lone row, typed as a table
    path = [*row, *split(link.key)[1]]
    if not names:
        return unset(path)
    is_list = len(names) > 1 or not _slot(place.section, link).kinds
    return put(path, names if is_list else names[0])


def parted(system: System, tie: Tie) -> Change:
    """What removes a link."""
    names = [name for name in names_at(tie.place, tie.link) if name != tie.target.name]
    label = f"Retrait du lien entre « {tie.owner.title} » et « {tie.target.title} »"
    return Change(label, [_written(system, tie.place, tie.link, names)])


def _title(system: System, name: str) -> str:
    return system.boxes[name].title if name in system.boxes else name


def _naming(system: System, owner: Box, link: Link, target: Box) -> Change:
    """Have a link of `owner` name `target`: beside the others if it is a list, else instead."""
    section, (rows, own) = owner.section, split(link.key)
    assert section is not None
    label = f"Lien entre « {owner.title} » et « {target.title} »"
    if not rows:
        former = names_at(Place(section), link)
        names = [*former, target.name] if _slot(section, link).items else [target.name]
        lost = " et ".join(f"« {_title(system, name)} »" for name in former if name not in names)
        question = f"« {owner.title} » perdra son lien avec {lost}." * bool(lost)
        return Change(label, [_written(system, Place(section), link, names)], question)
    table = read_rows(system.workspace, (*section.path, *rows))
    if table.origin != "inline":
        cause = (
            f"« {owner.title} » lit ce tableau dans « {table.source} », qui ne porte pas de lien."
        )
        raise InputError(cause, "Copiez d'abord ce tableau dans l'étude.")
    if free := [place for place in places(section, link.key) if not names_at(place, link)]:
        name = table.rows[int(free[0].path[-1])].get("nom")
        question = f"Dans « {owner.title} », ce sera « {name} »." * (len(table.rows) > 1)
        return Change(label, [_written(system, free[0], link, [target.name])], question)
    row = {str(own[0]): target.name}
    if "nom" in slots(table.model):
        wanted = target.section.name if target.section else ""
        taken = {str(cells.get("nom")) for cells in table.rows}
        row = {"nom": wanted if wanted and wanted not in taken else free_name("R", taken)} | row
    edits, _ = row_changes(system.workspace, table.path, [{"op": "insert", "rows": [row]}])
    return Change(label, edits)


def _direct(system: System, first: Box, second: Box) -> Iterator[Change]:
    """The links that lead water from `first` to `second`, or that attach one to the other."""
    for owner, target, role in ((first, second, "to"), (second, first, "from")):
        for link in links_of(owner.chapter) if owner.chapter else ():
            if target.accepts(link) and role_of(link) in (role, "attached"):
                yield _naming(system, owner, link, target)


def _end(chapter: Chapter, key: str) -> Link:
    return next(link for link in chapter.links.names if link.key == key)


def _junction(system: System, first: Box, second: Box) -> Iterator[Change]:
    """Two mains meet at a junction: one that either already has there, or a new one."""
    mains = (first, END), (second, START)
    ends = [(b, _end(b.chapter, key)) for b, key in mains if b.chapter and is_main(b.chapter)]
    if len(ends) == 2 and all(link.free for _, link in ends):
        tied = (tie.target for tie in system.ties if (tie.owner, tie.link) in ends)
        fresh = Box("junction", free_name("J", {box.name for box in system.boxes.values()}))
        junction = next((box for box in tied if box.kind == "junction"), fresh)
        both = [_naming(system, box, link, junction) for box, link in ends]
        yield Change(
            f"Jonction entre « {first.title} » et « {second.title} »",
            [edit for change in both for edit in change.edits],
            " ".join(change.question for change in both).strip(),
        )


def _by_a_main(system: System, first: Box, second: Box) -> Iterator[Change]:
    for chapter in filter(is_main, system.kinds):
        if first.accepts(_end(chapter, START)) and second.accepts(_end(chapter, END)):
            yield replace(
                new_works(system.workspace, chapter, {START: first.name, END: second.name}),
                label=f"{noun_of(chapter)} de « {first.title} » à « {second.title} »",
                question="Il faut une conduite pour mener l'eau de l'un à l'autre. Elle sera "
                "ajoutée à l'étude et reliée aux deux : il restera à la décrire.",
            )


def ways(system: System, first: Box, second: Box) -> list[Change]:
    """How `first` can be joined to `second`, or failing that the other way round."""
    if first is second:
        raise InputError("un ouvrage ne se relie pas à lui-même.", "Choisissez-en un autre.")
    if any({first, second} == set(tie.ends) for tie in system.ties):
        raise InputError(f"« {first.title} » et « {second.title} » sont déjà reliés.")
    for pair in ((first, second), (second, first)):
        for find in (_direct, _junction, _by_a_main):
            if found := list(find(system, *pair)):
                return found
    raise InputError(
        f"« {first.title} » et « {second.title} » ne se relient pas l'un à l'autre.",
        " ".join(filter(None, (_partners(system, box) for box in (first, second)))),
    )


def _partners(system: System, box: Box) -> str:
    """What a box can be joined to, as a sentence."""
    own = {link.offer for link in links_of(box.chapter)} if box.chapter else set()
    nouns = [
        noun_of(chapter)
        for chapter in system.kinds
        if own & chapter.links.offers.keys() or any(map(box.accepts, links_of(chapter)))
    ]
    listed = ", ".join(noun[0].lower() + noun[1:] for noun in nouns)
    return f"« {box.title} » peut se relier à : {listed}." if nouns else ""


def _is_at_a_link(section: Section, path: KeyPath) -> bool:
    own = ".".join("*" if isinstance(part, int) else part for part in path[len(section.path) :])
    keys = {link.key for link in links_of(section.chapter)}
    return path[: len(section.path)] == section.path and own in keys


def _link_mistakes(system: System, source: StudySource) -> list[str]:
    """What the chapters refuse in the links of a study."""
    builder = system.workspace.builder
    run = PartialRun(source, system.workspace.folder(), builder.registry, builder.cache, {})
    titles = {section.prefix: Box("works", "", section).title for section in run.outline.sections}
    keys = re.compile("|".join(rf"(?<![\w.])(?<!une ){re.escape(k)}(?![\w.])" for k in titles))
    return [
        keys.sub(lambda key: titles[key[0]], problem.cause)
        for problem in run.problems
        if any(_is_at_a_link(s, run.paths.get(problem.key, ())) for s in run.outline.sections)
    ]


def check(system: System, change: Change) -> None:
    """Refuse a link that the chapters would: one that closes a loop, or serves a place twice."""
    source = system.workspace.source
    content = edited(source.content, change.edits)
    data, lines = parse_toml(decode(content, source.name), source.name)
    after = _link_mistakes(system, replace(source, content=content, data=data, lines=lines))
    before = _link_mistakes(system, source) if after else []
    if len(after) > len(before):
        cause = next((cause for cause in after if cause not in before), after[-1])
        fix = "Retirez d'abord le lien qui s'y oppose."
        raise InputError(f"ce lien est impossible, car {cause}", fix)

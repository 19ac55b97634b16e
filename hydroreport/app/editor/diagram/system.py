"""The works of a study and their links, from the chapters' declarations alone.

Water comes from what a `de` or a row names, and goes to what a `vers` names and to the localities
that are served. Any other link attaches its section to a works, as a pump is to its main.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from hydroreport.app.editor.tables.rows import read_rows
from hydroreport.app.editor.workspace import Workspace
from hydroreport.calculation.sections import Outline, Section
from hydroreport.calculation.topology import Place, Topology, places, split, typed_at
from hydroreport.chapter.declaration import Chapter
from hydroreport.extensions.registry import Registry
from hydroreport.links import Link
from hydroreport.study.inputs.fields import slot_at

START, END, LOCALITIES = "de", "vers", "localites"
_PRICED = "quantites"
"""A lot of the bill names works to price them, and is no part of the system."""
_NAMED_BY_NOUN = {"captage", "stockage", "conduite", "modele_reseau"}


def links_of(chapter: Chapter) -> list[Link]:
    """The links by which a chapter takes its place in the system."""
    return [link for link in chapter.links.names if link.offer != _PRICED]


def role_of(link: Link) -> Literal["from", "to", "attached"]:
    """What a link says of the way of the water."""
    if link.key == START or "*" in link.key:
        return "from"
    return "to" if link.key == END or link.offer == LOCALITIES else "attached"


def is_main(chapter: Chapter) -> bool:
    """Whether a chapter carries water from one works to another."""
    return {START, END} <= {link.key for link in chapter.links.names}


def noun_of(chapter: Chapter) -> str:
    """What one works of a chapter is called, away from the chapter's own title."""
    is_clear = _NAMED_BY_NOUN & chapter.links.offers.keys() and chapter.noun != "Cas"
    return chapter.noun if is_clear else chapter.title


def kinds_of_works(registry: Registry) -> list[Chapter]:
    """The chapters that name works, or that may be named."""
    chapters = sorted(registry.chapters.values(), key=lambda chapter: chapter.order)
    wanted = {link.offer for chapter in chapters for link in links_of(chapter)}
    return [c for c in chapters if links_of(c) or wanted & c.links.offers.keys()]


@dataclass(frozen=True, eq=False)
class Box:
    """A section, the `row` of one of its localities, or a junction. Links call it by its `name`."""

    kind: Literal["works", "locality", "junction"]
    name: str
    section: Section | None = None
    row: int = 0

    @property
    def id(self) -> str:
        return self.name if self.kind == "works" else f"{self.kind} {self.name}"

    @property
    def chapter(self) -> Chapter | None:
        """Its own chapter; a locality only belongs to one."""
        return self.section.chapter if self.section and self.kind == "works" else None

    @property
    def title(self) -> str:
        """What the user knows it as."""
        if not self.section or not self.chapter:
            return self.name
        if self.section.label != self.section.name:
            return self.section.label
        return f"{noun_of(self.chapter)} {self.section.name}".strip()

    def accepts(self, link: Link) -> bool:
        """Whether that link may name it."""
        if self.chapter:
            return link.offer in self.chapter.links.offers
        if self.kind == "locality":
            return link.free and link.offer == LOCALITIES
        return link.free and link.key in (START, END)


@dataclass(frozen=True, eq=False)
class Tie:
    """The `link` of an `owner`, at a `place` of its section, that names a `target`."""

    owner: Box
    link: Link
    place: Place
    target: Box

    @property
    def id(self) -> str:
        return " | ".join(map(str, (self.owner.id, self.link.key, self.place.path, self.target.id)))

    @property
    def ends(self) -> tuple[Box, Box]:
        """Upstream first; what is attached comes before its host."""
        pair = self.owner, self.target
        return (self.target, self.owner) if role_of(self.link) == "from" else pair


def names_at(place: Place, link: Link) -> list[str]:
    """The names that a section or a row types in a link, right or wrong."""
    raw = typed_at(place, split(link.key)[1])
    listed = raw if isinstance(raw, list) else [raw]
    return [str(item).strip() for item in listed if type(item) in (str, int)]


class System:
    """The `boxes` of a study by id, and the `ties` between them."""

    def __init__(self, workspace: Workspace) -> None:
        self.workspace, registry = workspace, workspace.builder.registry
        outline = Outline(workspace.source, registry)
        self._topology = Topology(outline.sections, registry, outline.unread)
        self.kinds = kinds_of_works(registry)
        self._sections = sections = [s for s in outline.sections if s.chapter in self.kinds]
        self.boxes = {section.prefix: Box("works", section.prefix, section) for section in sections}
        self.boxes |= {box.id: box for section in sections for box in self._localities(section)}
        self.ties = [tie for section in sections for tie in self._ties(section)]

    def _localities(self, section: Section) -> Iterator[Box]:
        slot = slot_at(section.chapter.inputs, (LOCALITIES,))
        if LOCALITIES in section.chapter.links.offers and slot and slot.row:
            table = read_rows(self.workspace, (*section.path, LOCALITIES))
            for row, cells in enumerate(table.rows):
                if name := str(cells.get("nom", "")).strip():
                    yield Box("locality", name, section, row)

    def _ties(self, section: Section) -> Iterator[Tie]:
        for link in links_of(section.chapter):
            key = link.key.rpartition(".*.")[2]
            for place in places(section, link.key):
                for name in self._topology.names[place].get(key, ()):
                    if target := self._named(name, link):
                        yield Tie(self.boxes[section.prefix], link, place, target)

    def _named(self, name: str, link: Link) -> Box | None:
        if name in self.boxes or link.offer == LOCALITIES:
            return self.boxes.get(name) or self.boxes.get(Box("locality", name).id)
        junction = Box("junction", name)
        return self.boxes.setdefault(junction.id, junction)

    def references(self) -> Iterator[tuple[Box, Box]]:
        """The works that each one with no link takes values from, each before that one."""
        tied = {box for tie in self.ties for box in (tie.owner, tie.target)}
        for section in self._sections:
            for other in self._topology.referred(Place(section)):
                if other.prefix in self.boxes and self.boxes[section.prefix] not in tied:
                    yield self.boxes[other.prefix], self.boxes[section.prefix]

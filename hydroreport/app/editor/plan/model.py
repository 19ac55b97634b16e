"""A network as its plan shows it, whether or not it is finished."""

from dataclasses import dataclass, field
from typing import Literal

from hydroreport.app.editor.networks import TANKS
from hydroreport.app.editor.notes import XY
from hydroreport.app.editor.plan.site import Ground
from hydroreport.app.editor.tables.cells import Row, is_number
from hydroreport.app.editor.tables.rows import Rows
from hydroreport.calculation.sections import Outline, Section


@dataclass(eq=False)
class Element:
    """The `row` of a `table`; -1 for what no row of the study describes."""

    table: str
    row: int
    name: str
    cells: Row

    def number(self, key: str) -> float | None:
        """A cell, if it holds a plain number."""
        value = self.cells.get(key)
        return value if is_number(value) else None


@dataclass(eq=False)
class Node(Element):
    """A junction or a tank. Unless it is `placed` by coordinates, the plan chooses its `place`."""

    place: XY = (0.0, 0.0)
    placed: bool = False


@dataclass(eq=False)
class Pipe(Element):
    """A link between two nodes, which may bend `via` other places."""

    start: Node
    end: Node
    via: list[XY] = field(default_factory=list)
    noun: str | None = None
    """What it is, when it is no pipe."""


@dataclass(eq=False)
class Plan:
    """The nodes and pipes of a section. Only those that come from its `rows` can be edited."""

    section: Section
    tables: dict[str, Rows]
    site: Ground
    origin: Literal["rows", "epanet", "layer", "file"] = "rows"
    file: str = ""
    nodes: list[Node] = field(default_factory=list)
    pipes: list[Pipe] = field(default_factory=list)
    scaled: bool = True
    """False for a sketch, whose distances mean nothing."""
    home: XY = (0.0, 0.0)
    """Where a network that has no place yet is begun."""
    doubts: list[str] = field(default_factory=list)

    @property
    def sketch_note(self) -> str:
        return f"croquis {self.section.prefix}"

    @property
    def layer_note(self) -> str:
        return f"calque {self.section.prefix}"

    def linkable(self) -> dict[str, list[tuple[str, str]]]:
        """For each link of a tank's row, the key and the name of each works that it may name."""
        workspace, prefix = self.site.workspace, f"{TANKS}.*."
        sections = Outline(workspace.source, workspace.builder.registry).sections
        return {
            link.key.removeprefix(prefix): [
                (other.prefix, other.label or other.chapter.noun)
                for other in sections
                if link.offer in other.chapter.links.offers
            ]
            for link in self.section.chapter.links.names
            if link.key.startswith(prefix)
        }

    def pipes_at(self, node: Node) -> list[Pipe]:
        """The pipes that start or end at a node."""
        return [pipe for pipe in self.pipes if node in (pipe.start, pipe.end)]


def pipe_name(cells: Row) -> str:
    """What results call the pipe of a row."""
    return str(cells.get("nom") or f"{cells.get('de')}-{cells.get('vers')}")


def free_name(stem: str, taken: set[str]) -> str:
    """The stem with the first number that makes a new name, which is then taken."""
    name = next(f"{stem}{n}" for n in range(1, len(taken) + 2) if f"{stem}{n}" not in taken)
    taken.add(name)
    return name

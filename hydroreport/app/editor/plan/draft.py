"""The changes that one gesture gathers, to be written as one step, and what it must ask first."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any

from hydroreport.app.editor.edits import Edit, put
from hydroreport.app.editor.notes import XY, measured_note, noted, read_notes
from hydroreport.app.editor.plan.model import Element, Node, Pipe, Plan, free_name, pipe_name
from hydroreport.app.editor.tables import cells
from hydroreport.app.editor.tables.cells import Row
from hydroreport.app.editor.tables.changes import row_changes
from hydroreport.app.editor.workspace import Conflict
from hydroreport.calculation.topology import raw_at
from hydroreport.errors import InputError
from hydroreport.study.inputs.fields import Slot, slots


class Unanswered(Exception):
    """A gesture waits for the user: the `dialog` says what for."""

    def __init__(self, **dialog: Any) -> None:
        super().__init__()
        self.dialog = dialog


class Draft:
    """What the page `asked` of a plan, and what that changes in the study."""

    def __init__(self, plan: Plan, asked: Mapping[str, Any]) -> None:
        self.plan, self.asked, self.workspace = plan, asked, plan.site.workspace
        self.label = ""
        self.edits: list[Edit] = []
        self.files: dict[str, bytes | None] = {}
        self.notes: dict[str, Any] = {}
        self.answer: dict[str, Any] = {}
        self.remarks: list[str] = []
        self.redrawn = False
        """Whether a sketch must be kept as it stands, lest it be laid out anew."""
        self._questions: list[dict[str, Any]] = []
        self._set: dict[Element, Row] = defaultdict(dict)
        self._added: list[Element] = []
        self._removed: set[Element] = set()
        self._successors: dict[Element, list[Element]] = {}
        self._named = {item: item.name for item in (*plan.nodes, *plan.pipes)}
        note = read_notes(self.workspace).get(measured_note(plan.section.prefix))
        self._lengths = note if isinstance(note, dict) else {}
        self.measured = {
            pipe
            for pipe in plan.pipes
            if self._lengths.get(pipe.name, "") == pipe.number("longueur")
        }
        """The pipes whose length is still the one that was measured on the plan."""

    def item(self, reference: Any) -> Element:
        """The item that the page means, if the study still has it in that row."""
        match reference:
            case {"table": table, "row": row, "name": name}:
                for item in self._named:
                    if item.row == row and item.table == table and item.name == name:
                        return item
        raise Conflict("le réseau a changé entre-temps.", "Refaites ce geste.")

    def node(self, reference: Any) -> Node:
        """The same for a node."""
        if not isinstance(item := self.item(reference), Node):
            raise InputError("ce geste porte sur un nœud.", "Choisissez-en un.")
        return item

    def pipe(self, reference: Any) -> Pipe:
        """The same for a pipe."""
        if not isinstance(item := self.item(reference), Pipe):
            raise InputError("ce geste porte sur une conduite.", "Choisissez-en une.")
        return item

    def slot(self, table: str, key: str) -> Slot | None:
        """A column of a table."""
        return slots(self.plan.tables[table].model).get(key)

    def read(self, text: Any, slot: Slot) -> Any:
        """The value of what was typed for a field, once checked; None for nothing."""
        registry = self.workspace.builder.registry
        value = cells.entered(str(text), slot, registry)
        if value is None and slot.required:
            raise InputError("cette valeur est obligatoire.")
        if not cells.is_formula(value, slot) and (error := cells.mistake(value, slot, registry)):
            raise error
        return value

    def ask(self, table: str, key: str, *, required: bool = True, **field: Any) -> Any:
        """The user's answer for a cell; None, with the question kept, until there is one."""
        slot, answers = slots(self.plan.tables[table].model)[key], self.asked.get("answers")
        label = slot.spec.description
        if not isinstance(answers, dict) or key not in answers:
            question = {"key": key, "label": label, "unit": slot.spec.unit, "required": required}
            self._questions.append(question | field)
            return None
        try:
            if (value := self.read(answers[key], slot)) is None and required:
                raise InputError("cette valeur est obligatoire.")
        except InputError as error:
            raise InputError(f"{label} : {error.cause}", error.fix) from None
        return cells.value_of(value, slot)

    def confirm(self, title: str, *paragraphs: str) -> None:
        """Go on only once the user has agreed to this."""
        if self.asked.get("answers") is None:
            raise Unanswered(title=title, note=list(filter(None, paragraphs)), questions=[])

    def set(self, item: Element, **values: Any) -> None:
        """Change cells of an item; None empties one."""
        item.cells = {k: v for k, v in (item.cells | values).items() if v is not None}
        item.name = pipe_name(item.cells) if isinstance(item, Pipe) else str(item.cells.get("nom"))
        if item.row >= 0:
            self._set[item] |= values

    def connect(self, pipe: Pipe, start: Node, end: Node) -> None:
        """Set the ends of a pipe. A second one between the same nodes gets a name of its own."""
        pipe.start, pipe.end = start, end
        self.set(pipe, de=start.name, vers=end.name)
        taken = {other.name for other in self.plan.pipes if other is not pipe}
        if pipe.name in taken:
            self.set(pipe, nom=free_name(f"{pipe.name}.", taken | {f"{pipe.name}.1"}))

    def put(self, node: Node, place: XY) -> None:
        """Move a node: by its coordinates, or on the sketch alone."""
        node.place, self.redrawn = place, True
        if self.plan.scaled:
            node.placed = True
            self.set(node, **self.plan.site.cells(place))

    def add(self, item: Element, beside: Element | None = None) -> None:
        """Add a row. Any list that names the item it is cut from, `beside`, names it too."""
        self._added.append(item)
        if isinstance(item, Node):
            self.plan.nodes.append(item)
        elif isinstance(item, Pipe):
            self.plan.pipes.append(item)
        if beside:
            self._successors[beside] = [beside, item]

    def remove(self, item: Element, heir: Element | None = None) -> None:
        """Remove a row. The lists that name it name its `heir` instead."""
        self._removed.add(item)
        self._successors[item] = [heir] if heir and heir.table == item.table else []
        self.plan.nodes = [node for node in self.plan.nodes if node is not item]
        self.plan.pipes = [pipe for pipe in self.plan.pipes if pipe is not item]

    def commit(self, revision: str) -> dict[str, Any]:
        """Write it all, unless a question is still open. Gives the answer to the page."""
        if self._questions:
            raise Unanswered(title=self.label, note=[], questions=self._questions)
        plan = self.plan
        for key, table in plan.tables.items():
            if operations := list(self._operations(key)):
                self.redrawn = True
                edits, files = row_changes(self.workspace, table.path, operations)
                self.edits, self.files = [*edits, *self.edits], self.files | files
        if not plan.scaled and plan.origin == "rows" and self.redrawn:
            places = {node.name: [round(side, 1) for side in node.place] for node in plan.nodes}
            self.notes.setdefault(plan.sketch_note, places)
        lengths = {p.name: p.number("longueur") for p in plan.pipes if p in self.measured}
        if lengths != self._lengths:
            self.notes[measured_note(plan.section.prefix)] = lengths
        files = self.files | (noted(self.workspace, self.notes) if self.notes else {})
        self.workspace.change(revision, self.label, [*self.edits, *self._mentions()], files)
        return self.answer | {"remark": " ".join(self.remarks)}

    def _operations(self, table: str) -> Iterator[dict[str, Any]]:
        for item, values in self._set.items():
            if item.table == table and item not in self._removed:
                yield {"op": "set", "row": item.row, "values": values}
        if rows := [item.cells for item in self._added if item.table == table]:
            yield {"op": "insert", "rows": rows}
        if gone := [item.row for item in self._removed if item.table == table]:
            yield {"op": "delete", "rows": gone}

    def _mentions(self) -> Iterator[Edit]:
        """Keep true the lists of names in sub-tables, such as the nodes that have a hydrant."""
        section = self.plan.section
        now = {
            (item.table, name): [heir.name for heir in self._successors.get(item, [item])]
            for item, name in self._named.items()
        }
        for outer, slot in slots(section.chapter.inputs).items():
            for table in self.plan.tables if slot.table else ():
                typed = raw_at(section.raw, (outer, table))
                if not isinstance(typed, list) or not all(type(n) in (str, int) for n in typed):
                    continue
                names = [new for name in typed for new in now.get((table, str(name)), [str(name)])]
                if (names := list(dict.fromkeys(names))) != list(map(str, typed)):
                    yield put([*section.path, outer, table], names)

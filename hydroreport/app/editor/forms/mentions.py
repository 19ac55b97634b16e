"""The places of a study that name a section, and what becomes of them when it changes."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from hydroreport.app.editor.edits import Edit, put, unset
from hydroreport.app.editor.forms import models
from hydroreport.app.editor.forms.naming import Names, references
from hydroreport.app.editor.workspace import Workspace
from hydroreport.calculation.partial import PartialRun
from hydroreport.calculation.sections import Section
from hydroreport.calculation.topology import raw_at
from hydroreport.errors import InputError, KeyPath
from hydroreport.study.encoding import decode
from hydroreport.study.rewriting import Original
from hydroreport.values.names import fold
from hydroreport.values.records import Table

_CODE = re.compile(r"\{\{.*?\}\}|\{%.*?%\}", re.DOTALL)
_CITING = (".md", ".markdown", ".txt", ".csv")


def _walk(node: Any, path: KeyPath) -> Iterator[tuple[KeyPath, Any]]:
    yield path, node
    inner = node.items() if isinstance(node, Mapping) else ()
    for part, item in enumerate(node) if isinstance(node, list) else inner:
        if not isinstance(item, int | float) or isinstance(part, str):
            yield from _walk(item, (*path, part))


@dataclass(frozen=True)
class Mentions:
    """What names one section: links, references, keys of results, and the values of variants."""

    names: Names
    run: PartialRun
    section: Section

    def _is_own(self, key: str) -> bool:
        return self.run.topology.owner(key) is self.section

    def _is_link(self, path: KeyPath) -> bool:
        """Whether the text at a path is in a link."""
        keys = [fold(part) for part in path if isinstance(part, str)]
        chapter = self.names.registry.chapter(keys[0])
        links = [link.key.replace(".*.", ".") for link in chapter.links.names] if chapter else []
        return ".".join(keys[1:]) in links

    def _texts(self) -> Iterator[tuple[KeyPath, str]]:
        found = _walk(self.run.source.data, ())
        return ((path, text) for path, text in found if isinstance(text, str))

    def _varied(self) -> Iterator[tuple[KeyPath, Mapping[str, Any]]]:
        """The tables whose keys are whole keys of the study."""
        for path, node in _walk(self.run.source.data, ()):
            if isinstance(node, Mapping) and len(path) > 1:
                slot = models.field_at(self.names.registry, path)
                if slot and dict in slot.kinds:
                    yield path, node

    def renamed(self, prefix: str) -> list[Edit]:
        """The edits that make everything follow the section to another prefix."""
        old, edits = self.section.prefix, []
        varied = list(self._varied())

        def followed(path: KeyPath, text: str) -> str:
            in_variant = any(path[: len(place)] == place for place, _ in varied)
            if text.strip() == old and (in_variant or self._is_link(path)):
                return prefix
            if (text == old or self._is_own(text)) and self._is_key(path):
                return prefix + text[len(old) :]
            for start, end, key in reversed(list(references(text))):
                if self._is_own(key):
                    text = f"{text[:start]}@{prefix}{key[len(old) :]}{text[end:]}"
            return text

        edits += [put(p, new) for p, text in self._texts() if (new := followed(p, text)) != text]
        for path, table in varied:
            for inner, value in _flat(table):
                if self._is_own(key := ".".join(inner)):
                    value = followed((*path, *inner), value) if isinstance(value, str) else value
                    edits.append(put((*path, prefix + key[len(old) :]), value))
            edits += self._dropped(table, path, "")
        return edits

    def _dropped(self, table: Mapping[str, Any], path: KeyPath, start: str) -> Iterator[Edit]:
        """The edits that take the section's keys out of a variant, and leave no empty table."""
        for key, value in table.items():
            own = [self._is_own(start + ".".join(inner)) for inner, _ in _flat({key: value})]
            if own and all(own):
                yield unset((*path, key))
            elif any(own):
                yield from self._dropped(value, (*path, key), f"{start}{key}.")

    def _is_key(self, path: KeyPath) -> bool:
        """Whether the text at a path is a whole key."""
        slot = models.field_at(self.names.registry, path)
        return slot is not None and models.holds_keys(slot)

    def removed(self) -> list[Edit]:
        """The edits that free the rest of the study from the section.

        Links to it are dropped, and a reference gives way to the value that it had.
        """
        own = tuple(models.spelt(self.run.source.data, self.section.path))
        edits: list[Edit] = []
        for path, text in self._texts():
            if path[: len(own)] == own:
                continue
            if text.strip() == self.section.prefix and self._is_link(path):
                edits.append(unset(path))
            elif (frozen := self._frozen(text)) != text:
                edits.append(put(path, frozen))
        for path, table in self._varied():
            edits += self._dropped(table, path, "")
        return edits[::-1]  # so that dropping an item leaves the ranks of the next edits

    def _frozen(self, text: str) -> Any:
        for start, end, key in reversed(list(references(text))):
            value = self.names.value(key) if self._is_own(key) else None
            if value is None or isinstance(value.si, Table):
                continue
            whole, content = (start, end) == (0, len(text.rstrip())), value.value
            if isinstance(content, int | float):
                words = f"{content:.10g} {value.unit}".replace(".", ",", 1).strip()
                text = text[:start] + words + text[end:]
            elif whole and isinstance(content, list) and value.unit:
                return [f"{item:.10g} {value.unit}" for item in content]
            elif whole:
                return content
        return text

    def renamed_files(self, workspace: Workspace, prefix: str) -> dict[str, bytes]:
        """The texts and the tables of the study that cite the section, under its new prefix."""
        changed, old = {}, self.section.prefix
        for name in sorted({text for _, text in self._texts() if text.lower().endswith(_CITING)}):
            try:
                data = workspace.read(name)
                text = decode(data, name)
            except InputError:
                continue
            if name.lower().endswith(".csv"):
                new = text.replace(f"@{old}.", f"@{prefix}.")
            else:
                new = _renamed_in_text(text, old, prefix)
            if new != text:
                changed[name] = Original(data).rewritten(new)
        return changed


def _flat(table: Mapping[str, Any]) -> Iterator[tuple[tuple[str, ...], Any]]:
    for key, value in table.items():
        if isinstance(value, Mapping):
            yield from (((key, *inner), item) for inner, item in _flat(value))
        else:
            yield (key,), value


def _renamed_in_text(text: str, old: str, new: str) -> str:
    """A Markdown text whose results, `a.B.x`, `a["B"].x` or `resultat("a.B.x")`, follow a name."""
    section, _, name = new.partition(".")
    former = re.escape(old.partition(".")[2])
    bare = new if re.fullmatch(r"[A-Za-z_]\w*", name, re.ASCII) else f'{section}["{name}"]'
    spellings = rf"""(?:\.{former}(?=\.|\[)|\[["']{former}["']\])""" if former else ""
    pattern = rf"""(["']){re.escape(old)}(?=\.)|(?<![\w."']){section}{spellings}(?=[.\[])"""

    def code(found: re.Match[str]) -> str:
        return re.sub(pattern, lambda key: key[1] + new if key[1] else bare, found[0])

    return _CODE.sub(code, text)


def last_mentions(data: Mapping[str, Any], key: str) -> list[Edit]:
    """The edits that take a chapter out of the order, the titles and the changes of the report."""
    edits = []
    for table, column in (("ordre", ""), ("chapitres", "nom"), ("retouches", "section")):
        rows = raw_at(data, ("document", table))
        for rank, row in reversed(list(enumerate(rows if isinstance(rows, list) else ()))):
            name = raw_at(row, (column,)) if column else row
            if fold(str(name).partition(".")[0]) == key:
                edits.append(unset(tuple(models.spelt(data, ("document", table, rank)))))
    return edits

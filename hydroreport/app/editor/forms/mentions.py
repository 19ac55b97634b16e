"""The places of a study that name a section, and what becomes of them when it changes."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from hydroreport.app.editor.forms import models
from hydroreport.app.editor.forms.naming import Names, references
from hydroreport.app.editor.workspace import Workspace
from hydroreport.calculation.partial import PartialRun
from hydroreport.calculation.sections import Section
from hydroreport.calculation.topology import raw_at
from hydroreport.errors import InputError, KeyPath
from hydroreport.values.names import fold
from hydroreport.values.records import Table

Edit = dict[str, Any]
_CODE = re.compile(rb"\{\{.*?\}\}|\{%.*?%\}", re.DOTALL)


def _walk(node: Any, path: KeyPath) -> Iterator[tuple[KeyPath, Any]]:
    yield path, node
    inner = node.items() if isinstance(node, Mapping) else ()
    for part, item in enumerate(node) if isinstance(node, list) else inner:
        if not isinstance(item, int | float) or isinstance(part, str):
            yield from _walk(item, (*path, part))


def _set(path: KeyPath, value: Any) -> Edit:
    return {"op": "set", "path": list(path), "value": value}


def _unset(path: KeyPath) -> Edit:
    return {"op": "unset", "path": list(path)}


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

        edits += [_set(p, new) for p, text in self._texts() if (new := followed(p, text)) != text]
        for path, table in varied:
            for inner, value in _flat(table):
                if self._is_own(key := ".".join(inner)):
                    value = followed((*path, *inner), value) if isinstance(value, str) else value
                    edits.append(_set((*path, prefix + key[len(old) :]), value))
            edits += self._dropped(table, path, "")
        return edits

    def _dropped(self, table: Mapping[str, Any], path: KeyPath, start: str) -> Iterator[Edit]:
        """The edits that take the section's keys out of a variant, and leave no empty table."""
        for key, value in table.items():
            own = [self._is_own(start + ".".join(inner)) for inner, _ in _flat({key: value})]
            if own and all(own):
                yield _unset((*path, key))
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
                edits.append(_unset(path))
            elif (frozen := self._frozen(text)) != text:
                edits.append(_set(path, frozen))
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
        named = {text for _, text in self._texts() if text.lower().endswith((".md", ".csv"))}
        for name in sorted(named):
            try:
                data = workspace.read(name)
            except InputError:
                continue
            encoding = "utf-8" if _is_utf8(data) else "cp1252"
            before, after = (text.encode(encoding, "replace") for text in (old, prefix))
            if name.lower().endswith(".csv"):
                new = data.replace(b"@" + before + b".", b"@" + after + b".")
            else:
                new = _renamed_in_text(data, before, after)
            if new != data:
                changed[name] = new
        return changed


def _flat(table: Mapping[str, Any]) -> Iterator[tuple[tuple[str, ...], Any]]:
    for key, value in table.items():
        if isinstance(value, Mapping):
            yield from (((key, *inner), item) for inner, item in _flat(value))
        else:
            yield (key,), value


def _is_utf8(data: bytes) -> bool:
    return data.decode(errors="ignore").encode() == data


def _renamed_in_text(data: bytes, old: bytes, new: bytes) -> bytes:
    """A Markdown text whose results, `a.B.x`, `a["B"].x` or `resultat("a.B.x")`, follow a name."""
    section, _, name = new.partition(b".")
    former = re.escape(old.partition(b".")[2])
    bare = new if re.fullmatch(rb"[A-Za-z_]\w*", name) else b'%s["%s"]' % (section, name)
    spellings = rb"""(?:\.%s(?=\.|\[)|\[["']%s["']\])""" % (former, former) if former else b""
    pattern = rb"""(["'])%s(?=\.)|(?<![\w."'])%s%s(?=[.\[])""" % (
        re.escape(old),
        section,
        spellings,
    )

    def code(found: re.Match[bytes]) -> bytes:
        return re.sub(pattern, lambda key: key[1] + new if key[1] else bare, found[0])

    return _CODE.sub(code, data)


def last_mentions(data: Mapping[str, Any], key: str) -> list[Edit]:
    """The edits that take a chapter out of the order, the titles and the changes of the report."""
    edits = []
    for table, column in (("ordre", ""), ("chapitres", "nom"), ("retouches", "section")):
        rows = raw_at(data, ("document", table))
        for rank, row in reversed(list(enumerate(rows if isinstance(rows, list) else ()))):
            name = raw_at(row, (column,)) if column else row
            if fold(str(name).partition(".")[0]) == key:
                edits.append(_unset(tuple(models.spelt(data, ("document", table, rank)))))
    return edits

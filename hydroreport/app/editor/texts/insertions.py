"""What a text may quote, each with its `label`, its `code`, and the `token` shown for that."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import TYPE_CHECKING, Any

from hydroreport.calculation.results import Computed
from hydroreport.chapter.case import Case
from hydroreport.formula import Source
from hydroreport.values.records import Table, Value

if TYPE_CHECKING:
    from hydroreport.document.compose import Proof

Item = dict[str, Any]
_MOST_CELLS = 1_500
_LONGEST = 60
_DOTTED = re.compile(r"[A-Za-z_]\w*(?:\.[A-Za-z]\w*)*", re.ASCII)
_OWN_MEMBERS = frozenset(("valeur", "nombre", "unite", "en", "arrondi"))
"""After a result, these names are its parts and no keys."""


def _result(key: str, value: Value, group: str, detail: str = "") -> Item:
    is_plain = _DOTTED.fullmatch(key) and _OWN_MEMBERS.isdisjoint(key.split("."))
    escaped = key.replace("\\", "\\\\").replace('"', '\\"')
    name = key if is_plain else f'resultat("{escaped}")'
    label = value.label.partition(" ; ")[0].replace("$", "")
    return {
        "group": group,
        "label": label,
        "detail": detail,
        "aside": str(value),
        "code": f"{{{{ {name} }}}}",
        "token": f"{label} : {value}",
    }


def _is_single(value: Value) -> bool:
    is_one = not isinstance(value.si, Table) and isinstance(value.value, str | int | float)
    return is_one and bool(value.label) and 0 < len(str(value)) < _LONGEST


def _cells(case: Case, group: str) -> Iterator[Item]:
    for name, table in case.tables.items():
        start = len(f"{case.prefix}.{name}.")
        for key, value in table.cells():
            if _is_single(value) and key.removeprefix(f"{case.prefix}.") not in case.values:
                row = key[start:].rpartition(".")[0]
                yield _result(key, value, f"{group} : tableaux", f"{row} – {table.caption}")


def results(study: Computed) -> list[Item]:
    """The results of each chapter, its main ones first; then its data, and its tables' cells."""
    found: list[Item] = []
    cells: list[Item] = []
    for chapter, cases in study.chapters:
        for case in cases:
            group = chapter.title + f" – {case.label or case.name}" * bool(case.name)
            given = {key: item.value for key, item in case.given.items() if key not in case.values}
            keys = sorted(case.values, key=lambda key: key not in chapter.summary)
            for key, value in [*((key, case.values[key]) for key in keys), *given.items()]:
                if _is_single(value):
                    detail = "Donnée" * (key in given)
                    found.append(_result(f"{case.prefix}.{key}", value, group, detail))
            cells += islice(_cells(case, group), _MOST_CELLS)
    return found + cells


def references(made: "Proof") -> list[Item]:
    """The chapters, sections, figures, tables and equations that have a label, in their order."""
    from hydroreport.document import blocks as b
    from hydroreport.document.drafts import walk
    from hydroreport.document.markdown.citations import REFERENCE

    labels = {
        target.anchor: label
        for label, target in reversed([*made.targets.items()])
        if re.fullmatch(REFERENCE, label)
    }
    titles = {
        f"eq:{section}.{key}": formula.title
        for section, contents in made.texts.contents.items()
        for key, formula in contents.formulas.items()
    }
    found = []
    for part in made.document.parts:
        named = [(part.anchor, part.title)] if part.kind != "front" else []
        for block in walk(part.blocks):
            if isinstance(block, b.Heading):
                named.append((block.anchor, b.plain(block.content)))
            elif isinstance(block, b.Figure | b.Table):
                named.append((block.anchor, b.plain(block.caption)))
            elif isinstance(block, b.Equation):
                named.append((block.anchor, titles.get(labels.get(block.anchor, ""), block.tex)))
        for anchor, title in named:
            if label := labels.get(anchor):
                noun, number = made.targets[label].noun.capitalize(), made.targets[label].number
                name = f"{noun} {number} – {title}" if number[:1] != "«" else title
                item = {"group": part.title, "label": name, "code": f"@{label}"}
                found.append(item | {"token": f"{noun.lower()} {number}"})
    return found


def authors_of(source: Source) -> str:
    """Who wrote a work, in a few words."""
    names = [author.partition(",")[0] for author in source.authors]
    return " et ".join(names) if len(names) < 3 else f"{names[0]} et al."


def citation(source: Source, group: str) -> Item:
    """A work that may be cited."""
    key = source.key if re.fullmatch(r"\w+(?:[-:.]\w+)*", source.key) else f"{{{source.key}}}"
    detail = ", ".join(filter(None, [authors_of(source), str(source.year)]))
    item = {"group": group, "label": source.title, "detail": detail, "code": f"[@{key}]"}
    return item | {"token": detail or source.title}

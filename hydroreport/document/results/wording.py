"""Inputs as a reader should see them, rather than as they are typed."""

from dataclasses import replace

from hydroreport.calculation.results import Computed
from hydroreport.chapter.case import Case
from hydroreport.chapter.records import Given
from hydroreport.study.inputs.fields import Slot, slots
from hydroreport.values.names import fold
from hydroreport.values.records import Column, Table


def path(case: Case, key: str) -> list[Slot]:
    """The sub-tables that lead to an input, then its own field."""
    model, found = type(case.inputs), []
    for name in key.split("."):
        found.append(slots(model)[name])
        if found[-1].row:
            break  # the rest names a list inside one of its rows
        model = found[-1].table or model
    return found


def _works(computed: Computed) -> dict[str, str]:
    """The title of each section and repeat, by the key that links to it."""
    titles = {chapter.section: chapter.title for chapter, _ in computed.chapters}
    named = (case for case in computed.cases if case.name)
    return titles | {c.prefix: f"{titles[c.section]} – {c.label or c.name}" for c in named}


def rows(computed: Computed, table: Table) -> Table:
    """A list of rows whose links to other sections are spelt by their titles."""
    works = _works(computed)

    def spelt(column: Column) -> Column:
        cells = [cell.split("; ") if isinstance(cell, str) else [] for cell in column.values]
        names = [[name.strip() for name in cell] for cell in cells]
        if column.key == "nom" or not any(names) or any(x not in works for n in names for x in n):
            return column
        return replace(
            column, values=[" ; ".join(map(works.__getitem__, n)) or None for n in names]
        )

    return replace(table, columns=tuple(map(spelt, table.columns)))


def given(computed: Computed, case: Case, key: str) -> Given:
    """An input whose choices are spelt out: "Colebrook-White" for `colebrook`.

    So is a link to another section, by its title.
    """
    item, registry = case.given[key], computed.registry
    options = path(case, key)[-1].options(registry)
    works = _works(computed)
    named = item.value.si if isinstance(item.value.si, list) else [item.value.si]
    if not options and not any(isinstance(name, str) and name in works for name in named):
        return item

    def spelt(choice: object) -> object:
        if not options:
            return works.get(str(choice), choice)
        if not isinstance(choice, str) or choice not in options:
            return choice
        if options.keys() >= registry.laws.keys() and choice in registry.laws:
            return registry.laws[choice].name
        accented = (name for name in options[choice] if fold(name) == fold(choice))
        return next(accented, choice).replace("_", " ")

    si = item.value.si
    words = [spelt(choice) for choice in si] if isinstance(si, list) else spelt(si)
    return replace(item, value=replace(item.value, si=words))

"""The inputs that no chapter prints, which are all that the annex has to add."""

from collections.abc import Iterable
from dataclasses import replace

from hydroreport.calculation.results import Computed
from hydroreport.chapter.case import Case
from hydroreport.chapter.records import Given
from hydroreport.document import blocks as b
from hydroreport.document.drafts import DataTable, walk
from hydroreport.document.results import wording
from hydroreport.document.results.tables import DEFAULT_MARK
from hydroreport.values.records import Table


def unprinted(computed: Computed, blocks: Iterable[b.Block]) -> Computed:
    """The study without the inputs that the tables among these blocks already give."""
    tables = [block for block in walk(blocks) if isinstance(block, b.Table)]
    chapters = tuple(
        (chapter, tuple(_left(computed, case, tables) for case in cases))
        for chapter, cases in computed.chapters
    )
    return replace(computed, chapters=chapters)


def _left(computed: Computed, case: Case, tables: list[b.Table]) -> Case:
    cells = {
        b.plain(cell.content).removesuffix(DEFAULT_MARK).rstrip()
        for table in tables
        if table.anchor.startswith(f"tab:{case.prefix}.donnees")
        for row in table.rows + (table.shared if isinstance(table, DataTable) else ())
        for cell in row.cells
    }
    lengths = {table.key: len(table.rows) for table in tables}
    # A table of results hides the table of inputs whose key it takes.
    results = ({key: item.value.si for key, item in case.given.items()} | case.tables).values()
    columns = [
        list(column.values)
        for table in results
        if isinstance(table, Table) and lengths.get(table.key, -1) >= len(table)
        for column in table.columns
        if column.printed
    ]

    has_tables = any(table.key.startswith(f"{case.prefix}.") for table in tables)
    recast = case.facts.get("hors_annexe", ()) if has_tables else ()

    def is_printed(item: Given) -> bool:
        value = item.value
        if any(item.key == key or item.key.startswith(f"{key}.") for key in recast):
            return True
        if isinstance(value.si, Table):
            taken = item.origin == "reference"  # its own chapter answers for it
            return taken or all(list(column.values) in columns for column in value.si.columns)
        if isinstance(value.si, list):
            return value.si in columns or {value.label, value.digits} <= cells
        return {value.label, value.digits} <= cells

    left = {
        key: item
        for key, item in case.given.items()
        if not is_printed(wording.given(computed, case, key))
    }
    return replace(case, given=left)

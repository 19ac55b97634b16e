"""Tables of data that give only what differs from the first repeat."""

from dataclasses import replace

from hydroreport.document import blocks as b
from hydroreport.document.drafts import DataTable, Draft, ref
from hydroreport.document.results.tables import DEFAULT_MARK

_FEWEST_SHARED = 4


def _name(row: b.Row) -> str:
    return b.plain(row.cells[0].content).removesuffix(DEFAULT_MARK).rstrip()


def give_once(draft: Draft) -> None:
    """Shorten the tables of a chapter's later repeats."""
    first: DataTable | None = None
    for index, block in enumerate(draft.blocks):
        if isinstance(block, DataTable) and block.anchor.endswith(".donnees"):
            if first and block.anchor != first.anchor:
                draft.blocks[index] = _differences(block, first)
            first = first or block


def _differences(table: DataTable, first: DataTable) -> DataTable:
    shared = tuple(row for row in table.rows if row in first.rows)
    own = tuple(row for row in table.rows if row not in shared)
    # The note would lend this repeat an input that only the first one has.
    has_all = set(map(_name, first.rows)) <= set(map(_name, table.rows))
    if not own or not has_all or len(shared) < _FEWEST_SHARED:
        return table
    has_default = any(b.plain(row.cells[0].content).endswith(DEFAULT_MARK) for row in own)
    rest: b.Rich = ("Les autres données sont celles du ", ref(first.anchor), ".")
    note = (*table.note, " ", *rest) if has_default else rest
    return replace(table, rows=own, note=note, shared=shared)

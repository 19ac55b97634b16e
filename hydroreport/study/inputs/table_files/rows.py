"""The rows of a table file, as the values that a study would have typed."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from hydroreport import units
from hydroreport.errors import InputError
from hydroreport.study.file_records import FileRecord, ReadColumn
from hydroreport.study.folder import Folder
from hydroreport.study.geo.files import is_layer
from hydroreport.study.inputs import scalars
from hydroreport.study.inputs.fields import Inputs, Installed, Slot
from hydroreport.study.inputs.table_files import pipes
from hydroreport.study.inputs.table_files.magnitudes import check_magnitudes
from hydroreport.study.inputs.table_files.request import FileRequest, cell_slots
from hydroreport.study.inputs.table_files.review import Review
from hydroreport.study.inputs.table_files.unread import drop_unknown_choices, warn_of_unread
from hydroreport.study.quantities.spellings import ratio, suits
from hydroreport.study.tables.reader import FileTable, read_table

_ENDS = ("de", "vers")


def read_rows(
    model: type[Inputs],
    request: FileRequest,
    folder: Folder,
    registry: Installed,
    setting: Callable[[str], str],
) -> tuple[list[dict[str, Any]], list[int]]:
    """The rows of a file and their lines. What was read is recorded in `folder`, with any doubt."""
    if is_layer(request.name):
        # Imported here, since most studies have no layer.
        from hydroreport.study.inputs.table_files.layers import LayerReader

        reader = LayerReader(request, folder, setting)
        table, position = reader.table(model), reader.position
    else:
        table, position = _read(model, request, folder), ()
    review = Review(request.name, table, cell_slots(model), folder, registry, setting)
    settle(review)
    warn_of_unread(review)
    record = _record(review)
    folder.record(replace(record, columns=(*position, *record.columns)))
    rows: list[dict[str, Any]] = [{} for _ in table.lines]
    for key, cells in table.columns.items():
        convert = _converter(review.slots[key], table.found[key].spec.unit)
        for row, cell in zip(rows, cells, strict=True):
            if cell is not None:
                row[key] = convert(cell)
    return rows, table.lines


def settle(review: Review) -> None:
    """Weigh each column as a whole, and amend its meaning or its unit where that is called for."""
    drop_unknown_choices(review)
    pipes.settle_roughness(review)
    check_magnitudes(review)
    pipes.settle_diameter(review)


def _read(model: type[Inputs], request: FileRequest, folder: Folder) -> FileTable:
    specs = request.specs(model)
    try:
        return read_table(folder, request.name, specs, request.ignored)
    except (InputError, ExceptionGroup) as refusal:
        texts = {spec.key for spec in specs if spec.unit is None}
        if not texts >= {"nom", *_ENDS}:
            raise
        by_name = [
            replace(spec, required=spec.key == "nom") if spec.key in ("nom", *_ENDS) else spec
            for spec in specs
        ]
        try:
            table = read_table(folder, request.name, by_name, request.ignored)
        except (InputError, ExceptionGroup):
            raise refusal from None
        if pipes.ends_from_names(table):
            return table
        if table.from_epanet:
            raise InputError(
                "ce tableau d'EPANET ne dit pas quels nœuds chaque conduite relie.",
                "Ajoutez les colonnes « de » et « vers », ou donnez le réseau entier : dans "
                "EPANET, Fichier > Exporter > Réseau, puis inp = …",
                file=request.name,
                line=table.header_line,
            ) from None
        raise


def _converter(slot: Slot, unit: str | None) -> Callable[[Any], Any]:
    if unit is None:
        # A cell of a file is never a reference, so a leading @ is doubled.
        return lambda cell: "@" + cell if cell.startswith("@") else cell
    if unit != slot.spec.unit:
        return lambda cell: scalars.Converted(round(units.from_si(cell, unit), 9))
    return scalars.Converted


def _usual(given: str, wanted: str) -> str:
    """The unit of a column as the report spells it, where it has a spelling: m³/h for CMH."""
    if given in units.UNITS or wanted not in units.UNITS:
        return given or wanted
    names = [wanted, *units.usual(units.UNITS[wanted].kind)]
    same = (name for name in names if suits(given, name) and math.isclose(ratio(given, name), 1))
    return next(same, given)


def _record(review: Review) -> FileRecord:
    table = review.table
    columns = []
    for key, column in sorted(table.found.items(), key=lambda item: item[1].position):
        unit = "" if column.spec.unit is None else _usual(column.unit, column.spec.unit)
        remark = review.remarks.get(key, "")
        if unit and not column.unit and key not in table.bare and not remark:
            remark = "ou dans l'unité écrite dans la cellule"
        unit = unit.replace(units.CURRENCY, review.setting("devise") or "devise")
        label = review.slots[key].spec.description.partition(" ; ")[0]
        columns.append(ReadColumn(key, column.heading, unit, remark, label))
    count = len(table.lines)
    unread = (*(column.heading for column in table.unread), *table.left_aside)
    return FileRecord(review.name, f"{count} ligne{'s' * (count > 1)}", tuple(columns), unread)

"""The rows at a path of a study, read and edited by their own keys wherever they are kept."""

from hydroreport.app.editor.tables.changes import row_changes
from hydroreport.app.editor.tables.rows import Rows, read_rows
from hydroreport.app.editor.tables.taken import editable_copy

__all__ = ["Rows", "editable_copy", "read_rows", "row_changes"]

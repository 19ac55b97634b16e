"""The rows at a path of a study, read and edited by their own keys wherever they are kept."""

from hydroreport.app.editor.tables.changes import row_changes
from hydroreport.app.editor.tables.rows import Rows, read_rows

__all__ = ["Rows", "read_rows", "row_changes"]

"""A CSV file that is edited in place: all that an edit does not touch keeps its bytes."""

import codecs
import re
from collections.abc import Iterable, Mapping, Sequence

from hydroreport.study.encoding import codec_of, decode
from hydroreport.study.tables.grid import Grid

_LINE = re.compile(r"([^\r\n]*)(\r\r\n|\r\n|\r|\n)")
_BYTES = "latin-1"
"""Holds any byte as one character, so that a line that is not edited is never decoded."""


def quoted(text: str, delimiter: str) -> str:
    """A cell as a CSV file spells it."""
    if delimiter in text or re.search(r'["\r\n]|^#', text):
        return '"' + text.replace('"', '""') + '"'
    return text


def new_csv(rows: Iterable[Sequence[str]]) -> bytes:
    """A file that French Excel opens with a double click."""
    lines = (";".join(quoted(cell, ";") for cell in row) + "\r\n" for row in rows)
    return "".join(lines).encode("utf-8-sig")


class CsvFile:
    """The records of a file, which start at `lines`, and the text around them.

    Writing a character that the file's encoding lacks raises `UnicodeEncodeError`.
    """

    def __init__(self, data: bytes, grid: Grid, lines: Sequence[int], header_line: int) -> None:
        self._codec, self._delimiter = codec_of(data), grid.delimiter
        self._storage = self._codec if self._codec.startswith(("utf-16", "utf-32")) else _BYTES
        mark = "\ufeff".encode(self._storage if self._storage != _BYTES else "utf-8")
        self._mark = mark if data.startswith(mark) else b""
        whole = data.removeprefix(self._mark).decode(self._storage)
        text = whole.rstrip("\x1a")
        self._last = whole[len(text) :]
        self._end = found[2] if (found := _LINE.match(text)) else "\r\n"
        self._open_ended = not text.endswith(("\r", "\n"))
        self._lines: list[tuple[str, str]] = _LINE.findall(text + self._end * self._open_ended)
        self._cell = re.compile(r'(?: *"(?:[^"]|"")*")?' + f"[^{re.escape(self._delimiter)}]*")
        spans = {
            line: sum(str(cell).count("\n") for cell in row)
            for row, line in zip(grid.rows, grid.lines, strict=True)
        }
        # The header is record 0, so that the first row has a record before it.
        starts = [header_line, *lines]
        self._before = self._joined(1, header_line)
        self._records: list[str] = []
        self._after: list[str] = []
        """The end of each record's line, and the blank lines and notes that follow it."""
        for start, following in zip(starts, [*lines, len(self._lines) + 1], strict=True):
            last = start + spans.get(start, 0)
            content, end = self._lines[last - 1]
            self._records.append(self._joined(start, last) + content)
            self._after.append(end + self._joined(last + 1, following))
        self.width = max(map(len, grid.rows))

    def _joined(self, start: int, stop: int) -> str:
        return "".join(map("".join, self._lines[start - 1 : stop - 1])) if stop > start else ""

    def _split(self, record: str) -> list[str]:
        cells, start = [], 0
        while start <= len(record) and (found := self._cell.match(record, start)):
            cells.append(found[0])
            start = found.end() + 1
        return cells

    def _with(self, record: str, changes: Mapping[int, str]) -> str:
        cells = self._split(record)
        for position, text in changes.items():
            if text or position < len(cells):
                cells += [""] * (position + 1 - len(cells))
                cells[position] = self._encoded(quoted(text, self._delimiter), record)
        return self._delimiter.join(cells)

    def _encoded(self, text: str, record: str) -> str:
        if self._storage != _BYTES:
            return text
        # A file may mix UTF-8 with an older encoding, but a line may not.
        own = self._codec if record.isascii() else codec_of(record.encode(_BYTES))
        return text.encode(own if own == "utf-8" else self._codec).decode(_BYTES)

    def set_headings(self, headings: Mapping[int, str]) -> None:
        """Rename columns, or name new ones."""
        self._records[0] = self._with(self._records[0], headings)

    def widen_units(self, position: int) -> None:
        """Give a new column an empty cell in the row of units, which is under the headings."""
        lines = _LINE.findall(self._after[0])
        index = next(index for index, (content, _) in enumerate(lines) if content.strip())
        content, end = lines[index]
        lines[index] = content + self._delimiter * (position + 1 - len(self._split(content))), end
        self._after[0] = "".join(map("".join, lines))

    def set(self, row: int, cells: Mapping[int, str]) -> None:
        """Change cells of a row, by position."""
        self._records[row + 1] = self._with(self._records[row + 1], cells)

    def insert(self, row: int, rows: Sequence[Mapping[int, str]]) -> None:
        """Add rows before that one. At the end, they come before any total or note."""
        blank = self._delimiter * (len(self._split(self._records[0])) - 1)
        self._records[row + 1 : row + 1] = [self._with(blank, cells) for cells in rows]
        is_last = row + 1 == len(self._after) and row > 0
        at = row if is_last else row + 1
        self._after[at:at] = [self._end] * len(rows)

    def delete(self, rows: Iterable[int]) -> None:
        """Remove rows. The notes under them stay."""
        for row in sorted(set(rows), reverse=True):
            del self._records[row + 1]
            self._after[row] += _LINE.sub("", self._after.pop(row + 1), count=1)

    def move(self, row: int, to: int) -> None:
        """Give a row another rank."""
        self._records.insert(to + 1, self._records.pop(row + 1))

    def to_bytes(self) -> bytes:
        """The whole file."""
        text = self._before + "".join(map("".join, zip(self._records, self._after, strict=True)))
        if self._open_ended:
            text = text.removesuffix(self._end)
        return self._mark + (text + self._last).encode(self._storage)


def in_unicode(data: bytes, name: str) -> bytes:
    """A file of an older encoding, in the UTF-8 that Excel recognises, with its line ends."""
    end = found[2] if (found := _LINE.match(data.decode(_BYTES))) else "\r\n"
    return codecs.BOM_UTF8 + decode(data, name).replace("\n", end).encode()

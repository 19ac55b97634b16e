"""A changed text back to bytes, in the encoding and line ends of the file that it came from."""

import codecs
import re
import unicodedata
from collections import defaultdict, deque
from typing import NamedTuple

from hydroreport.errors import InputError
from hydroreport.study.encoding import as_utf8, code_page, decode, wide_encoding

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (codecs.BOM_UTF8, "utf-8"),
)
_LINE = re.compile(rb"([^\r\n]*)(\r\r\n|\r\n|\r|\n|\Z)")


class _Line(NamedTuple):
    text: str
    """As `decode` gives it."""
    data: bytes
    end: bytes


class Original:
    """A text file line by line, so that those that do not change keep their very bytes."""

    def __init__(self, content: bytes) -> None:
        self._mark, marked = next((m for m in _MARKS if content.startswith(m[0])), (b"", None))
        wide = wide_encoding(content)
        self._wide = wide and (marked or wide)
        body = content[len(self._mark) :]
        if self._wide:  # handled as UTF-8, and widened again at the end
            body = body.decode(self._wide, errors="replace").encode()
        self._end_of_file = body[len(body.rstrip(b"\x1a")) :]  # as DOS wrote it
        rows = _LINE.findall(body.rstrip(b"\x1a"))
        if len(rows) > 1 and not rows[-2][1]:
            rows.pop()
        texts = [as_utf8(data) for data, _ in rows]
        legacy = [data for (data, _), text in zip(rows, texts, strict=True) if text is None]
        page = code_page(b"\n".join(legacy))
        is_legacy = legacy and not self._mark and all(t is None or t.isascii() for t in texts)
        self.encoding = page if is_legacy else "utf-8"
        """What new lines must be spelt in."""
        self._lines = [
            _Line(_composed(data.decode(page) if text is None else text), data, end)
            for (data, end), text in zip(rows, texts, strict=True)
        ]
        ends = [end for _, end in rows if end]
        self._usual_end = max(sorted(set(ends)), key=ends.count, default=b"\n")

    @property
    def text(self) -> str:
        """What `decode` gives, but even for a file that it refuses."""
        return "\n".join(line.text for line in self._lines)

    def rewritten(self, text: str) -> bytes:
        """The file with this text. It becomes UTF-8 only if its code page cannot hold the text."""
        return self.faithful(text) or (codecs.BOM_UTF8 + self._joined(text, None) if text else b"")

    def faithful(self, text: str) -> bytes | None:
        """The file with this text in its own encoding; None if it would not be read back."""
        try:
            body = self._joined(text, self.encoding) + self._end_of_file
            content = self._mark + (body.decode().encode(self._wide) if self._wide else body)
            # The code page is guessed from the content, which has just changed.
            return content if decode(content, "") == _composed(text) else None
        except UnicodeError:
            return None
        except InputError:  # damaged on another line
            return content

    def _joined(self, text: str, encoding: str | None) -> bytes:
        """With no `encoding`, every line is written again as UTF-8."""
        old, new = self._lines, text.split("\n")
        head = tail = 0
        shortest = min(len(old), len(new))
        while head < shortest and old[head].text == new[head]:
            head += 1
        while tail < shortest - head and old[-1 - tail].text == new[-1 - tail]:
            tail += 1
        replaced, moved = old[head : len(old) - tail], defaultdict[str, deque[_Line]](deque)
        for line in replaced:
            moved[line.text].append(line)
        lines = old[:head]
        for index, typed in enumerate(new[head : len(new) - tail]):
            if same := moved.get(typed):
                lines.append(same.popleft())
            else:
                end = replaced[index].end if len(old) == len(new) else b""
                lines.append(_Line(typed, typed.encode(encoding or "utf-8"), end))
        lines += old[len(old) - tail :]
        parts = []
        for line in lines:
            parts += [line.data if encoding else line.text.encode(), line.end or self._usual_end]
        return b"".join(parts[:-1])


def _composed(text: str) -> str:
    return text if text.isascii() else unicodedata.normalize("NFC", text.replace("\ufeff", ""))

"""Walk a TOML text to find the line of each key and, if it is invalid, all its mistakes.

tomli reads the values, but it gives no positions and stops at the first mistake.
"""

import re

import tomli

from hydroreport.errors import InputError, KeyPath
from hydroreport.study.limits import MAX_NESTING
from hydroreport.study.refusals import Refusals
from hydroreport.study.toml import advice
from hydroreport.study.toml.repair import STRING
from hydroreport.values.names import shown

_PART = r"""[A-Za-z0-9_-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+'"""
_DOTTED = rf"(?:{_PART})(?:[ \t]*+\.[ \t]*+(?:{_PART}))*+"
_KEY_PART = re.compile(_PART)
KEY = re.compile(rf"({_DOTTED})[ \t]*+=[ \t]*+")
HEADER = re.compile(rf"(?:\[\[[ \t]*({_DOTTED})[ \t]*\]\]|\[[ \t]*({_DOTTED})[ \t]*\])")
BLANK = re.compile(r"(?:[ \t\n]++|#.*+)*+")
LINE_END = re.compile(r"[ \t]*+(?:#.*+)?(?:\n|\Z)")
_BARE = r"\d{4}-\d\d-\d\d[Tt ]\d\d:[\w:.+-]++|[\w:.+-]++"
SCALAR = re.compile(rf"{STRING}|{_BARE}")
_SURELY_VALID = re.compile(r'-?(?:0|[1-9][0-9]{0,17})(?:\.[0-9]+)?|"[^\\"\x00-\x1f\x7f]*"')
_AFTER_ITEM = re.compile(r"[ \t]*+(?:[,\]}\n#]|\Z)")
_STATEMENT = re.compile(r"[^\s=#\[\]{},]+[ \t]*=|\[\[?[A-Za-z_\"][^\n,\]]*\]\]?[ \t]*(?:#|\n|\Z)")
_SKIPPED_ITEM = re.compile(r'(?:"[^"\n]*+"|,(?=\d)|[^,\]}\n])*+')
_DECIMALS = re.compile(r",\d++(?![\w.-]*+[ \t]*=)")


def too_deep(name: str, line: int | None) -> InputError:
    """The refusal of tables and lists that are nested past the limit."""
    return InputError(
        f"l'imbrication des tables et des listes dépasse la limite de {MAX_NESTING} niveaux.",
        "Vérifiez les crochets et les accolades : une étude en demande moins de cinq.",
        file=name,
        line=line,
    )


class Scanner:
    """One pass over a text: `lines` by path and, with `diagnose`, its `refusals`."""

    def __init__(self, text: str, name: str, *, diagnose: bool) -> None:
        self.lines: dict[KeyPath, int] = {}
        self.refusals = Refusals(name)
        self._text, self._diagnose = text, diagnose
        self._position = self._counted = 0
        self._line = 1
        self._declared: dict[KeyPath, int] = {}
        self._repeats: dict[KeyPath, int] = {}
        table: KeyPath = ()
        while self._skip_blank():
            start, known = self._position, len(self.refusals.errors)
            if text[start] == "[":
                table = self._header()
            else:
                self._pair(table, inline=False)
            if not self._take(LINE_END):
                if len(self.refusals.errors) == known:
                    self._refuse(advice.trailing(self._rest()))
                self._position = self._line_end()

    def _current_line(self) -> int:
        """The current line."""
        self._line += self._text.count("\n", self._counted, self._position)
        self._counted = self._position
        return self._line

    def _take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if found := pattern.match(self._text, self._position):
            self._position = found.end()
        return found

    def _skip_blank(self) -> str:
        """Pass spaces and comments; give the next character, if any."""
        self._take(BLANK)
        return self._text[self._position : self._position + 1]

    def _line_end(self) -> int:
        end = self._text.find("\n", self._position)
        return end if end >= 0 else len(self._text)

    def _rest(self) -> str:
        return self._text[self._position : self._position + 300].partition("\n")[0]

    def _refuse(self, message: advice.Advice, line: int | None = None) -> None:
        if self._diagnose:
            self.refusals.add(line or self._current_line(), *message)

    def _parts(self, dotted: str) -> list[str]:
        parts = key_parts(dotted)
        if len(parts) > MAX_NESTING:
            raise too_deep(self.refusals.file, self._current_line())
        return parts

    def _header(self) -> KeyPath:
        line, header = self._current_line(), self._take(HEADER)
        if not header:
            self._refuse(advice.header(self._rest()))
            return ("", line)
        dotted, repeated = header[1] or header[2], bool(header[1])
        path: KeyPath = ()
        for part in self._parts(dotted):
            if path in self._repeats:
                path = (*path, self._repeats[path] - 1)
            path = (*path, part)
            self.lines.setdefault(path, line)
        if path in self._declared and not (repeated and path in self._repeats):
            self._refuse(advice.table_twice(shown(dotted), self._declared[path]))
            return ("", line)
        if path not in self._declared:
            self._declared[path] = self.lines[path] = line
        if repeated:
            self._repeats[path] = self._repeats.get(path, 0) + 1
            path = (*path, self._repeats[path] - 1)
            self.lines[path] = line
        return path

    def _pair(self, path: KeyPath, *, inline: bool) -> None:
        line, key = self._current_line(), self._take(KEY)
        if not key:
            self._refuse(advice.key(self._rest()))
            self._skip_value(inline)
            return
        for part in self._parts(key[1]):
            path = (*path, part)
            self.lines.setdefault(path, line)
        if self._diagnose:
            if path in self._declared:
                self._refuse(advice.key_twice(shown(key[1]), self._declared[path]))
                path = ("", key.start())
            self._declared[path] = line
        self._value(path, key[1], "}" if inline else "")

    def _skip_value(self, inline: bool) -> None:
        """After a bad key, pass its value, which may be a list over many lines."""
        if inline:
            self._take(_SKIPPED_ITEM)
        elif opening := re.search(r"=\s*(?=\[|\"\"\")", self._rest()):
            self._position += opening.end()
            self._value(("", self._position), "clé", "")

    def _value(self, path: KeyPath, key: str, closer: str) -> None:
        start = self._position
        if self._text.startswith(("[", "{"), start):
            if len(path) > MAX_NESTING:
                raise too_deep(self.refusals.file, self._current_line())
            self._container(path, key, "]" if self._text[start] == "[" else "}")
            return
        scalar = self._take(SCALAR)
        if not self._diagnose or (scalar and self._is_whole(scalar[0], closer)):
            return
        self._position = start
        typed = self._rest()
        if closer:
            self._take(_SKIPPED_ITEM)
            typed = typed[: self._position - start]
        self._refuse(advice.value(shown(key), typed, in_list=closer == "]"))
        if self._text.startswith(('"""', "'''"), start):
            self._position = max(self._position, scalar.end() if scalar else len(self._text))

    def _is_whole(self, scalar: str, closer: str) -> bool:
        """Whether a scalar is valid, and is all of its value."""
        if not (_AFTER_ITEM if closer else LINE_END).match(self._text, self._position):
            return False
        if closer == "}" and scalar[-1].isdigit() and _DECIMALS.match(self._text, self._position):
            return False
        if closer == "]" and re.fullmatch(r",0\d", self._text[self._position : self._position + 3]):
            return False
        try:
            return bool(_SURELY_VALID.fullmatch(scalar) or tomli.loads(f"v = {scalar}"))
        except ValueError:
            return False

    def _container(self, path: KeyPath, key: str, closer: str) -> None:
        opened, count, separated = self._current_line(), 0, True
        self._position += 1
        while True:
            before = self._position
            character = self._skip_blank()
            if character == closer:
                self._position += 1
                return
            if self._diagnose and self._is_left_open(character, closer, before, separated):
                self._refuse(advice.unclosed(shown(key), closer), opened)
                self._position = before
                return
            if not character:
                return
            if character == ",":
                if separated:
                    self._refuse(advice.EXTRA_COMMA)
                self._position, separated = self._position + 1, True
                continue
            if not separated:
                line = self._current_line() - self._lines_since(before)
                if all(error.line != line for error in self.refusals.errors):
                    self._refuse(advice.MISSING_COMMA, line)
            before, separated = self._position, False
            if closer == "}":
                self._pair(path, inline=True)
            else:
                self.lines[(*path, count)] = self._current_line()
                self._value((*path, count), key, closer)
                count += 1
            self._position = max(self._position, before + 1)

    def _lines_since(self, since: int) -> int:
        return self._text.count("\n", since, self._position)

    def _is_left_open(self, character: str, closer: str, before: int, separated: bool) -> bool:
        if character in "]}":  # Or the end of the text.
            return True
        if not self._lines_since(before):
            return False
        if closer == "}":
            return character in "{[" or not separated
        return bool(_STATEMENT.match(self._text, self._position))


def key_parts(dotted: str) -> list[str]:
    """The names in a dotted key, without their quotes."""
    if dotted.isidentifier():
        return [dotted]
    return [_unquote(part) for part in _KEY_PART.findall(dotted)]


def _unquote(part: str) -> str:
    if part[0] not in "\"'":
        return part
    try:
        return str(tomli.loads(f"v = {part}")["v"]) if "\\" in part else part[1:-1]
    except ValueError:
        return part

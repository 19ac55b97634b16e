"""Values from the browser: checked, compared with the file's, and spelt as TOML."""

import datetime
import math
import re
import unicodedata
from typing import Any

import tomli

from hydroreport.errors import InputError
from hydroreport.study.limits import MAX_NESTING
from hydroreport.study.toml.repair import repair

_BARE_KEY = re.compile(r"[A-Za-z0-9_-]+")
_SPECIAL = re.compile(r"[^ !#-\[\]-~]")
_SHORT_ESCAPES = {'"': '\\"', "\\": "\\\\", "\n": "\\n", "\t": "\\t"}
_UNSEEN = ("Cc", "Zl", "Zp")
_DAY = re.compile(r"\d{4}-\d\d-\d\d")
_LARGEST_INTEGER = 2**63


def checked(value: Any, depth: int = 0) -> Any:
    """A copy that TOML can hold, as the reader will give it back. Keys set to None are left out."""
    if depth > MAX_NESTING:
        raise InputError("cette valeur est trop imbriquée.", "Simplifiez-la.")
    if isinstance(value, dict):
        return {checked(str(k)): checked(v, depth + 1) for k, v in value.items() if v is not None}
    if isinstance(value, list | tuple):
        return [checked(item, depth + 1) for item in value]
    if isinstance(value, str):
        if re.search("[\ud800-\udfff]", value):
            raise InputError("ce texte contient un caractère abîmé.", "Retapez-le.")
        return unicodedata.normalize("NFC", value)
    if isinstance(value, float) and math.isfinite(value):
        return float(value)
    if isinstance(value, int) and abs(value) < _LARGEST_INTEGER:
        return value
    if isinstance(value, datetime.date | datetime.time):
        return value
    raise InputError("cette valeur est vide, ou ce nombre est trop grand.", "Corrigez la saisie.")


def same(typed: Any, given: Any) -> bool:
    """Whether the file already says this. JSON has no dates, no NaN, and no 2.0 apart from 2."""
    if isinstance(typed, dict):
        alike = isinstance(given, dict) and typed.keys() == given.keys()
        return alike and all(same(item, given[key]) for key, item in typed.items())
    if isinstance(typed, list):
        alike = isinstance(given, list) and len(typed) == len(given)
        return alike and all(map(same, typed, given))
    if isinstance(typed, datetime.date | datetime.time) and isinstance(given, str):
        return given in (str(typed), typed.isoformat())
    if isinstance(typed, float) and not math.isfinite(typed) and isinstance(given, str):
        return given == str(typed)
    if isinstance(typed, bool) != isinstance(given, bool):
        return False
    return bool(typed == given or (typed != typed and given != given))


def like(former: Any, value: Any) -> Any:
    """A date that replaces a date stays one."""
    if isinstance(former, datetime.date) and isinstance(value, str) and _DAY.fullmatch(value):
        try:
            return datetime.date.fromisoformat(value)
        except ValueError:
            pass
    return value


def is_rows(value: Any) -> bool:
    """Whether it is a list of tables, and not an empty one."""
    return isinstance(value, list) and bool(value) and all(isinstance(v, dict) for v in value)


class Spelling:
    """Writes values with the characters of one encoding."""

    def __init__(self, encoding: str) -> None:
        self._encoding = encoding

    def keys(self, keys: tuple[str, ...]) -> str:
        """A dotted key."""
        return ".".join(key if _BARE_KEY.fullmatch(key) else self._string(key) for key in keys)

    def value(self, value: Any, *, rows: bool = False, former: str = "") -> str:
        """A value; with `rows`, one table a line. A text keeps the `former` kind of quotes."""
        if isinstance(value, dict):
            pairs = ", ".join(f"{self.keys((k,))} = {self.value(v)}" for k, v in value.items())
            return f"{{ {pairs} }}" if pairs else "{}"
        if rows and is_rows(value):
            return "[\n" + "".join(f"  {self.value(row)},\n" for row in value) + "]"
        if isinstance(value, list):
            return f"[{', '.join(map(self.value, value))}]"
        if isinstance(value, str):
            return self._string(value, former)
        if isinstance(value, datetime.date | datetime.time):
            return value.isoformat()
        return repr(value).lower()

    def _string(self, text: str, former: str = "") -> str:
        if not _SPECIAL.search(text) and not former.startswith(("'", '"""')):
            return f'"{text}"'
        lines = [self._escaped(line, _SHORT_ESCAPES) for line in text.split("\n")]
        choices = ['"' + "\\n".join(lines) + '"']
        if former.startswith(('"""', "'''")):
            choices.insert(0, '"""' + "\n" * (len(lines) > 1) + "\n".join(lines) + '"""')
        elif former.startswith("'") and all(map(self._is_plain, text)):
            choices.insert(0, f"'{text}'")
        # The repairs take the \n of "a\nb.csv" for a folder's backslash, but never a \u000A.
        surest = '"' + self._escaped(text, {'"': '\\"', "\\": "\\\\"}) + '"'
        return next((choice for choice in choices if _reads_as(choice, text)), surest)

    def _escaped(self, text: str, short: dict[str, str]) -> str:
        def spelt(found: re.Match[str]) -> str:
            character, code = found[0], ord(found[0])
            if character in short or self._is_plain(character):
                return short.get(character, character)
            return f"\\u{code:04X}" if code < 0x10000 else f"\\U{code:08X}"

        return _SPECIAL.sub(spelt, text)

    def _is_plain(self, character: str) -> bool:
        is_seen = character != "\ufeff" and unicodedata.category(character) not in _UNSEEN
        return is_seen and bool(character.encode(self._encoding, errors="ignore"))


def _reads_as(string: str, text: str) -> bool:
    try:
        return tomli.loads(repair(unicodedata.normalize("NFC", f"v = {string}"))) == {"v": text}
    except ValueError:
        return False

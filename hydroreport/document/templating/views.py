"""Results as a text sees them: numbers that print with their unit, under French names."""

import dataclasses
import re
from collections.abc import Iterable, Mapping
from typing import Any, ClassVar, Protocol

import jinja2
import numpy as np

from hydroreport import units
from hydroreport.document.typography import printable
from hydroreport.errors import InputError
from hydroreport.values import digits
from hydroreport.values.names import nearest, shown
from hydroreport.values.records import Table, Value

_FIRST_LETTER = re.compile(r"[^\W\d_]|\ufdd0|(?<![\ufdd2\ufdd3\d])\d")
_MOST_GUESSES = 5000


class Keys(Protocol):
    """The keys under which a text looks things up."""

    def get(self, key: str) -> Any:
        """What has that key, a `Group` when longer keys start with it, or `Missing`."""

    def known(self) -> Iterable[str]:
        """The keys to offer for a mistyped one."""


class Missing(jinja2.Undefined):
    """An unknown name: false in a test, and an error when it is printed."""

    __slots__ = ("keys", "strict")

    def __init__(self, *args: Any, keys: Keys | None = None, strict: bool = False, **more: Any):
        super().__init__(*args, **more)
        self.keys, self.strict = keys, strict

    def error(self, others: Iterable[str] = ()) -> InputError:
        """The mistake of printing it, with the nearest known name."""
        name = str(self._undefined_name or "")
        known = sorted(self.keys.known() if self.keys else others, key=len)[:_MOST_GUESSES]
        guess = nearest(name, known)
        fix = "« hydroreport calc --json » donne toutes les clés."
        return InputError(
            f"« {shown(name)} » ne désigne aucun résultat" if name else "cette valeur n'existe pas",
            f"Vouliez-vous dire « {guess} » ?" if guess else fix,
        )

    def _fail(self, *args: Any, **kwargs: Any) -> Any:
        raise self.error()

    def __bool__(self) -> bool:
        return bool(self.strict and self._fail())

    __str__ = __call__ = __lt__ = __le__ = __gt__ = __ge__ = __float__ = __int__ = _fail
    __add__ = __radd__ = __sub__ = __rsub__ = __mul__ = __rmul__ = __neg__ = __abs__ = _fail
    __truediv__ = __rtruediv__ = _fail


class View:
    """What a text holds. It reaches only the `OFFERED` attributes, and the keys below its own."""

    OFFERED: ClassVar[tuple[str, ...]] = ()
    _keys: Keys | None = None
    _key = ""

    def member(self, name: str) -> Any:
        """What `view.name` is."""
        return getattr(self, name) if name in self.OFFERED else self._below(name)

    def item(self, argument: Any) -> Any:
        """What `view[argument]` is, or None for Python's own indexing."""
        found = self._below(f"{argument:.12g}" if isinstance(argument, float) else str(argument))
        return None if isinstance(found, Missing) else found

    def _below(self, name: str) -> Any:
        key = f"{self._key}.{name}" if self._key else name
        return self._keys.get(key) if self._keys else Missing(name=key)

    def __deepcopy__(self, memo: Any) -> "View":
        return self


class Group(View):
    """The start of some keys, such as `besoins`."""

    def __init__(self, keys: Keys, key: str) -> None:
        self._keys, self._key = keys, key

    def __str__(self) -> str:
        start = self._key + "."
        keys = [key for key in self._keys.known() if key.startswith(start)] if self._keys else []
        raise InputError(
            f"« {self._key} » désigne un groupe de résultats, pas une valeur",
            f"Complétez la clé, par exemple : {', '.join(keys[:5])}.",
        )


class Result(View):
    """A value that prints with its unit."""

    OFFERED = ("valeur", "nombre", "unite", "en", "arrondi")
    _value: Value

    def __str__(self) -> str:
        return printable(str(self._value))

    @property
    def valeur(self) -> Any:
        return exposed(self._value.value)

    @property
    def nombre(self) -> str:
        return printable(self._value.digits)

    @property
    def unite(self) -> str:
        return self._value.unit

    @property
    def arrondi(self) -> str:
        """To three significant digits, as an engineer says it."""
        number = self._value.value
        if not isinstance(number, int | float):
            return str(self)
        return printable(digits.rounded(number, self._value.unit))

    def en(self, unit: str | None = None, decimals: int | None = None) -> Any:
        """The same value in another unit, or with that many decimals."""
        value = self._value
        unit = value.unit if unit is None else str(unit)
        is_share = {unit, value.unit} == {"", "%"}
        scale = 1.0 if is_share else units.conversion(value.unit, unit)
        if scale is None or isinstance(value.si, str | Table):
            raise InputError(
                f"la valeur « {shown(self)} » ne se convertit pas en « {shown(unit)} »",
                "Choisissez une unité de même nature, écrite comme dans le rapport : m³/h, mm…",
            )
        return quantity(value.si if scale == 1 else np.multiply(value.si, scale), unit, decimals)


class _Number(Result, float):
    pass


class _Whole(Result, int):
    pass


class _Text(Result, str):
    pass


class _Flag(Result, int):
    __hash__ = int.__hash__

    def __eq__(self, other: object) -> bool:
        return other in (str(self), bool(self))

    def __ne__(self, other: object) -> bool:
        return not self == other


class _Series(Result, list[Any]):
    def item(self, argument: Any) -> Any:
        is_position = isinstance(argument, int) and argument < len(self)
        return None if is_position else super().item(argument)


class _Rows(Result):
    """A table. Its rows are made only if the text reads them: there may be thousands."""

    def __len__(self) -> int:
        return len(self._value.si)

    def __getitem__(self, index: Any) -> Any:
        rows = range(len(self))[index]
        if isinstance(rows, range):
            return [self[row] for row in rows]
        return {
            c.key: result(Value(c.values[rows], c.unit, c.title, c.decimals))
            for c in self._value.si.columns
        }

    def item(self, argument: Any) -> Any:
        if isinstance(argument, int) and -len(self) <= argument < len(self):
            return self[argument]
        return super().item(argument)


def result(value: Value, keys: Keys | None = None, key: str = "") -> Any:
    """A value as a text holds it: also a number, a text or a list."""
    found: Result
    if isinstance(value.si, Table):
        found = _Rows()
    elif isinstance(value.si, bool | np.bool_):
        found = _Flag(bool(value.si))
    elif isinstance(plain := value.value, list):
        found = _Series(result(dataclasses.replace(value, si=item)) for item in value.si)
    elif plain is None:
        return None
    elif isinstance(plain, str):
        found = _Text(printable(plain))
    else:
        found = _Whole(plain) if isinstance(plain, int) else _Number(plain)
    found._value, found._keys, found._key = value, keys, key
    return found


def quantity(value: Any, unit: str = "", decimals: int | None = None) -> Any:
    """An SI number, or a result, that prints in `unit`."""
    if isinstance(value, Missing):
        raise value.error()
    if decimals is not None and not 0 <= decimals <= 15:
        raise InputError("le nombre de décimales va de 0 à 15", "Corrigez-le.")
    si = value._value.si if isinstance(value, Result) else value
    return result(Value(si, str(unit), decimals=decimals))


def exposed(fact: Any) -> Any:
    """A chapter's fact, as values that a text may safely hold."""
    if isinstance(fact, Value):
        return result(fact)
    if isinstance(fact, np.ndarray | np.generic):
        return fact.tolist()
    return fact


def copied(fact: Any) -> Any:
    """The same throughout its lists, so that a text cannot change the chapter's own."""
    if isinstance(fact, Mapping):
        return {key: copied(item) for key, item in fact.items()}
    if type(fact) in (list, tuple):
        return type(fact)(map(copied, fact))
    if isinstance(fact, set | frozenset):
        return sorted(fact)
    return printable(fact) if type(fact) is str else exposed(fact)


def spelt(value: Any) -> str:
    """Anything that a text prints, in French."""
    value = exposed(value)
    if isinstance(value, Result | Group | jinja2.Undefined | str):
        return str(value)
    if isinstance(value, int):
        return str(Value(value))
    if isinstance(value, float):
        return digits.french(digits.typed_literal(value))
    if isinstance(value, list | tuple):
        return listing(value)
    if value is None:
        return ""
    raise InputError("cette expression ne donne ni un nombre ni un texte", "Complétez-la.")


def listing(items: Iterable[Any], word: str = "et") -> str:
    """The items in a sentence, such as "a, b et c"."""
    *first, last = [spelt(item) for item in items] or [""]
    return f"{', '.join(first)} {word} {last}" if first else last


def capitalized(value: Any) -> str:
    """The text with a capital. Only the first letter changes, so that "DN" keeps its own."""
    return _FIRST_LETTER.sub(lambda letter: letter[0].upper(), spelt(value), count=1)

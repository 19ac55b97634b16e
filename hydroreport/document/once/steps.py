"""Each number worked once: later chapters cite it, and later repeats give a table."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from hydroreport import units
from hydroreport.chapter.case import Case
from hydroreport.document import blocks as b
from hydroreport.document.drafts import Application, Draft, Ref, enumeration, paragraph, ref
from hydroreport.document.results.chapter_blocks import ChapterBlocks
from hydroreport.document.results.tables import Align, header, row
from hydroreport.document.typography import uncapitalized
from hydroreport.formula.definition import Symbol, upright
from hydroreport.formula.expression import is_sum
from hydroreport.formula.likeness import same_law
from hydroreport.values import digits

_Arithmetic = tuple[str, str, str, str]
_FEWEST_ROWS = 3
_QUOTING = "On reprend les valeurs calculées "
_ROUNDING = 6e-4  # of an operand printed with four digits
_WORKED, _TABLED = "worked", "tabled"
"""What becomes of a step, unless it is the label of the section that has worked it."""


def _arithmetic(item: Application) -> _Arithmetic:
    symbol, worked = item.step.formula.result, item.step.application
    return symbol.tex, symbol.unit, worked.python, worked.result


class Steps:
    """Rewrites the steps of each chapter, in reading order."""

    def __init__(self, detail: str) -> None:
        self._detail = detail
        self._places: dict[_Arithmetic, str] = {}
        """The section in which each piece of arithmetic is worked."""
        self._own: set[_Arithmetic] = set()
        """Those of the current chapter."""
        self._shown: list[tuple[Application, str]] = []
        """The steps of the current chapter that show how a law applies, with their sections."""
        self._quoted: set[_Arithmetic] = set()
        """Those whose results a chapter has already quoted."""

    def work_once(self, draft: Draft, contents: ChapterBlocks) -> None:
        """Change the steps of a computed chapter."""
        if self._detail == "complet":
            return
        kept: list[b.Block] = []
        place, seen = f"chap:{draft.name}", set[str]()
        self._own, self._shown = set(), []
        for are_steps, blocks in groupby(draft.blocks, lambda x: isinstance(x, Application)):
            found = list(blocks)
            if not are_steps:
                kept += found
                for heading in (block for block in found if isinstance(block, b.Heading)):
                    place = heading.anchor or f"chap:{draft.name}"
                continue
            run = {x.key: x for x in found if isinstance(x, Application) and x.key not in seen}
            seen.update(run)
            # A run of nothing but zeros stays, for the sentence or the heading that announces it.
            steps = [item for item in run.values() if not item.is_void] or list(run.values())
            fates = [(self._fate(item, place, len(steps) >= _FEWEST_ROWS), item) for item in steps]
            for fate, group in groupby(fates, lambda pair: pair[0]):
                items = [item for _, item in group]
                if fate == _WORKED:
                    kept += items
                elif fate == _TABLED:
                    kept += _tabled(items, contents, self._model(items))
                else:
                    later = [x for x in draft.blocks if isinstance(x, Application)]
                    later = later[later.index(items[-1]) + 1 :]
                    _cite(kept, self._needed(items, later), None if fate == place else fate)
        draft.blocks = kept

    def _model(self, items: Sequence[Application]) -> str | None:
        """The section in which an earlier repeat works all these steps, if there is just one."""
        places = {
            next((at for x, at in self._shown if same_law(x.step.formula, item.step.formula)), "")
            for item in items
        }
        return next(iter(places)) if len(places) == 1 and min(places).startswith("sec:") else None

    def _needed(self, items: list[Application], later: list[Application]) -> list[Application]:
        """Of results quoted once already, only those that end the calculation or serve again."""
        again, within = _operands(x for x in later if x.case == items[0].case), _operands(items)
        kept = [
            item
            for item in items
            if _arithmetic(item) not in self._quoted
            or item is items[-1]
            or item.step.formula.result.tex not in within - again
        ]
        self._quoted.update(map(_arithmetic, items))
        return kept

    def _fate(self, item: Application, place: str, in_long_run: bool) -> str:
        is_repeat = any(
            other.case != item.case
            and set(other.zeros) <= set(item.zeros)
            and same_law(other.step.formula, item.step.formula)
            for other, _ in self._shown
        )
        if self._detail == "reduit":
            return _TABLED
        if item.is_void:
            return _TABLED if is_repeat else _WORKED
        self._shown += [(item, place)] * (not is_repeat)
        earlier = self._places.get(_arithmetic(item))
        if earlier is None:
            self._places[_arithmetic(item)] = place
            self._own.add(_arithmetic(item))
            return _TABLED if is_repeat else _WORKED
        # What the repeats of a chapter have in common does not break up their tables.
        return _TABLED if is_repeat and in_long_run and _arithmetic(item) in self._own else earlier


def _operands(items: Iterable[Application]) -> set[str]:
    return {
        item.step.formula.symbols[name].tex
        for item in items
        for name in item.step.application.operands
    }


def _value(item: Application) -> b.Rich:
    result = item.result.rpartition(" = ")[2]
    return b.Math(
        item.step.formula.result.tex
    ), f"{digits.NO_BREAK_SPACE}={digits.NO_BREAK_SPACE}{result}"


def _cite(kept: list[b.Block], items: Sequence[Application], place: str | None) -> None:
    """Give results that are worked elsewhere, in the sentence that has just given others."""
    where: b.Rich = ("plus haut",)
    if place:
        where = ("à la " if place.startswith("sec:") else "au ", ref(place))
    values = enumeration((uncapitalized(item.step.label), " ", *_value(item)) for item in items)
    last = kept[-1] if kept else None
    if isinstance(last, b.Paragraph) and last.content[:1] == (_QUOTING,):
        kept[-1] = paragraph(*last.content[:-1], " ; puis, ", *where, " : ", *values, ".")
    elif len(items) > 1:
        kept.append(paragraph(_QUOTING, *where, " : ", *values, "."))
    else:
        item = items[0]
        label = (item.step.label, " (voir ", ref(place) if place else where[0], ")")
        symbol = item.step.formula.result.tex
        kept.append(replace(item, label=label, symbol_tex=symbol, substituted_tex=""))


def _is_printed(number: float, symbol: Symbol, case: Case, contents: ChapterBlocks) -> bool:
    """Whether an operand is one of the repeat's inputs, or the result of one of its steps."""
    given = (item.value for item in (*case.given.values(), *contents.computed.water.values()))
    return any(
        isinstance(value.si, int | float)
        and upright(value.symbol) == symbol.tex
        and math.isclose(value.si, units.to_si(number, symbol.unit), rel_tol=_ROUNDING)
        for value in (*given, *(case.values[key] for key in case.steps))
    )


def _other_operands(item: Application, contents: ChapterBlocks) -> b.Rich:
    """Those that the reader would find nowhere else."""
    formula, found = item.step.formula, list[b.Inline]()
    case = next(case for case in contents.cases if case.prefix == item.case)
    for name, printed in item.step.application.operands.items():
        symbol = formula.symbols[name]
        if isinstance(printed, str) and (
            symbol.value == float(printed) or _is_printed(float(printed), symbol, case, contents)
        ):
            continue
        numbers = [printed] if isinstance(printed, str) else printed or ["0"]
        unit = symbol.unit.replace(units.CURRENCY, contents.computed.context.currency)
        tex = symbol.tex if isinstance(printed, str) else rf"\sum {symbol.tex}"
        text = digits.with_unit(" + ".join(map(digits.french, numbers)), unit)
        found += [b.Math(tex), f"{digits.NO_BREAK_SPACE}={digits.NO_BREAK_SPACE}{text}", " ; "]
    return tuple(found[:-1])


def _tabled(
    items: Sequence[Application], contents: ChapterBlocks, model: str | None
) -> Iterator[b.Block]:
    operands = [_other_operands(item, contents) for item in items]
    if len(items) < _FEWEST_ROWS:
        for item, others in zip(items, operands, strict=True):
            is_short = others or is_sum(item.step.formula.tree)
            yield item if is_short else replace(item, substituted_tex="")
        return
    rows, has_operands = [], any(operands)
    for item, others in zip(items, operands, strict=True):
        law = (Ref(item.law, (), number_only=True),)
        rows.append(row(item.step.label, law, *[others] * has_operands, _value(item)))
    titles = header("Grandeur", "Équation", *["Avec"] * has_operands, "Résultat")
    aligns: list[Align] = ["left"] * len(titles)
    if model:
        yield paragraph("Le calcul de la ", ref(model), " donne ici :")
    yield b.Table(titles, tuple(aligns), tuple(rows))

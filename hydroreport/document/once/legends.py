"""Legends that give only the symbols that are new."""

from dataclasses import replace

from hydroreport import units
from hydroreport.document import blocks as b
from hydroreport.document.drafts import Application, DataTable, Law
from hydroreport.formula import Symbol
from hydroreport.formula.likeness import overlap, reworded, same_symbol
from hydroreport.values.digits import NO_BREAK_SPACE


def _names_result(item: Application) -> bool:
    return reworded(item.step.label, item.step.formula.result.description)


def _goes_without_saying(before: str, now: str) -> bool:
    """Whether a change of unit needs no word: a share is a fraction, and a head is in metres."""
    return before == now or (before, now) in (("%", ""), ("mCE", "m"), ("an", "ans"))


class Symbols:
    """The symbols that the reader has met. With `whole`, every legend gives all of its own."""

    def __init__(self, currency: str, whole: bool) -> None:
        self._currency, self.whole = currency, whole
        self._met: dict[str, list[Symbol]] = {}
        """What each has stood for, in reading order."""
        self._worked: dict[str, list[str]] = {}
        """The same for the results of steps, whatever their labels."""

    def _define(self, symbol: Symbol) -> None:
        self._met.setdefault(symbol.tex, []).append(symbol)

    def read(self, block: b.Block) -> None:
        """Note the symbols that a step's label or a table of data defines."""
        if isinstance(block, Application):
            result = block.step.formula.result
            self._worked.setdefault(result.tex, []).append(result.description)
            if _names_result(block):
                self._define(result)
        for symbol in block.symbols if isinstance(block, DataTable) else ():
            self._define(symbol)

    def _is_new(self, symbol: Symbol) -> bool:
        """One that has stood for something else meanwhile is new again, unless it is a constant."""
        met = self._met.get(symbol.tex, [])
        alike = (k for k in met if _goes_without_saying(k.unit, symbol.unit))
        if not any(same_symbol(replace(k, unit=symbol.unit), symbol) for k in alike):
            return True
        return symbol.value is None and not reworded(met[-1].description, symbol.description)

    def _unit(self, symbol: Symbol) -> str:
        return symbol.unit.replace(units.CURRENCY, self._currency)

    def equation(self, law: Law, following: b.Block | None) -> b.Equation:
        """The equation with its new symbols; a result that is the only one joins its name."""
        is_applied = isinstance(following, Application) and following.law == law.anchor
        if following and is_applied:
            self.read(following)
        if self.whole:
            return b.Equation(
                law.tex, anchor=law.anchor, legend=law.legend, note=law.note, is_applied=is_applied
            )
        result, new, (title, *rest) = law.formula.result, {}, law.note
        for symbol, definition in zip(law.formula.symbols.values(), law.legend, strict=True):
            if self._is_new(symbol):
                new[symbol] = definition
            elif symbol.value is None and not _goes_without_saying(
                self._met[symbol.tex][-1].unit, symbol.unit
            ):
                unit = f" en{NO_BREAK_SPACE}{self._unit(symbol)}" if symbol.unit else " sans unité"
                rest += [", ", b.Math(symbol.tex), unit]
            self._define(symbol)
        is_named = reworded(law.formula.title, result.description)
        if result in new and (is_named or len(new) == 1):
            del new[result]
            unit = f"{NO_BREAK_SPACE}({self._unit(result)})" * bool(result.unit)
            is_implied = overlap(law.formula.title, result.description)
            title = f"{title}{f' : {result.description}' * (not is_implied)}{unit}"
        return b.Equation(law.tex, "", law.anchor, tuple(new.values()), (title, *rest), is_applied)

    def glossed(self, item: Application) -> Application:
        """A sum has no legend, so its label names the terms that the reader has never met."""
        formula, found = item.step.formula, list[b.Inline]()
        is_written_out = item.symbol_tex != formula.result.tex
        for name, printed in item.step.application.operands.items() if is_written_out else ():
            symbol = formula.symbols[name]
            met = [known.description for known in self._met.get(symbol.tex, [])]
            met += self._worked.get(symbol.tex, [])
            is_shown = isinstance(printed, str) and name not in item.zeros
            if is_shown and not any(overlap(known, symbol.description) for known in met):
                found += [" ; ", b.Math(symbol.tex), f",{NO_BREAK_SPACE}{symbol.description}"]
                self._define(symbol)
        return replace(item, label=(*item.label, " (", *found[1:], ")")) if found else item

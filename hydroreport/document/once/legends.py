"""Legends that give only the symbols that are new."""

from hydroreport import units
from hydroreport.document import blocks as b
from hydroreport.document.drafts import Application, DataTable, Law
from hydroreport.formula import Symbol
from hydroreport.formula.likeness import reworded, same_symbol
from hydroreport.values.digits import NO_BREAK_SPACE


def _names_result(item: Application) -> bool:
    return reworded(item.step.label, item.step.formula.result.description)


class Symbols:
    """The symbols that the reader has met. With `whole`, every legend gives all of its own."""

    def __init__(self, currency: str, whole: bool) -> None:
        self._currency, self._whole = currency, whole
        self._met: dict[str, list[Symbol]] = {}
        """What each has stood for, in reading order."""

    def _define(self, symbol: Symbol) -> None:
        self._met.setdefault(symbol.tex, []).append(symbol)

    def read(self, block: b.Block) -> None:
        """Note the symbols that a step's label or a table of data defines."""
        if isinstance(block, Application) and _names_result(block):
            self._define(block.step.formula.result)
        for symbol in block.symbols if isinstance(block, DataTable) else ():
            self._define(symbol)

    def _is_new(self, symbol: Symbol) -> bool:
        """One that has stood for something else meanwhile is new again, unless it is a constant."""
        met = self._met.get(symbol.tex, [])
        if not any(same_symbol(known, symbol) for known in met):
            return True
        return symbol.value is None and not reworded(met[-1].description, symbol.description)

    def _unit(self, symbol: Symbol) -> str:
        return symbol.unit.replace(units.CURRENCY, self._currency)

    def equation(self, law: Law, following: b.Block | None) -> b.Equation:
        """The equation with its new symbols; a result that is the only one joins its name."""
        is_applied = isinstance(following, Application) and following.law == law.anchor
        if following and is_applied:
            self.read(following)
        if self._whole:
            return b.Equation(law.tex, anchor=law.anchor, legend=law.legend, note=law.note)
        result, new, (title, *rest) = law.formula.result, {}, law.note
        for symbol, definition in zip(law.formula.symbols.values(), law.legend, strict=True):
            if self._is_new(symbol):
                new[symbol] = definition
            elif self._met[symbol.tex][-1].unit != symbol.unit and symbol.value is None:
                unit = f" en{NO_BREAK_SPACE}{self._unit(symbol)}" if symbol.unit else " sans unité"
                rest += [", ", b.Math(symbol.tex), unit]
            self._define(symbol)
        is_named = reworded(law.formula.title, result.description)
        if result in new and (is_named or len(new) == 1):
            del new[result]
            unit = f"{NO_BREAK_SPACE}({self._unit(result)})" * bool(result.unit)
            title = f"{title}{f' : {result.description}' * (not is_named)}{unit}"
        return b.Equation(law.tex, "", law.anchor, tuple(new.values()), (title, *rest))

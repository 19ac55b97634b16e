"""Legends that give only the symbols that are new."""

from hydroreport import units
from hydroreport.document import blocks as b
from hydroreport.document.drafts import Law
from hydroreport.document.once.likeness import reworded, same_symbol
from hydroreport.formula import Symbol
from hydroreport.values.digits import NO_BREAK_SPACE


class Symbols:
    """The symbols that the reader has met. With `whole`, every legend gives all of its own."""

    def __init__(self, currency: str, whole: bool) -> None:
        self._currency, self._whole = currency, whole
        self._met: dict[str, list[Symbol]] = {}
        """What each has stood for, in reading order."""

    def define(self, symbol: Symbol) -> None:
        """Note that the reader has been told of it."""
        self._met.setdefault(symbol.tex, []).append(symbol)

    def _is_new(self, symbol: Symbol) -> bool:
        """One that has stood for something else meanwhile is new again, unless it is a constant."""
        met = self._met.get(symbol.tex, [])
        if not any(same_symbol(known, symbol) for known in met):
            return True
        return symbol.value is None and not reworded(met[-1].description, symbol.description)

    def _in_unit(self, symbol: Symbol) -> str:
        unit = symbol.unit.replace(units.CURRENCY, self._currency)
        return f" en{NO_BREAK_SPACE}{unit}" if unit else " sans unité"

    def equation(self, law: Law) -> b.Equation:
        """The equation with its new symbols. Its name takes what needs no more than a unit."""
        if self._whole:
            return b.Equation(law.tex, anchor=law.anchor, legend=law.legend, note=law.note)
        formula, legend = law.formula, []
        title, *rest = law.note
        name: list[b.Inline] = [title]
        for symbol, definition in zip(formula.symbols.values(), law.legend, strict=True):
            if not self._is_new(symbol):
                if self._met[symbol.tex][-1].unit != symbol.unit and symbol.value is None:
                    rest += [", ", b.Math(symbol.tex), self._in_unit(symbol)]
            elif symbol is formula.result and reworded(formula.title, symbol.description):
                name += ["," + self._in_unit(symbol)] * bool(symbol.unit)
            else:
                legend.append(definition)
            self.define(symbol)
        return b.Equation(law.tex, anchor=law.anchor, legend=tuple(legend), note=(*name, *rest))

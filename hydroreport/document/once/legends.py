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
        """The equation with its new symbols. Its name takes what needs no more than a unit."""
        is_applied = isinstance(following, Application) and following.law == law.anchor
        if following and is_applied:
            self.read(following)
        if self._whole:
            return b.Equation(law.tex, anchor=law.anchor, legend=law.legend, note=law.note)
        formula, legend = law.formula, []
        title, *rest = law.note
        name: list[b.Inline] = [title]
        for symbol, definition in zip(formula.symbols.values(), law.legend, strict=True):
            if not self._is_new(symbol):
                if self._met[symbol.tex][-1].unit != symbol.unit and symbol.value is None:
                    unit = (
                        f" en{NO_BREAK_SPACE}{self._unit(symbol)}" if symbol.unit else " sans unité"
                    )
                    rest += [", ", b.Math(symbol.tex), unit]
            elif symbol is formula.result and reworded(formula.title, symbol.description):
                name += [f"{NO_BREAK_SPACE}({self._unit(symbol)})"] * bool(symbol.unit)
            else:
                legend.append(definition)
            self._define(symbol)
        return b.Equation(law.tex, anchor=law.anchor, legend=tuple(legend), note=(*name, *rest))

"""When two formulas are one law."""

from hydroreport.formula import Formula


def same_law(one: Formula, other: Formula) -> bool:
    """Whether they print alike, in the same units."""
    units = [[(s.tex, s.unit, s.value) for s in f.symbols.values()] for f in (one, other)]
    return one.latex == other.latex and set(units[0]) == set(units[1])

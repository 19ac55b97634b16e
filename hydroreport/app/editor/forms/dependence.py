"""The inputs that a value rests on, through the steps' formulas and the references."""

from collections.abc import Iterator

from hydroreport.app.editor.forms import models
from hydroreport.app.editor.forms.naming import Names
from hydroreport.calculation.sections import Section
from hydroreport.errors import KeyPath
from hydroreport.formula.definition import upright


def typed_at(names: Names, path: KeyPath) -> KeyPath:
    """Where the value of an input is typed, when it is only a copy of another."""
    assert names.live.run
    seen = {path}
    while term := names.live.run.validator.references.get(path):
        found = models.input_named(names.live.sections, term.text)
        if found is None or found[0] in seen:
            break
        path = found[0]
        seen.add(path)
    return path


def behind(names: Names, key: str) -> list[KeyPath]:
    """The inputs behind a whole key, in whichever chapter, the nearest first."""
    run, keys, paths = names.live.run, [key], []
    assert run
    for whole in keys:
        section, named = run.topology.owner(whole), models.input_named(names.live.sections, whole)
        sources = list(_operands(names, section, whole)) if section else []
        if named and (term := run.validator.references.get(named[0])):
            sources = names.keys_in(term.text)
        elif named and run.source.typed(named[0]) is not None:
            sources = []
        if named and not sources:
            paths.append(named[0])
        keys += [source for source in dict.fromkeys(sources) if source not in keys]
    return paths


def _operands(names: Names, section: Section, key: str) -> Iterator[str]:
    """The whole keys of the steps and inputs whose symbols are in the formula of a result."""
    case = names.live.run.cases.get(section) if names.live.run else None
    own = key.removeprefix(section.prefix + ".")
    if case is None or own not in case.steps:
        return
    known = {upright(given.value.symbol): name for name, given in case.given.items()}
    for name, step in case.steps.items():
        if name == own:
            break
        known[step.formula.result.tex] = name
    for argument, symbol in case.steps[own].formula.symbols.items():
        if name := known.get(symbol.tex) or known.get(argument, ""):
            yield f"{section.prefix}.{name}"

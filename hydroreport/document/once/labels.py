"""The labels of steps, without what the lines above have just said."""

from dataclasses import replace

from hydroreport.document import blocks as b
from hydroreport.document.drafts import Application, Law
from hydroreport.document.results.equations import step_label
from hydroreport.formula.likeness import says_all


def renamed(law: Law, following: b.Block | None) -> Law:
    """The law under the label of the step that follows, if that is only a fuller name for it."""
    if not isinstance(following, Application) or following.law != law.anchor:
        return law
    title, label = law.formula.title, following.step.label
    is_fuller = says_all(label, title) and says_all(law.formula.result.description, label)
    return replace(law, note=(label, *law.note[1:])) if is_fuller else law


class StepLabels:
    """Words the steps of a document, in reading order."""

    def __init__(self) -> None:
        self._zeros: set[tuple[str, str]] = set()
        """Each repeat with a symbol that a label has said to be zero."""

    def worded(self, item: Application, above: b.Block | None) -> Application:
        """The step, which names neither the equation right `above` it nor a zero already named."""
        if not item.cites_law:
            return item
        symbols = item.step.formula.symbols
        zeros = [symbols[name].tex for name in item.zeros]
        new = [tex for tex in zeros if (item.case, tex) not in self._zeros]
        self._zeros -= {(item.case, symbol.tex) for symbol in symbols.values()}
        self._zeros |= {(item.case, tex) for tex in zeros}
        name, law = item.step.label, item.law
        if isinstance(above, b.Equation) and above.anchor == law:
            name, law = "Soit" if says_all(b.plain(above.note[:1]), name) else name, ""
        return replace(item, label=step_label(name, law, new))

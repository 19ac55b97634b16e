"""What a computed chapter has to print, each piece under its label."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property, partial

from hydroreport.calculation.results import Computed
from hydroreport.chapter.case import Case
from hydroreport.chapter.declaration import Chapter
from hydroreport.chapter.records import Given
from hydroreport.document import blocks as b
from hydroreport.document.drafts import DraftHeading, Verdict, paragraph, ref, refs_in, walk
from hydroreport.document.results import advice, equations, summaries, tables, wording
from hydroreport.errors import PluginError
from hydroreport.formula import Formula
from hydroreport.values.records import Table

BlockMakers = dict[str, Callable[[], b.Block]]
"""Whatever can be printed because a text refers to it."""


class ChapterBlocks:
    """Makes the equations, steps, tables, figures and checks of one computed chapter."""

    def __init__(self, computed: Computed, chapter: Chapter, cases: Sequence[Case]) -> None:
        self.computed, self.chapter, self.cases = computed, chapter, cases
        self.plugin = computed.registry.owner(chapter)

    @cached_property
    def applied(self) -> dict[str, Formula]:
        found: dict[str, Formula] = {}
        for step in (step for case in self.cases for step in case.steps.values()):
            known = found.setdefault(step.formula.key, step.formula)
            if known.equation != step.formula.equation:
                raise PluginError(self.plugin, f"deux formules ont la clé « {known.key} »")
        return found

    @cached_property
    def formulas(self) -> dict[str, Formula]:
        return {formula.key: formula for formula in self.chapter.formulas} | self.applied

    def makers(self) -> BlockMakers:
        """The maker of each block that a text may refer to, by its label."""
        found: BlockMakers = {
            self._label(key): partial(self.equation, key) for key in self.formulas
        }
        for case in self.cases:
            if case.given:
                found[f"tab:{case.prefix}.donnees"] = partial(self.data, case, list(case.given))
            for key in self.tables(case):
                found[f"tab:{case.prefix}.{key}"] = partial(self.table, case, key)
            for key in case.figures:
                found[f"fig:{case.prefix}.{key}"] = partial(self.figure, case, key)
        return found

    def _label(self, key: str) -> str:
        return f"eq:{self.chapter.section}.{key}"

    def equation(self, key: str, asked: bool = False) -> b.Equation:
        """The formula with that key, and its legend; `asked` for by a text, or only referred to."""
        currency = self.computed.context.currency
        return equations.equation(self.formulas[key], self._label(key), currency, asked)

    def stated(self, blocks: Sequence[b.Block]) -> list[Formula]:
        """The formulas that these blocks print or refer to."""
        labels = {block.anchor for block in walk(blocks) if isinstance(block, b.Equation)}
        labels |= {found.target for block in blocks for found in refs_in(block)}
        return [f for key, f in self.formulas.items() if labels & {self._label(key), f"eq:{key}"}]

    def title(self, case: Case) -> str:
        """The title of a repeat's section."""
        if case.label and case.label != case.name:
            return case.label
        return f"{self.chapter.noun} {case.name}" if case.name else "Application au projet"

    def caption(self, case: Case, text: str) -> str:
        """A caption, which names the repeat if there are several."""
        return f"{text} – {self.title(case)}" if len(self.cases) > 1 else text

    def tables(self, case: Case) -> dict[str, Table]:
        """A repeat's tables of inputs and results that have rows to print."""
        given = {key: item.value.si for key, item in case.given.items()}
        found = {key: si for key, si in given.items() if isinstance(si, Table)}
        return {key: t for key, t in (found | case.tables).items() if t.shown != () and len(t)}

    def table(self, case: Case, key: str) -> b.Table:
        """The printed form of one of those tables."""
        table = self.tables(case)[key]
        return tables.computed_table(table, self.caption(case, table.caption))

    def figure(self, case: Case, key: str) -> b.Figure:
        """A repeat's figure, still to be drawn."""
        figure = case.figures[key]
        return b.Figure(
            b.Chart(figure.draw, figure.data, figure.height),
            (self.caption(case, figure.caption),),
            anchor=f"fig:{figure.key}",
            landscape=figure.landscape,
        )

    def data(self, case: Case, keys: Sequence[str], name: str = "donnees") -> b.Table:
        """The table of those inputs."""
        items: list[Given] = [
            wording.given(self.computed, case, key)
            if key in case.given
            else self.computed.water[key.removeprefix("eau.")]
            for key in keys
        ]
        caption = self.caption(case, "Données de calcul")
        return tables.data_table(items, caption, f"tab:{case.prefix}.{name}")

    def step(self, case: Case, key: str) -> b.Step:
        """The numerical application that gave that result."""
        step = case.steps[key]
        with_zeros = self.computed.settings.detail == "complet"
        return equations.application(step, case.prefix, self._label(step.formula.key), with_zeros)

    def check(self, case: Case, index: int) -> b.Check:
        """A repeat's check, by its rank."""
        check = advice.worded(self.computed, case, case.checks[index])
        label = f"check:{check.key}.{index}"
        words = check.label, check.message, check.advice
        return Verdict(check.status, *words, label, check=check, case=case.prefix)

    def summary(self) -> Iterator[b.Block]:
        """The section that compares the repeats."""
        if len(self.cases) < 2:
            return
        section = self.chapter.section
        table = summaries.of_repeats(self.chapter, self.cases)
        if table.rows:
            yield DraftHeading(2, ("Récapitulatif",), anchor=f"sec:{section}.recapitulatif")
            label = f"tab:{section}.recapitulatif"
            yield paragraph("Le ", ref(label), " réunit les principaux résultats de ce chapitre.")
            yield replace(table, anchor=label)

"""The parts that speak of the whole study: introduction, conclusion, annexes and last page."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cached_property, partial
from types import SimpleNamespace
from typing import Any

from hydroreport.calculation import provenance
from hydroreport.calculation.sensitivity import trials
from hydroreport.chapter.checks import NOT_MADE
from hydroreport.document import blocks as b
from hydroreport.document.drafts import Draft, ref
from hydroreport.document.parts import annex, assumptions, claims, judgement
from hydroreport.document.parts.outline import TITLES, Planned
from hydroreport.document.parts.unprinted import unprinted
from hydroreport.document.results import summaries
from hydroreport.document.results.tables import header, row
from hydroreport.document.templating.sandbox import off_the_clock
from hydroreport.document.templating.template import Rendering
from hydroreport.document.texts import Texts

FINGERPRINT = b.Code("\ufdd0")
"""Stands for the fingerprint until every file has been read."""
_WORDS = "zéro un deux trois quatre cinq six sept huit neuf dix onze douze treize quatorze quinze"


def _in_words(number: int, feminine: bool = False) -> str:
    words = _WORDS.split()
    return (
        "une" if feminine and number == 1 else words[number] if number < len(words) else str(number)
    )


class General:
    """Makes the parts that speak of the whole study."""

    def __init__(self, texts: Texts, chapters: Sequence[Planned]) -> None:
        self._texts, self._computed, self._chapters = texts, texts.computed, chapters
        self._titles = {
            p.draft.name: p.draft.title for p in chapters if p.draft.name in texts.contents
        }

    @cached_property
    def _tables(self) -> tuple[b.Table, b.Table]:
        return (
            summaries.of_results(self._computed, self._titles, "tab:etude.resultats"),
            summaries.of_checks(self._computed, self._titles, "tab:etude.verifications"),
        )

    def names(self, run: Rendering) -> dict[str, Any]:
        """What the general texts, and the author's own versions of them, may use."""
        counts = Counter(check.status for check in self._computed.checks)
        results, checks = self._tables
        failures = summaries.failures(self._computed, self._titles)

        def bilan(name: str) -> str:
            return run.hold(self._texts.digest(name) if name in self._titles else [])

        def bilan_des_verifications(complet: bool = True) -> str:
            more = partial(self._margins, is_whole=complet)
            return run.hold(self._texts.general("verifications", more))

        def projet() -> SimpleNamespace:
            before, works, after = judgement.project(self._texts, self._titles)
            listed = run.hold(works) if works else ""
            return SimpleNamespace(avant=run.hold(before), ouvrages=listed, apres=run.hold(after))

        def sensibilite() -> str:
            with off_the_clock():
                found = trials(self._computed) if self._texts.settings.sensitivity else []
            more = partial(assumptions.names, self._computed, found)
            return run.hold(self._texts.general("sensibilite", more)) if found else ""

        def resume() -> str:
            blocks = (block for name in self._titles for block in self._texts.digest(name))
            runs = [(*block.content, " ") for block in blocks if isinstance(block, b.Paragraph)]
            content = tuple(item for items in runs for item in items)[:-1]
            return run.hold([b.Paragraph(content)] if content else [])

        return {
            "titre": self._texts.settings.title,
            "chapitres": [
                SimpleNamespace(
                    nom=planned.draft.name,
                    titre=planned.draft.title,
                    description=planned.description,
                    renvoi=run.hold(ref(f"chap:{planned.draft.name}")),
                )
                for planned in self._chapters
            ],
            "calculs": len(self._titles),
            "verifications": SimpleNamespace(
                total=counts.total(),
                conformes=counts["conforme"],
                reserves=counts["avertissement"],
                echecs=counts["non_conforme"],
                non_faites=sum(check.found == NOT_MADE for check in self._computed.checks),
                lecture=len(self._computed.doubts),
            ),
            "a_resultats": bool(results.rows),
            "bilan": bilan,
            "projet": projet,
            "bilan_des_verifications": bilan_des_verifications,
            "sensibilite": sensibilite,
            "resume_des_resultats": resume,
            "tableau_des_resultats": lambda: run.hold([results] if results.rows else []),
            "tableau_des_verifications": lambda: run.hold([checks] if checks.rows else []),
            "verifications_non_conformes": lambda: run.hold(failures),
            "en_lettres": _in_words,
        }

    def _margins(self, run: Rendering, is_whole: bool) -> dict[str, Any]:
        """The names that only the text about the checks has."""
        computed, titles = self._computed, self._titles
        # The checks of a chapter that the author leaves out are printed nowhere else.
        is_whole |= any(case.checks and case.section not in titles for case in computed.cases)
        table = judgement.margins_table(computed, titles, "tab:etude.verifications")
        watch = judgement.to_watch(computed, titles)
        return {
            "tableau_des_marges": "" if is_whole else run.hold([table]),
            "a_surveiller": run.hold(watch) if watch else "",
        }

    def part(self, name: str) -> Draft:
        """The introduction, the summary or the conclusion."""
        return Draft("plain", name, TITLES[name], self._texts.general(name))

    def annexes(self) -> Iterator[Draft]:
        """The annexes of claimed values and of inputs, when they have something to say."""
        if found := claims.comparisons(self._texts):
            table = claims.table(found, "tab:comparaison.ecarts")
            blocks = self._texts.general(
                "comparaison",
                lambda run: {
                    "tableau": run.hold([table]),
                    "total": len(found),
                    "ecarts": sum(not item.agrees for item in found),
                    "commentaires": [(c.label, c.comment) for c in found if c.comment],
                },
            )
            yield Draft("annex", "comparaison", TITLES["comparaison"], blocks)
        if self._computed.chapters:
            is_whole = self._texts.settings.detail == "complet"
            printed = [block for planned in self._chapters for block in planned.draft.blocks]
            left = self._computed if is_whole else unprinted(self._computed, printed)
            tables = annex.inputs(left, self._titles, self._computed)
            blocks = self._texts.general("donnees", lambda run: {"tableaux": run.hold(tables)})
            yield Draft("annex", "donnees", TITLES["donnees"], blocks)

    def last_page(self) -> Draft:
        """The page of versions and of the fingerprint."""
        versions = provenance.describe(self._computed).versions
        rows = tuple(row(name, version) for name, version in versions)
        table = b.Table(header("Logiciel", "Version"), ("left", "left"), rows)
        blocks = self._texts.general(
            "empreinte",
            lambda run: {
                "versions": run.hold([table]),
                "empreinte": run.hold([FINGERPRINT]),
                "sources_jointes": self._texts.settings.attach_sources,
            },
        )
        return Draft("plain", "empreinte", TITLES["empreinte"], blocks)

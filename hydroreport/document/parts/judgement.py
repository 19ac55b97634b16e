"""What the general conclusion gathers from the chapters: works, margins and points to watch."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from hydroreport.calculation.results import Computed
from hydroreport.chapter import margins
from hydroreport.chapter.checks import NOT_MADE
from hydroreport.document import blocks as b
from hydroreport.document.results.advice import worded
from hydroreport.document.results.summaries import case_title, worst
from hydroreport.document.results.tables import header, row
from hydroreport.document.texts import Texts


class Project(NamedTuple):
    """The chapters' conclusions: one list of all the `works`, and what is said around it."""

    before: list[b.Block]
    works: list[b.Block]
    after: list[b.Block]


def project(texts: Texts, titles: Mapping[str, str]) -> Project:
    """A study with nothing to build has only its digests to give."""
    found = Project([], [], [])
    for section in titles:
        is_own = texts.contents[section].chapter.conclusion is not None
        for block in texts.conclusion(section):
            if not (is_own and isinstance(block, b.ItemList)):
                (found.after if found.works else found.before).append(block)
            elif found.works and isinstance(first := found.works[0], b.ItemList):
                found.works[0] = replace(first, items=first.items + block.items)
            else:
                found.works.append(block)
    if not found.works:
        return Project([block for section in titles for block in texts.digest(section)], [], [])
    return found


def margins_table(computed: Computed, titles: Mapping[str, str], label: str) -> b.Table:
    """A row for each repeat that has checks, with the met one that is nearest its limit."""
    rows = []
    for section, title in titles.items():
        for case in (case for case in computed.cases if case.section == section and case.checks):
            check = margins.tightest(case.checks)
            nearest = (check.label, str(margins.margin(check))) if check else ("—", "—")
            rows.append(row(case_title(title, case), *nearest, worst(case)))
    return b.Table(
        header("Chapitre", "Vérification satisfaite la plus juste", "Marge", "Bilan du chapitre"),
        ("left", "left", "left", "left"),
        tuple(rows),
        ("Vérifications et marges de chaque chapitre",),
        anchor=label,
    )


def to_watch(computed: Computed, titles: Mapping[str, str]) -> list[b.Block]:
    """The warnings as a list, each with what to do about it. Repeats that share one are joined."""
    places: dict[tuple[str, str], dict[str, None]] = {}
    for section, title in titles.items():
        for case in (case for case in computed.cases if case.section == section):
            for check in (
                worded(computed, case, x) for x in case.checks if x.status == "avertissement"
            ):
                advice = "À vérifier, faute de données." if check.found == NOT_MADE else ""
                advice = advice or check.advice or check.message
                if check.label.startswith("Cohérence") and check.advice:
                    advice = f"{check.message} {advice}"  # which speaks of "the two values"
                where = places.setdefault((check.label, advice), {})
                where[(case.label or case.name) if where else case_title(title, case)] = None
    items = []
    for (label, advice), where in places.items():
        place = ", ".join(filter(None, where))
        items.append((b.Paragraph((b.Styled("strong", (label,)), f" ({place}). {advice}")),))
    return [b.ItemList(tuple(items))] if items else []

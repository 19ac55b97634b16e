"""Tables that gather the main results and the checks."""

from collections.abc import Sequence
from dataclasses import replace

from hydroreport import units
from hydroreport.calculation.results import Computed
from hydroreport.chapter.case import Case
from hydroreport.chapter.declaration import Chapter
from hydroreport.chapter.records import Check
from hydroreport.document import blocks as b
from hydroreport.document.drafts import cite
from hydroreport.document.results import advice, tables
from hydroreport.document.results.tables import header, row
from hydroreport.values.records import Column, Table, Value

_SIDE_BY_SIDE = 5
_ORDER: tuple[b.Status, ...] = ("non_conforme", "avertissement", "conforme")


def _main(chapter: Chapter, cases: Sequence[Case]) -> list[tuple[Value, list[Value | None]]]:
    """Each main result that some case has: its first value, and that of every case."""
    lines = []
    for key in chapter.summary:
        found = [case.find(key) for case in cases]
        first = next((value for value in found if value is not None), None)
        if first is not None and not isinstance(first.si, Table):
            lines.append((first, found))
    return lines


def _verdict(status: b.Status) -> b.Cell:
    return b.Cell((b.VERDICTS[status],), status)


def _limit(check: Check) -> b.Rich:
    source: b.Rich = (" ", cite(check.source)) if check.source else ()
    return (check.limit or "—", *source)


def worst(case: Case) -> b.Cell:
    """The cell of a repeat's worst verdict."""
    found = {check.status for check in case.checks}
    return next((_verdict(status) for status in _ORDER if status in found), b.Cell(("—",)))


def _column(first: Value, found: Sequence[Value | None]) -> Column:
    same = all(value is None or value.unit == first.unit for value in found)
    cells = ["—" if value is None else value.si if same else str(value) for value in found]
    unit = first.unit if same else ""
    return Column("", first.label, cells, unit, decimals=first.decimals, symbol=first.symbol)


def of_repeats(chapter: Chapter, cases: Sequence[Case]) -> b.Table:
    """The table that compares the repeats: in columns while they fit, else in rows."""
    lines, caption = _main(chapter, cases), f"Récapitulatif – {chapter.title}"
    names = [case.label or case.name for case in cases]
    checked = any(case.checks for case in cases)
    if len(cases) > _SIDE_BY_SIDE:
        columns = [Column("", chapter.noun, names), *(_column(*line) for line in lines)]
        columns += [
            Column("", "Vérifications", [b.plain(worst(c).content) for c in cases])
        ] * checked
        return tables.computed_table(Table("", "", tuple(columns)), caption, len(cases))
    rows = []
    for first, found in lines:
        column = _column(first, found)
        cells = ["—" if v is None else v.digits if column.unit else str(v) for v in found]
        rows.append(row(first.label, column.unit, *cells))
    rows += [row("Vérifications", "", *map(worst, cases))] * checked
    right: list[tables.Align] = ["right"] * len(cases)
    titles = header("Grandeur", "Unité", *names)
    return b.Table(titles, ("left", "left", *right), tuple(rows), (caption,))


def _rounded(value: Value) -> Value:
    """A large amount to four digits: centimes belong in the bill alone."""
    if not isinstance(value.si, float) or abs(value.value) < 1e5:
        return value
    return replace(value, si=units.to_si(float(f"{value.value:.4g}"), value.unit), decimals=0)


def case_title(title: str, case: Case) -> str:
    """A chapter's title, followed by the repeat's name if it has one."""
    return f"{title} – {case.label or case.name}" if case.name else title


def of_results(computed: Computed, titles: dict[str, str], label: str) -> b.Table:
    """The main results of the chapters in `titles`, in that order."""
    rows = []
    chapters = {chapter.section: (chapter, cases) for chapter, cases in computed.chapters}
    for section, title in titles.items():
        chapter, cases = chapters[section]
        for case in cases:
            if lines := _main(chapter, [case]):
                rows.append(row(case_title(title, case), role="group"))
                rows += [row(v.label, _rounded(v).digits, v.unit) for v, _ in lines]
    titles_row = header("Grandeur", "Valeur", "Unité")
    caption = ("Principaux résultats de l'étude",)
    return b.Table(titles_row, ("left", "right", "left"), tuple(rows), caption, anchor=label)


def of_checks(computed: Computed, titles: dict[str, str], label: str) -> b.Table:
    """Every check, even those of a chapter that the author leaves out."""
    rows = []
    titles = titles | {c.section: c.title for c, _ in computed.chapters if c.section not in titles}
    for section, title in titles.items():
        for case in computed.cases:
            if case.section == section and case.checks:
                rows.append(row(case_title(title, case), role="group"))
                rows += [
                    row(check.label, check.found or "—", _limit(check), _verdict(check.status))
                    for check in case.checks
                ]
    return b.Table(
        header("Vérification", "Valeur obtenue", "Limite", "Verdict"),
        ("left", "left", "left", "left"),
        tuple(rows),
        ("Synthèse des vérifications",),
        anchor=label,
    )


def failures(computed: Computed, titles: dict[str, str]) -> list[b.Block]:
    """The failed checks with their advice, each named after its chapter."""
    return [
        b.Check(
            check.status,
            f"{case_title(titles.get(chapter.section, chapter.title), case)} : {check.label}",
            check.message,
            check.advice,
        )
        for chapter, cases in computed.chapters
        for case in cases
        for check in (advice.worded(computed, case, check) for check in case.checks)
        if check.status == "non_conforme"
    ]

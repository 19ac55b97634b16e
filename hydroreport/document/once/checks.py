"""A chapter's checks as one table, with a box only for each that is not met."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

from hydroreport.chapter import margins
from hydroreport.chapter.records import Check
from hydroreport.document import blocks as b
from hydroreport.document.drafts import Draft, Verdict, cite, enumeration, paragraph, ref
from hydroreport.document.results.chapter_blocks import ChapterBlocks
from hydroreport.document.results.tables import header, row

_NUMBER = re.compile(r"\d+(?:\s\d{3})*(?:,\d+)?")


def gather(draft: Draft, contents: ChapterBlocks, remarks: bool) -> None:
    """Put the table in the summary of the repeats, or else where the last checks were asked for.

    With `remarks`, its note gives what the met checks say besides their value and their limit.
    """
    pieces: list[b.Block | list[Verdict]] = []
    found: dict[str, Verdict] = {}
    for are_checks, blocks in groupby(draft.blocks, lambda block: isinstance(block, Verdict)):
        if not are_checks:
            pieces += blocks
        elif run := {
            x.anchor: x for x in blocks if isinstance(x, Verdict) and x.anchor not in found
        }:
            pieces.append(list(run.values()))
            found |= run
    if not found:
        return
    section = contents.chapter.section
    label = f"tab:{section}.verifications"
    label += "_2" * (label in contents.makers())
    table = _table(list(found.values()), contents, label, remarks)
    home = [piece for piece in pieces if isinstance(piece, list)][-1]
    is_summarised = len({item.case for item in found.values()}) > 1 and any(
        _is_summary(piece, section) for piece in pieces
    )
    draft.blocks = []
    for piece in pieces:
        if isinstance(piece, list):
            draft.blocks.append(_tally(piece, label, is_whole=len(piece) == len(found)))
            draft.blocks += [table] * (piece is home and not is_summarised)
            draft.blocks += [item for item in piece if item.status != "conforme"]
        else:
            draft.blocks += [piece, *[table] * (is_summarised and _is_summary(piece, section))]


def _is_summary(piece: object, section: str) -> bool:
    return isinstance(piece, b.Table) and piece.anchor == f"tab:{section}.recapitulatif"


def _tally(items: Sequence[Verdict], label: str, is_whole: bool) -> b.Paragraph:
    counts = Counter(item.status for item in items)
    if counts["conforme"] == len(items):
        start = "Les vérifications " if len(items) > 1 else "La vérification "
        end = " sont satisfaites" if len(items) > 1 else " est satisfaite"
        if is_whole:
            return paragraph(start + "du ", ref(label), end + ".")
        return paragraph(start.rstrip() + end + " (", ref(label), ").")
    words: dict[b.Status, tuple[str, str]] = {
        "non_conforme": ("une vérification non satisfaite", "vérifications non satisfaites"),
        "avertissement": ("un point à surveiller", "points à surveiller"),
    }
    unmet = [(counts[status], names) for status, names in words.items() if counts[status]]
    listed = enumeration((f"{n} {many}" if n > 1 else one,) for n, (one, many) in unmet)
    return paragraph("Le ", ref(label), " signale " if is_whole else " signale ici ", *listed, ".")


def _row(item: Verdict) -> b.Row:
    check = item.check
    source: b.Rich = (" ", cite(check.source)) if check.source else ()
    margin = margins.margin(check)
    verdict = b.Cell((b.VERDICTS[check.status].replace(" ", "\u00a0"),), check.status)
    cells = check.found or "—", (check.limit or "—", *source), str(margin or "—"), verdict
    # A check that is not met is linked to by its box.
    return replace(row(check.label, *cells), anchor=item.anchor * (check.status == "conforme"))


def _says_more(check: Check) -> bool:
    """Whether a met check's sentence has a result that its row lacks."""
    shown = set(_NUMBER.findall(f"{check.label} ; {check.found} ; {check.limit}"))
    is_told = check.found and shown.issuperset(_NUMBER.findall(check.message))
    return check.status == "conforme" and not is_told


def _table(items: Sequence[Verdict], contents: ChapterBlocks, label: str, remarks: bool) -> b.Table:
    rows: list[b.Row] = []
    notes: list[str] = []
    for case in contents.cases:
        own = [item for item in items if item.case == case.prefix]
        said = [x.message for x in own if _says_more(x.check) and (remarks or not x.check.found)]
        if own and len(contents.cases) > 1:
            rows.append(row(contents.title(case), role="group"))
            notes += [f"{contents.title(case)}."] * bool(said)
        rows += map(_row, own)
        notes += said
    return b.Table(
        header("Vérification", "Valeur", "Limite", "Marge", "Verdict"),
        ("left",) * 5,
        tuple(rows),
        (f"Vérifications – {contents.chapter.title}",),
        anchor=label,
        note=(" ".join(notes),) * bool(notes),
    )

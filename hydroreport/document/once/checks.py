"""A chapter's checks as one table, with a box only for each that is not met."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby, zip_longest

from hydroreport.chapter import margins
from hydroreport.chapter.records import Check
from hydroreport.document import blocks as b
from hydroreport.document.drafts import Draft, Verdict, cite, enumeration, paragraph, ref
from hydroreport.document.results.chapter_blocks import ChapterBlocks
from hydroreport.document.results.tables import header, row

_NUMBER = re.compile(r"\d+(?:\s\d{3})*(?:,\d+)?")


def gather(draft: Draft, contents: ChapterBlocks, remarks: bool) -> dict[str, str]:
    """Put the table in the summary of the repeats, or else where the last checks were asked for.

    With `remarks`, its note gives what the met checks say besides their value and their limit.
    Give the label that stands for each section left out for having nothing else to say.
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
        return {}
    section = contents.chapter.section
    label = f"tab:{section}.verifications"
    label += "_2" * (label in contents.makers())
    table = _table(list(found.values()), contents, label, remarks)
    home = [piece for piece in pieces if isinstance(piece, list)][-1]
    is_summarised = len({item.case for item in found.values()}) > 1 and any(
        _is_summary(piece, section) for piece in pieces
    )
    draft.blocks, aliases = [], dict[str, str]()
    for piece, following in zip_longest(pieces, pieces[1:]):
        if not isinstance(piece, list):
            draft.blocks.append(piece)
            if is_summarised and _is_summary(piece, section):
                draft.blocks += [_tally(list(found.values()), label, is_whole=True), table]
            continue
        unmet = [item for item in piece if item.status != "conforme"]
        above = draft.blocks[-1] if draft.blocks else None
        is_own = isinstance(above, b.Heading) and b.plain(above.content).startswith("Vérification")
        heading = above if is_own and isinstance(above, b.Heading) else None
        if heading and is_summarised and not unmet and _ends_section(following, heading):
            draft.blocks.pop()
            aliases |= {heading.anchor: label} if heading.anchor else {}
            continue
        has_table, is_whole = piece is home and not is_summarised, len(piece) == len(found)
        if heading and is_whole and len(piece) > 1 and not unmet:
            draft.blocks.append(paragraph("Toutes sont satisfaites (", ref(label), ")."))
        else:
            draft.blocks.append(_tally(piece, label, is_whole))
        draft.blocks += [*[table] * has_table, *unmet]
    return aliases


def _ends_section(following: object, heading: b.Heading) -> bool:
    return (
        heading.level > 2 and isinstance(following, b.Heading) and following.level < heading.level
    )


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
        ("Vérifications et marges",),
        anchor=label,
        note=(" ".join(notes),) * bool(notes),
    )

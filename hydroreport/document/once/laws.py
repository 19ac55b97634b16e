"""Each law stated once, and sums without number or legend."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import zip_longest

from hydroreport.document import blocks as b
from hydroreport.document.drafts import (
    Application,
    Draft,
    Law,
    Ref,
    capital,
    enumeration,
    map_blocks,
    map_text,
    paragraph,
    ref,
    refs_in,
    walk,
)
from hydroreport.document.once.labels import StepLabels, renamed
from hydroreport.document.once.legends import Symbols
from hydroreport.document.references.labels import Labels
from hydroreport.formula.expression import is_sum
from hydroreport.formula.likeness import same_law


class Laws:
    """Rewrites the equations of a whole document, in reading order."""

    def __init__(self, drafts: list[Draft], symbols: Symbols) -> None:
        self._drafts, self._symbols = drafts, symbols
        blocks = walk(block for draft in drafts for block in draft.blocks)
        equations = [block for block in blocks if isinstance(block, b.Equation)]
        self._labels = Labels(equation.anchor for equation in equations)
        self._sums = {
            law.anchor: law.tex
            for law in equations
            if isinstance(law, Law) and is_sum(law.formula.tree)
        }
        self._stated: list[Law] = []
        self._step_labels = StepLabels()
        self._aliases: dict[str, str] = {}

    def state_once(self) -> dict[str, str]:
        """Change the drafts, and give the label that stands for each equation left out."""
        for draft in self._drafts:
            blocks = self._without_repeats(draft)
            draft.blocks = [self._with_sums_spelt(block, draft.name) for block in blocks]
        return self._aliases

    def _named(self, block: b.Block, part: str) -> set[str]:
        found = (self._labels.matches(reference, part) for reference in refs_in(block))
        return {self._aliases.get(labels[0], labels[0]) for labels in found if labels}

    def _without_repeats(self, draft: Draft) -> list[b.Block]:
        kept: list[b.Block] = []
        recalled: list[Law] = []
        announcement: b.Block | None = None
        is_whole = self._symbols.whole
        applied = {block.law for block in draft.blocks if isinstance(block, Application)}
        for block, following in zip_longest(draft.blocks, draft.blocks[1:]):
            if not isinstance(block, Law):
                _recall(kept, recalled)
                recalled = []
                announcement = block if isinstance(block, b.Paragraph) else None
                kept.append(self._worded(block, kept[-1] if kept else None))
                self._symbols.read(block)
                continue
            first = next(
                (law for law in self._stated if same_law(law.formula, block.formula)), None
            )
            if first and first.anchor != block.anchor and block.anchor not in self._sums:
                self._aliases[block.anchor] = first.anchor
            named = self._named(announcement, draft.name) if announcement else set()
            is_awaited = bool(kept) and _ends_with_colon(kept[-1])
            if block.anchor in self._sums:
                is_said = block.anchor in named or any(
                    x.anchor == block.anchor for x in self._stated
                )
                is_said |= block.anchor in applied and not (is_whole or block.formula.source)
                self._stated.append(block)
                if block.asked and (is_awaited or not is_said):
                    kept.append(self._sum(block))
            elif first is None:
                self._stated.append(block)
                law = block if is_whole else renamed(block, following)
                kept.append(self._symbols.equation(law, following))
            elif block.asked and (is_awaited or first.anchor not in named):
                recalled.append(first)
        _recall(kept, recalled)
        return kept

    def _worded(self, block: b.Block, above: b.Block | None) -> b.Block:
        if not isinstance(block, Application):
            return block
        step = self._symbols.glossed(block)
        return step if self._symbols.whole else self._step_labels.worded(step, above)

    def _sum(self, law: Law) -> b.Equation:
        """A sum that has a source is a law of the trade, and keeps its name and its legend."""
        if law.formula.source:
            return replace(self._symbols.equation(law, None), anchor="")
        return b.Equation(law.tex)

    def _with_sums_spelt(self, block: b.Block, part: str) -> b.Block:
        """A sum has no number to refer to, so a reference to it writes it out."""

        def inline(item: b.Inline, before: b.Inline) -> b.Rich:
            if isinstance(item, Ref):
                tex = self._sums.get(next(iter(self._labels.matches(item, part)), ""))
                if tex is None:
                    return (item,)
                noun = capital("équation ") if item.capital else "équation "
                is_bare = item.number_only or b.plain((before,)).endswith("(")
                return item.content or (*[noun] * (not is_bare), b.Math(tex))
            if isinstance(item, b.Styled | b.Footnote):
                return (replace(item, content=rich(item.content)),)
            return (item,)

        def rich(content: b.Rich) -> b.Rich:
            pairs = zip(content, ("", *content), strict=False)
            return tuple(piece for item, before in pairs for piece in inline(item, before))

        def changed(inner: b.Block) -> b.Block:
            if not self._named(inner, part) & self._sums.keys():
                return inner
            if isinstance(inner, b.Heading):
                return replace(inner, content=rich(inner.content))
            return map_text(inner, rich)

        return map_blocks(block, changed)


def _ends_with_colon(block: b.Block) -> bool:
    return isinstance(block, b.Paragraph) and b.plain(block.content).rstrip().endswith(":")


def _recall(kept: list[b.Block], laws: Sequence[Law]) -> None:
    """Refer to the equations that a text asks for again, in the sentence that announces them."""
    labels = list(dict.fromkeys(law.anchor for law in laws))
    if not labels:
        return
    numbers = enumeration((Ref(label, (), number_only=True),) for label in labels)
    names = ("l'", ref(labels[0])) if len(labels) == 1 else ("les équations ", *numbers)
    last = kept[-1] if kept else None
    end = last.content[-1] if isinstance(last, b.Paragraph) and last.content else None
    if isinstance(last, b.Paragraph) and isinstance(end, str) and end.endswith((":", ".")):
        joint = f"{end} voir " if end.endswith(":") else f"{end} Voir "
        kept[-1] = replace(last, content=(*last.content[:-1], joint, *names, "."))
    else:
        titles = " ; ".join(dict.fromkeys(law.formula.title for law in laws))
        kept.append(paragraph(f"{titles} : voir ", *names, "."))

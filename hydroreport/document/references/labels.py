"""Finding what a cross-reference means, and printing once whatever is referred to."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from hydroreport.document import blocks as b
from hydroreport.document.drafts import Application, Draft, Law, Ref, refs_in, walk
from hydroreport.document.results.chapter_blocks import BlockMakers


class Labels:
    """The labels that a cross-reference may name."""

    def __init__(self, labels: Iterable[str]) -> None:
        self.known = dict.fromkeys(labels)

    def matches(self, reference: Ref, part: str) -> list[str]:
        """The labels that it may mean, looking in its repeat, then its chapter, then anywhere."""
        kind, _, key = reference.target.partition(":")
        for prefix in (f"{reference.origin.prefix}.", f"{part}.", ""):
            if f"{kind}:{prefix}{key}" in self.known:
                return [f"{kind}:{prefix}{key}"]
        ending = [x for x in self.known if x.startswith(f"{kind}:") and x.endswith(f".{key}")]
        return [label for label in ending if label.startswith(f"{kind}:{part}.")] or ending


def _label(block: b.Block) -> str:
    if isinstance(block, Application):
        return f"step:{block.key}"
    printed_once = isinstance(block, b.Table | b.Figure | b.Check | b.Equation)
    return getattr(block, "anchor", "") if printed_once else ""


def complete(drafts: list[Draft], makers: BlockMakers) -> None:
    """Drop what is printed twice, and add what is referred to but printed nowhere."""
    present = [_label(block) for draft in drafts for block in walk(draft.blocks)]
    printed, seen = set(present), set[str]()
    labels = Labels([*present, *makers])

    def missing(block: b.Block, part: str) -> Iterator[b.Block]:
        for reference in refs_in(block) if not isinstance(block, b.Equation) else ():
            found = labels.matches(reference, part)
            if found and found[0] in makers and not printed.intersection(found):
                printed.add(found[0])
                yield makers[found[0]]()

    for draft in drafts:
        kept: list[b.Block] = []
        for block in draft.blocks:
            label = _label(block)
            if label in seen and isinstance(block, Law):
                kept.append(block)
            elif label in seen and isinstance(block, b.Equation):
                # The sentence before it announces it, so it is recalled under the same number.
                kept.append(replace(block, legend=(), note=()))
            elif label not in seen:
                if label:
                    seen.add(label)
                computed_table = isinstance(block, b.Table) and label in makers
                added = [] if computed_table else list(missing(block, draft.name))
                applies = isinstance(block, b.Step) or (
                    isinstance(block, b.Table) and not block.caption
                )
                kept += [*added, block] if applies else [block, *added]
        draft.blocks = kept

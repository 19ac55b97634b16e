"""The lists that can only be drawn up once everything is numbered."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from hydroreport.document import blocks as b
from hydroreport.document.drafts import Draft, walk
from hydroreport.document.model import Part
from hydroreport.document.parts.outline import TITLES

_STAND_INS: dict[str, b.Block] = {
    "sommaire": b.Listing("contents", ()),
    "figures": b.Listing("figures", ()),
    "tableaux": b.Listing("tables", ()),
    "notations": b.Definitions(()),
    "bibliographie": b.Reference("", (), ""),
}
_DEEPEST_LISTED = 3


def draft(name: str) -> Draft:
    """A part whose list is still to come."""
    if name == "bibliographie":
        return Draft("plain", name, TITLES[name], [_STAND_INS[name]])
    return Draft("front", name, TITLES[name], [_STAND_INS[name]], listed=name != "sommaire")


def _bare(content: b.Rich) -> b.Rich:
    """An entry is a link already, and has no footnote."""
    found: list[b.Inline] = []
    for item in content:
        if isinstance(item, b.Link):
            found += _bare(item.content)
        elif isinstance(item, b.Styled):
            found.append(replace(item, content=_bare(item.content)))
        elif not isinstance(item, b.Footnote):
            found.append(" " if isinstance(item, b.LineBreak) else item)
    return tuple(found)


def _captions(blocks: Sequence[b.Block], kind: type[b.Figure | b.Table]) -> tuple[b.Entry, ...]:
    found = (block for block in blocks if isinstance(block, kind) and block.number)
    return tuple(b.Entry(1, item.number, _bare(item.caption), item.anchor) for item in found)


def _contents(parts: Sequence[Part]) -> Iterator[b.Entry]:
    for part in parts:
        yield b.Entry(1, part.label, (part.title,), part.anchor)
        for block in part.blocks:
            if isinstance(block, b.Heading) and block.number and block.level <= _DEEPEST_LISTED:
                yield b.Entry(block.level, block.number, _bare(block.content), block.anchor)


def filled(part: Part, stand_in: b.Block, blocks: Sequence[b.Block]) -> Part:
    """The part with `blocks` in the place of `stand_in`."""
    if stand_in not in part.blocks:
        return part
    at = part.blocks.index(stand_in)
    return replace(part, blocks=(*part.blocks[:at], *blocks, *part.blocks[at + 1 :]))


def fill(
    parts: list[Part], drafts: list[Draft], references: list[b.Block], notations: b.Definitions
) -> list[Part]:
    """Put each list in its place; a list that is empty takes its page with it."""
    blocks = list(walk(block for part in parts for block in part.blocks))
    figures, tables = _captions(blocks, b.Figure), _captions(blocks, b.Table)
    lists: dict[str, Sequence[b.Block]] = {
        "figures": [b.Listing("figures", figures)] * bool(figures),
        "tableaux": [b.Listing("tables", tables)] * bool(tables),
        "notations": [notations] * bool(notations.items),
        "bibliographie": references,
    }
    kept = []
    for part, source in zip(parts, drafts, strict=True):
        if source.name in lists:
            part = filled(part, _STAND_INS[source.name], lists[source.name])
        if part.blocks or source.name not in lists:
            kept.append((part, source.listed))
    contents = b.Listing("contents", tuple(_contents([part for part, listed in kept if listed])))
    return [filled(part, _STAND_INS["sommaire"], [contents]) for part, _ in kept]

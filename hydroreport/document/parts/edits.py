"""The author's changes to generated parts: text before, after or instead, and cuts."""

from dataclasses import replace

from hydroreport.document import blocks as b
from hydroreport.document.drafts import Draft, DraftHeading
from hydroreport.document.parts.outline import TITLES
from hydroreport.document.templating.scope import unknown
from hydroreport.document.texts import Texts, demoted, take_title
from hydroreport.errors import InputError, KeyPath
from hydroreport.study.inputs.settings import Edit
from hydroreport.values.names import fold


def span_end(blocks: list[b.Block], start: int) -> int:
    """Where the section whose heading is at `start` ends."""
    level = getattr(blocks[start], "level", 0)
    later = (i for i in range(start + 1, len(blocks)) if getattr(blocks[i], "level", 9) <= level)
    return next(later, len(blocks))


def without_theory(blocks: list[b.Block]) -> list[b.Block]:
    """The blocks without the sections marked as theory."""
    kept, index = [], 0
    while index < len(blocks):
        if getattr(blocks[index], "theory", False):
            index = span_end(blocks, index)
        else:
            kept.append(blocks[index])
            index += 1
    return kept


def _names(draft: Draft, block: b.Block) -> list[str]:
    """A section answers to its own name, and to the one that it shares with other repeats."""
    if not isinstance(block, DraftHeading) or not block.anchor:
        return []
    whole = block.anchor.removeprefix("sec:")
    short = whole.removeprefix((block.origin.prefix or draft.name) + ".")
    return list(dict.fromkeys([f"{draft.name}.{short}", whole]))


def _check(edit: Edit) -> None:
    changes = (edit.title, edit.before, edit.after, edit.instead)
    if edit.drop and any(changes):
        raise InputError(
            "une partie supprimée ne peut pas être modifiée aussi",
            "Retirez « supprimer », ou employez « remplacer ».",
        )
    if not any(changes) and "drop" not in edit.model_fields_set:
        raise InputError(
            "cette retouche ne change rien", "Ajoutez avant, apres, remplacer, titre ou supprimer."
        )


class Editor:
    """Applies the study's `retouches` to the drafts."""

    def __init__(self, texts: Texts) -> None:
        self._texts = texts
        self._left = dict(enumerate(texts.settings.edits))

    def apply(self, drafts: list[Draft]) -> list[Draft]:
        """Make the edits that are about these parts, and give the parts that remain."""
        known = {
            draft.name: [name for block in draft.blocks for name in _names(draft, block)]
            for draft in drafts
        }
        for draft in drafts:
            headings = (block for block in draft.blocks if isinstance(block, DraftHeading))
            named = [(names[-1], x) for x in headings if (names := _names(draft, x))]
            self._texts.sections[draft.name] = named
        for index, edit in list(self._left.items()):
            name, path = fold(edit.target.partition(".")[0]), ("retouches", index)
            if name not in known:
                continue
            del self._left[index]
            try:
                _check(edit)
                if "." in edit.target and fold(edit.target) not in map(fold, known[name]):
                    offered = dict.fromkeys(known[name])
                    raise unknown("la section {} n'existe pas", edit.target, offered)
            except InputError as error:
                self._texts.refuse((*path, "section"), error)
                continue
            for draft in [draft for draft in drafts if draft.name == name]:
                if "." in edit.target:
                    self._edit_sections(draft, edit, path)
                elif edit.drop:
                    drafts = [other for other in drafts if other is not draft]
                else:
                    self._edit_part(draft, edit, path)
        return drafts

    def finish(self, drafts: list[Draft]) -> None:
        """Refuse the edits that found nothing, except cuts of parts that this study lacks."""
        names = dict.fromkeys(draft.name for draft in drafts)
        for index, edit in self._left.items():
            if not (edit.drop and fold(edit.target) in TITLES):
                error = unknown("la partie {} n'existe pas", edit.target.partition(".")[0], names)
                self._texts.refuse(("retouches", index, "section"), error)

    def _read(self, edit: Edit, path: KeyPath, draft: Draft, prefix: str) -> list[list[b.Block]]:
        files = {"avant": edit.before, "remplacer": edit.instead, "apres": edit.after}
        return [
            self._texts.own(name, (*path, key), prefix, draft.language) if name else []
            for key, name in files.items()
        ]

    def _edit_part(self, draft: Draft, edit: Edit, path: KeyPath) -> None:
        before, instead, after = self._read(edit, path, draft, draft.name)
        title = take_title(instead)
        draft.title = edit.title or title or draft.title
        body = demoted(instead) if edit.instead else draft.blocks
        draft.blocks = [*demoted(before), *body, *demoted(after)]

    def _edit_sections(self, draft: Draft, edit: Edit, path: KeyPath) -> None:
        for start in reversed(range(len(draft.blocks))):
            heading = draft.blocks[start]
            if isinstance(heading, DraftHeading) and fold(edit.target) in map(
                fold, _names(draft, heading)
            ):
                end = span_end(draft.blocks, start)
                files = self._read(edit, path, draft, heading.origin.prefix or draft.name)
                body = draft.blocks[start + 1 : end]
                draft.blocks[start:end] = [] if edit.drop else _edited(heading, body, edit, files)


def _edited(
    heading: DraftHeading, body: list[b.Block], edit: Edit, files: list[list[b.Block]]
) -> list[b.Block]:
    """A file that opens with a heading is a section beside this one; any other goes inside it."""
    before, instead, after = (_levelled(blocks, heading.level) for blocks in files)
    if edit.instead:
        body = instead
        if body and isinstance(body[0], b.Heading):
            heading, body = replace(heading, content=body[0].content), body[1:]
    if edit.title:
        heading = replace(heading, content=(edit.title,))
    if before and isinstance(before[0], b.Heading):
        return [*before, heading, *body, *after]
    return [heading, *before, *body, *after]


def _levelled(blocks: list[b.Block], level: int) -> list[b.Block]:
    levels = [block.level for block in blocks if isinstance(block, b.Heading)]
    if not levels:
        return blocks
    shift = level + (not isinstance(blocks[0], b.Heading)) - min(levels)
    return [replace(x, level=x.level + shift) if isinstance(x, b.Heading) else x for x in blocks]

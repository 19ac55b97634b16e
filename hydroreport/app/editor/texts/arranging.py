"""Changes to the outline: parts and texts added, renamed, moved, dropped and removed."""

import re
from typing import Any

from hydroreport.app.editor.edits import Changes, Edit, put
from hydroreport.app.editor.tables.changes import free_name
from hydroreport.app.editor.texts import outline, settings
from hydroreport.app.editor.texts.outline import ABSTRACTS, PLACES, Part, is_cut, target_of
from hydroreport.app.editor.texts.settings import Path, appended, removed
from hydroreport.app.editor.workspace import Workspace
from hydroreport.document.parts.outline import TITLES
from hydroreport.errors import InputError
from hydroreport.study.source import CORE_SECTIONS
from hydroreport.values.names import fold

GONE = "cette partie du rapport n'existe plus", "Choisissez-en une autre dans le plan."
_SMALL_WORDS = frozenset(("de", "du", "des", "la", "le", "les", "l", "d", "et", "en", "a", "un"))


def slug(text: str, joint: str = "-") -> str:
    """The first words of a title, as a plain name."""
    words = [word for word in re.findall(r"[a-z0-9]+", fold(text)) if word not in _SMALL_WORDS]
    return joint.join(words[:4])[:60]


def _new_file(workspace: Workspace, name: str) -> str:
    return free_name(workspace, f"textes/{re.sub('[^a-z0-9]+', '-', fold(name))}", ".md")


def _title(text: str) -> str:
    if not text.strip():
        raise InputError("il manque le titre.", "Donnez-en un.")
    return "@" * text.strip().startswith("@") + text.strip()


def add_chapter(
    workspace: Workspace, title: str, is_annex: bool, after: str
) -> tuple[str, Changes]:
    """A new chapter, behind the one named `after` if that is a chapter; or a last annex."""
    data, registry = workspace.data, workspace.builder.registry
    taken = {
        *TITLES,
        *CORE_SECTIONS,
        *registry.chapters,
        *(p.name for p in outline.parts(workspace)),
    }
    stem = re.sub(r"^(?![a-z])", "texte_", slug(title, "_")).rstrip("_")
    name, number = stem, 1
    while name in taken:
        number += 1
        name = f"{stem}_{number}"
    file = _new_file(workspace, name)
    row = {"nom": name, "titre": _title(title), "fichier": file}
    edits = [appended(data, ("annexes" if is_annex else "chapitres",), row)]
    if not is_annex:
        order = [part.name for part in outline.chapters(workspace)]
        order.insert(order.index(after) + 1 if after in order else 0, name)
        usual = outline.chapters(workspace, ordered=False)
        names = [part.name for part in usual]
        names.insert(sum(part.kind == "own" for part in usual), name)
        edits += _order_edits(order, names)
    return name, (edits, {file: b""})


def _order_edits(order: list[str], usual: list[str]) -> list[Edit]:
    """`ordre` names as few chapters as it can, since the others follow in their usual order."""
    count = next(
        n for n in range(len(order) + 1) if order[n:] == [x for x in usual if x in order[n:]]
    )
    return [put(["document", "ordre"], order[:count] or None)]


def add_page(workspace: Workspace, name: str) -> Changes:
    """A dedication, the acknowledgements or an abstract."""
    data, file = workspace.data, _new_file(workspace, name)
    if name == "dedicace":
        return [appended(data, ("dedicaces",), file)], {file: b""}
    keys = ("resumes", ABSTRACTS[name], "fichier") if name in ABSTRACTS else (name,)
    if name not in (*ABSTRACTS, "remerciements") or settings.typed(data, *keys):
        raise InputError("cette page existe déjà.", "Choisissez-la dans le plan.")
    return [put(["document", *keys], file)], {file: b""}


def _retouch(data: Any, target: str, key: str, value: Any) -> Edit:
    """Set a key of the row of `retouches` about a target, which is added if there is none."""
    rows = settings.rows(data, "retouches")
    own = [(path, row) for path, row in rows if target_of(row) == fold(target) and not is_cut(row)]
    if path := next((path for path, row in own if key in row), own and own[0][0]):
        return put([*path, key], value)
    return appended(data, ("retouches",), {"section": target, key: value})


def add_text(workspace: Workspace, part: Part, section: str, place: str) -> Changes:
    """A text before, after or instead of a part or one of its sections."""
    if place not in PLACES or any((t.place, t.section) == (place, section) for t in part.texts):
        raise InputError("ce texte existe déjà.", "Choisissez son onglet.")
    target = section or part.name
    file = _new_file(workspace, target if place == "remplacer" else f"{target}-{place}")
    return [_retouch(workspace.data, target, place, file)], {file: b""}


def rename(workspace: Workspace, part: Part, title: str) -> Changes:
    """Give a part another title."""
    data, title = workspace.data, _title(title)
    rows = settings.rows(data, "retouches")
    if any(target_of(row) == part.name and "titre" in row for _, row in rows):
        return [_retouch(data, part.name, "titre", title)], {}
    if part.row:
        return [put([*part.row, "titre"], title)], {}
    if part.kind == "computed":
        return [appended(data, ("chapitres",), {"nom": part.name, "titre": title})], {}
    return [_retouch(data, part.name, "titre", title)], {}


def move(workspace: Workspace, part: Part, step: int) -> Changes:
    """Move a chapter or an annex of the author's past its neighbour."""
    if part.group == "annex" and part.row and isinstance(index := part.row[-1], int):
        inside = 0 <= index + step < len(settings.items(workspace.data, "annexes"))
        return [{"op": "move", "path": part.row, "to": index + step}] * inside, {}
    order = [chapter.name for chapter in outline.chapters(workspace)]
    if part.name not in order or not 0 <= (rank := order.index(part.name) + step) < len(order):
        return [], {}
    order.remove(part.name)
    order.insert(rank, part.name)
    return _order_edits(order, [c.name for c in outline.chapters(workspace, ordered=False)]), {}


def keep(workspace: Workspace, target: str, kept: bool) -> Changes:
    """Print a part or a section, or leave it out."""
    rows = settings.rows(workspace.data, "retouches")
    cuts = [path for path, row in rows if target_of(row) == fold(target) and is_cut(row)]
    if kept or cuts:
        return removed(cuts if kept else []), {}
    return [appended(workspace.data, ("retouches",), {"section": target, "supprimer": True})], {}


def _blank_files(workspace: Workspace, texts: list[outline.Text]) -> dict[str, bytes | None]:
    """A file that holds anything stays in the folder."""
    folder, others = workspace.folder(), outline.parts(workspace)
    uses = [text.file for part in others for text in part.texts]
    alone = (text.file for text in texts if uses.count(text.file) == 1 and folder.has(text.file))
    return {file: None for file in alone if not folder.read_bytes(file).strip()}


def remove_text(workspace: Workspace, part: Part, path: Path) -> Changes:
    """Take one of its texts out of a part."""
    text = next((text for text in part.texts if text.path == path), None)
    if text is None:
        raise InputError(*GONE)
    if part.kind == "own" and [t for t in part.texts if t.place == "texte"] == [text]:
        return remove(workspace, part)
    rows = [
        *settings.rows(workspace.data, "retouches"),
        *settings.rows(workspace.data, "chapitres"),
    ]
    row = next((row for place, row in rows if place == path[:-1]), None)
    is_last = row is not None and row.keys() <= {"section", "nom", path[-1]}
    return removed([path[:-1] if is_last else path]), _blank_files(workspace, [text])


def remove(workspace: Workspace, part: Part) -> Changes:
    """Take a part of the author's out of the report, with all that names it."""
    if part.kind != "own":
        raise InputError(*GONE)
    data, pages = workspace.data, [text for text in part.texts if text.place == "texte"]
    paths = [part.row] if part.row else [text.path for text in pages]
    if part.name in ABSTRACTS and part.name != "resume":
        paths = [pages[0].path[:-1]]
    if part.name != "resume":
        edits = settings.rows(data, "retouches")
        paths += [path for path, row in edits if target_of(row).partition(".")[0] == part.name]
    paths += [path for path, name in settings.items(data, "ordre") if fold(str(name)) == part.name]
    return removed(paths), _blank_files(workspace, pages)

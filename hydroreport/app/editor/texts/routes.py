"""The routes of the outline, of its previews, and of the lists from which a text quotes."""

import re
from contextlib import suppress
from dataclasses import asdict
from typing import Any

from hydroreport.app.editor import live
from hydroreport.app.editor.edits import Changes
from hydroreport.app.editor.exchange import Request, Response, described
from hydroreport.app.editor.texts import arranging, files, insertions, library, outline, proofs
from hydroreport.app.editor.texts.settings import items, typed
from hydroreport.app.loopback import HTML
from hydroreport.errors import InputError, PluginError, Problem, StudyError
from hydroreport.values.names import fold

_MEMBER = re.compile(r"""\.(?:(arrondi|nombre)|en\(["']([^"']+)["']\))$""")
_FROM_THE_LISTS = "Choisissez dans les listes « Insérer »."


def _outline(request: Request) -> dict[str, Any]:
    workspace = request.workspace
    keywords = {
        name: [str(word) for _, word in items(workspace.data, "resumes", key, "mots_cles")]
        for name, key in outline.ABSTRACTS.items()
    }
    return {"parts": [asdict(part) for part in outline.parts(workspace)], "keywords": keywords}


def _changes(request: Request, answer: dict[str, Any]) -> tuple[str, Changes]:
    workspace, action, given = request.workspace, request.text("action"), request.json
    if action in ("chapitre", "annexe"):
        title, after = request.text("title"), request.text("after", "")
        answer["part"], changes = arranging.add_chapter(workspace, title, action == "annexe", after)
        return f"Ajouter « {title.strip()} »", changes
    if action == "page":
        return "Ajouter une page", arranging.add_page(workspace, request.text("part"))
    part = next((p for p in outline.parts(workspace) if p.name == request.text("part")), None)
    if part is None:
        raise InputError(*arranging.GONE)
    section, name = request.text("section", ""), f"« {part.title} »"
    if section and fold(section).partition(".")[0] != part.name:
        raise InputError(*arranging.GONE)
    match action:
        case "texte":
            place = request.text("place")
            return f"Ajouter un texte à {name}", arranging.add_text(workspace, part, section, place)
        case "titre":
            return f"Renommer {name}", arranging.rename(workspace, part, request.text("title"))
        case "monter" | "descendre":
            step = -1 if action == "monter" else 1
            return f"Déplacer {name}", arranging.move(workspace, part, step)
        case "garder" | "omettre":
            label = f"{action.capitalize()} {'une section de ' * bool(section)}{name}"
            return label, arranging.keep(workspace, section or part.name, action == "garder")
        case "supprimer":
            return f"Supprimer {name}", arranging.remove(workspace, part)
        case "retirer":
            path = given.get("path", [])
            return f"Retirer un texte de {name}", arranging.remove_text(workspace, part, path)
    text = next((text for text in part.texts if text.path == given.get("path")), None)
    if action != "word" or text is None:
        raise InputError(*arranging.GONE)
    changes, answer["notes"] = files.from_word(workspace, text.file, text.path)
    return f"Reprendre le texte de {name}", changes


def _arrange(request: Request) -> dict[str, Any]:
    answer: dict[str, Any] = {}
    label, (edits, written) = _changes(request, answer)
    request.workspace.change(request.revision, label, edits, written)
    return answer | {"file": next(iter(written), None)}


def _told(problem: Problem, kind: str) -> dict[str, Any]:
    """A mistake, without the advice that is for those who type the study's file."""
    fix = re.sub(r"Noms possibles.*|« hydroreport calc.*", _FROM_THE_LISTS, problem.fix)
    return asdict(problem) | {"kind": kind, "fix": "" if " = " in fix and "$" not in fix else fix}


def _proof(request: Request) -> dict[str, Any]:
    """What goes with the preview of a part: its sections, and the mistakes of every text."""
    from hydroreport.document.blocks import plain

    workspace, name = request.workspace, request.query.get("partie", "")
    try:
        made = proofs.proof_of(workspace, name)
    except (InputError, PluginError, StudyError) as error:
        return {"failure": described(error), "problems": [], "sections": []}
    state, texts = live.current(workspace), made.texts
    doubts = texts.computed.context.folder.warnings
    sections = [
        {
            "name": key,
            "folded": fold(key),
            "title": plain(heading.content),
            "level": heading.level,
            "theory": heading.theory,
            "anchor": target.anchor if (target := made.targets.get(heading.anchor)) else None,
        }
        for key, heading in texts.sections.get(name, [])
        if heading.origin.plugin
    ]
    failed = (section for section in state.sections if section.prefix not in state.cases)
    return {
        "printed": bool(proofs.parts_named(made, name)),
        "uncomputed": list(dict.fromkeys(section.chapter.title for section in failed)),
        "sections": sections,
        "problems": [
            *(_told(problem, "error") for problem in texts.problems.found),
            *(_told(problem, "warning") for problem in doubts),
        ],
    }


def _page(request: Request) -> Response:
    name, hasty = request.query.get("partie", ""), "brouillon" in request.query
    return Response(proofs.part_page(request.workspace, name, hasty), HTML)


def _cover(request: Request) -> dict[str, Any]:
    workspace, data = request.workspace, request.workspace.data
    theme = workspace.builder.registry.themes.get(fold(str(typed(data, "type"))))
    cover = typed(data, "couverture")
    values = {fold(key): value for key, value in cover.items()} if isinstance(cover, dict) else {}
    try:
        problems = [_told(problem, "error") for problem in proofs.cover_page(workspace)[1]]
        failure = None
    except (InputError, PluginError, StudyError) as error:
        problems, failure = [], described(error)
    return {
        "values": values | {key: typed(data, key) for key in ("titre", "sous_titre")},
        "logos": [{"path": p, "file": str(file)} for p, file in items(data, "couverture", "logos")],
        "isNote": bool(theme and theme.summary_first),
        "problems": problems,
        "failure": failure,
    }


def _cover_page(request: Request) -> Response:
    return Response(proofs.cover_page(request.workspace)[0], HTML)


def _citations(request: Request) -> list[insertions.Item]:
    from hydroreport.document.compose import known_works
    from hydroreport.document.texts import Texts

    workspace = request.workspace
    own = {key: work for each in library.libraries(workspace) for key, work in each.works.items()}
    works = known_works(Texts(proofs.computed(workspace)))
    others = {work.key: work for work in works if work.key not in own}
    return [
        insertions.citation(work, group)
        for group, found in (("Votre bibliographie", own), ("Sources des calculs", others))
        for work in sorted(found.values(), key=lambda work: fold(insertions.authors_of(work)))
    ]


def _tokens(request: Request) -> dict[str, str]:
    """The words that stand for each result, citation and cross-reference of a text."""
    workspace = request.workspace
    text = files.read(request)["text"]
    results = set(re.findall(r"\{\{.*?\}\}", text))
    tokens = {}
    with suppress(InputError, PluginError, StudyError):
        listed = insertions.results(proofs.computed(workspace)) if results else []
        known = {item["code"]: item["token"] for item in listed}
        for code in results:
            key, *member = _MEMBER.split(code[2:-2].strip())
            if token := known.get(f"{{{{ {key} }}}}"):
                form = "".join(filter(None, member)).replace("nombre", "sans unité")
                tokens[code] = f"{token}, {'en ' * bool(member[1])}{form}" if form else token
        if "@" in text:
            quoted = [*_citations(request), *insertions.references(proofs.proof_of(workspace))]
            tokens |= {item["code"]: item["token"] for item in quoted if item["code"] in text}
    return tokens


ROUTES = {
    "GET /api/textes/plan": _outline,
    "POST /api/textes/plan": _arrange,
    "GET /api/textes/epreuve": _proof,
    "GET /api/textes/page": _page,
    "GET /api/textes/resultats": lambda r: insertions.results(proofs.computed(r.workspace)),
    "GET /api/textes/renvois": lambda r: insertions.references(proofs.proof_of(r.workspace)),
    "GET /api/textes/citations": _citations,
    "GET /api/textes/libelles": _tokens,
    "GET /api/couverture": _cover,
    "GET /api/couverture/page": _cover_page,
    **files.ROUTES,
    **library.ROUTES,
}

"""The whole report: its preview and its files, each made in the background with its progress."""

import io
import threading
import zipfile
from dataclasses import replace
from typing import Any
from weakref import WeakKeyDictionary

from hydroreport.app import loopback
from hydroreport.app.editor import live, paths
from hydroreport.app.editor.exchange import Request, Response, described
from hydroreport.app.editor.forms.naming import Names
from hydroreport.app.editor.workspace import Workspace
from hydroreport.app.preview import outline
from hydroreport.calculation.progress import Meter
from hydroreport.errors import InputError, StudyError, located
from hydroreport.pipeline.formats import Report
from hydroreport.study.geo.projection import GIVE_PROJECTION

_FIGURES = ".figures.zip"
_FORMATS = {
    ".pdf": ("PDF", "Prêt à imprimer et à remettre"),
    ".docx": ("Word", "À retoucher, avec ses équations"),
    ".xlsx": ("Excel", "Données, résultats et tableaux"),
    ".html": ("Page web", "Un seul fichier, sans connexion"),
    _FIGURES: ("Figures", "En SVG et PNG, pour un diaporama"),
    ".plans.pdf": ("Plans en PDF", "Le dossier de plans, à imprimer"),
    ".dxf": ("Plans en DXF", "Pour AutoCAD"),
    ".kml": ("Google Earth", "Les ouvrages, en KML"),
    ".geojson": ("SIG", "Les ouvrages, en GeoJSON"),
    ".inp": ("EPANET", "Le modèle hydraulique"),
}
_POLL_TIMEOUT = 10  # seconds for which a page waits for the next step
_MAKING = threading.Lock()  # two reports at once would only slow each other down


class _Job:
    """One file of one revision, from the moment that it is asked for."""

    def __init__(self, workspace: Workspace, suffix: str) -> None:
        self.revision, self.data = workspace.revision, b""
        self.status: dict[str, Any] = {"step": 0, "stage": "En attente", "share": 0, "done": False}
        self._moved = threading.Condition()
        self._remarks: list[str] = []
        threading.Thread(target=self._run, args=(workspace, suffix), daemon=True).start()

    def after(self, step: str) -> dict[str, Any]:
        """The status, once it is past that step."""
        with self._moved:
            self._moved.wait_for(lambda: str(self.status["step"]) != step, _POLL_TIMEOUT)
            return self.status

    def _tell(self, **news: Any) -> None:
        with self._moved:
            self.status = self.status | news | {"step": self.status["step"] + 1}
            self._moved.notify_all()

    def _advance(self, stage: str, share: float) -> None:
        is_key = stage.startswith("Calcul : ")
        self._tell(stage="Calcul de l'étude" if is_key else stage, share=share)

    def _run(self, workspace: Workspace, suffix: str) -> None:
        try:
            with _MAKING, located():
                self._tell(**self._make(workspace, suffix), share=1, done=True)
            workspace.builder.cache.prune()
        except Exception as error:
            self._tell(errors=_worded(workspace, error), done=True)

    def _make(self, workspace: Workspace, suffix: str) -> dict[str, Any]:
        meter = Meter(self._advance, self._remarks.append)
        builder, folder = replace(workspace.builder, progress=meter), workspace.folder()
        self.revision = workspace.revision  # it may have moved on during the wait
        report = builder.report(builder.compute(workspace.source, folder))
        self.data = _figures(report) if suffix == _FIGURES else report.render(suffix)
        doubts = _worded(workspace, StudyError(folder.warnings))
        doubts += [{"cause": remark, "fix": "", "place": ""} for remark in self._remarks]
        if suffix != ".html":
            return {"doubts": doubts}
        found = outline(report, self.data, whole=True)
        return {"doubts": doubts, "contents": found["contents"], "digest": found["digest"]}


_JOBS: WeakKeyDictionary[Workspace, dict[str, _Job]] = WeakKeyDictionary()
_STARTING = threading.Lock()


def _figures(report: Report) -> bytes:
    figures, packed = report.figures(), io.BytesIO()
    if not figures:
        raise InputError("cette étude n'a aucune figure calculée.")
    with zipfile.ZipFile(packed, "w") as archive:
        for name, data in figures.items():
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
    return packed.getvalue()


def _worded(workspace: Workspace, error: Exception) -> list[dict[str, Any]]:
    if not isinstance(error, StudyError):
        return [found | {"place": ""} for found in described(error)]
    return [_plain(workspace, live.results(workspace).located(p)) for p in error.problems]


def _plain(workspace: Workspace, error: dict[str, Any]) -> dict[str, Any]:
    """A mistake in the words of the forms, with its `place`."""
    with live.holding(workspace) as found:
        worded = Names(found, workspace.builder.registry).error(error)
    if error["fix"] == GIVE_PROJECTION:
        worded["fix"] = "Donnez son système de coordonnées dans le chapitre de situation."
    place = [worded["works"], worded["label"].strip("()") if not error["path"] else worded["label"]]
    if error["line"] and error["file"] != workspace.path.name:
        place.append(f"ligne {error['line']}")
    return worded | {"place": " › ".join(filter(None, place))}


def _offer(request: Request) -> dict[str, Any]:
    """The formats, with what keeps the report from being made or from being handed in."""
    found, chapters = live.results(request.workspace), request.workspace.builder.registry.chapters
    exports = {suffix for case in found.cases.values() for suffix in case.exports}
    exports |= {suffix for chapter in chapters.values() for suffix in chapter.exports}
    usual = list(_FORMATS)
    offered = [*usual[: usual.index(_FIGURES) + 1], *(s for s in usual if s in exports)]
    offered += sorted(exports - set(usual))
    names = {suffix: _FORMATS.get(suffix, (f"Fichier {suffix}", "")) for suffix in offered}
    paths = {section.prefix: section.path for section in found.sections}
    return {
        "formats": [{"format": s, "label": n[0], "summary": n[1]} for s, n in names.items()],
        "errors": [_plain(request.workspace, error) for error in found.errors],
        "failed": [
            {"label": check.label, "path": paths[prefix]}
            for prefix, case in found.cases.items()
            for check in case.checks
            if check.status == "non_conforme"
        ],
    }


def _start(request: Request) -> dict[str, Any]:
    workspace, suffix = request.workspace, request.text("format")
    with _STARTING:
        jobs = _JOBS.setdefault(workspace, {})
        job = jobs.get(suffix)
        if not job or job.revision != workspace.revision or "errors" in job.status:
            job = jobs[suffix] = _Job(workspace, suffix)
    return job.status


def _job(request: Request) -> _Job:
    if job := _JOBS.get(request.workspace, {}).get(request.query.get("format", "")):
        return job
    raise InputError("ce fichier n'a pas été préparé.", "Demandez-le de nouveau.")


def _progress(request: Request) -> dict[str, Any]:
    return _job(request).after(request.query.get("etape", ""))


def _file(request: Request) -> Response:
    data, suffix, name = (
        _job(request).data,
        request.query["format"],
        paths.name_of(request.workspace.path),
    )
    if not data:
        raise InputError("l'étude a changé entre-temps.", "Demandez ce fichier de nouveau.")
    if suffix == ".html" and "apercu" in request.query:
        return Response(data, loopback.HTML)
    return Response(data, loopback.DOCUMENTS.get(suffix, "application/octet-stream"), name + suffix)


ROUTES = {
    "GET /api/rapport": _offer,
    "POST /api/rapport/preparer": _start,
    "GET /api/rapport/avancement": _progress,
    "GET /api/rapport/fichier": _file,
}

"""The wizard's addresses: its questions, a trial of the answers, and the new study."""

import datetime
from dataclasses import replace
from pathlib import Path
from typing import Any

from hydroreport import units
from hydroreport.app.editor import home
from hydroreport.app.editor.exchange import Request
from hydroreport.app.editor.state import state
from hydroreport.app.editor.wizard.composing import NewStudy, compose
from hydroreport.app.editor.wizard.questions import Question, spelt
from hydroreport.app.editor.wizard.schemes import SCHEMES
from hydroreport.errors import InputError


def _questions(request: Request) -> dict[str, Any]:
    schemes = [
        {"key": key, "label": scheme.label, "summary": scheme.summary}
        | {"questions": list(map(_shown, scheme.questions))}
        for key, scheme in SCHEMES.items()
    ]
    return {"schemes": schemes, "parent": str(home.studies_folder())}


def _shown(question: Question) -> dict[str, str]:
    usual = "selon les besoins" if question.follows_needs else spelt(question.usual)
    unit = units.label(question.unit)
    return {"key": question.key, "label": question.label, "unit": unit, "usual": usual}


def _composed(request: Request) -> tuple[Path, NewStudy]:
    scheme, answers = SCHEMES.get(request.text("scheme")), request.json.get("answers")
    if scheme is None or not isinstance(answers, dict):
        raise InputError("ce type de projet n'existe pas.", "Rechargez la page.")
    if not (place := " ".join(request.text("place").split())):
        raise InputError("il manque le nom du lieu.", "Il figure sur la couverture.", key="place")
    folder = home.free_folder(Path(request.text("parent", str(home.studies_folder()))), place)
    year = datetime.date.today().year
    return folder, compose(scheme, place, answers, year, request.desk.builder, folder)


def _try(request: Request) -> dict[str, Any]:
    folder, study = _composed(replace(request, body=request.query.get("reponses", "").encode()))
    return {
        "folder": str(folder),
        "chapters": [chapter.title for chapter, _ in study.computed.chapters],
        "assumed": list(study.assumed.items()),
        "failed": [
            {"label": check.label, "message": check.message}
            for check in study.computed.checks
            if check.status == "non_conforme"
        ],
    }


def _create(request: Request) -> dict[str, Any]:
    folder, study = _composed(request)
    request.desk.open(home.create(folder, study.files))
    return state(request.desk)


ROUTES = {
    "GET /api/assistant": _questions,
    "GET /api/assistant/essai": _try,
    "POST /api/assistant/creer": _create,
}

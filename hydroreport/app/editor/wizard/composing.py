"""A scheme and its answers to the files of a study, which is computed before it is written."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from hydroreport.app.editor.edits import put
from hydroreport.app.editor.notes import measured_note, notes_file
from hydroreport.app.editor.plan.model import pipe_name
from hydroreport.app.editor.wizard.questions import assumed_answers, read_answers
from hydroreport.app.editor.wizard.schemes import Scheme
from hydroreport.calculation.results import Computed
from hydroreport.errors import StudyError
from hydroreport.pipeline.builder import Builder
from hydroreport.study.loading import DEFAULT_NAME, changed, source_of
from hydroreport.study.source import FORMAT, StudySource
from hydroreport.study.toml.edit import edited
from hydroreport.values.names import fold

_ASSUMED = "textes/donnees-supposees.md"
_BANNER = f"# Les données supposées par l'assistant sont listées dans {_ASSUMED}.\n"


class NewStudy(NamedTuple):
    """Its files by name, the data that were assumed, and its results."""

    files: dict[str, bytes]
    assumed: dict[str, str]
    computed: Computed


def compose(
    scheme: Scheme, place: str, typed: Mapping[str, Any], year: int, builder: Builder, folder: Path
) -> NewStudy:
    """The study of a `place`. Nothing is written in its `folder` yet."""
    given = read_answers(scheme.questions, typed)
    blank = assumed_answers(scheme.questions, given)
    draft = scheme.draft(given | blank, year)
    assumed = {q.subject: q.spelt(blank[q.key]) for q in scheme.questions if q.key in blank}
    assumed |= draft.assumed
    document: dict[str, Any] = {"titre": f"{scheme.title} {_of(place)}"}
    if "besoins" not in draft.sections:
        document["type"] = "note"

    def compute(source: StudySource) -> Computed:
        return builder.compute(source, builder.folder(folder / DEFAULT_NAME))

    best = compute(source_of({"format": FORMAT, "document": document, **draft.sections}))
    for key, values in draft.choices.items():
        for value in values[1:]:
            if not any(_faults(best)):
                break
            try:
                best = min(best, compute(changed(best.source, {key: value})), key=_faults)
            except StudyError:  # the catalogue has no such pipe
                continue
    edits = [put([key], v) for key, v in best.source.data.items()]
    annex = {"nom": "donnees_supposees", "titre": "Données supposées", "fichier": _ASSUMED}
    edits.append(put(["document", "annexes"], [annex]))
    # Without their values, which the text would go on stating once they are changed.
    text = "Les données suivantes sont **supposées**, et restent à confirmer :\n\n"
    text += " ;\n".join(f"- {line}" for line in assumed) + ".\n"
    files = {_ASSUMED: text.encode(), DEFAULT_NAME: edited(_BANNER.encode(), edits)}
    if network := draft.sections.get("reseau"):  # its lengths follow the nodes to their real places
        lengths = {pipe_name(pipe): pipe["longueur"] for pipe in network["conduites"]}
        notes = notes_file(folder / DEFAULT_NAME, {measured_note("reseau"): lengths})
        files |= {name: data for name, data in notes.items() if data}
    return NewStudy(files, assumed, best)


def _of(place: str) -> str:
    """de Frenda, d'Oran, du Bourg, des Vergers."""
    article, _, rest = place.partition(" ")
    if rest and (contracted := {"le": "du", "les": "des"}.get(article.lower())):
        return f"{contracted} {rest}"
    return f"d'{place}" if fold(place).startswith(tuple("aeiou")) else f"de {place}"


def _faults(computed: Computed) -> tuple[int, int]:
    statuses = [check.status for check in computed.checks]
    return statuses.count("non_conforme"), statuses.count("avertissement")

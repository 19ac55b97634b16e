"""What lies at the two ends of a linked main, as its calculation needs it."""

from contextlib import suppress
from dataclasses import dataclass

import hydroreport as hr
from hydroreport.links import Absent, Works
from hydroreport_plugins.transmission.inputs import Main
from hydroreport_plugins.transmission.links import layout, levels

_STARTS = {"debit_impose": "du forage", "captage": "de la source", "cote_arrivee": "du réservoir"}


@dataclass(frozen=True)
class Ends:
    """All is empty for a main that names no end."""

    from_junction: bool = False
    to_junction: bool = False
    wellhead: float | None = None
    column_loss: float = 0.0
    """In a borehole's rising column, when `longueur` leaves it out."""
    shared_loss: float = 0.0
    """Between its junction and the tank, with every pump running."""
    shared_alone: float = 0.0
    """The same, with only its own water."""
    feeds_gravity: bool = False
    """Whether gravity mains carry on with the head that it leaves."""


def read_ends(inputs: Main, sheet: hr.Sheet) -> Ends:
    """The ends of the main, which are also told to the text."""
    main = sheet.works
    start = layout.works_at(main, "de")
    before, after = layout.beyond(main, "de"), layout.beyond(main, "vers")
    _require_kind(inputs, main, before)
    wellhead, column = None, 0.0
    if start and start.offers("cote_tete"):
        wellhead = start.offer("cote_tete").si
        with suppress(Absent):
            column = start.offer("perte_colonne").si
    trunk, shared = levels.governing(main), levels.trunk_loss(main)
    loss, alone = (shared.si, levels.lone_trunk_loss(main)) if shared else (0.0, 0.0)
    gravity = bool(after) and not levels.is_pumped(after[0])
    ends = Ends(bool(before), bool(after), wellhead, column, loss, alone, gravity)
    sheet.tell(
        origine=_spoken(main, "de"),
        destination=_spoken(main, "vers"),
        depuis_jonction=ends.from_junction,
        vers_jonction=ends.to_junction,
        depuis_forage=wellhead is not None,
        colonne_comprise=wellhead is not None and not column and not inputs.profile,
        economique=_is_economic(inputs, main),
        prolongee=gravity,
        jonction_supposee=bool(before) and not main.typed("cote_amont"),
        conduites_avant=[f"« {item.label} »" for item in before],
        conduites_apres=[f"« {item.label} »" for item in after],
        tronc_commun=[f"« {item.label} »" for item in trunk],
        ramifiee=bool(before) and len(layout.beside(main, "de")) > 1,
        confluente=bool(after) and len(layout.beside(main, "vers")) > 1,
    )
    return ends


def _spoken(main: Works, end: str) -> str:
    """An end with its preposition: "du forage « F1 »", "à la jonction « J »"."""
    if name := layout.junction_at(main, end):
        return f"{'de' if end == 'de' else 'à'} la jonction « {name} »"
    works = layout.works_at(main, end)
    if works is None:
        return ""
    noun = next((noun for offer, noun in _STARTS.items() if works.offers(offer)), "du point d'eau")
    *article, kind = (noun if end == "de" else "au réservoir").split()
    if works.label.lower().split()[:1] == [kind]:
        return " ".join([*article, f"« {works.label} »"])
    return " ".join([*article, kind]) + f" « {works.label} »" * bool(works.label)


def _require_kind(inputs: Main, main: Works, before: list[Works]) -> None:
    """A typed `type` cannot put a pump on a junction, nor take one out of a borehole."""
    if before and inputs.pumped != any(map(levels.is_pumped, before)):
        raise hr.InputError(
            "une conduite qui part d'une jonction est du même type que celles qui y arrivent",
            "Retirez type. Pour une station de reprise ou une mise à l'air libre, remplacez la "
            "jonction par un réservoir.",
            key="type",
        )
    if not inputs.pumped and any(start.offers("debit_impose") for start in main.named("de")):
        fix = "Retirez type. Un forage artésien se décrit comme une source."
        raise hr.InputError("l'eau d'un forage doit être pompée", fix, key="type")


def _is_economic(inputs: Main, main: Works) -> bool:
    """Whether its diameter is the economic one, by a link or by a reference."""
    if inputs.bore:
        return False
    if not main.typed("dn"):
        return bool(layout.about(main, "dn_economique"))
    with suppress(Absent):
        study = main.source("dn")
        return study.offers("dn_economique") and bool(study["dn"].si == inputs.dn)
    return False

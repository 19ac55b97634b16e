"""The set's place in the system: on a pumped main, alone or beside a solar array."""

from collections.abc import Callable
from typing import Any

import hydroreport as hr
from hydroreport.links import Absent, Link, Links, Take, Term, Works
from hydroreport.units import DAY


def _main(group: Works) -> Works:
    if not group.named("ouvrage"):
        raise Absent("ouvrage")
    return group.named("ouvrage")[0]


def array_beside(group: Works) -> Works | None:
    """The array that drives the same pump; with no links, the only one if the set is too."""
    if group.named("ouvrage"):
        beside = _main(group).naming("ouvrage")
        return next((works for works in beside if works.offers("production_solaire")), None)
    arrays = group.others("production_solaire")
    alone = len(arrays) == 1 and not group.others("carburant_annuel")
    return arrays[0] if alone and not arrays[0].named("ouvrage") else None


def _power(group: Works) -> Term | None:
    if group.named("ouvrage"):
        return _main(group)["puissance"]
    array = array_beside(group)
    return array.result("puissance_pompe") if array else None


def _fuel_for(group: Works) -> Callable[[float], float]:
    """A year's fuel, for a need that is a share of the peak day."""
    yearly, array = float(group.result("carburant_annuel").si), array_beside(group)
    if group.typed("heures_par_an"):
        return lambda share: yearly
    if array is None:
        return lambda share: share * yearly
    months = array.offer("production_solaire")
    # The share is that of the year's mean day, which seasons spread unevenly.
    peak, mean = max(m[1] for m in months), sum(m[0] * m[1] for m in months) / 365
    use = float(group.result("consommation").si)
    return lambda share: use * running_time(array, share * peak / mean)


def running_time(array: Works, scale: float) -> float:
    """How long the set runs in a year, if each month needs `scale` times what the array is for."""
    months = array.offer("production_solaire")
    short = sum(days * max(scale * need - sun, 0) for days, need, sun in months)
    return float(DAY * short / array.result("debit_pompe").si)


def _check(group: Works) -> None:
    for main in group.named("ouvrage"):
        try:
            main.offer("refoulement")
        except Absent:
            cause = f"« {main.key} » n'a pas de pompe à alimenter"
            raise hr.InputError(cause, "Nommez un refoulement.", key="ouvrage") from None
        if sum(works.offers("carburant_annuel") for works in main.naming("ouvrage")) > 1:
            cause = f"deux groupes alimentent « {main.key} », dont le carburant compterait double"
            raise hr.InputError(cause, "N'en décrivez qu'un.", key="ouvrage")


def _quantities(group: Works) -> dict[str, Any]:
    name = f"Groupe électrogène de {hr.show(group.result('puissance_retenue').si, 'kVA')}"
    return {"postes": [{"designation": name, "article": "groupe_electrogene", "quantite": 1}]}


LINKS = Links(
    names=[Link("ouvrage", "conduite", "une adduction")],
    offers={
        "carburant_annuel": "carburant_annuel",
        "carburant_selon_besoin": _fuel_for,
        "hors_reseau": lambda group: [] if group.input("secours").si else group.named("ouvrage"),
        "quantites": _quantities,
    },
    takes=[
        Take("puissance", _power, relation="at_least"),
        Take("altitude", lambda group: _main(group).offer("cote_tete_conduite"), margin=100),
        Take("heures_par_jour", lambda group: _main(group)["heures_par_jour"], relation=None),
    ],
    check=_check,
)

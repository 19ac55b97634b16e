"""A chlorination takes its flows from its tank, and its water from the analyses above it."""

from collections.abc import Callable
from typing import Any

from hydroreport.links import Absent, Link, Links, Take, Term, Works, first, quantity

_Rule = Callable[[Works], Term | None]
_OXIDISED = {"fer": 0.63, "manganese": 1.29, "ammonium": 5.9}
"""The chlorine that a unit mass takes: ½, 1 and 1½ Cl₂ for each ion, the last at the breakpoint."""


def _tank(post: Works) -> Works:
    return post.partner("stockage")


def _largest(terms: list[Term]) -> Term | None:
    return max(terms, key=lambda term: float(term.si), default=None)


def _inflow(post: Works) -> Term:
    """All its mains may run together."""
    tank = _tank(post)
    flows: list[Term] = [main.offer("debit_entrant") for main in tank.naming("vers")]
    return sum(flows[1:], flows[0]) if flows else tank.offer("debit_apport")


def _outflow(post: Works) -> Term | None:
    """The peak hour of those whom it serves, while every main that leaves it runs."""
    tank = _tank(post)
    flows: list[Term] = [main.offer("debit_entrant") for main in tank.naming("de")]
    if tank.typed("transferts"):
        return None
    if tank.typed("dessert"):
        flows.insert(0, tank.offer("pointe_desservie"))
    elif tank.typed("debit_journalier"):
        return None
    return sum(flows[1:], flows[0]) if flows else None


def _mean_day(post: Works) -> Term | None:
    """The peak day, in the ratio of the demand's mean day to its own."""
    demands = post.others("production_moyenne")
    if len(demands) != 1:
        return None
    mean, peak = (demands[0].offer(name) for name in ("production_moyenne", "pointe_journaliere"))
    day: Term = post.input("debit_journalier")
    return day * mean / peak if 0 < mean.si <= peak.si else None


def _lowest_volume(post: Works) -> Term:
    """A tank that fills once a day is lowest when its useful volume has been drawn."""
    tank = _tank(post)
    whole: Term = tank["volume_retenu"]
    if (existing := tank.input("volume_existant")).si:
        whole = whole + existing
    # A useful volume that is a flat share of the day may be less than the day's real swing.
    swing = tank["part_stockee"] * tank.offer("volume_journalier") * quantity("24 h")
    useful = tank["volume_utile"]
    left = whole - (swing if swing.si > useful.si * (1 + 1e-9) else useful)
    return left if left.si > 0 else quantity("0 m³")


def _tanks_below(post: Works, tank: Works) -> list[Works]:
    """Those that it fills, through any junctions, and whose water is not chlorinated again."""
    tanks = {item.key: item for item in post.others("stockage")}
    ends = [tank.key]
    for end in ends:
        if end == tank.key or end not in tanks:
            mains = post.naming("de", end)
            ends += [name for main in mains for name in main.names("vers") if name not in ends]
    below = [tanks[end] for end in ends[1:] if end in tanks]
    return [
        item
        for item in below
        if not any(other.offers("chlore_annuel") for other in item.naming("ouvrage"))
    ]


def _longest_stay(post: Works, tank: Works, passed: tuple[str, ...] = ()) -> Term:
    """In that tank, then in the slowest chain of those that it fills."""
    own: Term = first(
        lambda item: item.result("temps_sejour_creux"), lambda item: item.result("temps_sejour")
    )(tank)
    passed = (*passed, tank.key)
    below = [item for item in _tanks_below(post, tank) if item.key not in passed]
    further = _largest([_longest_stay(post, item, passed) for item in below])
    return own if further is None else own + further


def _analyses(post: Works) -> list[Works]:
    """Those of the catchments above its tank; failing any, those that name no catchment."""
    ends = [_tank(post).key]
    for end in ends:
        ends += [
            name
            for main in post.naming("vers", end)
            for name in main.names("de")
            if name not in ends
        ]
    samples = post.others("analyse")
    above = [item for item in samples if set(item.names("ouvrage")) & set(ends)]
    return above or [item for item in samples if not item.typed("ouvrage")]


def _measured(sample: Works, name: str) -> Term | None:
    try:
        return sample.input(f"analyse.{name}")
    except Absent:
        return None


def _worst(name: str) -> _Rule:
    return lambda post: _largest(
        [found for item in _analyses(post) if (found := _measured(item, name))]
    )


def _mineral_demand(post: Works) -> Term | None:
    demands = []
    for sample in _analyses(post):
        terms = [
            ratio * found for name, ratio in _OXIDISED.items() if (found := _measured(sample, name))
        ]
        demands += [sum(terms[1:], terms[0])] if terms else []
    return _largest(demands)


def _quantities(post: Works) -> dict[str, Any]:
    return {
        "postes": [{"designation": "Poste de chloration", "article": "chloration", "quantite": 1}]
    }


LINKS = Links(
    names=[Link("ouvrage", "stockage", "un réservoir")],
    offers={"chlore_annuel": "masse_annuelle", "quantites": _quantities},
    takes=[
        Take("debit_journalier", lambda post: _tank(post).offer("volume_journalier")),
        Take("debit_moyen", _mean_day, relation=None),
        Take("debit_traite", _inflow, relation="at_least"),
        Take("debit_pointe", _outflow, relation="at_least"),
        Take("volume_contact", _lowest_volume, relation="at_most"),
        Take("temps_sejour", lambda post: _longest_stay(post, _tank(post)), relation="at_least"),
        Take("ph", _worst("ph"), relation="at_least", tolerance=0),
        Take("turbidite", _worst("turbidite"), relation="at_least", tolerance=0),
        Take(
            "demande_chlore",
            _mineral_demand,
            relation="at_least",
            fills=False,
            advice="Le fer, le manganèse et l'ammonium consomment à eux seuls plus de chlore : "
            "mesurer la demande.",
        ),
    ],
)

"""The choice of a pipe in the catalogue."""

import hydroreport as hr
from hydroreport import pipes
from hydroreport_plugins.transmission import checks, figures
from hydroreport_plugins.transmission.candidates import OVER_PN, Candidate, assess, incurable_faults
from hydroreport_plugins.transmission.route import Route

PUMPING_VELOCITY = 1.5
_NEIGHBOURS = 3


def target_velocity(route: Route, sheet: hr.Sheet, free: bool) -> float | None:
    """The velocity to size for, if any: a pumped main whose size is `free` has a default one."""
    inputs = route.inputs
    if inputs.target_velocity is None and inputs.pumped and free:
        usual = inputs.min_velocity < PUMPING_VELOCITY < inputs.max_velocity
        return sheet.assume("vitesse_cible", PUMPING_VELOCITY if usual else inputs.max_velocity)
    return inputs.target_velocity


def choose(route: Route, sheet: hr.Sheet, target: float | None) -> pipes.Pipe:
    """The smallest pipe with no fault. Failing that, a failed check and a pipe to go on with."""
    series = pipes.resolve_series(route.inputs, sheet)
    pipes.require_plausible_roughness(route.friction, series[-1].bore)
    roughness = route.friction.surface.roughness if "roughness" in route.friction.law.needs else 0
    candidates = [assess(route, pipe, target) for pipe in series if pipe.bore > 4 * roughness]
    incurable = incurable_faults(route, candidates[-1])
    fitting = [item for item in candidates if set(item.faults) <= incurable]
    chosen = fitting[0] if fitting else candidates[-1]
    _write_table(route, sheet, candidates, chosen)
    checks.check_choice(sheet, chosen, incurable)
    sheet.tell(pn_determinante=any(item.faults == (OVER_PN,) for item in candidates))
    smaller = candidates[: candidates.index(chosen)]
    if smaller and not chosen.faults:
        sheet.tell(dn_ecarte=smaller[-1].pipe.dn, motifs_ecarte=list(smaller[-1].faults))
    if target is None and route.available_head is not None and route.available_head > 0:
        sizes = [item.pipe for item in _around(candidates, chosen)]
        figures.add_sizing(route, sheet, sizes, None if chosen.faults else chosen.pipe)
    return chosen.pipe


def _around(candidates: list[Candidate], chosen: Candidate) -> list[Candidate]:
    row = candidates.index(chosen)
    return candidates[max(row - _NEIGHBOURS, 0) : row + _NEIGHBOURS]


def _write_table(
    route: Route, sheet: hr.Sheet, candidates: list[Candidate], chosen: Candidate
) -> None:
    def outcome(item: Candidate) -> str:
        if item.faults:
            return ", ".join(item.faults)
        if item is chosen:
            return "retenu"
        return "vitesse faible" if item.velocity < route.inputs.min_velocity else "possible"

    columns = [
        hr.Column("dn", "DN", [item.pipe.dn for item in candidates]),
        hr.Column(
            "diametre_interieur",
            "Diamètre intérieur",
            [item.pipe.bore for item in candidates],
            "mm",
            decimals=1,
        ),
        hr.Column("vitesse", "Vitesse", [item.velocity for item in candidates], "m/s", decimals=2),
        hr.Column(
            "perte_totale", "Perte totale", [item.loss for item in candidates], "m", decimals=2
        ),
    ]
    if route.terrain:
        least = [item.least_pressure for item in candidates]
        columns.append(hr.Column("pression_min", "Pression minimale", least, "m", decimals=2))
    columns.append(hr.Column("observation", "Observation", list(map(outcome, candidates))))
    sheet.table(
        "candidats",
        "Comparaison des diamètres du catalogue",
        columns,
        indexed=True,
        highlight=[] if chosen.faults else [candidates.index(chosen)],
        shown=map(candidates.index, _around(candidates, chosen)),
    )

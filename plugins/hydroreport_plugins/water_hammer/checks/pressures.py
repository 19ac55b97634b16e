"""The highest and the lowest pressure against their limits."""

from dataclasses import dataclass

import numpy as np

import hydroreport as hr
from hydroreport.hydraulics.transients.refinement import TOLERANCE
from hydroreport.values.arrays import Floats
from hydroreport_plugins.water_hammer.checks.wording import metres, place, remedy
from hydroreport_plugins.water_hammer.classical import Estimate
from hydroreport_plugins.water_hammer.problem import Problem
from hydroreport_plugins.water_hammer.results import RETAINED
from hydroreport_plugins.water_hammer.runs import Runs

ROUNDING = 1e-6
"""A pressure that equals its limit, as at the surface of a tank, may be off by so many metres."""


@dataclass(frozen=True)
class Worst:
    """The point, the tank level and the state that leave the least head to spare."""

    pressure: float
    spare: float
    station: int
    where: str


def _worst(problem: Problem, runs: Runs, surges: Floats, limit: float | Floats, sign: int) -> Worst:
    # A partial closure never comes to rest, but one day the line will.
    rests = np.array([run.scenario.calm_pressures[1] for run in runs.each])
    pressures = np.array([surges, rests])
    spares = sign * (limit - pressures)
    # Of equal extremes, the one named is that of the event.
    index = np.unravel_index((spares <= spares.min() + 1e-9).argmax(), spares.shape)
    at_rest, level, station = index
    where = place(problem, station, level) + (", à l'arrêt" if at_rest else "")
    return Worst(float(pressures[index]), float(spares[index]) + ROUNDING, int(station), where)


def lowest_point(problem: Problem, runs: Runs) -> Worst:
    """The lowest pressure of the whole line."""
    lowest = np.array([run.lowest for run in runs.each])
    return _worst(problem, runs, lowest, problem.limits.lowest, -1)


def check_pressures(problem: Problem, sheet: hr.Sheet, runs: Runs) -> tuple[bool, bool]:
    """Whether the whole line keeps under its highest pressure, and over its lowest."""
    return _check_highest(problem, sheet, runs), _check_lowest(problem, sheet, runs)


def _doubt(worst: Worst, error: float) -> str:
    """Why a limit that seems to hold may not; empty if the grid leaves no doubt."""
    if error > TOLERANCE and 0 <= worst.spare < error:
        return f" La marge est toutefois plus faible que l'erreur du calcul, {metres(error)}."
    return ""


def _check_highest(problem: Problem, sheet: hr.Sheet, runs: Runs) -> bool:
    key, label = RETAINED + "pression_max", "Pression maximale en régime transitoire"
    allowed = np.asarray(problem.limits.highest)
    if np.isinf(allowed).any():
        pipe = "la conduite" if np.isinf(allowed).all() else "chaque tronçon"
        reason = (
            f"Sans « pn » ni « pression_admissible », on ignore quelle pression {pipe} supporte, "
            f"alors que la simulation atteint {metres(runs.peak_bounds.max())}."
        )
        advice = "Donner pn ou pression_admissible."
        sheet.unchecked(key, "Pression admise sur la conduite", reason=reason, advice=advice)
    if np.isinf(allowed).all():
        return True
    worst = _worst(problem, runs, runs.peak_bounds, allowed, 1)
    sheet.tell(reste_haut=worst.spare)
    found, limit = metres(worst.pressure), metres(allowed[worst.station])
    met, doubt = worst.spare >= 0, _doubt(worst, runs.errors[0])
    message = (
        f"Au point le plus sollicité, {worst.where}, la pression atteint {found} et "
        f"{'respecte' if met else 'dépasse'} la limite de {limit}."
    )
    estimate = runs.result.highest[worst.station]
    if runs.result.separation and worst.pressure > estimate + 0.005:
        message += (
            f" C'est la borne, sans amortissement ; l'estimation y est de {metres(estimate)}."
        )
    if met and runs.cavity_stays_open:
        doubt = " Le choc que donnera la fermeture de la cavité restée ouverte n'y est pas compté."
    return sheet.verdict(
        key,
        label,
        met and not doubt,
        message + doubt,
        advice=f"{remedy(problem)}, ou choisir un tube de PN supérieure.",
        found=found,
        limit=f"au plus {limit}",
        severity="avertissement" if met else "non_conforme",
    )


def _check_lowest(problem: Problem, sheet: hr.Sheet, runs: Runs) -> bool:
    worst, separation = lowest_point(problem, runs), runs.result.separation
    sheet.tell(reste_bas=worst.spare)
    found, limit = metres(worst.pressure), hr.show(problem.limits.lowest, "m")
    met, doubt = worst.spare >= 0, _doubt(worst, runs.errors[1])
    message = (
        f"La pression la plus basse, {found} {worst.where}, "
        f"{'respecte' if met else 'passe sous'} le minimum de {limit}."
    )
    if separation and not met:
        distance = hr.show(float(problem.pipeline.chainage(separation.distance)), "m", 0)
        tank = "" if runs.each[0].separation else ", réservoir vide"
        message = (
            f"La pression tombe à {found}, sous le minimum de {limit} : la colonne d'eau se "
            f"sépare à l'abscisse {distance}{tank}, {hr.show(separation.time, 's', 2)} après le "
            "début de la manœuvre."
        )
    return sheet.verdict(
        RETAINED + "pression_min",
        "Pression minimale en régime transitoire",
        met and not doubt,
        message + doubt,
        advice=f"{remedy(problem)}.",
        found=found,
        limit=f"au moins {limit}",
        severity="avertissement" if met else "non_conforme",
    )


def check_estimate(
    problem: Problem, sheet: hr.Sheet, estimate: Estimate, simulated: tuple[bool, bool]
) -> None:
    """The hand formula on an unprotected line. Where the simulation clears it, it only warns."""
    allowed, protect = problem.allowed_at_event, f"{remedy(problem)}."
    cleared = "La simulation, plus complète, respecte la limite : s'assurer de ses hypothèses."
    # Without a limit, the check of the simulated maximum has already asked for one.
    if np.isfinite(allowed):
        sheet.check(
            "pression_max",
            f"Pression maximale selon {estimate.formula}",
            maximum=allowed,
            advice=cleared if simulated[0] else protect,
            severity="avertissement" if simulated[0] else "non_conforme",
        )
    sheet.check(
        "pression_min",
        f"Pression minimale selon {estimate.formula}",
        minimum=problem.limits.lowest,
        advice=cleared if simulated[1] else protect,
        severity="avertissement" if simulated[1] else "non_conforme",
    )

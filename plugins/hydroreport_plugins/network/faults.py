"""The nodes and pipes that are beyond each limit, for the editor's plan."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from hydroreport.hydraulics.network.model import State
from hydroreport.values.arrays import Flags, Floats
from hydroreport_plugins.network.inputs import Distribution
from hydroreport_plugins.network.system import System

_SLACK = 1e-9


def faults(
    inputs: Distribution,
    system: System,
    cases: dict[str, State],
    at_rest: Floats,
    overloaded: Flags,
) -> list[dict[str, Any]]:
    """For each check, the items that it may blame, and the group of results where that shows.

    The check alone says whether that is a fault, and how grave. `at_rest` has the static
    pressures, and `overloaded` the pipes that bear more than their class.
    """
    network, found = system.network, []
    for group, key, table, reason, beyond in _limits(inputs, system, cases, at_rest, overloaded):
        names = network.nodes if table == "noeuds" else network.links
        blamed = [names[item] for item in np.flatnonzero(beyond).tolist()]
        found.append(
            {"cas": group, "verification": key, "tableau": table, "motif": reason, "noms": blamed}
        )
    return found


def _limits(
    inputs: Distribution,
    system: System,
    cases: dict[str, State],
    at_rest: Floats,
    overloaded: Flags,
) -> Iterator[tuple[str, str, str, str, Flags]]:
    low, high, fast = "Pression insuffisante", "Pression trop forte", "Vitesse trop forte"
    state = cases.get("initial") or cases["pointe"]
    pressure, speed = state.known_pressure, _speed(system, state)
    yield "", "pression_min", "noeuds", low, pressure < system.required - _SLACK
    yield "", "pression_max", "noeuds", high, pressure > inputs.allowed
    yield "", "vitesse_haute", "conduites", fast, speed > inputs.fastest
    at_inlet = system.inlet_velocity(system.velocity(state), inputs.fastest)
    yield "", "vitesse_entree", "conduites", f"{fast} à l'entrée", at_inlet > inputs.fastest
    yield "", "vitesse_basse", "conduites", "Vitesse trop faible", speed < inputs.slowest
    thin = system.diameter < inputs.smallest - _SLACK
    yield "", "plus_petit_diametre", "conduites", "Diamètre trop petit", thin
    for group in ("", "nuit"):
        yield group, "pression_conduite", "conduites", "Classe de pression dépassée", overloaded
        yield group, "statique.pression_max", "noeuds", f"{high} au repos", at_rest > inputs.allowed
    if (busiest := cases.get("pointe")) and busiest is not state:
        short = busiest.known_pressure < system.required
        yield "", "pointe.pression_min", "noeuds", f"{low} en pointe", short
        racing = _speed(system, busiest) > inputs.fastest
        yield "", "pointe.vitesse_max", "conduites", f"{fast} en pointe", racing
    if night := cases.get("nuit"):
        yield "nuit", "nuit.pression_max", "noeuds", high, night.known_pressure > inputs.allowed
    if inputs.fire and (fire := cases.get("incendie")):
        short = fire.known_pressure < inputs.fire.required
        yield "incendie", "incendie.pression_min", "noeuds", low, short
        racing = _speed(system, fire) > inputs.fire.fastest
        yield "incendie", "incendie.vitesse_max", "conduites", fast, racing


def _speed(system: System, state: State) -> Floats:
    return np.where(state.closed[: system.network.pipes], np.nan, system.velocity(state))

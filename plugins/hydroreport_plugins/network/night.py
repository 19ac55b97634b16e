"""The night case, and the pressure zones that high pressures may call for."""

import math
from typing import Any

import numpy as np

import hydroreport as hr
from hydroreport.hydraulics.network.model import Load, State
from hydroreport.values.arrays import Floats
from hydroreport_plugins.network import formulas, peak, static
from hydroreport_plugins.network.checks import highest, steady
from hydroreport_plugins.network.inputs import Distribution
from hydroreport_plugins.network.system import Described, System, worst_rows

_LEAST_ALLOWANCE, _MOST_ZONES = 5.0, 30


def write_night(
    inputs: Distribution, system: System, initial: State, sheet: hr.Sheet
) -> State | None:
    """Write the night case: the least demand, and full tanks in a network that the study describes.

    An EPANET file has this case only if the study asks. `initial` is its first solution.
    """
    network, levels = system.network, None
    if isinstance(system.origin, Described):
        levels = tuple(static.full_levels(inputs, system, initial).tolist())
    elif inputs.night is None:
        return None
    share = inputs.night.share if inputs.night else sheet.assume("nuit.consommation", 0.0)
    factor = share if levels else max(share, static.TRICKLE)
    state = system.solver.solve(system.diameter, Load(factor, levels=levels))
    if pumps := static.lacks_shut_off(system, initial, state):
        highest.cannot_check("nuit.pression_max", "Pression maximale de nuit", pumps, sheet)
        return None
    if not state.converged or state.dry.all():
        steady.not_converged(sheet, "nuit.convergence", "pour le cas de nuit")
        return None
    pressure = state.known_pressure
    node, label = int(np.nanargmax(pressure)), "Pression maximale de nuit"
    sheet.result("nuit.noeud_critique", network.nodes[node], "Nœud de plus forte pression")
    values = {"H": state.head[node], "Z": network.elevation[node]}
    sheet.apply("nuit.pression_max", formulas.PRESSURE, label=label, decimals=2, **values)
    highest.check_night(inputs, system, pressure, label, sheet)
    peak.write_case(system, state, sheet, "nuit", "de nuit")
    return state


def write_comparison(system: System, cases: dict[str, State], sheet: hr.Sheet) -> None:
    """Write the table of the pressure of each node in each case, by column key."""
    network = system.network
    columns = [
        hr.Column("nom", "Nœud", network.nodes[: network.junctions]),
        hr.Column("cote", "Cote du sol", network.elevation, "m", decimals=2),
        *(
            hr.Column(k, k.capitalize(), peak.known(s, s.pressure), "m", decimals=2)
            for k, s in cases.items()
        ),
    ]
    shown = worst_rows(np.min([state.known_pressure for state in cases.values()], axis=0))
    sheet.table("pressions", "Pression au sol dans chaque cas", columns, shown=shown)


def suggest_zones(
    inputs: Distribution, system: System, state: State, top: Floats, sheet: hr.Sheet
) -> list[int]:
    """Cut the relief into equal bands, each within what the two pressure limits leave.

    Returns how many nodes each holds, from the highest.
    """
    ground, required = system.network.elevation, float(system.required.max())
    span = inputs.allowed - required
    if np.nanmax(top) <= inputs.allowed or span <= 0:
        return []
    lost = max(float(np.nanmax(top - state.pressure)), _LEAST_ALLOWANCE)
    allowance = min(round(lost, 1), span / 2)
    relief = sheet.result(
        "etagement.denivelee", float(np.ptp(ground)), "Dénivelée", "m", decimals=1
    )
    values: dict[str, Any] = {"Pa": inputs.allowed, "P": required, "h": allowance}
    height = sheet.apply("etagement.hauteur", formulas.ZONE_HEIGHT, decimals=1, **values)
    count = max(1, math.ceil(relief / height - 1e-9))
    band = np.minimum((ground.max() - ground) / max(relief, 1e-9) * count, count - 1).astype(int)
    zones = [ground[band == index] for index in sorted(set(band.tolist()))]
    sheet.result("etagement.nombre", len(zones), "Nombre d'étages de pression")
    low, high = np.array([(zone.min(), zone.max()) for zone in zones]).T
    level = high + required + allowance
    columns = [
        hr.Column("etage", "Étage", list(range(1, len(zones) + 1))),
        hr.Column("nombre_noeuds", "Nœuds", [len(zone) for zone in zones]),
        hr.Column("cote_haute", "Sol le plus haut", high, "m", decimals=1),
        hr.Column("cote_basse", "Sol le plus bas", low, "m", decimals=1),
        hr.Column("charge", "Charge en tête", level, "m", decimals=1),
        hr.Column("pression_max", "Pression statique maximale", level - low, "m", decimals=1),
    ]
    shown = range(_MOST_ZONES) if len(zones) > _MOST_ZONES else None
    sheet.table("etagement.etages", "Étages de pression proposés", columns, shown=shown)
    return [len(zone) for zone in zones]

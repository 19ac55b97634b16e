"""The air vessel's first oscillation, as a table that can be redone line by line.

The simulation gives the arriving wave, and the mean velocity over its steps between two rows. Every
other column follows from them, and has the digits that the next one needs.
"""

import math

import numpy as np

import hydroreport as hr
from hydroreport.hydraulics.constants import GRAVITY
from hydroreport.hydraulics.transients import AirVessel
from hydroreport.hydraulics.transients.transient import Stored, Transient
from hydroreport.values.arrays import Floats
from hydroreport_plugins.water_hammer import formulas
from hydroreport_plugins.water_hammer.problem import Problem

_MOST_ROWS = 24
_HEAD_DIGIT = 0.1
"""The last digit of the pressures, in metres."""


def _stride(result: Transient, stored: Stored) -> tuple[int, int]:
    """The steps between two rows, a multiple or a fraction of the round trip, and the last one."""
    turns, round_trip = stored.reversals, 2 * result.grid.cells
    last = turns[1] if len(turns) == 2 else len(result.times) - 1
    least = -(-last // (_MOST_ROWS - 2))
    fractions = (round_trip // parts for parts in (20, 10, 8, 5, 4, 2) if not round_trip % parts)
    return next((n for n in fractions if n >= least), -(-least // round_trip) * round_trip), last


def _decimals(error: float, fewest: int) -> int:
    """The decimals with which a rounding stays under `error`."""
    return min(12, max(fewest, math.ceil(-math.log10(2 * error))))


def _spelt(value: float, unit: str, share: float) -> str:
    return hr.show(value, unit, _decimals(share * value, 2))


def write_oscillation(problem: Problem, sheet: hr.Sheet, result: Transient, stored: Stored) -> None:
    """Write the table, and work its first interval."""
    scenario, vessel = result.scenario, result.scenario.storage
    if not isinstance(vessel, AirVessel):
        return
    stride, last = _stride(result, stored)
    rows = np.arange(0, min(last + stride, len(result.times)), stride)
    reach = problem.pipeline.line.reaches[scenario.end]
    interval, area = stride * result.grid.time_step, reach.area
    air, speeds = vessel.volume + stored.released[rows], stored.outflow[rows] / area
    gains, absolute = np.diff(air), stored.pressure[rows] + scenario.atmosphere
    means, steady = gains / (area * interval), scenario.flow / area
    drag = max(vessel.throttle.inflow, vessel.throttle.outflow)

    fine = _decimals(0.2 * _HEAD_DIGIT * float((air / absolute).min()) / vessel.exponent, 2)
    slack = 0.15 * 10.0**-fine
    share = slack / max(float(np.abs(gains).max(initial=0)), 1e3 * slack)
    steepness = 2 * drag * float(np.abs(speeds).max()) / steady**2
    quick = _decimals(0.2 * _HEAD_DIGIT / steepness, 3) if steepness else 3

    def heads(key: str, title: str, values: Floats, symbol: str = "") -> hr.Column:
        return hr.Column(key, title, values, "m", decimals=1, symbol=symbol)

    losses = np.abs(stored.pressure[rows] - result.pressure[rows])
    waves = result.pressure[rows] - reach.celerity * speeds / GRAVITY
    slow = _decimals(slack / (area * interval), 3)
    columns = [
        hr.Column("temps", "Temps", result.times[rows], "s", decimals=2),
        heads("onde", "Onde", waves, "H_{ond}"),
        hr.Column(
            "vitesse_moyenne", "Vitesse moyenne", [None, *means], "m/s", decimals=slow, symbol="V_m"
        ),
        hr.Column("variation", "Eau sortie", [None, *gains], "m³", decimals=fine),
        hr.Column("volume_air", "Air", air, "m³", decimals=fine, symbol="U"),
        heads("pression_air_absolue", "Pression absolue", absolute, "Z"),
        *([heads("perte_etranglement", "Perte de l'étranglement", losses)] if drag else []),
        heads("pression", "Pression", result.pressure[rows], "H"),
        hr.Column("vitesse", "Vitesse", speeds, "m/s", decimals=quick, symbol="V_i"),
    ]
    regime = f" ; vitesse de régime : {_spelt(steady, 'm/s', 1e-5)}" if drag else ""
    note = (
        f"Section : {_spelt(area, 'm²', share)} ; intervalle : {_spelt(interval, 's', share)}"
        f"{regime}. La première ligne précède la manœuvre. Les vitesses, rapportées à cette "
        "section, sont celles de l'eau qui sort du réservoir d'air, négatives quand elle y entre."
    )
    worked = len(rows) > 1
    caption = "Première oscillation du réservoir d'air"
    sheet.table("oscillation", caption, columns, highlight=[1] * worked, note=note)
    sheet.tell(pas_oscillation=interval)
    if not worked:
        return

    def step(key: str, formula: hr.Formula, label: str, digits: int, **values: float) -> float:
        label = f"{label} à {hr.show(interval, 's', 2)}"
        key = f"simulation.ligne.{key}"
        return sheet.apply(key, formula, label=label, unit=None, decimals=digits, **values)

    balance = {"Up": vessel.volume, "S": area, "Vm": means[0], "dt": interval}
    volume = step("volume_air", formulas.AIR_BALANCE, "Volume d'air", fine, **balance)
    gas = {"Hr": scenario.steady_pressure, "Ur": vessel.volume, "n": vessel.exponent, "U": volume}
    values = {"Ha": scenario.atmosphere}
    label = "Pression absolue de l'air"
    values["Z"] = step("pression_air_absolue", formulas.POLYTROPIC, label, 1, **gas, **values)
    loss = vessel.throttle.outflow if speeds[1] > 0 else vessel.throttle.inflow
    values |= {"h": loss, "Vi": speeds[1], "V": steady} if drag else {}
    formula = formulas.UNDER_THROTTLE if drag else formulas.UNDER_VESSEL
    head = step("pression", formula, "Pression dans la conduite", 1, **values)
    wave = {"H": head, "C": waves[1], "a": reach.celerity}
    step("vitesse", formulas.VESSEL_VELOCITY, "Vitesse de l'eau", quick, **wave)

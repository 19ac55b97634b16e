"""The hand methods: Joukowsky or Michaud, Vibert's air vessel, and the surge tank."""

import math
from dataclasses import dataclass
from typing import Any

import hydroreport as hr
from hydroreport.hydraulics import surge
from hydroreport_plugins.water_hammer import figures, formulas, schematics
from hydroreport_plugins.water_hammer.inputs import Vessel
from hydroreport_plugins.water_hammer.problem import Problem

_STIFFEST = 4.0
"""Past this value of Vibert's function, the air is compressed over a hundredfold."""


@dataclass(frozen=True)
class Estimate:
    """The extreme gauge pressures by Joukowsky's or Michaud's formula."""

    formula: str
    highest: float
    lowest: float


@dataclass(frozen=True)
class VibertVessel:
    """An air vessel by Vibert's method: air at rest and expanded, extreme gauge pressures."""

    volume: float
    most_air: float
    highest: float
    lowest: float


def write_surge(problem: Problem, sheet: hr.Sheet) -> Estimate:
    """The surge by Joukowsky for a fast event, by Michaud for a slow one."""
    pipeline, static, time = (
        problem.pipeline,
        problem.baseline.static_head,
        problem.closure.duration,
    )
    length, speed = pipeline.line.length, pipeline.velocity
    round_trip = sheet.apply("temps_aller_retour", surge.ROUND_TRIP, L=length, a=pipeline.celerity)
    fast = time <= round_trip
    area = pipeline.area
    values: dict[str, Any] = {"L": length, "V": speed, "t": time}
    if fast:
        # A fast wave is born in the reach of the event, which the equivalent pipe may understate.
        reach, celerity = pipeline.line.reaches[problem.baseline.end], pipeline.celerity
        local = reach.celerity / reach.area > (1 + 1e-9) * celerity / area
        if local:
            celerity, area = reach.celerity, reach.area
        values = {"a": celerity, "V": problem.baseline.flow / area}
        sheet.tell(onde_locale=local)
    formula = surge.JOUKOWSKY if fast else surge.MICHAUD
    if problem.final_flow:
        formula = formulas.PARTIAL_JOUKOWSKY if fast else formulas.PARTIAL_MICHAUD
        final: dict[str, Any] = {"Qf": problem.final_flow, "S": area}
        values["Vf"] = sheet.apply("vitesse_finale", formulas.FINAL_VELOCITY, **final)
    rise = sheet.apply("surpression", formula, label="Surpression", decimals=2, **values)
    sudden = fast and not problem.final_flow
    whole = rise if sudden else float(surge.JOUKOWSKY(a=pipeline.celerity, V=speed))
    schematics.add_phases(problem, sheet, round_trip, whole)
    sheet.result("type_manoeuvre", "brusque" if fast else "lente", "Type de manœuvre")
    highest, lowest = (
        sheet.apply(law.key, law, label=f"{law.title} (formule)", decimals=2, H=static, dH=rise)
        for law in (formulas.HIGHEST, formulas.LOWEST)
    )
    allowed = problem.allowed_at_event
    if math.isfinite(allowed):
        sheet.result("pression_limite", allowed, "Pression admise au point de manœuvre", "m")
    if problem.inputs.slow_closure and not problem.final_flow and static < allowed < math.inf:
        values = {"L": length, "V": speed, "p": allowed, "H": static}
        if formulas.MICHAUD_TIME(**values) > round_trip:
            key, label = "fermeture_lente.temps_michaud", "Durée de fermeture selon Michaud"
            sheet.apply(key, formulas.MICHAUD_TIME, label=label, **values)
    return Estimate("Joukowsky" if fast else "Michaud", highest, lowest)


def write_vibert(problem: Problem, vessel: Vessel, sheet: hr.Sheet) -> VibertVessel | None:
    """The air volume for the allowed pressure, or the pressures for the given volume."""
    baseline, pipeline, group = problem.baseline, problem.pipeline, "reservoir_air."
    allowed, atmosphere = problem.allowed_at_event, baseline.atmosphere
    column = {"L": baseline.line.length, "S": pipeline.area, "V": pipeline.velocity}
    rest = {"Ur": vessel.volume, "Hr": baseline.steady_pressure, "Ha": atmosphere}
    static = float(formulas.ABSOLUTE_STATIC(H=baseline.static_head, Ha=atmosphere))
    if vessel.volume is None:
        if not baseline.static_head + 0.01 < allowed < math.inf:
            return None
    elif baseline.steady_pressure <= 0:
        return None
    else:
        at_rest = formulas.AIR_AT_REST(**rest, Z0=static)
        if surge.VIBERT_ENERGY(**column, Z0=static, U0=at_rest) > _STIFFEST:
            return None

    def apply(key: str, formula: hr.Formula, **values: Any) -> float:
        decimals = 2 if formula.result.unit == "m" else None
        label = "Volume de la cuve selon Vibert" if key == "volume_cuve" else ""
        return sheet.apply(group + key, formula, label=label, decimals=decimals, **values)

    apply(
        "pression_statique_absolue", formulas.ABSOLUTE_STATIC, H=baseline.static_head, Ha=atmosphere
    )
    if vessel.volume is None:
        top = apply("pression_max_absolue", formulas.ABSOLUTE_ALLOWED, p=allowed, Ha=atmosphere)
        f = apply("fonction_vibert", surge.VIBERT_FUNCTION, Z0=static, Zmax=top)
        volume = apply("volume_air", surge.VIBERT_VOLUME, **column, Z0=static, f=f)
    else:
        volume = apply("volume_air_repos", formulas.AIR_AT_REST, **rest, Z0=static)
        f = apply("fonction_vibert", surge.VIBERT_ENERGY, **column, Z0=static, U0=volume)
        top = static * surge.vibert_extremes(f)[1]
        apply("pression_max_absolue", surge.VIBERT_HIGHEST, Z0=static, f=f, Zmax=top)
    bottom = static * surge.vibert_extremes(f)[0]
    apply("pression_min_absolue", surge.VIBERT_LOWEST, Z0=static, f=f, Zmin=bottom)
    most = apply("volume_air_max", surge.VIBERT_EXPANSION, U0=volume, Z0=static, Zmin=bottom)
    if vessel.capacity is None:
        apply("volume_cuve", formulas.CAPACITY, Umax=most)
    figures.write_vibert_chart(sheet, f, volume / (baseline.line.length * pipeline.area))
    return VibertVessel(volume, most, top - atmosphere, bottom - atmosphere)


def write_tank(problem: Problem, area: float, sheet: hr.Sheet) -> None:
    """The amplitude and the period of a surge tank without friction."""
    pipeline = problem.pipeline
    column: dict[str, Any] = {"L": pipeline.line.length, "S": pipeline.area, "Sc": area}
    sheet.apply(
        "cheminee.amplitude",
        surge.TANK_AMPLITUDE,
        decimals=2,
        V=pipeline.velocity,
        **column,
    )
    sheet.apply("cheminee.periode", surge.TANK_PERIOD, decimals=1, **column)

"""The event that the study describes, on the unprotected line, and the pressures allowed."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache, cached_property

import numpy as np

import hydroreport as hr
from hydroreport import pipes
from hydroreport.hydraulics.constants import ATMOSPHERE
from hydroreport.hydraulics.transients import (
    Closure,
    InletValve,
    OutletValve,
    PumpTrip,
    Scenario,
    Simulation,
    simulate,
)
from hydroreport.hydraulics.transients.sizing import Limits
from hydroreport.hydraulics.vapour import AIR_PRESSURE, VAPOUR_PRESSURE
from hydroreport_plugins.water_hammer import formulas
from hydroreport_plugins.water_hammer.closure import write_closure
from hydroreport_plugins.water_hammer.inputs import Pump, WaterHammer
from hydroreport_plugins.water_hammer.pipeline import Pipeline

_USUAL_LOWEST = -8.0
_VAPOUR_MARGIN = 1.5
_USUAL_RESERVE = 0.2
"""Twice the error that a converged extreme may keep."""


@dataclass(frozen=True)
class PumpSet:
    """A pump at its duty point."""

    inputs: Pump
    power: float
    suction: float

    def half_time(self, flywheel: float = 0.0) -> float:
        """The time in which it loses half of its speed, with a flywheel of this inertia."""
        inertia = self.inputs.inertia + flywheel
        return float(formulas.HALF_TIME(I=inertia, N=self.inputs.speed, P=self.power))

    def trip(self, flywheel: float = 0.0) -> PumpTrip | InletValve:
        """The power failure; without inertia the flow stops at once."""
        time = self.half_time(flywheel)
        return PumpTrip(time, self.suction) if time else InletValve()


@dataclass(frozen=True)
class Problem:
    """Everything that the hand formulas and the simulations start from."""

    inputs: WaterHammer
    pipeline: Pipeline
    baseline: Scenario
    closure: Closure
    pump: PumpSet | None
    limits: Limits
    final_flow: float
    """The steady flow after the event: 0, unless the closure is partial."""

    @property
    def altitude(self) -> float | None:
        """That of the highest point, if it is known."""
        return _altitude(self.inputs, self.pipeline)

    @cached_property
    def simulate(self) -> Callable[[Scenario], Simulation]:
        """Simulates each scenario once: the size that is retained has already been tried."""
        return cache(simulate)

    def at_each_level(self, scenario: Scenario) -> list[Scenario]:
        """`scenario` with the tank full and, if its level varies, empty."""
        drawdown = self.inputs.drawdown
        if not drawdown:
            return [scenario]
        return [scenario, replace(scenario, static_head=scenario.static_head - drawdown)]

    @property
    def allowed_at_event(self) -> float:
        """The highest pressure allowed where the event happens; infinite if none is known."""
        return float(np.asarray(self.limits.highest)[self.baseline.end])


def define_problem(inputs: WaterHammer, sheet: hr.Sheet, pipeline: Pipeline) -> Problem:
    """Write the reference pressures, and build the event and its limits."""
    line, downstream = pipeline.line, inputs.event == "fermeture_vanne"
    static = _static_head(inputs, sheet, float(line.levels[-1 if downstream else 0]))
    steady = sheet.apply(
        "pression_regime",
        formulas.STEADY_DOWNSTREAM if downstream else formulas.STEADY_UPSTREAM,
        decimals=2,
        H=static,
        J=line.losses[-1],
    )
    vapour = sheet.apply("pression_vapeur", VAPOUR_PRESSURE, decimals=2, T=sheet.water.temperature)
    air = _atmosphere(inputs, sheet, pipeline)
    floor = sheet.apply("pression_vaporisation", formulas.BOILING, decimals=2, hv=vapour, Ha=air)
    _require_consistent_event(inputs, steady)
    _require_water_when_empty(inputs, static, steady)
    closure, final_flow = Closure(), 0.0
    if not inputs.pump:
        drop = _valve_drop(inputs, steady)
        closure, final_flow = write_closure(inputs, sheet, drop, float(line.losses[-1]))
    pump = _pump_set(inputs, inputs.pump, sheet, steady) if inputs.pump else None
    event: OutletValve | InletValve | PumpTrip = OutletValve(closure)
    if not downstream:
        event = pump.trip() if pump else InletValve(closure, inputs.supply)
    baseline = Scenario(line, inputs.flow, static, event, atmosphere=air, vapour=vapour)
    sheet.tell(
        debit_impose=isinstance(event, InletValve) and event.supply is None,
        avec_inertie=isinstance(event, PumpTrip),
        partielle=bool(final_flow),
        deux_niveaux=bool(inputs.drawdown),
    )
    limits = _limits(inputs, sheet, pipeline, static, floor)
    return Problem(inputs, pipeline, baseline, closure, pump, limits, final_flow)


def _altitude(inputs: WaterHammer, pipeline: Pipeline) -> float | None:
    return pipeline.summit if inputs.altitude is None else inputs.altitude


def _atmosphere(inputs: WaterHammer, sheet: hr.Sheet, pipeline: Pipeline) -> float:
    """As typed, else that of the highest point, where water boils first."""
    key, altitude = "pression_atmospherique", _altitude(inputs, pipeline)
    if inputs.atmosphere is not None:
        return inputs.atmosphere
    if altitude is None:
        return sheet.assume(key, ATMOSPHERE)
    if inputs.altitude is None:
        sheet.assume("altitude", altitude)
    label = "Pression atmosphérique" + " au point le plus haut" * (inputs.altitude is None)
    return sheet.apply(key, AIR_PRESSURE, label=label, unit="mCE", decimals=2, z=altitude)


def _valve_drop(inputs: WaterHammer, steady: float) -> float | None:
    """The head across the valve in steady flow; None if the flow is imposed, or impossible."""
    if inputs.event == "fermeture_vanne":
        return steady if steady > 0 else None
    return None if inputs.supply is None else inputs.supply - steady


def _require_water_when_empty(inputs: WaterHammer, static: float, steady: float) -> None:
    room = min(static, steady - (inputs.supply or 0.0)) if inputs.pump else static
    if inputs.drawdown and inputs.drawdown > room - 0.1:
        raise hr.InputError(
            f"ce marnage ferait descendre le plan d'eau de plus de {hr.show(room, 'm')}, "
            "la charge disponible au point de manœuvre",
            "Donnez la hauteur d'eau entre le trop-plein et le radier, et non une cote.",
            key="marnage",
        )


def _static_head(inputs: WaterHammer, sheet: hr.Sheet, axis: float) -> float:
    if inputs.static_head is not None and inputs.tank_level is None:
        return inputs.static_head
    if inputs.static_head is not None or inputs.tank_level is None:
        raise hr.InputError(
            "le niveau du réservoir est donné deux fois"
            if inputs.static_head
            else "il manque le niveau du réservoir",
            "Donnez soit hauteur_statique, au-dessus de l'axe au point de manœuvre, soit "
            "cote_reservoir avec un profil.",
            key="hauteur_statique",
        )
    if not inputs.profile:
        raise hr.InputError(
            "sans profil, la cote de la conduite est inconnue",
            "Ajoutez profil, ou donnez hauteur_statique à la place de cote_reservoir.",
            key="cote_reservoir",
        )
    if inputs.tank_level < axis + 0.1:
        raise hr.InputError(
            f"le plan d'eau ne domine pas le point de manœuvre, dont l'axe est à la cote "
            f"{hr.show(axis, 'm')}",
            "Le réservoir est à l'amont quand une vanne se ferme à l'aval, et sinon à l'aval.",
            key="cote_reservoir",
        )
    return sheet.apply(
        "hauteur_statique", formulas.STATIC_HEAD, decimals=2, Zr=inputs.tank_level, z=axis
    )


def _require_consistent_event(inputs: WaterHammer, steady: float) -> None:
    supply = inputs.supply
    if inputs.pump and inputs.event != "arret_pompe":
        fix = 'Retirez cette table, ou écrivez manoeuvre = "arret_pompe".'
        raise hr.InputError("cette manœuvre ne fait pas intervenir de pompe", fix, key="pompe")
    if inputs.pump and (inputs.closure_time or inputs.openings or inputs.break_time):
        raise hr.InputError(
            "l'arrêt est décrit deux fois : par une durée, et par l'inertie du groupe",
            "Gardez soit temps_fermeture ou loi_fermeture, soit la table pompe.",
            key="pompe",
        )
    if inputs.pump and (inputs.final_opening or inputs.final_flow):
        raise hr.InputError(
            "un groupe qui ralentit s'arrête tout à fait",
            "Pour un arrêt partiel, retirez la table pompe.",
            key="debit_final" if inputs.final_flow else "ouverture_finale",
        )
    if supply is not None and not inputs.pump and inputs.event != "fermeture_amont":
        raise hr.InputError(
            "la pression en amont ne sert qu'à fermeture_amont, ou avec la table pompe",
            "Retirez cette clé.",
            key="pression_amont",
        )
    if supply is not None and (steady - supply if inputs.pump else supply - steady) < 0.01:
        side = "inférieure" if inputs.pump else "supérieure"
        raise hr.InputError(
            f"la pression en amont doit être {side} à celle du régime permanent en tête de "
            f"conduite, {hr.show(steady, 'm')}",
            "Comptez-la au-dessus de l'axe de la conduite, comme hauteur_statique.",
            key="pression_amont",
        )


def _pump_set(inputs: WaterHammer, pump: Pump, sheet: hr.Sheet, steady: float) -> PumpSet:
    suction = sheet.assume("pression_amont", 0.0) if inputs.supply is None else inputs.supply
    head = sheet.apply("pompe.hmt", formulas.PUMP_HEAD, decimals=2, Hr=steady, Hm=suction)
    power = sheet.apply(
        "pompe.puissance", pipes.formulas.POWER, Q=inputs.flow, Hmt=head, eta=pump.efficiency
    )
    if pump.inertia:
        key = "pompe.temps_ralentissement"
        sheet.apply(key, formulas.HALF_TIME, I=pump.inertia, N=pump.speed, P=power)
    sheet.tell(loi="inertie" if pump.inertia else "instantanee")
    return PumpSet(pump, power, suction)


def _limits(
    inputs: WaterHammer, sheet: hr.Sheet, pipeline: Pipeline, static: float, floor: float
) -> Limits:
    typed = {(key, "pression_admissible"): item.allowed for key, item in inputs.protections.items()}
    for key, value in typed.items():
        if value is not None and value <= static:
            raise hr.InputError(
                f"la pression admissible, {hr.show(value, 'm')}, ne dépasse pas la pression "
                f"statique, {hr.show(static, 'm')}",
                "Donnez la pression maximale admise, et non la surpression. Un nombre seul est "
                'en mètres ; pour des bars, écrivez "10 bar".',
                key=key,
            )
    ceiling = min(value or math.inf for value in (inputs.allowed, *typed.values()))
    lowest = inputs.lowest
    if lowest is None:
        usual = max(_USUAL_LOWEST, round(floor + _VAPOUR_MARGIN, 1))
        lowest = sheet.assume("pression_minimale", usual)
    elif lowest <= floor:
        raise hr.InputError(
            f"l'eau se vaporise dès {hr.show(floor, 'm', 2)}, avant d'atteindre cette pression",
            "Donnez une pression minimale plus haute, par exemple −8 m, ou 0 sans dépression.",
            key="pression_minimale",
        )
    brim = inputs.tank.height if inputs.tank and inputs.tank.height else math.inf
    reserve = _USUAL_RESERVE if inputs.reserve is None else inputs.reserve
    return Limits(np.minimum(pipeline.ratings, ceiling), lowest, brim, reserve)

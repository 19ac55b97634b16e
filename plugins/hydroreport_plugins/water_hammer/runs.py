"""One state of the line, simulated at each level of the tank, and the worst of it."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from hydroreport.hydraulics.transients import AirVessel, Scenario, Simulation
from hydroreport.hydraulics.transients.sizing import Limits
from hydroreport.hydraulics.transients.transient import Transient
from hydroreport.values.arrays import Floats
from hydroreport_plugins.water_hammer import formulas
from hydroreport_plugins.water_hammer.problem import Problem


@dataclass(frozen=True)
class Runs:
    """The simulations with the tank full and, if its level varies, empty."""

    simulations: tuple[Simulation, ...]

    @classmethod
    def of(cls, problem: Problem, scenario: Scenario) -> "Runs":
        return cls(tuple(map(problem.simulate, problem.at_each_level(scenario))))

    @cached_property
    def each(self) -> list[Transient]:
        """The converged run at each level."""
        return [simulation.converged for simulation in self.simulations]

    @cached_property
    def result(self) -> Transient:
        """The run with the tank full, but with the envelopes and any separation of both levels."""
        return replace(
            self.each[0],
            highest=np.max([run.highest for run in self.each], axis=0),
            lowest=np.min([run.lowest for run in self.each], axis=0),
            separation=next((run.separation for run in self.each if run.separation), None),
        )

    @property
    def peak_bounds(self) -> Floats:
        """The highest pressures with the first collapse undamped, a row for each level."""
        return np.array([simulation.peak_bound for simulation in self.simulations])

    @property
    def errors(self) -> tuple[float, float]:
        """The estimated error of the maximum and of the minimum, in metres."""
        high, low = np.max([simulation.errors for simulation in self.simulations], axis=0)
        return float(high), float(low)

    @property
    def cavity_stays_open(self) -> bool:
        return any(run.separation and run.separation.collapse_time is None for run in self.each)

    @property
    def inner_pressures(self) -> Floats:
        """Every pressure seen in the vessel, or level in the surge tank."""
        return np.concatenate([run.stored.pressure for run in self.each if run.stored])

    def air_volumes(self, vessel: AirVessel) -> Floats:
        """Every volume of the vessel's air during the event."""
        released = [run.stored.released for run in self.each if run.stored]
        return np.asarray(vessel.volume + np.concatenate(released))

    def air_at_rest(self, vessel: AirVessel) -> float:
        """The air once it is still and warm again, which may exceed any volume of the event."""
        scenario = self.each[-1].scenario
        air = {"Ur": vessel.volume, "Hr": scenario.steady_pressure, "Ha": scenario.atmosphere}
        return float(formulas.AIR_AT_REST(**air, Z0=scenario.static_head + scenario.atmosphere))

    def most_air(self, vessel: AirVessel) -> float:
        """The air that the vessel must be able to hold."""
        return max(float(self.air_volumes(vessel).max()), self.air_at_rest(vessel))

    def safe_margin(self, limits: Limits) -> float:
        """The least head to spare beyond the reserve."""
        return min(limits.safe_margin(simulation) for simulation in self.simulations)

    def nearest_limit(self, limits: Limits) -> str:
        """The limit that governs, at either level of the tank."""
        return limits.nearest(min(self.each, key=limits.reserved_margin))

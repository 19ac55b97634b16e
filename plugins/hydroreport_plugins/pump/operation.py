"""Running with some of the pumps or at other levels, and the motor that every case needs."""

from dataclasses import dataclass, replace

import numpy as np

import hydroreport as hr
from hydroreport import pipes
from hydroreport.hydraulics.pumps import Pump, Station
from hydroreport_plugins.pump import checks, formulas
from hydroreport_plugins.pump.inputs import Pumping
from hydroreport_plugins.pump.installation import Installation, Pipework

MOTORS = (
    *(0.37, 0.55, 0.75, 1.1, 1.5, 2.2, 3, 4, 5.5, 7.5, 11, 15, 18.5, 22, 30, 37, 45, 55, 75, 90),
    *(110, 132, 160, 200, 250, 315, 355, 400, 450, 500, 560, 630, 710, 800, 900, 1000),
)
"""The usual ratings, in kW."""
_LEAST_EFFICIENCY = 0.1
"""Under it, a power is the ratio of two small numbers that the fitted curves do not fix."""


@dataclass(frozen=True)
class Run:
    """So many lines of pumps at full speed, valve open. What the curves do not cover is None."""

    lines: int
    rise: float
    """How far the water stands above its lowest level at the suction."""
    fall: float
    """How far it stands under its highest level at the outlet."""
    system: Installation
    flow: float | None = None
    each: float | None = None
    head: float | None = None
    efficiency: float | None = None
    shaft: float | None = None
    npsh: float | None = None
    """The required NPSH."""
    alone: bool = False
    """Whether the other stations on its trunk are stopped."""

    @property
    def label(self) -> str:
        """The case in words, as in "une pompe, vanne ouverte"."""
        words = ["une pompe" if self.lines == 1 else f"{self.lines} pompes", "vanne ouverte"]
        if self.alone:
            words.append("autres stations à l'arrêt")
        if self.rise:
            words.append("eau haute à l'aspiration")
        if self.fall:
            words.append("eau basse à l'arrivée")
        return ", ".join(words)


def runs(inputs: Pumping, station: Station, system: Installation) -> list[Run]:
    """The runs with one line of pumps, two, and so on; then alone, and at the extreme levels."""
    rise, fall = inputs.upstream_rise, inputs.downstream_fall
    cases = [(0.0, 0.0, False)]
    cases += [(*levels, bool(system.outer.others)) for levels in [(0, 0), (0, fall), (rise, fall)]]
    return [
        replace(
            _run(replace(station, parallel=lines), system.alone() if alone else system, up, down),
            alone=alone,
        )
        for up, down, alone in dict.fromkeys(cases)
        for lines in range(1, station.parallel + 1)
    ]


def _run(station: Station, system: Installation, rise: float, fall: float) -> Run:
    system = replace(system.with_pumps(station.parallel), lift=system.lift - rise - fall)
    case = (station.parallel, rise, fall, system)
    flow = station.duty_flow(system.head)
    if flow is None:
        return Run(*case)
    each, head = flow / station.parallel, float(station.head(flow))
    efficiency, shaft = station.pump.efficiency_at(each), None
    if efficiency is not None:
        shaft = pipes.formulas.POWER(Q=each, Hmt=head / station.series, eta=efficiency)
    return Run(*case, flow, each, head, efficiency, shaft, station.pump.npsh_at(each))


def write_runs(
    inputs: Pumping, sheet: hr.Sheet, found: list[Run], margins: list[float | None]
) -> None:
    """Write the table of runs, and check a lone pump, which runs farthest out on its curve."""
    sheet.table(
        "marches",
        "Fonctionnement selon le nombre de pompes en marche",
        [
            hr.Column("nombre", "Pompes", [run.lines for run in found]),
            hr.Column("debit", "Débit total", [run.flow for run in found], "l/s", decimals=2),
            hr.Column(
                "debit_pompe", "Débit par pompe", [run.each for run in found], "l/s", decimals=2
            ),
            hr.Column("hmt", "Hauteur", [run.head for run in found], "m", decimals=2),
            hr.Column("rendement", "Rendement", [r.efficiency for r in found], "%", decimals=1),
            hr.Column(
                "puissance", "Puissance à l'arbre", [r.shaft for r in found], "kW", decimals=2
            ),
            hr.Column(
                "marge_npsh", "Marge de NPSH", margins, "m", decimals=2, printed=any(margins)
            ),
        ],
        indexed=True,
        note="À pleine vitesse, vanne ouverte. La puissance est celle d'une pompe.",
    )
    checks.single_pump(inputs, sheet, found[0].each, margins[0])


def write_alone(sheet: hr.Sheet, run: Run) -> None:
    """Write the duty point of the station when the others on its trunk are stopped."""
    if run.flow is not None:
        where = "autres stations à l'arrêt"
        sheet.result("debit_seule", run.flow, f"Débit, {where}", "l/s", decimals=2)
        run.system.write_head(sheet, "hmt_seule", run.flow, f"Hauteur manométrique, {where}")


def write_extreme_levels(sheet: hr.Sheet, run: Run) -> None:
    """Write the flow of the `run` with the least head to overcome, and check that it is known."""
    if run.each is not None:
        label = "Débit d'une pompe " + ("au plus fort" if run.alone else "aux niveaux extrêmes")
        sheet.result("debit_pompe_max", run.each, label, "l/s", decimals=2)
    checks.extreme_levels(sheet, run.label, run.each)


def write_velocities(
    inputs: Pumping, sheet: hr.Sheet, system: Installation, flow: float, usual: list[Run]
) -> None:
    """Check the pipes again where the service `flow`, or a `usual` run, passes the wanted flow."""
    known = [(run.flow, run.system.intakes) for run in usual if run.flow]
    flows = [(flow, system.intakes), *known]
    cases = {
        "aspiration": (system.suction, max(q / n for q, n in flows), inputs.flow / system.intakes),
        "refoulement": (system.delivery, max(q for q, _ in flows), inputs.flow),
    }
    for name, (pipework, highest, wanted) in cases.items():
        if isinstance(pipework, Pipework) and highest > 1.001 * wanted:
            label = checks.VELOCITIES[name][0] + ", au plus fort débit"
            key, bore = f"{name}.vitesse_max", pipework.pipe.bore
            sheet.apply(key, pipes.formulas.VELOCITY, label=label, Q=highest, D=bore)
            checks.highest_velocity(sheet, name, label)


def write_motor(
    inputs: Pumping, sheet: hr.Sheet, pump: Pump, in_service: float, found: list[Run]
) -> None:
    """Size the motor for the highest shaft power: `in_service`, or in any run."""
    powers = [in_service, *(run.shaft for run in found if run.shaft is not None)]
    beyond = any(run.shaft is None for run in found)
    if beyond:
        powers += _powers_along(pump)
    hardest = (run.label for run in found if run.shaft == max(powers) > 1.001 * in_service)
    sheet.tell(moteur_en_bout_de_courbe=beyond, cas_moteur=next(hardest, ""))
    label = "Plus forte puissance à l'arbre d'une pompe"
    write_rating(
        inputs, sheet, sheet.result("puissance_arbre", max(powers), label, "kW", decimals=2)
    )
    if beyond:
        checks.motor_unknown(sheet)


def write_rating(inputs: Pumping, sheet: hr.Sheet, shaft: float) -> None:
    """Write the motor that drives that `shaft` power."""
    least = sheet.apply(
        "puissance_moteur_min", formulas.MOTOR, decimals=2, m=inputs.power_margin, Pa=shaft
    )
    if rating := next((1e3 * size for size in MOTORS if 1e3 * size >= least), None):
        sheet.result("puissance_moteur", rating, "Puissance nominale d'un moteur", "kW")


def _powers_along(pump: Pump) -> list[float]:
    """The shaft powers along the known curves, wherever the efficiency is a usable one."""
    curve = pump.efficiency
    points = [(flow, pump.efficiency_at(flow)) for flow in np.linspace(curve.low, curve.high, 101)]
    return [
        float(pipes.formulas.POWER(Q=flow, Hmt=pump.head(flow), eta=efficiency))
        for flow, efficiency in points
        if efficiency and efficiency >= _LEAST_EFFICIENCY
    ]

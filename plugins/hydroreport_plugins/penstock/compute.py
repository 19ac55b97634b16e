"""The penstock, from its route to its anchor blocks."""

from dataclasses import replace

import hydroreport as hr
from hydroreport import pipes
from hydroreport.pipes.route import write_route
from hydroreport_plugins.penstock import (
    checks,
    civil,
    figures,
    formulas,
    hammer,
    intake,
    materials,
    schematics,
    walls,
)
from hydroreport_plugins.penstock.comparison import write_materials
from hydroreport_plugins.penstock.design import Designer
from hydroreport_plugins.penstock.diameter import choose_pipe
from hydroreport_plugins.penstock.flow import resolve_resistance, write_flow
from hydroreport_plugins.penstock.inputs import Penstock
from hydroreport_plugins.penstock.layout import resolve_bends, resolve_layout

_TANK_USELESS, _TANK_ADVISED = 3.0, 6.0
"""Starting times of the water, in seconds."""


def compute(inputs: Penstock, sheet: hr.Sheet) -> None:
    """Design one penstock."""
    write_route(sheet, downhill=True)
    layout = resolve_layout(inputs, sheet)
    material = materials.resolve(inputs, sheet, pipes.resolve_material(inputs, sheet))
    designer, bends = Designer(inputs, layout, material), resolve_bends(inputs, layout)
    sheet.result("classe_chute", _head_class(inputs.head), "Classe de la chute")

    resistance = resolve_resistance(inputs, sheet, bends)
    pipe = choose_pipe(designer, sheet, resistance)
    speed, loss = write_flow(inputs, sheet, resistance, pipe.bore, layout.length)
    if resistance.rack and (usual := [bend for bend in bends if bend.coefficient is None]):
        values: formulas.Values = {"r": inputs.bend_radius, "theta": usual[0].angle}
        label = f"Coefficient de perte du coude {usual[0].name}"
        sheet.apply("coefficient_coude", formulas.BEND_COEFFICIENT, label=label, **values)

    intake.write_submergence(inputs, sheet, layout, pipe.bore)
    lowest, line = 0.0, None
    if layout.surveyed:
        lowest, line = intake.write_running_pressure(inputs, sheet, layout, resistance, pipe.bore)
    else:
        checks.service_pressure_unknown(sheet)

    air = hammer.write_air(inputs, sheet, layout)
    design, simulation = hammer.design_walls(designer, pipe, loss, air)
    pipes.write_pipe(sheet, replace(pipe, wall=design.last.wave.wall))
    walls.write_surge(designer, sheet, design)
    walls.write_thickness(designer, sheet, design)
    walls.write_reaches(designer, sheet, design, simulation)
    if simulation:
        hammer.write_simulation(designer, sheet, design, simulation)
        lowest = min(lowest, simulation.converged.min_pressure - inputs.intake.drawdown)
    else:
        checks.simulation_unknown(sheet)
    walls.write_rating(sheet, design, simulation)
    walls.write_buckling(designer, sheet, design, lowest)
    _write_surge_tank(inputs, sheet, layout.length, speed)
    if line:
        figures.add_profile(sheet, layout, design, simulation, bends, line)

    power = formulas.POWER(Q=inputs.flow, H=inputs.head - loss, eta=inputs.efficiency)
    schematics.add_scheme(sheet, designer, design, bends, inputs.head - loss, power)

    above_ground = civil.write_laying(designer, sheet)
    civil.write_anchors(designer, sheet, design, simulation, bends)
    if above_ground:
        civil.write_supports(designer, sheet, design)
    civil.write_expansion(designer, sheet, above_ground)
    write_materials(designer, sheet, pipe.bore, resistance.friction)
    sheet.tell(
        tube=pipe.label,
        paroi_choisie=pipe.wall is None,
        paroi_renforcee=bool((design.walls > designer.design(pipe).walls).any()),
        avec_profil=layout.surveyed,
    )


def _head_class(head: float) -> str:
    if head < 50:
        return "basse chute"
    return "moyenne chute" if head <= 200 else "haute chute"


def _write_surge_tank(inputs: Penstock, sheet: hr.Sheet, length: float, speed: float) -> None:
    time = sheet.apply("temps_lancement", formulas.STARTING_TIME, L=length, V=speed, H=inputs.head)
    if time <= _TANK_USELESS:
        opinion = "inutile"
    elif time <= _TANK_ADVISED:
        opinion = "à étudier"
    else:
        opinion = "conseillée"
    sheet.result("cheminee", opinion, "Cheminée d'équilibre")
    checks.check_starting_time(sheet, _TANK_USELESS)

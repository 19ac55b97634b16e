"""From the installation and the maker's points to the way the station runs."""

from dataclasses import replace

import hydroreport as hr
from hydroreport.hydraulics.pumps import Station
from hydroreport_plugins.pump import (
    adjustments,
    cavitation,
    checks,
    curves,
    figures,
    formulas,
    operation,
    pressure,
    schematics,
    service,
)
from hydroreport_plugins.pump.inputs import Pumping
from hydroreport_plugins.pump.installation import (
    Installation,
    write_installation,
    write_system_curve,
)
from hydroreport_plugins.pump.regime import Regime


def compute(inputs: Pumping, sheet: hr.Sheet) -> None:
    """Compute one pumping station."""
    parallel, series = (inputs.count, 1) if inputs.coupling == "parallele" else (1, inputs.count)
    sheet.result("nombre_total", inputs.count + inputs.standby, "Nombre de pompes installées")
    sheet.tell(en_serie=series > 1)
    system = write_installation(inputs, sheet, parallel)
    head = system.write_head(sheet, "hmt", inputs.flow, "Hauteur manométrique au débit voulu")
    if head <= 0:
        raise hr.InputError(
            f"ce débit passe sans pompe : la hauteur à fournir est de {hr.show(head, 'm')}",
            "Vérifiez les cotes, ou étudiez une adduction gravitaire.",
            key="cote_aval" if inputs.lift is None else "hauteur_geometrique",
        )
    schematics.add_station(inputs, sheet, system, head)
    sheet.tell(sans_courbe=not inputs.curve)
    if not inputs.curve:
        service.write_specification(inputs, sheet, system, head)
        checks.standby(sheet)
        return
    station = Station(curves.write_pump(inputs, sheet), parallel, series)
    flow = station.duty_flow(system.head)
    top = max(station.head.high, 1.1 * inputs.flow)
    write_system_curve(sheet, system, top, [inputs.flow, *([flow] if flow else [])])
    checks.duty_point(sheet, station, system.head, flow)
    figures.add_duty_point(sheet, station, system.head, top, (inputs.flow, head), flow)
    if flow is None:
        return
    duty = _write_duty(inputs, sheet, station, system, flow)
    ways = adjustments.Adjuster(inputs, sheet, station, head, duty).all()
    possible = {name: way for name, way in ways.items() if isinstance(way, Regime)}
    kept = adjustments.choose(inputs, sheet, ways)
    if possible.keys() - {"duree"}:
        figures.add_adjustments(sheet, station, system.head, possible, (inputs.flow, head), duty)
    regime = possible[kept] if kept else duty
    _write_regime(inputs, sheet, regime, regime.flow / parallel)
    sheet.tell(courbe_en_service=curves.in_service(station, regime, system.head(regime.flow)))
    _write_worst_cases(inputs, sheet, station, system, regime, kept)
    checks.standby(sheet)


def _write_worst_cases(
    inputs: Pumping,
    sheet: hr.Sheet,
    station: Station,
    system: Installation,
    regime: Regime,
    kept: str | None,
) -> None:
    """Check the service regime, then every run at full speed with the valve open."""
    each = regime.flow / station.parallel
    heads = cavitation.write_npsh(
        inputs, sheet, regime.pump, each, system.suction_loss(regime.flow)
    )
    # A drive that slows the pumps can still run them at their rated speed.
    overspeed = regime.pump.head.high > station.pump.head.high
    installed = replace(station, pump=regime.pump) if kept == "rognage" or overspeed else station
    runs = operation.runs(inputs, installed, system)
    at_design_levels = runs[: station.parallel]
    if station.parallel > 1:
        margins = [heads.margin(run) if heads else None for run in at_design_levels]
        operation.write_runs(inputs, sheet, at_design_levels, margins)
    if system.outer.others:
        operation.write_alone(sheet, runs[2 * station.parallel - 1])
    if runs != at_design_levels:
        operation.write_extreme_levels(sheet, runs[-station.parallel])
    valve_open = kept not in ("vannage", "vitesse")
    if heads:
        cavitation.write_worst_npsh(inputs, sheet, heads, runs, usual=valve_open)
    cavitation.write_submergence(inputs, sheet, system, installed.pump, each, runs)
    operation.write_velocities(inputs, sheet, system, regime.flow, runs if valve_open else [])
    pressure.write_pressures(inputs, sheet, installed, station.pump, system, regime)
    shaft = regime.power * regime.drive / inputs.count
    operation.write_motor(inputs, sheet, installed.pump, shaft, runs)


def _write_duty(
    inputs: Pumping, sheet: hr.Sheet, station: Station, system: Installation, flow: float
) -> Regime:
    pump, each, where = station.pump, flow / station.parallel, "au point de fonctionnement"
    sheet.result("debit_fonctionnement", flow, f"Débit {where}", "l/s", decimals=2, symbol="Q_f")
    sheet.result("debit_pompe", each, f"Débit d'une pompe {where}", "l/s", decimals=2, symbol="q")
    sheet.apply(
        "hauteur_pompe",
        formulas.PUMP_HEAD,
        label="",
        unit=None,
        decimals=2,
        q=each,
        **curves.terms(pump.head),
    )
    head = system.write_head(sheet, "hmt_fonctionnement", flow, f"Hauteur manométrique {where}")
    efficiency = curves.write_efficiency(sheet, "rendement_fonctionnement", pump, each, where)
    gap = flow / inputs.flow - 1
    sheet.result("ecart_debit", gap, "Écart au débit voulu", "%", decimals=1)
    sheet.tell(ecart_absolu=abs(gap))
    return Regime(pump, flow, head, efficiency, inputs.hours, inputs.motor)


def _write_regime(inputs: Pumping, sheet: hr.Sheet, regime: Regime, each: float) -> None:
    service.write_service(inputs, sheet, regime)
    if best := regime.pump.efficiency.summit:
        label = "Débit d'une pompe, en part de son débit de meilleur rendement"
        sheet.result("debit_relatif", each / best, label, "%", decimals=0)
        sheet.tell(debit_optimal=best)
        checks.best_efficiency(sheet)
    else:
        checks.best_efficiency_unknown(sheet)

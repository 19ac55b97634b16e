"""The chapter's figures: which ones a study gets, and from what data."""

import numpy as np

import hydroreport as hr
from hydroreport.drawing.figure import land_around
from hydroreport.drawing.maps import Land
from hydroreport.hydraulics.network.extended import History
from hydroreport.hydraulics.network.hardy_cross import Balancing
from hydroreport.hydraulics.network.model import State
from hydroreport.links.site import site_of
from hydroreport.values.arrays import Floats
from hydroreport_plugins.network.figures import curves, maps
from hydroreport_plugins.network.figures.canvas import Setting
from hydroreport_plugins.network.geometry import bare_geometry
from hydroreport_plugins.network.inputs import Distribution
from hydroreport_plugins.network.system import System

_MOST_CURVES = 6


def _setting(system: System, sheet: hr.Sheet) -> Setting:
    """The network on the study's land, if the study says where that is."""
    located = system.courses or sheet.works.others("situation")
    geometry = bare_geometry(system) if located else None
    site = site_of(sheet.works, {"": geometry}) if geometry else None
    if site is None or not site.geometries:
        return Setting(system.site, Land())
    geometry = site.geometries[""]
    routes = [line.xy for line in geometry.lines if line.xy is not None]
    placed = geometry.xy[: len(geometry.points)], routes
    return Setting(system.site, land_around(site, geometry.xy), placed)


def add_plan(system: System, sheet: hr.Sheet) -> None:
    """The plan with the diameters."""
    network = system.network
    nominal = [pipe.dn for pipe in system.products.values()]
    by_dn = len(nominal) == network.pipes and all(nominal)
    sizes = system.diameter * 1e3
    if by_dn:
        sizes[list(system.products)] = np.array(nominal)
    caption = f"Plan du réseau et diamètres {'nominaux' if by_dn else 'intérieurs'}, en mm"
    setting = _setting(system, sheet)
    data = {"setting": setting, "sizes": sizes}
    sheet.figure("plan", caption, maps.diameters, data, height=maps.height(setting))


def add_steady_state(
    inputs: Distribution, system: System, state: State, critical: int, sheet: hr.Sheet
) -> None:
    """The maps of the flows and of the pressures, and the profile to the critical node."""
    setting = _setting(system, sheet)
    network, height = system.network, maps.height(setting)
    data = {"setting": setting, "flow": state.flow}
    sheet.figure(
        "debits", "Débits, en l/s, et sens de l'écoulement", maps.flows, data, height=height
    )
    limits = {"required": system.required, "allowed": inputs.allowed}
    data = {"setting": setting, "pressure": state.known_pressure, "critical": critical, **limits}
    sheet.figure("carte_pressions", "Pressions au sol, en m", maps.pressures, data, height=height)
    data = {"network": network, "flow": state.flow, "head": state.head, "node": critical}
    data |= {"required": system.required, "grounds": [tank.ground for tank in inputs.tanks]}
    caption = f"Profil piézométrique jusqu'au nœud {network.nodes[critical]}"
    sheet.figure("profil", caption, curves.profile, data, height=6)
    if network.pipes > maps.LABELLED:
        data = {"pressure": state.pressure[~state.dry], "velocity": system.velocity(state)}
        data["pressure_limits"] = (float(system.required.min()), inputs.allowed)
        data["velocity_limits"] = (inputs.slowest, inputs.fastest)
        caption = "Répartition des pressions et des vitesses"
        sheet.figure("histogrammes", caption, curves.histograms, data, height=6.5)


def add_loops(system: System, result: Balancing, sheet: hr.Sheet) -> None:
    """The plan of a small network, with its loops and the flows that Hardy Cross starts from."""
    if system.network.pipes <= maps.LABELLED:
        rings = {number: k.nodes[1:] for number, k in enumerate(result.loops, 1) if k.closed}
        setting = _setting(system, sheet)
        data = {"setting": setting, "flow": result.initial, "loops": rings}
        caption = "Mailles et répartition initiale des débits, en l/s"
        sheet.figure("mailles", caption, maps.flows, data, height=maps.height(setting))


def add_convergence(result: Balancing, sheet: hr.Sheet) -> None:
    """The corrections of Hardy Cross, iteration by iteration."""
    data = {"changes": result.changes, "closures": result.closures}
    sheet.figure("convergence", "Convergence de Hardy Cross", curves.convergence, data, height=6)


def add_history(
    inputs: Distribution,
    system: System,
    history: History,
    levels: dict[str, Floats],
    sheet: hr.Sheet,
) -> None:
    """The demand, the levels of the tanks and the pressures through the day."""
    network, times = system.network, np.array(history.times)
    lowest, highest = np.array(history.lowest)[:, 0], np.array(history.highest)[:, 0]
    most_varied = sorted(levels, key=lambda name: -np.ptp(levels[name]))[:_MOST_CURVES]
    data = {"times": times, "demand": history.demand, "levels": {n: levels[n] for n in most_varied}}
    caption = "Consommation et niveau des réservoirs" if levels else "Consommation au fil du temps"
    sheet.figure("niveaux", caption, curves.levels, data, height=9 if levels else 5)
    followed = zip(history.watched[:_MOST_CURVES], np.array(history.pressures).T, strict=False)
    data = {"times": times, "lowest": lowest, "highest": highest}
    data |= {"nodes": {network.nodes[node]: values for node, values in followed}}
    data |= {"limits": (float(system.required.min()), inputs.allowed)}
    sheet.figure("courbes_pression", "Pressions au fil du temps", curves.pressures, data, height=7)

"""The tables and the worked row of a steady case."""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

import hydroreport as hr
from hydroreport import pipes
from hydroreport.hydraulics.network.branched import ROUTE_SHARE, downstream_ends
from hydroreport.hydraulics.network.model import State, signed_loss
from hydroreport.hydraulics.network.topology import supply_tree
from hydroreport.inp.file import InpFile
from hydroreport.values.arrays import Floats
from hydroreport_plugins.network import formulas
from hydroreport_plugins.network.described import friction_of
from hydroreport_plugins.network.system import Described, System, first_rows, worst_rows

Cells = NDArray[Any]

_CLASSIC = (
    *("nom", "longueur", "debit_route", "debit_transit", "debit_calcul", "diametre_interieur"),
    *("vitesse", "perte_unitaire", "perte_totale", "charge_aval", "pression_aval"),
)
"""The printed columns of a branched network, in order."""


def _metres(key: str, title: str, values: Cells, symbol: str, printed: bool = True) -> hr.Column:
    return hr.Column(key, title, values, "m", decimals=2, symbol=symbol, printed=printed)


def _flow(key: str, title: str, values: Floats, symbol: str = "Q") -> hr.Column:
    return hr.Column(key, title, values, "l/s", decimals=2, symbol=symbol)


def write_peak(system: System, state: State, sheet: hr.Sheet) -> None:
    """Write the tables of the pipes, nodes and sources at the peak, and one worked pipe."""
    network, origin = system.network, system.origin
    columns = _pipe_columns(system, state)
    if isinstance(origin, Described):
        _write_worked_pipe(system, origin, state, sheet)
    if isinstance(origin, Described) and system.branched:
        every = {c.key: c for c in [*columns, *_branched_columns(system, origin, state)]}
        columns = [every.pop(key) for key in _CLASSIC]
        columns += [replace(column, printed=False) for column in every.values()]
    shown = worst_rows(-system.velocity(state))
    caption = "Calcul du réseau ramifié" if system.branched else "Écoulement dans les conduites"
    caption = "Conduites où l'eau va le plus vite" if shown else caption
    share = origin.friction.share if isinstance(origin, Described) else 0.0
    note = f"La perte vaut j × L, majorée de {hr.show(share, '%')}." if share else ""
    sheet.table("conduites", caption, columns, indexed=True, shown=shown, note=note)
    margin = state.known_pressure - system.required
    shown, varied = worst_rows(margin), bool(np.ptp(system.required))
    columns = _node_columns(system, state)
    if isinstance(origin, Described) and system.branched:
        columns[2] = replace(columns[2], values=origin.local, printed=bool(origin.local.any()))
    columns.append(_metres("pression_requise", "Requise", system.required, "P_{req}", varied))
    sheet.table(
        "noeuds",
        "Nœuds où la pression est la plus juste" if shown else "Charges et pressions aux nœuds",
        columns,
        indexed=True,
        highlight=[int(np.nanargmin(margin))],
        shown=shown,
    )
    _write_sources(system, state, sheet)
    if isinstance(origin, InpFile) and len(network.links) > network.pipes:
        _write_devices(origin, state, sheet)


def write_case(system: System, state: State, sheet: hr.Sheet, group: str, when: str) -> None:
    """Write the same tables for another case, as data."""
    for key, caption, columns in (
        ("noeuds", "Pressions", _node_columns(system, state)),
        ("conduites", "Écoulement", _pipe_columns(system, state)),
    ):
        printed = key == "conduites" and group == "incendie"
        shown = worst_rows(-system.velocity(state)) if printed else ()
        sheet.table(f"{group}.{key}", f"{caption} {when}", columns, indexed=True, shown=shown)


def known(state: State, values: Floats) -> Cells:
    """The cells of a column of junctions, empty for each dry one."""
    return np.where(state.dry, np.array(None), values) if state.dry.any() else values


def _node_columns(system: System, state: State) -> list[hr.Column]:
    network = system.network
    return [
        hr.Column("nom", "Nœud", network.nodes[: network.junctions]),
        _metres("cote", "Cote du sol", network.elevation, "Z"),
        _flow("debit", "Débit soutiré", state.demand, ""),
        _metres("charge", "Charge", known(state, state.head[: network.junctions]), "H"),
        _metres("pression", "Pression", known(state, state.pressure), "P"),
    ]


def _pipe_columns(system: System, state: State) -> list[hr.Column]:
    network, count = system.network, system.network.pipes
    start, end, flow = network.start[:count], network.end[:count], state.flow[:count]
    loss = np.where(state.closed[:count], 0.0, np.abs(state.head[start] - state.head[end]))
    linear, ends = loss, True
    if isinstance(system.origin, Described):
        loss = np.abs(signed_loss(system.law, flow, system.diameter))
        linear = loss / (1 + system.origin.friction.share)
        pairs = zip(system.node_names(start), system.node_names(end), strict=True)
        ends = [f"{a}-{b}" for a, b in pairs] != network.links
    columns = [
        hr.Column("nom", "Tronçon", network.links[:count]),
        hr.Column("de", "De", system.node_names(start), printed=ends),
        hr.Column("vers", "Vers", system.node_names(end), printed=ends),
        hr.Column("longueur", "Longueur", network.length, "m", decimals=0, symbol="L"),
        hr.Column(
            "diametre_interieur",
            "Diamètre intérieur",
            system.diameter,
            "mm",
            decimals=1,
            symbol="D",
        ),
        _flow("debit", "Débit", flow),
        hr.Column("vitesse", "Vitesse", system.velocity(state), "m/s", decimals=2, symbol="V"),
        hr.Column(
            "perte_unitaire", "Pente", linear / network.length, "m/km", decimals=2, symbol="j"
        ),
        _metres("perte_totale", "Perte", loss, r"\Delta H"),
    ]
    if any(pipe.dn for pipe in system.products.values()):
        sizes = [system.products[k].dn if k in system.products else None for k in range(count)]
        columns.insert(4, hr.Column("dn", "DN", sizes))
    return columns


def _branched_columns(system: System, origin: Described, state: State) -> list[hr.Column]:
    fed = downstream_ends(system.network, supply_tree(system.network))
    design = np.abs(state.flow)
    return [
        _flow("debit_route", "Route", origin.route, "Q_r"),
        _flow("debit_transit", "Transit", _transit(design, origin.route), "Q_t"),
        _flow("debit_calcul", "Calcul", design, "Q_c"),
        _metres("charge_aval", "Charge aval", state.head[fed], "H"),
        _metres("pression_aval", "Pression aval", state.pressure[fed], "P"),
    ]


def _transit(design: Floats, route: Floats) -> Floats:
    through = design - ROUTE_SHARE * route
    return np.where(through < 1e-12, 0.0, through)


def _write_worked_pipe(system: System, origin: Described, state: State, sheet: hr.Sheet) -> None:
    """The pipe that carries most; in a branched network, among those that serve on the way."""
    network, size = system.network, np.abs(state.flow)
    ranked = size
    if system.branched and origin.route.any():
        ranked = np.where(origin.route > 0, size, 0.0)
    pipe = int(ranked.argmax())
    if size[pipe] < 1e-7:
        return
    prefix, flow, bore = f"conduites.{network.links[pipe]}.", size[pipe], system.diameter[pipe]
    steps = []
    if system.branched and origin.route[pipe]:
        steps.append(prefix + "debit_calcul")
        through = _transit(size, origin.route)[pipe]
        sheet.apply(steps[-1], formulas.DESIGN_FLOW, Qt=through, Qr=origin.route[pipe])
    friction = friction_of(origin.friction, pipe)
    losses = pipes.write_losses(sheet, friction, flow, bore, network.length[pipe], prefix)
    pipes.check_law(sheet, friction, flow, bore, prefix)
    steps += losses.steps
    above, below = network.start[pipe], network.end[pipe]
    if state.flow[pipe] < 0:
        above, below = below, above
    if below < network.junctions:
        name = network.nodes[below]
        steps += [f"noeuds.{name}.charge", f"noeuds.{name}.pression"]
        label = f"Cote piézométrique au nœud {name}"
        values = {"Hu": state.head[above], "h": losses.total}
        sheet.apply(steps[-2], formulas.DOWNSTREAM_HEAD, label=label, decimals=2, **values)
        values = {"H": state.head[below], "Z": network.elevation[below]}
        label = f"Pression au nœud {name}"
        sheet.apply(steps[-1], formulas.PRESSURE, label=label, decimals=2, **values)
    sheet.tell(troncon_exemple=network.links[pipe], etapes_exemple=steps)


def outflows(system: System, state: State) -> Floats:
    """What leaves each source; negative while it fills."""
    network = system.network
    direct = system.origin.draws[network.junctions :] if isinstance(system.origin, Described) else 0
    return direct - network.inflow(state.flow)[network.junctions :]


def _write_sources(system: System, state: State, sheet: hr.Sheet) -> None:
    first, flows = system.network.junctions, outflows(system, state)
    columns = [
        hr.Column("nom", "Réservoir", system.network.nodes[first:]),
        _metres("cote_eau", "Cote de l'eau", state.head[first:], ""),
        _flow("debit", "Débit fourni", flows, ""),
    ]
    note = "Un débit négatif remplit le réservoir." if flows.min() < -5e-6 else ""
    shown = first_rows(len(flows)) if len(flows) > 1 else ()
    caption = "Débits fournis par les réservoirs"
    sheet.table("reservoirs", caption, columns, indexed=True, shown=shown, note=note)


def _write_devices(file: InpFile, state: State, sheet: hr.Sheet) -> None:
    network = file.solver.network
    rest = slice(network.pipes, None)
    kinds = ["pompe"] * file.count("PUMPS")
    kinds += [f"vanne {row[4].upper()}" for row in file.sections["VALVES"].rows]
    gain = state.head[network.end[rest]] - state.head[network.start[rest]]
    gain = np.where(state.closed[rest], np.array(None), gain)
    columns = [
        hr.Column("nom", "Organe", network.links[rest]),
        hr.Column("type", "Type", kinds),
        hr.Column("etat", "État", ["fermé" if shut else "ouvert" for shut in state.closed[rest]]),
        _flow("debit", "Débit", state.flow[rest]),
        _metres("gain", "Charge aval moins charge amont", gain, ""),
    ]
    sheet.table("organes", "Pompes et vannes", columns, indexed=True, shown=first_rows(len(kinds)))


def write_inlet(system: System, state: State, pipe: int, sheet: hr.Sheet) -> None:
    """Write the flow and the velocity at the inlet of a pipe that serves on the way."""
    origin = system.origin
    assert isinstance(origin, Described)
    name, size, route = system.network.links[pipe], np.abs(state.flow), origin.route[pipe]
    formula, values = formulas.LOOP_INLET_FLOW, {"Q": size[pipe]}
    if system.branched:
        formula, values = formulas.BRANCH_INLET_FLOW, {"Qt": _transit(size, origin.route)[pipe]}
    label = f"Débit à l'entrée du tronçon {name}"
    flow = sheet.apply("debit_entree", formula, label=label, decimals=2, Qr=route, **values)
    label, bore = f"Vitesse à l'entrée du tronçon {name}", system.diameter[pipe]
    sheet.apply("vitesse_entree", pipes.formulas.VELOCITY, label=label, decimals=2, Q=flow, D=bore)
    sheet.tell(troncon_entree=name)


def write_quantities(system: System, sheet: hr.Sheet) -> None:
    """Write the length of each kind of pipe."""
    bores, lengths = system.diameter.round(7).tolist(), system.network.length.tolist()
    totals: dict[tuple[float, str, float | None, int | None, float], float] = {}
    for index, (bore, length) in enumerate(zip(bores, lengths, strict=True)):
        kind: tuple[float, str, float | None, int | None, float] = (bore, "", None, None, bore)
        if pipe := system.products.get(index):
            kind = (bore, pipe.material.key if pipe.material else "", pipe.pn, pipe.dn, pipe.outer)
        totals[kind] = totals.get(kind, 0.0) + length
    rows = sorted(totals, key=lambda kind: kind[:2])
    bore, material, pn, dn, outer = (list(column) for column in zip(*rows, strict=True))
    total = sheet.result("longueur", sum(lengths), "Longueur du réseau", "m", decimals=0)
    bars = [hr.to_si(float(rating), "bar") if rating else None for rating in pn]
    columns = [
        hr.Column(
            "diametre_interieur", "Diamètre intérieur", bore, "mm", decimals=1, total="Total"
        ),
        hr.Column("materiau", "Matériau", [m or None for m in material], printed=any(material)),
        hr.Column("pn", "PN", bars, "bar", printed=any(pn)),
        hr.Column("dn", "DN", dn, printed=any(dn)),
        hr.Column("diametre_exterieur", "Diamètre extérieur", outer, "mm", printed=False),
        hr.Column("longueur", "Longueur", [totals[r] for r in rows], "m", decimals=0, total=total),
    ]
    sheet.table("lineaire", "Linéaire par diamètre", columns, shown=first_rows(len(rows)))
    names = sorted({pipe.material.name for pipe in system.products.values() if pipe.material})
    sheet.tell(materiaux_poses=names if all(material) else [], gamme=_range_of_sizes(dn, bore))


def _range_of_sizes(dn: list[int | None], bores: list[float]) -> str:
    """From the smallest pipe to the largest, by their DN if they all have one."""
    sizes = sorted({size for size in dn if size})
    if all(dn):
        return f"du DN {sizes[0]} au DN {sizes[-1]}" if len(sizes) > 1 else f"en DN {sizes[0]}"
    ends = dict.fromkeys(hr.show(bore, "mm", 0) for bore in (min(bores), max(bores)))
    return f"de {' à '.join(ends)} de diamètre intérieur"

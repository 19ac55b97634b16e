"""Where the water is drawn: specific, en-route and nodal flows."""

from dataclasses import replace

import numpy as np

import hydroreport as hr
from hydroreport.hydraulics.network.branched import route_to_nodes
from hydroreport.hydraulics.network.model import Network
from hydroreport.hydraulics.network.topology import neighbours
from hydroreport.values.arrays import Flags, Floats
from hydroreport_plugins.network import formulas
from hydroreport_plugins.network.inputs import Distribution
from hydroreport_plugins.network.system import first_rows


def share_flows(
    inputs: Distribution, network: Network, sheet: hr.Sheet
) -> tuple[Floats, Floats, Floats]:
    """The flows given to the junctions, those along the pipes, and the draws that both make."""
    local = np.array([node.flow for node in inputs.nodes]) + _standpipes(inputs, sheet)
    route = np.array([link.route or 0.0 for link in inputs.links])
    if inputs.peak is not None:
        route = _spread(inputs.peak, _serving(inputs, network), network, local, route, sheet)
    draws = route_to_nodes(network, route)
    draws[: network.junctions] += local
    if not draws.any() and len(network.level) == 1 and not inputs.fire:
        raise hr.InputError(
            "aucun débit n'est soutiré du réseau",
            "Donnez debit_pointe, un débit aux nœuds ou un debit_route aux conduites.",
            key="debit_pointe",
        )
    if route.any():
        columns = [
            hr.Column("nom", "Tronçon", network.links, total="Total"),
            hr.Column("longueur", "Longueur", network.length, "m", total=network.length.sum()),
            _flows("debit_route", "Débit en route", route, "Q_r"),
        ]
        shown = first_rows(network.pipes)
        sheet.table("debits_route", "Débits en route", columns, indexed=True, shown=shown)
        if network.loops:
            _write_nodal_flows(network, local, route, draws, sheet)
    return local, route, draws


def _standpipes(inputs: Distribution, sheet: hr.Sheet) -> Floats:
    """What each node's standpipes draw when all are open."""
    counts = np.array([node.standpipes or 0 for node in inputs.nodes])
    if not counts.any():
        return np.zeros(len(counts))
    if inputs.standpipe_flow is None:
        raise hr.InputError(
            "il manque le débit d'une borne-fontaine",
            "Ajoutez debit_borne, ou reliez le réseau au réservoir qui dessert ces bornes.",
            key="debit_borne",
        )
    sheet.result("nombre_bornes", int(counts.sum()), "Nombre de bornes-fontaines")
    flows: Floats = counts * inputs.standpipe_flow
    return flows


def _serving(inputs: Distribution, network: Network) -> Flags:
    """A pipe out of a tank serves nobody, unless the study says so or there is no other."""
    inner = np.maximum(network.start, network.end) < network.junctions
    usual = inner.tolist() if inner.any() else [True] * network.pipes
    return np.array(
        [
            link.route is None and (default if link.serves is None else link.serves)
            for link, default in zip(inputs.links, usual, strict=True)
        ]
    )


def _spread(
    peak: float, serving: Flags, network: Network, local: Floats, route: Floats, sheet: hr.Sheet
) -> Floats:
    placed, length = float(local.sum() + route.sum()), float(network.length[serving].sum())
    if abs(peak - placed) <= 1e-9 * peak:
        return route
    if placed > peak and not sheet.works.typed("debit_pointe"):
        return route  # standpipes that are all open may draw more than the demand's peak hour
    if placed > peak:
        raise hr.InputError(
            f"les débits des nœuds et des conduites, {hr.show(placed, 'l/s')} en tout, dépassent "
            f"le débit de pointe, {hr.show(peak, 'l/s')}",
            "debit_pointe est le total du réseau, débits localisés compris : corrigez-le.",
            key="debit_pointe",
        )
    if not length:
        cause = "aucune conduite ne reste pour recevoir le débit de pointe"
        raise hr.InputError(cause, "Mettez desserte = true sur l'une d'elles.", key="debit_pointe")
    specific = sheet.apply(
        "debit_specifique", formulas.SPECIFIC_FLOW, Qp=peak, Qf=placed, Ld=length
    )
    first = int(serving.argmax())
    key = f"debits_route.{network.links[first]}.debit_route"
    label = f"Débit en route du tronçon {network.links[first]}"
    sheet.apply(key, formulas.ROUTE_FLOW, label=label, q=specific, L=network.length[first])
    dry = [network.links[k] for k in np.flatnonzero(~serving & (route == 0)).tolist()]
    sheet.tell(sans_desserte=dry)
    return np.where(serving, formulas.ROUTE_FLOW(q=specific, L=network.length), route)


def _write_nodal_flows(
    network: Network, local: Floats, route: Floats, draws: Floats, sheet: hr.Sheet
) -> None:
    around = [[link for link, _ in pairs if route[link]] for pairs in neighbours(network)]
    rows = [node for node, links in enumerate(around) if links or node < network.junctions]
    along = np.array([route[around[node]].sum() for node in rows])
    given = np.concatenate([local, np.zeros(len(network.level))])[rows]
    names = [network.nodes[node] for node in rows]
    first = int((along > 0).argmax())
    sheet.apply(
        f"debits_nodaux.{names[first]}.debit",
        formulas.NODAL_FLOW,
        label=f"Débit au nœud {names[first]}",
        S=along[first],
        Qc=given[first],
    )
    links = [", ".join(network.links[link] for link in around[node]) for node in rows]
    columns = [
        hr.Column("nom", "Nœud", names, total="Total"),
        hr.Column("conduites", "Tronçons", links),
        hr.Column("debit_route", "Débits en route", along, "l/s", decimals=2, symbol=r"\Sigma Q_r"),
        replace(
            _flows("debit_concentre", "Débit concentré", given, "Q_{conc}"),
            printed=bool(given.any()),
        ),
        _flows("debit", "Débit nodal", draws[rows], "Q_n"),
    ]
    sheet.table(
        "debits_nodaux", "Débits nodaux", columns, indexed=True, shown=first_rows(len(rows))
    )


def _flows(key: str, title: str, values: Floats, symbol: str) -> hr.Column:
    return hr.Column(key, title, values, "l/s", decimals=2, symbol=symbol, total=values.sum())

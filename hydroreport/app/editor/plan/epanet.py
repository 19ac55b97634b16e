"""A network that an EPANET file describes: its drawing, and the rows that would replace it."""

from collections import defaultdict
from dataclasses import replace
from typing import Any

import numpy as np

from hydroreport.app.editor.networks import NODES, PIPES, TANKS
from hydroreport.app.editor.notes import XY, place_of
from hydroreport.app.editor.plan.model import Node, Pipe, Plan
from hydroreport.app.editor.tables.cells import Row
from hydroreport.calculation.topology import raw_at
from hydroreport.errors import InputError
from hydroreport.hydraulics.network.model import Load
from hydroreport.inp.check import is_number
from hydroreport.inp.engine import unit_factors
from hydroreport.inp.file import InpFile, option, read_inp
from hydroreport.inp.text import readable_bytes, split_sections
from hydroreport.study.encoding import decode

_NODES = {"JUNCTIONS": NODES, "RESERVOIRS": TANKS, "TANKS": TANKS}
_LINKS = {"PIPES": None, "PUMPS": "Pompe", "VALVES": "Vanne"}
_LAWS = {
    "H-W": ("hazen_williams", "c_hazen_williams", 1),
    "D-W": ("swamee_jain", "rugosite", 1000),
    "C-M": ("manning", "n_manning", 1),
}
"""For each formula of EPANET: the study's, the key of its coefficient, and that key's scale."""


def _text(plan: Plan) -> str:
    return decode(readable_bytes(plan.site.workspace.read(plan.file), plan.file), plan.file)


def _place(row: list[str]) -> XY | None:
    return place_of([float(word) for word in row[1:3] if is_number(word)])


def draw_file(plan: Plan) -> None:
    """Put on the plan what its file names, even if EPANET would refuse it."""
    sections, _ = split_sections(_text(plan))
    try:
        metres = unit_factors(option(sections, "UNIT", "GPM"))[1]
    except ValueError:
        metres = None
    places = {row[0]: _place(row) for row in sections["COORDINATES"].rows}
    bends = defaultdict(list)
    for row in sections["VERTICES"].rows:
        if place := _place(row):
            bends[row[0]].append(place)

    def metric(key: str, words: list[str]) -> Row:
        known = metres and words and is_number(words[0]) and abs(float(words[0])) < 1e9
        return {key: round(float(words[0]) * metres, 2)} if metres and known else {}

    for section, table in _NODES.items():
        for name, *words in sections[section].rows:
            cells, place = metric("cote", words) if table == NODES else {}, places.get(name)
            plan.nodes.append(Node(table, -1, name, cells, place or (0, 0), bool(place)))
    named = {node.name: node for node in plan.nodes}
    for section, noun in _LINKS.items():
        for name, *words in sections[section].rows:
            if len(words) > 1 and words[0] in named and words[1] in named:
                table, cells = ("organes", {}) if noun else (PIPES, metric("longueur", words[2:]))
                ends = named[words[0]], named[words[1]]
                plan.pipes.append(Pipe(table, -1, name, cells, *ends, bends[name], noun))
    # The map of a file has no unit: it is to scale only if the lengths bear that out.
    ratios = [
        length / drawn
        for pipe in plan.pipes
        if pipe.start.placed and pipe.end.placed and (length := pipe.number("longueur"))
        if (drawn := np.hypot(*np.subtract(pipe.start.place, pipe.end.place)))
    ]
    plan.scaled = bool(ratios and 0.9 < np.median(ratios) < 1.3)


def file_rows(plan: Plan) -> tuple[dict[str, list[Row]], dict[str, Any]]:
    """The tables, and the other keys of the section, that describe the file's busiest hour."""
    to_size = raw_at(plan.section.raw, ("dimensionnement",)) is not None
    file = read_inp(_text(plan), plan.file, sizing=to_size)
    _require_plain(file)
    solver, network = file.solver, file.solver.network
    peak = Load(time=solver.engine.peak_time, tanks="low", imposed=True)
    low, high = (solver.solve(file.diameter, load) for load in (peak, replace(peak, tanks="high")))
    if not low.converged or (low.demand < 0).any():
        raise _kept("des apports aux nœuds" if low.converged else "un réseau qui ne converge pas")
    nodes = [
        {"nom": name, "cote": round(ground, 3)} | ({"debit": round(flow * 1e3, 5)} if flow else {})
        for name, ground, flow in zip(
            network.nodes, network.elevation.tolist(), low.demand.tolist(), strict=False
        )
    ]
    tanks = [
        {
            "nom": network.nodes[node],
            "cote_eau": round(float(low.head[node]), 3),
            "hauteur_eau": round(float(high.head[node] - low.head[node]), 3),
        }
        for node in network.sources
    ]
    law, key, scale = _LAWS[file.formula]
    pipes = [
        {
            "nom": name,
            "de": network.nodes[network.start[pipe]],
            "vers": network.nodes[network.end[pipe]],
            "longueur": round(float(network.length[pipe]), 3),
            "diametre_interieur": round(float(file.diameter[pipe]) * 1e3, 3),
            key: round(float(file.roughness[pipe]) * scale, 6),
        }
        for pipe, name in enumerate(network.links)
    ]
    for pipe in np.flatnonzero(file.placeholder).tolist():
        del pipes[pipe]["diametre_interieur"]
    keys = {"inp": None, "methode": law, "pertes_singulieres": 0}
    return {NODES: nodes, PIPES: pipes, TANKS: tanks}, keys


def _require_plain(file: InpFile) -> None:
    if not file.pipes_only:
        raise _kept("des pompes, des vannes, des clapets ou des commandes")
    if file.solver.engine.emitters:
        raise _kept("des débits qui dépendent de la pression")
    if file.minor_losses.any():
        raise _kept("des coefficients de perte singulière")


def _kept(what: str) -> InputError:
    return InputError(
        f"ce fichier décrit {what}, ce que les tableaux d'une étude ne savent pas faire.",
        "Modifiez-le dans EPANET : le plan et les résultats suivent dès qu'il est enregistré.",
    )

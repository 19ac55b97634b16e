"""The main in steady flow: its reaches, their wave speed and losses, and its profile."""

import dataclasses
import math
from dataclasses import dataclass
from typing import Any

import numpy as np

import hydroreport as hr
from hydroreport import pipes
from hydroreport.hydraulics import surge
from hydroreport.hydraulics.friction import Friction
from hydroreport.hydraulics.transients import Line, Reach
from hydroreport.values.arrays import Floats
from hydroreport_plugins.water_hammer import formulas
from hydroreport_plugins.water_hammer.inputs import ReachRow, WaterHammer

MAX_REACHES = 200

_OF_THE_SIZE = ("dn", "bore", "wall", "celerity")
_OF_THE_MATERIAL = (
    *_OF_THE_SIZE,
    *("pn", "roughness", "hazen_williams", "manning", "allievi", "modulus"),
)


@dataclass(frozen=True)
class Shell:
    """What resists a vacuum in one reach; the wall and the modulus may be unknown."""

    bore: float
    wall: float | None
    modulus: float | None

    @classmethod
    def of(cls, inputs: WaterHammer, pipe: pipes.Pipe) -> "Shell":
        modulus = inputs.modulus or (pipe.material.modulus if pipe.material else None)
        return cls(pipe.bore, pipe.wall, modulus)


@dataclass(frozen=True, eq=False)
class Pipeline:
    """The line, and the one pipe that stands for it in hand formulas."""

    line: Line
    celerity: float
    area: float
    velocity: float
    ratings: Floats
    """The PN at each station, as a head; infinite where it is unknown."""
    extent: tuple[float, float]
    """The distances of the two ends, as the profile counts them."""
    shells: list[Shell]
    summit: float | None
    """The highest level of the profile, if there is one."""

    def chainage(self, distances: Floats | float) -> Floats:
        """Distances along the line, as the study's profile counts them."""
        return np.asarray(np.interp(distances, (0.0, self.line.length), self.extent))


def describe(inputs: WaterHammer, sheet: hr.Sheet) -> Pipeline:
    """Write the pipe, its losses and its wave speed, and build the line."""
    length = _length(inputs)
    profile = summit = None
    if inputs.profile:
        distances, levels = pipes.resolve_profile(inputs.profile, length, sheet=sheet)
        extent = float(distances[0]), float(distances[-1])
        length = length or extent[1] - extent[0]
        depth = sheet.assume("profondeur_axe", 0.0) if inputs.depth is None else inputs.depth
        profile = np.interp(distances, extent, (0.0, length)), levels - depth
        summit = float(levels.max())
    elif length is None:
        raise hr.InputError(
            "il manque la longueur de la conduite",
            "Donnez longueur, ou bien un profil ou des troncons.",
            key="longueur",
        )
    else:
        extent = 0.0, length
    if length != inputs.length:
        sheet.result("longueur", length, "Longueur de la conduite", "m", symbol="L")
    write = _write_series if inputs.reaches else _write_single
    reaches, ratings, shells, celerity, area = write(inputs, sheet, length)
    line = Line(tuple(reaches), profile)
    sheet.tell(avec_profil=bool(profile), avec_troncons=bool(inputs.reaches))
    velocity = inputs.flow / area
    return Pipeline(line, celerity, area, velocity, line.weakest(ratings), extent, shells, summit)


def _length(inputs: WaterHammer) -> float | None:
    if not inputs.reaches:
        return inputs.length
    total = math.fsum(row.length for row in inputs.reaches)
    if inputs.length and abs(total - inputs.length) > 0.01 * total:
        raise hr.InputError(
            f"la longueur, {hr.show(inputs.length, 'm')}, n'est pas la somme de celles des "
            f"tronçons, {hr.show(total, 'm')}",
            "Retirez longueur, ou corrigez les tronçons.",
            key="longueur",
        )
    if len(inputs.reaches) > MAX_REACHES:
        raise hr.InputError(
            f"la conduite compte {len(inputs.reaches)} tronçons, pour une limite de {MAX_REACHES}",
            "Regroupez les tronçons de même tube : le relief se donne dans profil.",
            key="troncons",
        )
    return total


Written = tuple[list[Reach], list[float], list[Shell], float, float]
"""The reaches, their ratings and walls, and the wave speed and the area of the equivalent pipe."""
Resolved = tuple[WaterHammer, pipes.Pipe, Friction, Reach]


def _write_single(inputs: WaterHammer, sheet: hr.Sheet, length: float) -> Written:
    pipe = pipes.resolve_pipe(inputs, sheet)
    friction = pipes.resolve_friction(inputs, sheet)
    pipes.write_pipe(sheet, pipe)
    area = sheet.apply("section", formulas.AREA, D=pipe.bore)
    losses = pipes.write_losses(sheet, friction, inputs.flow, pipe.bore, length)
    pipes.check_law(sheet, friction, inputs.flow, pipe.bore)
    rating = pipes.write_allowable_head(sheet, pipe, "pression_nominale")
    laws = _celerity_laws(inputs, pipe)
    celerity = inputs.celerity or 0.0
    for rank, (formula, values) in enumerate(laws):
        key = f"celerite_{formula.key}" if rank or inputs.celerity else "celerite"
        label = f"Célérité selon {formula.key.capitalize()}"
        found = sheet.apply(key, formula, label=label, decimals=1, **values)
        celerity = celerity or found
        if "k" in values and inputs.allievi is None:
            sheet.assume("k_allievi", values["k"])
        if "E" in values and inputs.modulus is None:
            sheet.assume("module_elasticite", values["E"])
    if not inputs.celerity and not inputs.celerity_formula:
        sheet.assume("formule_celerite", laws[0][0].key)
    sheet.tell(
        tube=pipe.label,
        etapes_pertes=("diametre_interieur", *losses.steps, "section"),
        origine_celerite="" if inputs.celerity else laws[0][0].key.capitalize(),
    )
    reach = Reach(length, pipe.bore, celerity, losses.total)
    return [reach], [rating or math.inf], [Shell.of(inputs, pipe)], celerity, area


def _celerity_laws(
    inputs: WaterHammer, pipe: pipes.Pipe
) -> list[tuple[hr.Formula, dict[str, Any]]]:
    """The formulas that have their data, the one to use first."""
    material, laws = pipe.material, []
    allievi = inputs.allievi or (material.allievi if material else None)
    modulus = Shell.of(inputs, pipe).modulus
    if pipe.wall and allievi:
        laws.append((surge.ALLIEVI, {"k": allievi, "D": pipe.bore, "e": pipe.wall}))
    if pipe.wall and modulus:
        laws.append((surge.KORTEWEG, {"E": modulus, "D": pipe.bore, "e": pipe.wall}))
    # A modulus typed alone is meant to be used.
    wanted = inputs.celerity_formula or (
        "korteweg"
        if modulus and not inputs.allievi and (inputs.modulus or not allievi)
        else "allievi"
    )
    laws.sort(key=lambda law: law[0].key != wanted)
    if inputs.celerity or (laws and laws[0][0].key == wanted):
        return laws
    if not pipe.wall:
        raise hr.InputError(
            "il manque l'épaisseur de la paroi, dont dépend la célérité de l'onde",
            "Donnez epaisseur, ou bien directement celerite.",
            key="epaisseur",
        )
    needed = "k_allievi" if wanted == "allievi" else "module_elasticite"
    raise hr.InputError(
        "il manque l'élasticité du tube, dont dépend la célérité de l'onde",
        f"Donnez materiau, {needed} ou directement celerite.",
        key="materiau",
    )


def _merged(inputs: WaterHammer, row: ReachRow) -> WaterHammer:
    """The section as one reach sees it. Another material or size drops what went with it."""
    own = {name: value for name, value in row if value not in (None, "", []) and name != "name"}
    dropped: tuple[str, ...] = ()
    if row.material and inputs.material and row.material != inputs.material:
        dropped, own = _OF_THE_MATERIAL, {"catalogue": []} | own
    elif row.dn or row.bore:
        dropped = ("dn", "bore", "wall")
    return inputs.model_copy(update=dict.fromkeys(dropped) | own)


def _resolve_reach(inputs: WaterHammer, sheet: hr.Sheet, index: int, share: float) -> Resolved:
    row = inputs.reaches[index]
    own, law = _merged(inputs, row), pipes.resolve_law(inputs, sheet, inputs.reaches)
    try:
        pipe = pipes.resolve_pipe(own, sheet)
        surface = pipes.surface_of(own, pipe.material)
        pipes.require_coefficients(law, surface, pipe.material)
        friction = Friction(law, surface, sheet.water.viscosity, share, 0.0)
        pipes.require_plausible_roughness(friction, pipe.bore)
        laws = _celerity_laws(own, pipe)
    except hr.InputError as error:
        error.key = ("troncons", index, *error.key)
        raise
    if index == 0:
        listed = math.fsum(item.coefficient * item.count for item in inputs.fittings)
        friction = dataclasses.replace(friction, coefficient=listed)
    celerity = own.celerity or float(laws[0][0](**laws[0][1]))
    loss = float(friction.total_loss(own.flow, pipe.bore, row.length))
    # Of a shared pipe, the event has the part of the section that its own water takes: the
    # velocity is the real one, and the other flows stop in step with it.
    bore = pipe.bore * math.sqrt(inputs.flow / own.flow)
    return own, pipe, friction, Reach(row.length, bore, celerity, loss)


def _names(rows: list[ReachRow]) -> list[str]:
    names = [row.name or str(rank) for rank, row in enumerate(rows, 1)]
    for index, name in enumerate(names):
        if name in names[:index]:
            raise hr.InputError(
                f"deux tronçons s'appellent « {name} »",
                "Donnez à chacun son propre nom.",
                key=("troncons", index, "nom"),
            )
    return names


def _write_series(inputs: WaterHammer, sheet: hr.Sheet, length: float) -> Written:
    share, names = inputs.singular_share, _names(inputs.reaches)
    if share is None:
        share = sheet.assume("pertes_singulieres", 0.0 if inputs.fittings else 0.1)
    resolved = [_resolve_reach(inputs, sheet, index, share) for index in range(len(names))]
    tubes, reaches = [item[1] for item in resolved], [item[3] for item in resolved]
    ratings = [pipe.allowable_head(sheet.water.temperature) for pipe in tubes]
    _write_reaches(sheet, inputs.flow, names, resolved, ratings)

    own, pipe, friction, first = resolved[0]
    prefix = f"caracteristiques.{names[0]}."
    steps = pipes.write_losses(sheet, friction, own.flow, pipe.bore, first.length, prefix).steps
    if not own.celerity:
        formula, values = _celerity_laws(own, pipe)[0]
        sheet.apply(prefix + "celerite", formula, decimals=1, **values)
    sheet.tell(etapes_pertes=(*steps, prefix + "celerite"))

    line = Line(tuple(reaches))
    sheet.result("perte_totale", float(line.losses[-1]), "Perte de charge totale", "m")
    celerity = sheet.apply(
        "celerite",
        formulas.EQUIVALENT_CELERITY,
        label="Célérité équivalente",
        decimals=1,
        L=length,
        T=line.travel_time,
    )
    slenderness = math.fsum(reach.length / reach.area for reach in reaches)
    area = sheet.apply(
        "section", formulas.EQUIVALENT_AREA, label="Section équivalente", L=length, I=slenderness
    )
    label = "Vitesse équivalente"
    sheet.apply("vitesse", formulas.EQUIVALENT_VELOCITY, label=label, Q=inputs.flow, S=area)
    shells = [Shell.of(item[0], item[1]) for item in resolved]
    return reaches, [rating or math.inf for rating in ratings], shells, celerity, area


def _write_reaches(
    sheet: hr.Sheet,
    flow: float,
    names: list[str],
    resolved: list[Resolved],
    ratings: list[float | None],
) -> None:
    rows, tubes, frictions, reaches = zip(*resolved, strict=True)
    flows, bores = [row.flow for row in rows], [pipe.bore for pipe in tubes]
    shared = set(flows) != {flow}
    sheet.tell(troncons_partages=shared)
    roughnesses = [friction.surface.roughness for friction in frictions]
    rough = "roughness" in frictions[0].law.needs
    lengths, _, celerities, losses = np.array([dataclasses.astuple(r) for r in reaches]).T
    areas = np.array([reach.area for reach in reaches])

    def summed(key: str, title: str, values: Floats, unit: str, decimals: int | None) -> hr.Column:
        return hr.Column(key, title, values, unit, decimals=decimals, total=float(values.sum()))

    columns = [
        hr.Column("nom", "Nom", names, total="Total"),
        hr.Column("tube", "Tube", [pipe.label for pipe in tubes]),
        summed("longueur", "L", lengths, "m", 1),
        hr.Column("diametre_interieur", "D", bores, "mm", decimals=1),
        hr.Column("epaisseur", "e", [pipe.wall for pipe in tubes], "mm", decimals=1),
        hr.Column("rugosite", "ε", roughnesses, "mm", decimals=3, printed=rough),
        *([hr.Column("debit", "Q", flows, "l/s", decimals=1)] if shared else []),
        hr.Column("vitesse", "V", flow / areas, "m/s", decimals=2),
        summed("perte_totale", "Perte", losses, "m", 2),
        hr.Column("celerite", "a", celerities, "m/s", decimals=1),
        summed("temps_parcours", "L/a", lengths / celerities, "s", 3),
        summed("longueur_sur_section", "L/S", lengths / areas, "1/m", 0),
        hr.Column("pression_nominale", "PN", ratings, "m", decimals=1, printed=any(ratings)),
    ]
    caption = "Tronçons en série, de l'amont vers l'aval"
    sheet.table(
        "caracteristiques", caption, columns, indexed=True, shown=range(min(len(names), 60))
    )

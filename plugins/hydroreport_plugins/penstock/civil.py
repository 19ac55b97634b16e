"""What holds the pipe: how it is laid, its anchor blocks, its supports and its expansion."""

import math

import numpy as np

import hydroreport as hr
from hydroreport.hydraulics import transients
from hydroreport_plugins.penstock import bend_walls, checks, formulas, schematics
from hydroreport_plugins.penstock.design import Design, Designer
from hydroreport_plugins.penstock.formulas import Values
from hydroreport_plugins.penstock.inputs import Bend

_STEEPEST_TRENCH = math.radians(30)
_BENDING_SHARE = 0.25
"""The share of the allowable stress left to bending, the rest going to the pressure."""
_SHOWN_BENDS = 40


def write_laying(designer: Designer, sheet: hr.Sheet) -> bool:
    """Write how the pipe is laid, and give whether it is above ground."""
    inputs, layout = designer.inputs, designer.layout
    if layout.surveyed:
        slope = float(np.abs(layout.slopes).max())
    else:
        slope = math.asin(min(inputs.head / layout.length, 1.0))
    sheet.result(
        "pente", slope, "Pente maximale" if layout.surveyed else "Pente moyenne", "°", decimals=1
    )
    plastic = designer.material.catalogue.plastic
    reason: str = inputs.nature
    if plastic:
        reason = "plastique"
    elif slope > _STEEPEST_TRENCH:
        reason = "pente"
    advised = "enterrée" if reason in ("plastique", "meuble") else "aérienne"
    laying = sheet.assume("pose", advised) if inputs.laying is None else str(inputs.laying)
    sheet.result("pose_conseillee", advised, "Mode de pose conseillé")
    sheet.tell(motif_pose=reason, aerienne=laying == "aérienne", pose_retenue=laying)
    checks.check_laying(sheet, plastic, laying)
    return laying == "aérienne"


def _pressure(
    designer: Designer, design: Design, simulation: transients.Simulation | None, bend: Bend
) -> float:
    """The higher of formula and simulation, at the bend or else at the worst point."""
    if bend.distance is None:
        return max(design.peak, float(simulation.peak_bound.max()) if simulation else 0.0)
    place = np.array([bend.distance])
    head = float((designer.layout.static(place) + design.last.wave.at(place))[0])
    if simulation:
        stations = simulation.result.scenario.line.stations
        head = max(head, float(np.interp(bend.distance, stations, simulation.peak_bound)))
    return max(head, 0.0)


def write_anchors(
    designer: Designer,
    sheet: hr.Sheet,
    design: Design,
    simulation: transients.Simulation | None,
    bends: list[Bend],
) -> None:
    """Write the thrust on each bend, and the block that holds it."""
    sheet.result("nombre_coudes", len(bends), "Nombre de coudes")
    if not bends:
        return
    anchors = designer.inputs.anchors
    computed = [_pressure(designer, design, simulation, bend) for bend in bends]
    heads = [
        head if bend.pressure is None else bend.pressure
        for bend, head in zip(bends, computed, strict=True)
    ]
    angles, tilts = [bend.angle for bend in bends], [bend.tilt for bend in bends]
    water: Values = {
        "V": design.last.wave.velocity,
        "S": math.pi * design.pipe.bore**2 / 4,
    }
    ground: Values = {"F": anchors.safety, "mu": anchors.friction}
    thrusts = formulas.THRUST(H=heads, theta=angles, **water)
    weights = formulas.BLOCK_WEIGHT(R=thrusts, beta=tilts, **ground)
    volumes = formulas.BLOCK_VOLUME(W=weights, rho=anchors.density)
    worst = int(weights.argmax())
    row = f"coudes.{bends[worst].name}."
    sheet.apply(row + "poussee", formulas.THRUST, H=heads[worst], theta=angles[worst], **water)
    sheet.apply(
        row + "poids_massif", formulas.BLOCK_WEIGHT, R=thrusts[worst], beta=tilts[worst], **ground
    )
    sheet.apply(row + "volume_massif", formulas.BLOCK_VOLUME, W=weights[worst], rho=anchors.density)
    lifted = [index for index, tilt in enumerate(tilts) if tilt > 0 and thrusts[index] > 0]
    if lifted:
        crest = max(lifted, key=lambda index: tilts[index])
        sheet.apply(
            "securite_soulevement",
            formulas.UPLIFT_SAFETY,
            label=f"Plus faible sécurité au soulèvement, au coude {bends[crest].name}",
            decimals=2,
            W=weights[crest],
            R=thrusts[crest],
            beta=tilts[crest],
        )
    checks.check_anchors(sheet, lifted=bool(lifted))
    total = sheet.result(
        "volume_massifs", float(volumes.sum()), "Volume des massifs", "m³", decimals=1
    )
    thrust, weight, volume = (float(values[worst]) for values in (thrusts, weights, volumes))
    of_profile = not designer.inputs.bends
    anchor = schematics.Anchor(
        bends[worst], heads[worst], thrust, weight, volume, anchors.friction, of_profile
    )
    sheet.result("cote_massif", anchor.side, "Côté du plus gros massif, cubique", "m", decimals=2)
    schematics.add_anchor(sheet, anchor)
    # A typed pressure sizes the block, but never spares the wall that of its place on the pipe.
    borne = [
        head if bend.distance is None else max(head, there)
        for bend, head, there in zip(bends, heads, computed, strict=True)
    ]
    walls = bend_walls.write_walls(designer, sheet, design, bends, borne)
    places, several = [bend.distance for bend in bends], len(bends) > 1
    sheet.table(
        "coudes",
        "Poussée sur les coudes et massifs d'ancrage",
        [
            hr.Column(
                "nom", "Coude", [bend.name for bend in bends], total="Total" if several else None
            ),
            hr.Column("distance", "Distance", places, "m", decimals=1, printed=any(places)),
            hr.Column("angle", "Angle", angles, "°", decimals=1),
            hr.Column("pression", "Pression", heads, "m", decimals=1),
            hr.Column("epaisseur", "Paroi", walls, "mm", printed=any(walls)),
            hr.Column("poussee", "Poussée", thrusts, "kN", decimals=1),
            hr.Column("inclinaison", "Inclinaison", tilts, "°", decimals=1),
            hr.Column("poids_massif", "Poids du massif", weights, "kN", decimals=0),
            hr.Column(
                "volume_massif",
                "Volume",
                volumes,
                "m³",
                decimals=1,
                total=total if several else None,
            ),
        ],
        indexed=True,
        shown=sorted((-weights).argsort(kind="stable")[:_SHOWN_BENDS]),
    )
    if designer.layout.surveyed:
        checks.check_listed_bends(sheet, designer.layout, bends, computed)
    sheet.tell(coude_critique=bends[worst].name, coudes_du_profil=of_profile)


def write_supports(designer: Designer, sheet: hr.Sheet, design: Design) -> None:
    """Write the span between supports, for the thinnest wall, whose span is the shortest."""
    material, supports = designer.material, designer.inputs.supports
    bore, wall = design.pipe.bore, float(design.walls.min())
    stress = supports.stress or sheet.assume(
        "appuis.contrainte_flexion", _BENDING_SHARE * material.stress
    )
    load = sheet.apply(
        "poids_lineique", formulas.FULL_WEIGHT, D=bore, rhom=material.density, e=wall
    )
    beam: Values = {"D": bore, "e": wall - material.allowance, "w": load}
    span = min(
        sheet.apply("portee_flexion", formulas.BENDING_SPAN, decimals=2, s=stress, **beam),
        sheet.apply("portee_fleche", formulas.SAG_SPAN, decimals=2, E=material.modulus, **beam),
        supports.longest,
    )
    span = math.floor(span * 10 + 1e-9) / 10 or span
    sheet.result("portee", span, "Espacement des appuis", "m")
    sheet.result("nombre_appuis", math.ceil(designer.layout.length / span) - 1, "Nombre d'appuis")


def write_expansion(designer: Designer, sheet: hr.Sheet, above_ground: bool) -> None:
    """Write the free expansion, and the stress of a restrained pipe."""
    material, layout = designer.material, designer.layout
    heat: Values = {"alpha": material.expansion, "dT": designer.inputs.warming}
    sheet.apply("dilatation", formulas.EXPANSION, unit="mm", L=layout.length, **heat)
    sheet.apply("contrainte_thermique", formulas.THERMAL_STRESS, E=material.modulus, **heat)
    if not above_ground:
        checks.check_buried_stress(sheet, material.stress)

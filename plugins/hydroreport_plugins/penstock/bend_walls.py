"""The wall of the bends, whose inner side bears more than a straight pipe."""

import numpy as np

import hydroreport as hr
from hydroreport_plugins.penstock import checks, formulas
from hydroreport_plugins.penstock.design import Design, Designer, whole_millimetres
from hydroreport_plugins.penstock.inputs import Bend

_TIGHTEST = 1.0
"""The radius, in diameters, under which a bend is no longer taken for a thin torus."""


def write_walls(
    designer: Designer, sheet: hr.Sheet, design: Design, bends: list[Bend], heads: list[float]
) -> list[float | None]:
    """Write the stress of the worst bend under its head, and give the wall of each.

    A wall that the study gives is checked; one that it leaves open is thickened as needed.
    """
    material, bore, radius = designer.material, design.pipe.bore, designer.inputs.bend_radius
    if radius < _TIGHTEST:
        checks.bend_stress_unknown(sheet)
        return [None] * len(bends)
    factor = sheet.apply("majoration_coude", formulas.BEND_FACTOR, decimals=3, r=radius)
    straight = np.array([_wall_around(designer, design, bend) for bend in bends])
    walls = straight
    if design.pipe.wall is None:
        needed = designer.required(bore, factor * np.array(heads))
        walls = np.maximum(straight, whole_millimetres(needed))
    worst = int((np.array(heads) / (walls - material.allowance)).argmax())
    sheet.apply(
        "contrainte_coude",
        formulas.BEND_STRESS,
        label=f"Contrainte à l'intrados du coude {bends[worst].name}",
        I=factor,
        H=heads[worst],
        D=bore,
        k=material.weld,
        e=walls[worst],
        c=material.allowance,
    )
    checks.check_bend_stress(designer, sheet)
    thicker = np.flatnonzero(walls > straight + 1e-9).tolist()
    sheet.tell(coudes_renforces=[bends[row].name for row in thicker])
    return list(walls.tolist())


def _wall_around(designer: Designer, design: Design, bend: Bend) -> float:
    """That of the thicker reach that the bend joins; the thickest if its place is unknown."""
    if bend.distance is None:
        return float(design.walls.max())
    cuts = designer.layout.cuts
    touching = (cuts[:-1] <= bend.distance + 1e-6) & (cuts[1:] >= bend.distance - 1e-6)
    return float(design.walls[touching].max())

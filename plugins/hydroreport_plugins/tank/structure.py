"""From the capacity that is missing to the cells that hold it, and their levels."""

import math
from typing import Any

import hydroreport as hr
from hydroreport_plugins.tank import checks, formulas, schematics, service
from hydroreport_plugins.tank.inputs import TankInputs
from hydroreport_plugins.tank.volumes import Volumes

DIAMETER_STEP = 0.5
_TOLERANCE = 1e-9


def design(inputs: TankInputs, sheet: hr.Sheet, needed: Volumes) -> float:
    """Choose the cells that hold what is missing, write their sizes, and give their capacity."""
    volume, cells = _capacity(inputs, sheet, needed.missing)
    sheet.result("volume_retenu", volume, "Capacité retenue", "m³", symbol=formulas.BUILT.tex)
    sheet.tell(impose=inputs.volume is not None, diametre_impose=inputs.diameter is not None)
    if inputs.volume is not None:
        checks.capacity(sheet, needed.missing)
    service.write_residence(inputs, sheet, volume)
    service.write_autonomy(inputs, sheet, volume, needed)
    if volume:
        sheet.result("nombre_cuves", cells, "Nombre de cuves", symbol=formulas.CELLS.tex)
        sheet.result("volume_cuve", volume / cells, "Capacité d'une cuve", "m³")
        _cell(inputs, sheet, volume, cells, needed)
    return volume


def _capacity(inputs: TankInputs, sheet: hr.Sheet, missing: float) -> tuple[float, int]:
    if inputs.volume is None and missing < _TOLERANCE:
        return 0.0, 0
    largest = max(inputs.standard_volumes)
    fewest = 1 if inputs.volume else max(1, math.ceil(missing / largest - _TOLERANCE))
    cells = inputs.cells or sheet.assume("nombre_cuves", fewest)
    if inputs.volume is not None:
        return inputs.volume, cells
    if cells < fewest:
        raise hr.InputError(
            f"chaque cuve devrait contenir {hr.show(missing / cells, 'm³', 0)}, plus que la plus "
            f"grande capacité normalisée ({hr.show(largest, 'm³')})",
            f"Prévoyez au moins {fewest} cuves, ou imposez volume_retenu.",
            key="nombre_cuves",
        )
    enough = [size for size in inputs.standard_volumes if size * (cells + _TOLERANCE) >= missing]
    return float(min(enough, default=largest) * cells), cells


def _diameter(inputs: TankInputs, sheet: hr.Sheet, volume: float, cells: int) -> float:
    if inputs.diameter is not None:
        return inputs.diameter
    usual = 4.0 if volume / cells <= 500 else 5.0 if volume / cells <= 3000 else 6.0
    depth = inputs.depth or sheet.assume("hauteur_eau_visee", usual)
    exact = sheet.apply(
        "diametre_theorique", formulas.CELL_DIAMETER, decimals=2, Vr=volume, n=cells, h=depth
    )
    return math.ceil(exact / DIAMETER_STEP - _TOLERANCE) * DIAMETER_STEP


def _cell(inputs: TankInputs, sheet: hr.Sheet, volume: float, cells: int, needed: Volumes) -> None:
    diameter = _diameter(inputs, sheet, volume, cells)
    label, symbol = "Diamètre d'une cuve", formulas.DIAMETER.tex
    sheet.result("diametre", diameter, label, "m", decimals=2, symbol=symbol)
    depth = sheet.apply(
        "hauteur_eau", formulas.WATER_DEPTH, decimals=2, Vr=volume, n=cells, D=diameter
    )
    checks.water_depth(sheet)
    # An imposed tank may be too small even for its reserves, which then fill it from the floor.
    whole = volume + inputs.existing
    dead_volume = min(needed.dead, whole)
    reserve = min(inputs.fire, whole - dead_volume)
    safety = depth * min(needed.safety, whole - dead_volume - reserve) / whole
    stock: dict[str, Any] = {"decimals": 2, "h": depth, "Vr": volume, "Ve": inputs.existing}
    dead = dead_volume and sheet.apply(
        "hauteur_morte", formulas.DEAD_LAYER, Vm=dead_volume, **stock
    )
    if reserve:
        fire = sheet.apply("hauteur_incendie", formulas.FIRE_LAYER, Vi=reserve, **stock)
    else:
        fire = _unprinted(sheet, "hauteur_incendie", 0.0, formulas.FIRE_DEPTH)
    wall = sheet.apply(
        "hauteur_cuve", formulas.WALL_HEIGHT, decimals=2, h=depth, r=inputs.freeboard
    )
    schematics.add_cross_section(inputs, sheet, diameter, depth, (dead, fire, safety))
    if inputs.floor is None:
        return
    raised: dict[str, Any] = {"hm": dead} if dead else {}
    formula = formulas.RAISED_FIRE_LEVEL if dead else formulas.FIRE_LEVEL
    if reserve:
        sheet.apply("cote_incendie", formula, decimals=2, Zr=inputs.floor, hi=fire, **raised)
    else:
        _unprinted(sheet, "cote_incendie", inputs.floor + dead, formula.result)
    sheet.apply("cote_trop_plein", formulas.OVERFLOW, decimals=2, Zr=inputs.floor, h=depth)
    if inputs.ground is not None:
        height = sheet.apply(
            "hauteur_radier", formulas.ELEVATION, decimals=2, Zr=inputs.floor, Zt=inputs.ground
        )
        sheet.result("implantation", _siting(height, wall), "Implantation")


def _unprinted(sheet: hr.Sheet, key: str, value: float, symbol: hr.Symbol) -> float:
    """A result of the fire reserve where there is none, which needs no working."""
    label = symbol.description.capitalize()
    return sheet.result(key, value, label, symbol.unit, decimals=2, symbol=symbol.tex)


def _siting(height: float, wall: float) -> str:
    if abs(height) <= 0.5:
        return "posé au sol"
    return "surélevé" if height > 0 else "enterré" if -height >= wall else "semi-enterré"

"""Thrust blocks: one type for each fitting of each works, sized for the worst of its places."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import hydroreport as hr
from hydroreport_plugins.drawings import formulas, schematics
from hydroreport_plugins.drawings.fittings import Fitting
from hydroreport_plugins.drawings.trench import TypicalTrench

_STEP, _LEAST = 0.05, 0.3
_IN_LINE = ("vanne", "cone")
_SUFFIXES = {0: "", 1: ", point haut", -1: ", point bas"}
PRINTED_ROWS = 40


@dataclass(frozen=True)
class Soil:
    """What a block bears on, and with what safety."""

    bearing: float
    safety: float
    trench: TypicalTrench


@dataclass(frozen=True, eq=False)
class BlockType:
    """The block `mark` of these `fittings`, whose axis is at least `depth` deep.

    `steps` are the formulas that size it with their values, by key.
    """

    mark: str
    fittings: Sequence[Fitting]
    depth: float
    steps: Mapping[str, tuple[hr.Formula, dict[str, Any]]]
    width: float
    height: float
    thickness: float

    @property
    def name(self) -> str:
        return self.fittings[0].name + _SUFFIXES[self.fittings[0].lift]

    @property
    def volume(self) -> float:
        return math.ceil(100 * self.width * self.height * self.thickness - 1e-9) / 100

    @property
    def lateral(self) -> bool:
        return not self.fittings[0].lift

    @property
    def buried(self) -> bool:
        """Whether it has its own height of soil over it."""
        return not self.lateral or self.height <= _tallest(self.depth) + 1e-9

    def found(self, key: str) -> float | None:
        """The result of one of its steps."""
        formula, values = self.steps.get(key, (None, {}))
        return float(formula(**values)) if formula else None


def size_blocks(
    fittings: Sequence[Fitting], pressures: Mapping[str, float], soil: Soil
) -> list[BlockType]:
    """The types of blocks, works by works, the strongest thrust first."""
    groups: dict[tuple[str, str, int], list[Fitting]] = defaultdict(list)
    for fitting in fittings:
        groups[fitting.arm.works, fitting.name, fitting.lift].append(fitting)
    thrusts = {}
    for key, some in groups.items():
        # The run of a tee may belong to another main, which is tested harder.
        arms = [arm for fitting in some for arm in (fitting.arm, fitting.other) if arm]
        pressure = max(pressures.get(arm.works, 0.0) for arm in arms)
        large, small = max(f.diameters[0] for f in some), min(f.diameters[1] for f in some)
        if angle := max(fitting.angle for fitting in some):
            angle = math.ceil(angle * 1000) / 1000
            thrusts[key] = formulas.BEND_THRUST, {"p": pressure, "D": large, "theta": angle}
        else:
            thrusts[key] = formulas.AXIAL_THRUST, {"p": pressure, "D": large, "d": small}
    works = list(pressures)
    order = sorted(groups, key=lambda k: (works.index(k[0]), -thrusts[k][0](**thrusts[k][1])))
    return [_sized(f"B{n}", groups[key], thrusts[key], soil) for n, key in enumerate(order, 1)]


def _up(size: float) -> float:
    return round(max(_LEAST, math.ceil(size / _STEP - 1e-9) * _STEP), 2)


def _tallest(depth: float) -> float:
    """A block centred on the axis is at most half as high as its foot is deep."""
    return round(math.floor(2 * depth / 3 / _STEP + 1e-9) * _STEP, 2)


def _sized(
    mark: str, fittings: list[Fitting], push: tuple[hr.Formula, dict[str, float]], soil: Soil
) -> BlockType:
    first, depth = fittings[0], min(fitting.arm.depth for fitting in fittings)
    steps, outer = {"poussee": push}, push[1]["D"]

    def step(key: str, formula: hr.Formula, **values: float) -> float:
        steps[key] = formula, values
        return float(formula(**values))

    load = {"F": soil.safety, "R": float(push[0](**push[1]))}
    if first.lift > 0:
        side = _up(max(step("volume_requis", formulas.WEIGHT_VOLUME, **load) ** (1 / 3), outer))
        return BlockType(mark, fittings, depth, steps, side, side, side)
    area = step("surface", formulas.BEARING_AREA, s=soil.bearing, **load)
    if first.lift < 0:
        width = height = _up(max(math.sqrt(area), outer))
    else:
        height = _up(max(min(_up(math.sqrt(area / 1.5)), _tallest(depth)), outer))
        gap = soil.trench.width(outer) if first.article in _IN_LINE else 0.0
        width = _up(
            max(step("largeur_requise", formulas.BLOCK_WIDTH, A=area, h=height, B=gap), height)
        )
    # Plain concrete spreads the thrust at 45° from the pipe.
    return BlockType(mark, fittings, depth, steps, width, height, _up((width - outer) / 2))


def write_blocks(sheet: hr.Sheet, blocks: Sequence[BlockType], titles: Mapping[str, str]) -> None:
    """Write the table of the types, and the working of the one that takes the most."""
    thrusts = [block.found("poussee") or 0.0 for block in blocks]
    strongest = sorted(range(len(blocks)), key=lambda row: -thrusts[row])
    worked = blocks[next((row for row in strongest if blocks[row].lateral), strongest[0])]
    for key, (formula, values) in worked.steps.items():
        sheet.apply(f"exemple.{key}", formula, label="", unit=None, decimals=2, **values)
    sizes = [hr.show(size, "m", 2) for size in (worked.width, worked.height, worked.thickness)]
    sheet.tell(
        butee_exemple=worked.mark,
        piece_exemple=worked.name[0].lower() + worked.name[1:],
        dimensions_exemple=sizes,
        coudes_verticaux=not all(block.lateral for block in blocks),
    )
    if worked.lateral:
        first, thrust = worked.fittings[0], worked.found("poussee") or 0.0
        shape = worked.width, worked.height, worked.thickness, worked.depth
        drawn = schematics.SideBlock(first.article, first.angle, thrust, *shape)
        schematics.add_block(sheet, worked.mark, worked.name, drawn)
    counts = [len(block.fittings) for block in blocks]
    volumes = [count * block.volume for count, block in zip(counts, blocks, strict=True)]
    owners = [titles[block.fittings[0].arm.works] for block in blocks]

    def metres(key: str, title: str, values: list[Any], symbol: str) -> hr.Column:
        return hr.Column(key, title, values, "m", decimals=2, symbol=symbol)

    shown = sorted(strongest[:PRINTED_ROWS]) if len(blocks) > PRINTED_ROWS else None
    note = "Le volume est celui de toutes les butées du type."
    if shown:
        note += f" Les {PRINTED_ROWS} types les plus chargés, sur {len(blocks)}, sont donnés ici ;"
        note += " le dossier de plans les donne tous."
    sheet.table(
        "butees",
        "Butées, par type de pièce",
        [
            hr.Column("repere", "Type", [block.mark for block in blocks], total="Total"),
            hr.Column("ouvrage", "Ouvrage", owners, printed=len(set(owners)) > 1),
            hr.Column("piece", "Pièce", [short(block.name) for block in blocks]),
            hr.Column("nombre", "Nombre", counts, total=sum(counts)),
            hr.Column("poussee", "Poussée", thrusts, "kN", decimals=1, symbol="R_e"),
            hr.Column(
                "surface", "Appui", [b.found("surface") for b in blocks], "m²",
                decimals=2, printed=False,
            ),
            metres("largeur", "Larg.", [block.width for block in blocks], "b_b"),
            metres("hauteur", "Haut.", [block.height for block in blocks], "h_b"),
            metres("epaisseur", "Ép.", [block.thickness for block in blocks], "e_b"),
            hr.Column("volume", "Volume", volumes, "m³", decimals=2, total=sum(volumes)),
        ],
        indexed=True,
        shown=shown,
        note=note,
    )  # fmt: skip
    sheet.result("poussee_max", max(thrusts), "Plus forte poussée", "kN", decimals=1)
    widest = max(block.width for block in blocks)
    sheet.result("largeur_butees", widest, "Largeur de la plus grande butée", "m", decimals=2)


def short(name: str) -> str:
    """A fitting's name, where room is scarce."""
    return name.replace(" de sectionnement", "").replace(" de réduction", "")

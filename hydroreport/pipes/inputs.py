"""The study keys that describe a pipe, in layers: a chapter inherits those that it uses."""

import math
from typing import Any, Self

import pydantic

from hydroreport.errors import InputError
from hydroreport.study.inputs.fields import Inputs, Installed, Synonyms, field

__all__: list[str] = []

COEFFICIENT_KEYS = {
    "roughness": "rugosite",
    "hazen_williams": "c_hazen_williams",
    "manning": "n_manning",
}
WALL_DOUBTS = {"rugosite": 2.0, "c_hazen_williams": -0.1, "n_manning": 0.15}
"""The share by which each of those may worsen as a pipe ages, for `Chapter.assumed`."""
"""The study key of each coefficient that a material gives to a `Surface`."""


def material_choices(registry: Installed) -> Synonyms:
    """The `choices` of a field that names a material: the catalogues of `registry`."""
    return {key: catalogue.synonyms for key, catalogue in registry.catalogues.items()}


def method_choices(registry: Installed) -> Synonyms:
    """The `choices` of a field that names a head-loss law: the laws of `registry`."""
    return {key: law.synonyms for key, law in registry.laws.items()}


def material_field(default: str | None = None) -> Any:
    """The field `materiau`; `default` is a catalogue's key, such as `acier`."""
    return field("materiau", "Matériau", default=default, choices=material_choices)


def method_field(default: str = "colebrook") -> Any:
    """The field `methode`; `default` is a law's key, such as `manning`."""
    return field("methode", "Formule de perte de charge", default=default, choices=method_choices)


def days_field() -> Any:
    """The key `jours_par_an`: how many days at the design regime pump the volume of a year."""
    description = "Jours de pompage par an, à ce régime"
    return field(
        "jours_par_an", description, "j", default=None, minimum=1, maximum=366, symbol="n_j"
    )


def _pn() -> Any:
    return field(
        "pn", "Pression nominale", "bar", default=None, minimum=1, maximum=400, symbol="PN"
    )


def _bore() -> Any:
    return field(
        "diametre_interieur",
        "Diamètre intérieur",
        "mm",
        default=None,
        minimum=10,
        maximum=15_000,
        synonyms=("dint", "di"),
        symbol="D",
    )


def _wall() -> Any:
    return field(
        "epaisseur",
        "Épaisseur de la paroi",
        "mm",
        default=None,
        minimum=0.5,
        maximum=1000,
        symbol="e",
    )


class CatalogueRow(Inputs):
    """A pipe that a study adds to its material's catalogue, or that replaces one."""

    dn: int = field("dn", "Diamètre nominal", minimum=10, maximum=15_000, symbol="DN")
    pn: float | None = _pn()
    wall: float | None = _wall()
    bore: float | None = _bore()


class Fitting(Inputs):
    """A row of `singularites`: a bend, a valve or another fitting, with its K and its count."""

    name: str = field(
        "nom", "Singularité", default="Singularité", synonyms=("designation", "singularite")
    )
    coefficient: float = field(
        "k", "Coefficient de perte", minimum=0, maximum=1e4, synonyms=("coefficient",), symbol="K"
    )
    count: int = field(
        "nombre", "Nombre", default=1, minimum=0, maximum=100_000, synonyms=("quantite",)
    )


class MaterialInputs(Inputs):
    """The key `materiau`."""

    material: str | None = material_field()


class SurfaceInputs(MaterialInputs):
    """The coefficients of the laws; the material gives those that are absent."""

    roughness: float | None = field(
        "rugosite",
        "Rugosité absolue",
        "mm",
        default=None,
        minimum=0,
        maximum=50,
        symbol=r"\varepsilon",
        hint="De 50 à 170, c'est sans doute un c_hazen_williams ou un k_strickler.",
    )
    hazen_williams: float | None = field(
        "c_hazen_williams",
        "Coefficient de Hazen-Williams",
        default=None,
        minimum=30,
        maximum=170,
        symbol="C_{HW}",
        hint="Une valeur bien plus petite est sans doute une rugosite ou un n_manning.",
    )
    manning: float | None = field(
        "n_manning",
        "Coefficient de Manning",
        default=None,
        minimum=0.005,
        maximum=0.05,
        symbol="n",
        hint="De 20 à 200, c'est son inverse, le coefficient de Strickler : écrivez k_strickler.",
    )
    strickler: float | None = field(
        "k_strickler",
        "Coefficient de Strickler",
        default=None,
        minimum=20,
        maximum=200,
        synonyms=("strickler",),
        symbol="K_S",
        hint="De 0,005 à 0,05, c'est son inverse, le coefficient de Manning : écrivez n_manning.",
    )
    given_factor: float | None = field(
        "coefficient_frottement",
        "Coefficient de frottement imposé",
        default=None,
        minimum=0.002,
        maximum=1,
        synonyms=("lambda",),
        symbol=r"\lambda",
        hint="C'est le λ de Darcy-Weisbach, voisin de 0,02.",
    )

    @pydantic.model_validator(mode="after")
    def _manning_from_strickler(self) -> Self:
        if self.strickler is None:
            return self
        if self.manning is None:
            # The model is frozen. Setting n here lets whatever reads it, or inherits it, take K.
            self.__dict__["manning"] = 1 / self.strickler
        elif not math.isclose(self.manning * self.strickler, 1, rel_tol=0.01):
            raise InputError(
                "k_strickler et n_manning se contredisent : l'un est l'inverse de l'autre",
                "N'en gardez qu'un.",
                key="k_strickler",
            )
        return self


class MethodInputs(Inputs):
    """The key `methode`."""

    method: str = method_field()


class CatalogueInputs(MaterialInputs):
    """The keys that select a series of pipes: `materiau`, `pn` and `catalogue`."""

    pn: float | None = _pn()
    """In pascals, as any pressure; `Pipe.pn` is the designation in bar."""
    catalogue: list[CatalogueRow] = field("catalogue", "Tubes ajoutés au catalogue", default=[])


class SeriesInputs(CatalogueInputs):
    """The keys of a chapter that chooses among sizes: a series, and `dn_disponibles`."""

    available: list[int] = field(
        "dn_disponibles", "Diamètres nominaux disponibles", default=[], minimum=10, maximum=15_000
    )


class SizeInputs(CatalogueInputs):
    """The keys of one given pipe: a series and `dn`, or `diametre_interieur`; `epaisseur`."""

    dn: int | None = field(
        "dn", "Diamètre nominal", default=None, minimum=10, maximum=15_000, symbol="DN"
    )
    bore: float | None = _bore()
    wall: float | None = _wall()


class ShareInputs(Inputs):
    """The key `pertes_singulieres`, a share of the linear loss."""

    singular_share: float | None = field(
        "pertes_singulieres",
        "Pertes singulières, en part de la perte linéaire",
        "%",
        default=None,
        minimum=0,
        maximum=200,
        symbol="k_s",
    )


class SingularInputs(ShareInputs):
    """The keys `pertes_singulieres` and `singularites`."""

    fittings: list[Fitting] = field("singularites", "Singularités", default=[])


class PipeInputs(SingularInputs, MethodInputs, SurfaceInputs, SizeInputs):
    """One given pipe and its losses."""

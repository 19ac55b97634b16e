"""The keys of `[devis]`."""

from typing import Any, Self

import pydantic

import hydroreport as hr
from hydroreport import pipes


def _optional(key: str, description: str, unit: str = "", maximum: float = 1e12) -> Any:
    return hr.field(key, description, unit, default=None, minimum=0, maximum=maximum)


def _size(key: str, description: str, default: float | None, symbol: str) -> Any:
    return hr.field(key, description, "m", default=default, minimum=0, maximum=20, symbol=symbol)


def _rate(key: str, description: str, default: Any, symbol: str) -> Any:
    return hr.field(key, description, "%", default=default, minimum=0, maximum=100, symbol=symbol)


def _count(key: str, description: str) -> Any:
    return hr.field(key, description, default=0, minimum=0, maximum=1e6)


class PipeKind(hr.Inputs):
    """The designation of a pipe."""

    material: str | None = pipes.material_field()
    pn: float | None = hr.field("pn", "PN", "bar", default=None, minimum=1, maximum=400)
    dn: int = hr.field("dn", "DN", minimum=10, maximum=15_000)


class PipeRun(PipeKind):
    """A length of pipe to lay."""

    length: float = hr.field("longueur", "Longueur", "m", minimum=0, maximum=1e7)
    outer: float | None = hr.field(
        "diametre_exterieur", "Diamètre extérieur", "mm", default=None, minimum=10, maximum=16_000
    )
    axis_depth: float | None = _optional("profondeur_axe", "Profondeur de l'axe", "m", 30)


class PipePrice(PipeKind):
    """The price of a metre of pipe, laid."""

    price: float = hr.field("prix", "Prix", "¤/m", minimum=0, maximum=1e9)


class Measured(hr.Inputs):
    """A line with its quantity. A reference keeps its unit, hence one key for each measure."""

    name: str = hr.field("designation", "Désignation", synonyms=("nom", "libelle"))
    count: float | None = _optional("quantite", "Quantité", maximum=1e9)
    unit: str | None = hr.field("unite", "Unité", default=None)
    length: float | None = _optional("longueur", "Longueur", "m", 1e9)
    area: float | None = _optional("surface", "Surface", "m²", 1e9)
    volume: float | None = _optional("volume", "Volume", "m³", 1e9)
    mass: float | None = _optional("masse", "Masse", "kg", 1e9)
    power: float | None = _optional("puissance", "Puissance", "kW", 1e9)

    @property
    def measures(self) -> list[tuple[float, str]]:
        """Each quantity that is given, as a number of its unit."""
        given = {"m": self.length, "m²": self.area, "m³": self.volume}
        given |= {"kg": self.mass, "kW": self.power}
        found = [(hr.from_si(value, u), u) for u, value in given.items() if value is not None]
        return found if self.count is None else [(self.count, self.unit or "u"), *found]

    @pydantic.model_validator(mode="after")
    def _one_measure(self) -> Self:
        if len(self.measures) > 1:
            raise hr.InputError(
                "ce poste a plusieurs quantités",
                "Ne gardez qu'une clé parmi quantite, longueur, surface, volume, masse, puissance.",
            )
        if self.count is None and self.measures and self.unit not in (None, self.measures[0][1]):
            raise hr.InputError(
                f"ce poste se compte en {self.measures[0][1]}, et son prix aussi",
                "Retirez unite, ou donnez la quantité par la clé quantite.",
                key="unite",
            )
        return self


class Item(Measured):
    """A line of the study's own."""

    price: float = hr.field(
        "prix", "Prix unitaire", "¤", minimum=-1e12, maximum=1e12, synonyms=("prix_unitaire", "pu")
    )


def _dn() -> Any:
    return hr.field("dn", "DN", default=None, minimum=10, maximum=15_000)


class Supply(Measured):
    """A line that a works gives, and that the price list prices by its article."""

    article: str = hr.field("article", "Article")
    dn: int | None = _dn()

    @property
    def label(self) -> str:
        """What it is and how it is counted. A price may name it so, in place of its article."""
        unit = self.measures[0][1] if self.measures else "u"
        return self.name if unit == "u" else f"{self.name} (par {unit})"


class ArticlePrice(hr.Inputs):
    """The price of an article: of one size, or of any."""

    article: str = hr.field("article", "Article")
    dn: int | None = _dn()
    price: float = hr.field("prix", "Prix unitaire", "¤", minimum=0, maximum=1e12)


class Lot(hr.Inputs):
    """A lot of the works."""

    name: str = hr.field("nom", "Lot")
    works: list[str] = hr.field("ouvrage", "Ouvrages du lot", default=[])
    runs: list[PipeRun] = hr.field("conduites", "Conduites", default=[])
    buried: bool = hr.field("en_tranchee", "Pose en tranchée", default=True)
    air_valves: int = _count("ventouses", "Nombre de ventouses")
    drains: int = _count("vidanges", "Nombre de vidanges")
    supplies: list[Supply] = hr.field("articles", "Articles des ouvrages", default=[])
    items: list[Item] = hr.field("postes", "Autres postes", default=[])


class Trench(hr.Inputs):
    """The typical trench."""

    clearance: float = _size("surlargeur", "Espace de chaque côté du tube", 0.3, "a_t")
    cover: float = _size("couverture", "Couverture au-dessus du tube", 0.8, "h_c")
    bed: float = _size("lit_de_sable", "Épaisseur du lit de sable", 0.1, "e_s")
    surround: float | None = _size("enrobage", "Sable au-dessus du tube", None, "e_r")
    bulking: float = _rate("foisonnement", "Foisonnement des déblais", 25, "f_d")


class Prices(hr.Inputs):
    """The unit prices, before tax."""

    pipes: list[PipePrice] = hr.field("conduites", "Prix des conduites posées", default=[])
    articles: list[ArticlePrice] = hr.field("articles", "Prix des articles", default=[])
    digging: float | None = _optional("deblai", "Prix du déblai", "¤/m³")
    sand: float | None = _optional("sable", "Prix du sable mis en place", "¤/m³")
    backfill: float | None = _optional("remblai", "Prix du remblai", "¤/m³")
    spoil: float | None = _optional("evacuation", "Prix de l'évacuation des déblais", "¤/m³")
    air_valve: float | None = _optional("ventouse", "Prix d'une ventouse", "¤")
    drain: float | None = _optional("vidange", "Prix d'une vidange", "¤")


class Bill(hr.Inputs):
    """A bill of quantities."""

    lots: list[Lot] = hr.field("lots", "Lots de travaux")
    prices: Prices = hr.field("prix", "Prix unitaires hors taxes", default={})
    trench: Trench = hr.field("tranchee", "Tranchée type", default={})
    discount: float = _rate("remise", "Remise sur le total des travaux", 0, "t_{rem}")
    contingencies: float = _rate("imprevus", "Taux d'imprévus", 0, "t_{imp}")
    vat: float = _rate("tva", "Taux de TVA", ..., "t_{TVA}")
    budget: float | None = _optional("budget", "Budget, toutes taxes comprises", "¤", 1e13)
    population: float | None = hr.field(
        "population", "Population desservie", "hab", default=None, minimum=1, maximum=1e8
    )
    daily_flow: float | None = hr.field(
        "debit_journalier", "Débit moyen livré", "m³/j", default=None, minimum=0.1, maximum=1e7
    )
    pumped_flow: float | None = hr.field(
        "debit_pompe", "Débit moyen pompé", "m³/j", default=None, minimum=0.1, maximum=1e7
    )
    interest: float = _rate("taux_interet", "Taux d'intérêt", 8, "i")
    years: float = hr.field(
        "duree_amortissement", "Durée d'amortissement", "an", default=30, minimum=1, maximum=200
    )
    upkeep: float = _rate(
        "entretien", "Entretien annuel, en part de l'investissement", 0, "t_{ent}"
    )
    specific_energy: float | None = _optional(
        "energie_specifique", "Énergie de pompage par mètre cube", "kWh/m³", 100
    )
    energy_price: float | None = _optional("prix_energie", "Prix de l'énergie", "¤/kWh", 1e6)

    @pydantic.model_validator(mode="after")
    def _coherent(self) -> Self:
        errors = []
        if not self.lots:
            errors.append(hr.InputError("le devis est vide", "Ajoutez [[devis.lots]].", key="lots"))
        for index, lot in enumerate(self.lots):
            if not lot.name.strip() or lot.name in [other.name for other in self.lots[:index]]:
                cause, fix = "chaque lot doit avoir son propre nom", "Choisissez-en un autre."
                errors.append(hr.InputError(cause, fix, key=("lots", index, "nom")))
        if self.specific_energy and self.energy_price is None:
            cause, fix = "il manque le prix de l'énergie de pompage", "Ajoutez prix_energie = …"
            errors.append(hr.InputError(cause, fix, key="prix_energie"))
        if errors:
            raise ExceptionGroup("", errors)
        return self

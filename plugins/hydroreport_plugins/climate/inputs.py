"""The keys of `[climat]`."""

from itertools import pairwise, product
from typing import Any, NamedTuple, Self

import pydantic

import hydroreport as hr


class Kind(NamedTuple):
    """One monthly series. Its range is in `unit`."""

    key: str
    title: str
    unit: str
    minimum: float
    maximum: float
    synonyms: tuple[str, ...]
    cumulative: bool = False


def _headings(nouns: str, qualifiers: str) -> tuple[str, ...]:
    """Each noun with each qualifier, with or without "moyenne" and "mensuelle"."""
    words = product(nouns.split(), qualifiers.split("|"), ("", "moy", "moyenne"), ("", "mensuelle"))
    return tuple(" ".join(heading) for heading in words)


_TEMPERATURE = "t temp temperature"
HIGHS = Kind(
    "temperature_max",
    "Température maximale",
    "°C",
    -60,
    55,
    (*_headings(_TEMPERATURE, "max|maxi|maximale|maximum"), "tx", "max", "maxima", "t2m_max"),
)
LOWS = Kind(
    "temperature_min",
    "Température minimale",
    "°C",
    -70,
    45,
    (*_headings(_TEMPERATURE, "min|mini|minimale|minimum"), "tn", "min", "minima", "t2m_min"),
)
MEANS = Kind(
    "temperature_moyenne",
    "Température moyenne",
    "°C",
    -65,
    45,
    (*_headings(_TEMPERATURE, ""), "tm", "tmean", "tavg", "t2m"),
)
RAIN = Kind(
    "precipitations",
    "Précipitations",
    "mm",
    0,
    4000,
    (*_headings("p precip precipitations pluie pluviometrie", "|totale"), "rr", "prcp"),
    cumulative=True,
)
WIND = Kind("vent", "Vitesse du vent", "km/h", 0, 150, _headings("v vent vitesse vitesse_vent", ""))
HUMIDITY = Kind(
    "humidite", "Humidité relative", "%", 1, 100, _headings("h hr humidite", "|relative")
)
EVAPORATION = Kind(
    "evaporation", "Évaporation", "mm", 0, 1500, _headings("e evap evaporation", ""), True
)
SUNSHINE = Kind(
    "insolation",
    "Insolation",
    "h",
    0,
    744,
    _headings("ins insolation ensoleillement duree_insolation", ""),
    cumulative=True,
)
KINDS = (HIGHS, LOWS, MEANS, RAIN, WIND, HUMIDITY, EVAPORATION, SUNSHINE)

Monthly = list[float] | str | None
"""Twelve values from January, or the file that holds them."""


def _monthly(kind: Kind) -> Any:
    return hr.field(
        kind.key,
        f"{kind.title}, {'cumul' if kind.cumulative else 'moyenne'} de chaque mois",
        kind.unit,
        default=None,
        minimum=kind.minimum,
        maximum=kind.maximum,
        length=12,
    )


def _by_series(kind: Kind, what: str) -> Any:
    return hr.field(kind.key, f"{what} de la série « {kind.title.lower()} »", default=None)


class _BySeries(hr.Inputs):
    def of(self, kind: Kind) -> str:
        """The text given for a series, if any."""
        return dict(zip(KINDS, dict(self).values(), strict=True))[kind] or ""


class Headings(_BySeries):
    """The heading of each series in its file, where it is not a usual one."""

    highs: str | None = _by_series(HIGHS, "En-tête")
    lows: str | None = _by_series(LOWS, "En-tête")
    means: str | None = _by_series(MEANS, "En-tête")
    rain: str | None = _by_series(RAIN, "En-tête")
    wind: str | None = _by_series(WIND, "En-tête")
    humidity: str | None = _by_series(HUMIDITY, "En-tête")
    evaporation: str | None = _by_series(EVAPORATION, "En-tête")
    sunshine: str | None = _by_series(SUNSHINE, "En-tête")


class FileUnits(_BySeries):
    """The unit of each series in its file, where the file does not give it."""

    highs: str | None = _by_series(HIGHS, "Unité")
    lows: str | None = _by_series(LOWS, "Unité")
    means: str | None = _by_series(MEANS, "Unité")
    rain: str | None = _by_series(RAIN, "Unité")
    wind: str | None = _by_series(WIND, "Unité")
    humidity: str | None = _by_series(HUMIDITY, "Unité")
    evaporation: str | None = _by_series(EVAPORATION, "Unité")
    sunshine: str | None = _by_series(SUNSHINE, "Unité")


def _yearly(kind: Kind, key: str, description: str, maximum: float, symbol: str) -> Any:
    return hr.field(
        key,
        description,
        kind.unit,
        default=None,
        minimum=kind.minimum,
        maximum=maximum,
        symbol=symbol,
    )


def _limit(key: str, stage: str) -> Any:
    return hr.field(key, f"Début de l’étage {stage}", minimum=1, maximum=500)


class Curves(hr.Inputs):
    """The quotients at which the curves of a climagram cross one winter temperature."""

    low: float = hr.field(
        "m", "Minimum du mois le plus froid", "°C", minimum=-30, maximum=30, symbol="m"
    )
    arid: float = _limit("aride", "aride")
    semi_arid: float = _limit("semi_aride", "semi-aride")
    subhumid: float = _limit("subhumide", "subhumide")
    humid: float = _limit("humide", "humide")

    @property
    def limits(self) -> list[float]:
        return [self.arid, self.semi_arid, self.subhumid, self.humid]


class Climate(hr.Inputs):
    """One station, and its monthly series or the three yearly values of Emberger's quotient."""

    station: str | None = hr.field("station", "Station météorologique", default=None)
    period: str | int | None = hr.field("periode", "Période d’observation", default=None)
    latitude: float | None = hr.field(
        "latitude", "Latitude", "°", default=None, minimum=-90, maximum=90, symbol=r"\varphi"
    )
    altitude: float | None = hr.field(
        "altitude", "Altitude de la station", "m", default=None, minimum=-450, maximum=6000
    )
    file: str | None = hr.field("fichier", "Fichier des relevés", default=None)
    headings: Headings = hr.field("colonnes", "En-têtes des séries dans le fichier", default={})
    file_units: FileUnits = hr.field("unites", "Unités des séries dans le fichier", default={})
    ignored: list[str] = hr.field("ignorer", "En-têtes à ne pas lire", default=[])
    highs: Monthly = _monthly(HIGHS)
    lows: Monthly = _monthly(LOWS)
    means: Monthly = _monthly(MEANS)
    rain: Monthly = _monthly(RAIN)
    wind: Monthly = _monthly(WIND)
    humidity: Monthly = _monthly(HUMIDITY)
    evaporation: Monthly = _monthly(EVAPORATION)
    sunshine: Monthly = _monthly(SUNSHINE)
    yearly_rain: float | None = _yearly(
        RAIN, "precipitations_annuelles", "Précipitations annuelles", 15_000, "P"
    )
    highest: float | None = _yearly(
        HIGHS, "maximum_mois_chaud", "Moyenne des maxima du mois le plus chaud", HIGHS.maximum, "M"
    )
    lowest: float | None = _yearly(
        LOWS, "minimum_mois_froid", "Moyenne des minima du mois le plus froid", LOWS.maximum, "m"
    )
    climagram: bool = hr.field("climagramme", "Classement d’Emberger", default=True)
    stage_limits: list[float] = hr.field(
        "limites_etages",
        "Limites des étages bioclimatiques",
        default=[10, 25, 50, 100],
        minimum=1,
        maximum=500,
        length=4,
    )
    curves: list[Curves] = hr.field(
        "courbes_etages", "Limites des étages, relevées sur un climagramme", default=[]
    )
    curves_origin: str | None = hr.field(
        "origine_courbes", "Climagramme d’où viennent ces limites", default=None
    )

    @property
    def series(self) -> dict[Kind, Monthly]:
        heat = (self.highs, self.lows, self.means)
        others = (self.rain, self.wind, self.humidity, self.evaporation, self.sunshine)
        return dict(zip(KINDS, (*heat, *others), strict=True))

    @property
    def yearly(self) -> dict[Kind, tuple[str, float | None]]:
        """The key and the value of what may stand for a series in Emberger's quotient."""
        return {
            RAIN: ("precipitations_annuelles", self.yearly_rain),
            HIGHS: ("maximum_mois_chaud", self.highest),
            LOWS: ("minimum_mois_froid", self.lowest),
        }

    @pydantic.model_validator(mode="after")
    def _coherent(self) -> Self:
        yearly = [value for _, value in self.yearly.values()]
        if all(given is None for given in (self.file, *self.series.values(), *yearly)):
            raise hr.InputError(
                "aucune série mensuelle n’est donnée",
                'Ajoutez par exemple precipitations = [douze valeurs], ou fichier = "climat.csv". '
                "Pour le seul quotient d’Emberger, donnez precipitations_annuelles, "
                "maximum_mois_chaud et minimum_mois_froid.",
            )
        if any(low >= high for low, high in pairwise(self.stage_limits)):
            raise hr.InputError(
                "les limites des étages doivent être croissantes",
                "Écrivez par exemple [12, 30, 60, 100].",
                key="limites_etages",
            )
        self._check_curves()
        return self

    def _check_curves(self) -> None:
        if self.curves and "stage_limits" in self.model_fields_set:
            fix = "Gardez limites_etages ou courbes_etages."
            raise hr.InputError("les étages ont deux échelles", fix, key="limites_etages")
        if len(self.curves) == 1:
            fix = "Relevez les limites pour une autre valeur de m, ou donnez limites_etages."
            raise hr.InputError("une courbe demande deux points", fix, key="courbes_etages")
        for index, point in enumerate(self.curves):
            key = ("courbes_etages", index)
            if any(low >= high for low, high in pairwise(point.limits)):
                fix = "Elles vont de l’étage aride à l’étage humide."
                raise hr.InputError("les limites des étages doivent être croissantes", fix, key=key)
            if index and point.low <= self.curves[index - 1].low:
                fix = "Rangez les lignes de l’hiver le plus froid au plus chaud."
                raise hr.InputError("les valeurs de m doivent être croissantes", fix, key=key)

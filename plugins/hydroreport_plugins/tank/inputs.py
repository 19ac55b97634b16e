"""The keys of `[reservoir]`."""

from collections.abc import Iterator
from itertools import combinations
from typing import Any, Self

import pydantic

import hydroreport as hr
from hydroreport.hydraulics import consumption
from hydroreport.units import DAY

STANDARD_VOLUMES = [
    *(10, 20, 30, 50, 75, 100, 150, 200, 250, 300, 400, 500, 750, 1000, 1500, 2000, 2500, 3000),
    *(4000, 5000, 7500, 10_000, 12_000, 15_000, 20_000),
]


def _level(key: str, description: str, symbol: str) -> Any:
    return hr.field(key, description, "m", default=None, minimum=-500, maximum=9000, symbol=symbol)


def _volume(key: str, description: str, default: float | None, symbol: str) -> Any:
    return hr.field(key, description, "m³", default=default, minimum=0, maximum=1e7, symbol=symbol)


def _hour(key: str, description: str, default: Any = ...) -> Any:
    return hr.field(key, description, "h", default=default, minimum=0, maximum=24)


def span(start: float, end: float) -> float:
    """The time from one hour of the day to another, past midnight if need be."""
    return (end - start) % DAY or DAY


class InflowWindow(hr.Inputs):
    """Hours during which water comes in."""

    start: float = _hour("debut", "Début")
    end: float = _hour("fin", "Fin")


class DrawBlock(InflowWindow):
    """Hours of the day that draw the same flow."""

    share: float | None = hr.field(
        "part", "Part de la journée", "%", default=None, minimum=0, maximum=100
    )
    factor: float | None = hr.field(
        "coefficient", "Multiple du débit moyen", default=None, minimum=0, maximum=24
    )


class Transfer(hr.Inputs):
    """Water sent on to another tank, at an even flow."""

    name: str = hr.field("nom", "Destination")
    daily_flow: float = hr.field(
        "debit_journalier", "Volume du jour de pointe", "m³/j", minimum=0, maximum=1e7
    )
    start: float = _hour("debut", "Début", 0)
    end: float = _hour("fin", "Fin", 24)


class TankInputs(hr.Inputs):
    """A service tank."""

    served: list[str] = hr.field("dessert", "Localités desservies", default=[])
    daily_flow: float = hr.field(
        "debit_journalier",
        "Débit du jour de pointe ; à défaut, celui des localités desservies",
        "m³/j",
        minimum=0.1,
        maximum=1e7,
        symbol="Q_{max,j}",
    )
    lowest_flow: float | None = hr.field(
        "debit_moyen_min",
        "Débit moyen de l'année la plus faible",
        "m³/j",
        default=None,
        minimum=0.01,
        maximum=1e7,
        symbol="Q_{min}",
    )
    pattern: list[float] | str | None = hr.field(
        "repartition",
        "Répartition horaire de la consommation",
        "%",
        default=None,
        minimum=0,
        maximum=100,
        length=24,
        choices=dict.fromkeys(consumption.PATTERNS, ()),
    )
    blocks: list[DrawBlock] = hr.field("tranches", "Consommation par tranche horaire", default=[])
    transfers: list[Transfer] = hr.field(
        "transferts", "Transferts vers d'autres réservoirs", default=[]
    )
    population: float | None = hr.field(
        "population", "Population desservie", "hab", default=None, minimum=1, maximum=1e8
    )
    start: float = hr.field(
        "debut_apport", "Heure de début de l'apport", "h", default=0, minimum=0, maximum=24
    )
    end: float | None = hr.field(
        "fin_apport", "Heure de fin de l'apport", "h", default=None, minimum=0, maximum=24
    )
    duration: float | None = hr.field(
        "duree_apport", "Durée de l'apport", "h", default=None, minimum=0.25, maximum=24
    )
    windows: list[InflowWindow] = hr.field("plages_apport", "Plages de l'apport", default=[])
    daily_share: float | None = hr.field(
        "part_journaliere",
        "Volume utile, en part du jour de pointe",
        "%",
        default=None,
        minimum=1,
        maximum=1000,
        symbol="p_j",
    )
    dead: float | None = _volume("volume_mort", "Volume mort", None, "V_m")
    dead_share: float | None = hr.field(
        "part_volume_mort",
        "Volume mort, en part du volume utile",
        "%",
        default=None,
        minimum=0,
        maximum=50,
        symbol="p_m",
    )
    safety: float | None = _volume("reserve_securite", "Réserve de sécurité", None, "V_s")
    safety_time: float | None = hr.field(
        "duree_securite",
        "Réserve de sécurité, en heures du jour de pointe",
        "h",
        default=None,
        minimum=0,
        maximum=240,
        symbol="t_{séc}",
    )
    fire: float = _volume("reserve_incendie", "Réserve d'incendie", 120, "V_{inc}")
    existing: float = _volume("volume_existant", "Capacité existante conservée", 0, "V_{ex}")
    volume: float | None = hr.field(
        "volume_retenu", "Capacité imposée", "m³", default=None, minimum=1, maximum=1e7
    )
    standard_volumes: list[float] = hr.field(
        "volumes_normalises",
        "Capacités normalisées d'une cuve",
        "m³",
        default=STANDARD_VOLUMES,
        minimum=1,
        maximum=1e7,
    )
    cells: int | None = hr.field(
        "nombre_cuves", "Nombre de cuves", default=None, minimum=1, maximum=1000, symbol="n_c"
    )
    depth: float | None = hr.field(
        "hauteur_eau_visee",
        "Hauteur d'eau visée",
        "m",
        default=None,
        minimum=0.5,
        maximum=40,
        symbol="h_0",
    )
    diameter: float | None = hr.field(
        "diametre", "Diamètre imposé d'une cuve", "m", default=None, minimum=0.5, maximum=300
    )
    freeboard: float = hr.field(
        "revanche", "Revanche", "m", default=0.5, minimum=0, maximum=5, symbol="r_v"
    )
    floor: float | None = _level("cote_radier", "Cote du radier", "Z_{rad}")
    x: float | None = hr.field("x", "Abscisse", "m", default=None, minimum=-1e8, maximum=1e8)
    y: float | None = hr.field("y", "Ordonnée", "m", default=None, minimum=-1e8, maximum=1e8)
    ground: float | None = _level("cote_terrain", "Cote du terrain", "Z_{TN}")
    max_residence_time: float = hr.field(
        "temps_sejour_max", "Temps de séjour maximal", "h", default=48, minimum=1, maximum=720
    )
    min_autonomy: float = hr.field(
        "autonomie_min", "Autonomie minimale, cuve pleine", "h", default=4, minimum=0, maximum=720
    )

    @pydantic.model_validator(mode="after")
    def _coherent(self) -> Self:
        errors = []

        def refuse(key: str, cause: str, fix: str) -> None:
            errors.append(hr.InputError(cause, fix, key=key))

        if (
            isinstance(self.pattern, list)
            and abs(sum(self.pattern) - 1) > consumption.SUM_TOLERANCE + 1e-12
        ):
            refuse(
                "repartition",
                f"la somme des 24 valeurs fait {hr.show(sum(self.pattern), '%')} et non 100 %",
                "Donnez la part de chaque heure en pour cent du volume de la journée.",
            )
        if self.end is not None and 0 < (self.end - self.start) % DAY < 900:
            refuse("fin_apport", "l'apport dure moins d'un quart d'heure", "Vérifiez les heures.")
        if (self.lowest_flow or 0) > self.daily_flow * (1 + 1e-9):
            cause = "le plus faible débit moyen dépasse le débit du jour de pointe"
            refuse("debit_moyen_min", cause, "Vérifiez les deux débits, et leur unité.")
        one = "Ne gardez que l'une des deux clés."
        if self.end is not None and self.duration is not None:
            refuse("duree_apport", "fin_apport fixe déjà la durée de l'apport", one)
        if self.depth is not None and self.diameter is not None:
            refuse("hauteur_eau_visee", "le diamètre imposé fixe déjà la hauteur d'eau", one)
        if self.windows and {"start", "end", "duration"} & self.model_fields_set:
            fix = "Retirez debut_apport, fin_apport et duree_apport."
            refuse("plages_apport", "les heures de l'apport sont données deux fois", fix)
        for key, what, rivals in (
            (
                "repartition",
                "tranches donne déjà la répartition",
                (self.pattern, self.blocks or None),
            ),
            ("part_volume_mort", "volume_mort est déjà donné", (self.dead, self.dead_share)),
            ("duree_securite", "reserve_securite est déjà donnée", (self.safety, self.safety_time)),
        ):
            if None not in rivals:
                refuse(key, what, one)
        errors += self._window_errors()
        if not self.standard_volumes:
            refuse("volumes_normalises", "la liste est vide", "Donnez au moins une capacité.")
        if errors:
            raise ExceptionGroup("", errors)
        return self

    def _window_errors(self) -> Iterator[hr.InputError]:
        tables: dict[str, list[Any]] = {"plages_apport": self.windows, "transferts": self.transfers}
        for key, rows in tables.items():
            for index, row in enumerate(rows):
                if span(row.start, row.end) < 900:
                    cause = "cette plage dure moins d'un quart d'heure"
                    yield hr.InputError(cause, "Vérifiez les heures.", key=(key, index, "fin"))
        for (_, earlier), (index, later) in combinations(enumerate(self.windows), 2):
            pairs = ((earlier, later), (later, earlier))
            if any((b.start - a.start) % DAY < span(a.start, a.end) - 1e-6 for a, b in pairs):
                cause = "cette plage en recouvre une autre"
                yield hr.InputError(cause, "Réunissez-les.", key=("plages_apport", index))

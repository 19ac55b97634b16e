"""The keys of `[desinfection]`."""

from typing import Any, Self

import pydantic

import hydroreport as hr


def _chlorine(key: str, description: str, default: Any, symbol: str = "") -> Any:
    return hr.field(
        key, description, "mg/l", default=default, minimum=0, maximum=500, symbol=symbol
    )


def _flow(key: str, description: str, unit: str, symbol: str, default: Any = None) -> Any:
    return hr.field(
        key, description, unit, default=default, minimum=0.001, maximum=1e7, symbol=symbol
    )


def _hours(key: str, description: str, symbol: str, minimum: float) -> Any:
    return hr.field(
        key, description, "h", default=None, minimum=minimum, maximum=1e5, symbol=symbol
    )


class DisinfectionInputs(hr.Inputs):
    """Chlorine, dosed at the inlet of a tank."""

    tank: str | None = hr.field("ouvrage", "Réservoir dont l'eau est chlorée", default=None)
    daily_flow: float = _flow(
        "debit_journalier", "Débit du jour de pointe", "m³/j", "Q_{max,j}", ...
    )
    mean_flow: float | None = _flow("debit_moyen", "Débit moyen traité", "m³/j", "Q_{tr,moy}")
    inflow: float | None = _flow("debit_traite", "Débit au point d'injection", "l/s", "Q_{tr}")
    peak_flow: float | None = _flow("debit_pointe", "Plus fort débit sortant de la cuve", "l/s", "")
    dose: float = hr.field(
        "dose", "Dose de chlore", "mg/l", minimum=0.05, maximum=50, symbol="d_{Cl}"
    )
    demand: float | None = _chlorine("demande_chlore", "Demande en chlore de l'eau", None)
    product: str | None = hr.field("produit", "Produit chloré", default=None)
    strength: float = hr.field(
        "titre",
        "Titre du produit en chlore actif",
        "%",
        minimum=0.1,
        maximum=100,
        symbol=r"\tau_{Cl}",
    )
    solution: float = hr.field(
        "concentration_solution",
        "Chlore actif de la solution",
        "g/l",
        default=5,
        minimum=0.05,
        maximum=200,
        symbol="c_{sol}",
    )
    batch: float = hr.field(
        "autonomie_bac",
        "Durée d'une préparation",
        "j",
        default=3,
        minimum=0.25,
        maximum=60,
        symbol="t_{bac}",
    )
    capacity: float | None = hr.field(
        "capacite_doseuse",
        "Débit maximal de la doseuse",
        "l/h",
        default=None,
        minimum=0.01,
        maximum=1e5,
    )
    volume: float | None = hr.field(
        "volume_contact",
        "Volume d'eau au niveau le plus bas",
        "m³",
        default=None,
        minimum=0,
        maximum=1e7,
        symbol="V_{bas}",
    )
    baffling: float = hr.field(
        "facteur_chicanage",
        "Facteur de chicanage",
        default=0.3,
        minimum=0.05,
        maximum=1,
        symbol="f_{ch}",
    )
    contact: float = hr.field(
        "temps_contact_min", "Temps de contact minimal", "min", default=30, minimum=10, maximum=1440
    )
    residual: float = _chlorine("residuel_min", "Chlore libre minimal après contact", 0.5)
    at_tap: float = _chlorine("residuel_robinet_min", "Chlore libre minimal au robinet", 0.2)
    ph: float | None = hr.field("ph", "pH de l'eau", default=None, minimum=2, maximum=12)
    turbidity: float | None = hr.field(
        "turbidite", "Turbidité de l'eau", "NTU", default=None, minimum=0, maximum=1e6
    )
    half_life: float | None = _hours(
        "demi_vie", "Demi-vie du chlore dans cette eau", "t_{1/2}", 0.1
    )
    stay: float | None = _hours(
        "temps_sejour", "Plus long séjour en réservoir, aval compris", "", 0
    )
    travel: float = hr.field(
        "temps_parcours",
        "Parcours de la cuve au dernier robinet",
        "h",
        default=6,
        minimum=0,
        maximum=1000,
    )

    @pydantic.model_validator(mode="after")
    def _coherent(self) -> Self:
        # No product weighs more than 1.3 kg a litre once liquid.
        if self.solution > 1300 * self.strength:
            raise hr.InputError(
                "la solution serait plus concentrée que le produit",
                "Réduisez sa concentration, ou vérifiez le titre.",
                key="concentration_solution",
            )
        if (self.mean_flow or 0) > self.daily_flow * (1 + 1e-9):
            cause = "le débit moyen dépasse celui du jour de pointe"
            raise hr.InputError(
                cause, "Vérifiez les deux débits, et leur unité.", key="debit_moyen"
            )
        return self

"""The checks of an operating account."""

import math

import hydroreport as hr
from hydroreport.values.arrays import Floats


def cash(sheet: hr.Sheet, years: list[str], balance: Floats, even: float) -> None:
    """Check that the tariff never leaves the till empty."""
    lowest, met = hr.show(float(balance.min()), sheet.currency, 0), bool(balance.min() >= 0)
    low = years[int(balance.argmin())]
    message = f"La trésorerie ne descend pas sous {lowest} (année {low})."
    if not met:
        first = years[int((balance < 0).argmax())]
        message = f"La caisse est vide dès l'année {first}, et tombe à {lowest} (année {low})."
    advised = hr.show(math.ceil(100 * even) / 100, f"{sheet.currency}/m³", 2)
    sheet.verdict(
        "tresorerie_min",
        "Équilibre financier du service",
        met,
        message,
        found=lowest,
        limit=f"au moins {hr.show(0.0, sheet.currency, 0)}",
        advice=f"Porter le tarif à {advised}, réduire les charges ou accroître la subvention.",
    )


def priced(sheet: hr.Sheet, quantity: float, price: float | None, key: str, what: str) -> bool:
    """Whether a supply has a cost to count. One that is used and has no price is a warning."""
    if quantity and price is None:
        sheet.unchecked(
            "cout_m3",
            f"Coût du mètre cube, avec {what}",
            reason=f"Faute de prix, le coût et le tarif ne comptent pas {what}.",
            advice=f"Renseigner « {key} ».",
        )
    return bool(quantity) and price is not None


def lives_unknown(sheet: hr.Sheet, lots: list[str], life: int) -> None:
    """Warn that some lots have the usual life of civil works, which a pump does not reach."""
    names = ", ".join(f"« {name} »" for name in lots)
    sheet.unchecked(
        "annuite",
        "Durée de vie de chaque lot",
        reason=f"Faute de durée propre, on compte {life} ans pour {names}.",
        advice="Donner chaque lot dans « biens », ou leur durée commune dans « duree_vie ».",
    )

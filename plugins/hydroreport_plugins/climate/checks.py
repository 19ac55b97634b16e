"""The checks of the chapter: the records, and whether Emberger's system applies."""

from collections.abc import Sequence

import numpy as np

import hydroreport as hr
from hydroreport.values.arrays import Flags, Floats
from hydroreport_plugins.climate import sources
from hydroreport_plugins.climate.year import DAYS, by_quarter, named_months

_DROUGHT = "Sécheresse estivale (domaine d’Emberger)"
_MOST_RAIN_A_DAY = hr.to_si(20.0, "mm")
_HUMID_AIR = 0.6


def check_gaps(total: int, gaps: list[tuple[int, int]], sheet: hr.Sheet) -> None:
    """Warn of `total` missing values, in the (year, month) pairs of `gaps`."""
    count = f"{hr.show(total, '', 0)} valeur{'s' * (total > 1)}"
    sheet.verdict(
        "lacunes",
        "Continuité des relevés",
        not total,
        f"Les relevés ont des lacunes : il manque {count} ({named_months(gaps)})."
        if total
        else "Les relevés ne présentent aucune lacune.",
        found=count,
        limit="aucune lacune",
        advice="Complétez-les par une station voisine, ou retenez une période complète.",
        severity="avertissement",
    )


def check_rain_unit(
    rain: Floats, typed: Sequence[float], humidity: Floats | None, sheet: hr.Sheet
) -> None:
    """Warn of a desert's rain that is `typed` to the hundredth, steady, or under humid air."""
    precise = np.mean(~np.isclose(typed, np.round(typed, 1), rtol=0, atol=1e-6)) > 0.5
    humid = humidity is not None and humidity.mean() >= _HUMID_AIR
    # A desert's rains are erratic; its wettest month seldom has under thrice its driest.
    steady = rain.max() < 3 * rain.min()
    if not (0 < rain.max() <= _MOST_RAIN_A_DAY and (precise or humid or steady)):
        return
    total, if_daily = (hr.show(values.sum(), "mm", 0) for values in (rain, rain * DAYS))
    sheet.verdict(
        "precipitations_annuelles",
        "Unité des précipitations",
        False,
        f"Les précipitations ne totalisent que {total} par an. Si elles sont en millimètres par "
        f"jour, et non par mois, il en tombe {if_daily}.",
        found=total,
        advice='Pour un fichier, préciser unites = { precipitations = "mm/j" } ou "mm" ; pour '
        "une liste, donner le cumul de chaque mois.",
        severity="avertissement",
    )


def warn_of_monthly_records(file: str, sheet: hr.Sheet) -> None:
    """Warn that NASA POWER's monthly highs and lows are not the means that the indices need."""
    sheet.verdict(
        "temperatures",
        "Nature des températures extrêmes",
        False,
        f"Dans « {file} », T2M_MAX et T2M_MIN sont les extrêmes de chaque mois, et non les "
        "moyennes des maxima et des minima quotidiens : l’écart entre M et m est exagéré, et le "
        "climat paraît plus aride qu’il n’est.",
        advice="Télécharger les données quotidiennes (Daily) de NASA POWER.",
        severity="avertissement",
    )


def skip_summer_drought(missing: list[str], sheet: hr.Sheet) -> None:
    """Say that the domain of Emberger's system is unknown without these monthly series."""
    sheet.tell(ete_sec=True)  # the text doubts the stage only of a summer known to be wet
    sheet.unchecked("emberger", _DROUGHT, *missing)


def check_summer_drought(
    latitude: float | None, means: Floats, rain: Floats, dry_months: Flags, sheet: hr.Sheet
) -> None:
    """Check that summer is dry, and the driest season, as Emberger's system supposes."""
    quarters, temperatures = by_quarter(rain).sum(axis=1), by_quarter(means).mean(axis=1)
    # Near the equator the rains may cool July a little; only a clear gap means the south.
    southern = latitude < 0 if latitude is not None else temperatures[0] - temperatures[2] > 6
    summer, months = (0, "de décembre à février") if southern else (2, "de juin à août")
    driest = float(np.delete(quarters, summer).min())
    dry = int(by_quarter(dry_months.astype(float))[summer].sum())
    met = bool(dry and quarters[summer] <= driest * (1 + 1e-9))
    found, limit = hr.show(quarters[summer], "mm", 1), hr.show(driest, "mm", 1)
    count = ("aucun mois sec", "un mois sec", "deux mois secs", "trois mois secs")[dry]
    sheet.tell(ete_sec=met)
    sheet.verdict(
        "emberger",
        _DROUGHT,
        met,
        f"L’été, {months}, {'' if dry else 'ne '}compte {count} et reçoit {found}, contre {limit} "
        "pour le plus sec des autres trimestres : le quotient d’Emberger "
        f"{'s’applique' if met else 'n’est qu’indicatif'}.",
        found=f"{found} en été" + ", sans mois sec" * (not dry),
        limit=f"autre trimestre le plus sec : {limit}",
        advice="Retenez l’indice de De Martonne ; climagramme = false retire ce classement.",
        severity="avertissement",
        source=sources.DAGET,
    )

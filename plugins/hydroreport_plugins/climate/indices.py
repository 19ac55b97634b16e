"""The dry season, and the indices that class a climate."""

from bisect import bisect_right
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

import hydroreport as hr
from hydroreport.values.arrays import Flags, Floats
from hydroreport_plugins.climate import checks, figures, formulas
from hydroreport_plugins.climate.inputs import HIGHS, LOWS, MEANS, RAIN, Climate, Kind
from hydroreport_plugins.climate.year import when

ARIDITY_LIMITS = (5, 10, 20, 30)
ARIDITIES = ("hyperaride", "aride", "semi-aride", "subhumide", "humide")
STAGES = ("saharien", "aride", "semi-aride", "subhumide", "humide")
WINTER_LIMITS = (0, 3, 7)
WINTERS = ("froid", "frais", "tempéré", "chaud")


def dry_season(means: Floats, rain: Floats, sheet: hr.Sheet) -> None:
    """Count the dry months, and draw the ombrothermic diagram."""
    dry = _dry(means, rain)
    sheet.result("mois_secs", int(dry.sum()), "Nombre de mois secs")
    sheet.tell(saison_seche=when(dry))
    figures.add_ombrothermic(means, rain, sheet)


def de_martonne(means: Floats, rain: Floats, sheet: hr.Sheet) -> None:
    """Compute De Martonne's aridity index, and class it."""
    # The index has a pole at −10 °C, and means nothing near it.
    if means.mean() <= -9:
        return
    index = sheet.apply(
        "de_martonne", formulas.DE_MARTONNE, decimals=2, P=rain.sum(), T=means.mean()
    )
    rank = _rank(index, ARIDITY_LIMITS)
    sheet.result("aridite", ARIDITIES[rank], "Climat selon De Martonne")
    sheet.table(
        "classes_aridite",
        "Classes de l’indice de De Martonne",
        [
            hr.Column("indice", "Indice", _ranges(ARIDITY_LIMITS), symbol="I_{DM}"),
            hr.Column("climat", "Climat", [name.capitalize() for name in ARIDITIES]),
        ],
        highlight=[rank],
    )


def emberger(
    inputs: Climate, yearly: dict[Kind, float], series: dict[Kind, Floats], sheet: hr.Sheet
) -> None:
    """Compute Emberger's and Stewart's quotients, and place the station on the climagram."""
    rain, high, low = yearly[RAIN], yearly[HIGHS], yearly[LOWS]
    if high - low < 0.1 and {HIGHS, LOWS} <= series.keys():
        raise hr.InputError(
            "les températures maximales et minimales sont toutes égales",
            "Vérifiez les deux séries, ou ne donnez que temperature_moyenne.",
            key="temperature_max",
        )
    if high - low < 0.1:
        raise hr.InputError(
            "le maximum du mois le plus chaud ne dépasse pas le minimum du mois le plus froid",
            "Vérifiez que les deux valeurs ne sont pas interverties.",
            key=inputs.yearly[LOWS if HIGHS in series else HIGHS][0],
        )
    quotient = sheet.apply("emberger", formulas.EMBERGER, decimals=2, P=rain, M=high, m=low)
    simplified = sheet.apply("stewart", formulas.STEWART, decimals=2, P=rain, M=high, m=low)
    limits = _limits_at(low, inputs)
    rank = _rank(quotient, limits)
    sheet.result("etage", STAGES[rank], "Étage bioclimatique")
    sheet.result("hiver", WINTERS[_rank(low, WINTER_LIMITS)], "Variante hivernale")
    sheet.tell(etage_stewart=STAGES[_rank(simplified, limits)])
    sheet.table(
        "etages",
        "Échelle retenue pour les étages bioclimatiques"
        + f", à m = {hr.show(low, '°C', 1)}" * bool(inputs.curves),
        [
            hr.Column("quotient", "Quotient", _ranges(limits), symbol="Q_2"),
            hr.Column("etage", "Étage", [name.capitalize() for name in STAGES]),
        ],
        highlight=[rank],
    )
    figures.add_climagram(
        low,
        quotient,
        inputs.station or sheet.name or "Station",
        STAGES,
        [[point.low, *point.limits] for point in inputs.curves] or [[low, *limits]],
        dict(zip(WINTERS, (-np.inf, *WINTER_LIMITS), strict=True)),
        sheet,
    )
    if missing := [kind.key for kind in (RAIN, MEANS) if kind not in series]:
        checks.skip_summer_drought(missing, sheet)
    else:
        dry = _dry(series[MEANS], series[RAIN])
        checks.check_summer_drought(inputs.latitude, series[MEANS], series[RAIN], dry, sheet)


def _limits_at(low: float, inputs: Climate) -> list[float]:
    """The limits of the stages at that winter temperature, to a tenth when read from curves."""
    if not inputs.curves:
        return inputs.stage_limits
    lows = [point.low for point in inputs.curves]
    if not lows[0] <= round(low, 9) <= lows[-1]:
        raise hr.InputError(
            f"les courbes ne couvrent pas le minimum de la station, {hr.show(low, '°C', 1)}",
            "Ajoutez un point relevé au-delà de cette température.",
            key="courbes_etages",
        )
    curves = zip(*(point.limits for point in inputs.curves), strict=True)
    return [round(float(np.interp(low, lows, curve)), 1) for curve in curves]


def _dry(means: Floats, rain: Floats) -> Flags:
    """Bagnouls and Gaussen: a month is dry when P ≤ 2T, in mm and °C."""
    return hr.from_si(rain, "mm") <= 2 * means + 1e-9


def _rank(value: float, limits: Sequence[float]) -> int:
    """A value on a limit, to rounding, belongs to the class above it."""
    return bisect_right(limits, round(value, 9))


def _ranges(limits: Sequence[float]) -> list[str]:
    texts = [f"{limit:g}".replace(".", ",") for limit in limits]
    inner = [f"de {low} à {high}" for low, high in pairwise(texts)]
    return [f"moins de {texts[0]}", *inner, f"{texts[-1]} et plus"]

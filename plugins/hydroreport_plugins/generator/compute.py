"""The set that starts the pump at its site, and the fuel that it burns."""

import math
from typing import Any

import hydroreport as hr
from hydroreport.links import Works
from hydroreport.units import DAY
from hydroreport_plugins.generator import checks, figures, formulas, links
from hydroreport_plugins.generator.inputs import GeneratingSet


def compute(inputs: GeneratingSet, sheet: hr.Sheet) -> None:
    """Compute one set."""
    pump: dict[str, Any] = {
        "K": inputs.starting,
        "P": inputs.power,
        "Pa": inputs.others,
        "F": inputs.power_factor,
    }
    apparent = sheet.apply("puissance_apparente", formulas.STARTING, decimals=2, **pump)
    load = inputs.power + inputs.others
    sheet.result("puissance_fournie", load, "Puissance fournie en marche", "kW", decimals=2)
    if inputs.altitude is None:
        checks.altitude_unknown(sheet)
    site = sheet.apply(
        "declassement",
        formulas.SITE,
        decimals=3,
        a=inputs.altitude_loss,
        Z=inputs.altitude or 0.0,
        b=inputs.heat_loss,
        T=inputs.temperature,
    )
    needed = sheet.apply(
        "puissance_necessaire", formulas.NEEDED, decimals=2, S=apparent, P=load, K=site
    )
    rating = _rating(inputs, sheet, needed)
    sheet.apply("taux_charge", formulas.LOADING, decimals=0, P=load, K=site, S=rating)
    checks.rating(sheet, needed)
    law: dict[str, Any] = {"a": inputs.idle_use, "b": inputs.load_use, "S": rating}
    use = sheet.apply("consommation", formulas.FUEL, decimals=2, P=load, **law)
    figures.add_powers(sheet, load / inputs.power_factor, apparent, site * rating, rating)
    _fuel(inputs, sheet, use)


def _rating(inputs: GeneratingSet, sheet: hr.Sheet, needed: float) -> float:
    enough = [rating for rating in inputs.ratings if rating >= needed * (1 - 1e-12)]
    rating = inputs.rating or min(enough, default=float(math.ceil(needed)))
    sheet.tell(impose=inputs.rating is not None, hors_gamme=not enough)
    return sheet.result("puissance_retenue", rating, "Puissance nominale du groupe", "kVA")


def _sensitivity(sheet: hr.Sheet, array: Works, use: float) -> None:
    """The mean day that a year's fuel is for, and that fuel with one per cent less water."""
    months = array.offer("production_solaire")
    sheet.tell(
        jour_moyen=sum(days * need for days, need, _ in months) / 365,
        carburant_reduit=use * links.running_time(array, 0.99),
    )


def _fuel(inputs: GeneratingSet, sheet: hr.Sheet, use: float) -> None:
    array = links.array_beside(sheet.works)
    daily, yearly = inputs.hours, inputs.yearly_hours
    sheet.tell(role="appoint" if array else "secours" if inputs.standby else "seul")
    if yearly is None and array:
        yearly = array.result("heures_groupe_an").si
        _sensitivity(sheet, array, use)
    elif yearly is None and daily is not None and not inputs.standby:
        yearly = 365 * daily
    if daily is None and array:
        daily = array.input("debit_journalier").si / array.result("debit_pompe").si * DAY
    if daily is not None:
        sheet.result(
            "heures_par_jour", daily, "Marche d'un jour entier sur le groupe", "h", decimals=1
        )
        stock = use * daily * inputs.stock / DAY
        sheet.result("reserve_carburant", stock, "Réserve de carburant", "l", decimals=0)
    if yearly is None:
        checks.hours_unknown(sheet, "heures_par_an" if inputs.standby else "heures_par_jour")
        return
    sheet.result("heures_par_an", yearly, "Marche annuelle", "h", decimals=0)
    sheet.result("carburant_annuel", use * yearly, "Carburant brûlé en un an", "l", decimals=0)

"""The checks of a bill."""

import hydroreport as hr
from hydroreport_plugins.bill.inputs import Bill


def budget(sheet: hr.Sheet, limit: float, unpriced: list[str]) -> None:
    """Check the total against the budget. A total that leaves out `unpriced` items is too low."""
    advice = "Réduire le programme, le réaliser par tranches, ou revoir le budget."
    met = sheet.check("total_ttc", "Respect du budget", maximum=limit, advice=advice)
    if met and unpriced:
        sheet.unchecked(
            "total_ttc",
            "Respect du budget, tous postes compris",
            reason=f"Le total ne compte pas les postes sans prix, dont « {unpriced[0]} ».",
            advice="Renseigner « prix » pour chaque poste, ou retirer ceux qui sont hors budget.",
        )


def running_costs(inputs: Bill, sheet: hr.Sheet) -> None:
    """Warn of running costs that the study gives and the bill cannot count."""
    pumping = inputs.energy_price or inputs.pumped_flow
    if inputs.daily_flow is None and (pumping or inputs.upkeep):
        sheet.unchecked("cout_m3", "Coût du mètre cube", "debit_journalier")
    elif pumping and inputs.specific_energy is None:
        missing = "energie_specifique" if inputs.energy_price is not None else "prix_energie"
        sheet.unchecked("cout_energie", "Énergie dans le coût du mètre cube", missing)
    elif inputs.daily_flow and not sheet.works.typed("energie_specifique") and _burns_fuel(sheet):
        sheet.unchecked(
            "cout_energie",
            "Énergie dans le coût du mètre cube",
            reason="Le devis ne compte pas le carburant du groupe électrogène.",
            advice="Ajouter une section [exploitation].",
        )


def _burns_fuel(sheet: hr.Sheet) -> bool:
    groups = sheet.works.others("carburant_annuel")
    return any(fuel.si for group in groups if (fuel := group.get("carburant_annuel")))


def articles(sheet: hr.Sheet, unpriced: list[str]) -> None:
    """Warn that the total leaves out the articles that have no price."""
    if unpriced:
        sheet.tell(_lignes_attendues={"prix.articles": [{"article": name} for name in unpriced]})
        names = ", ".join(f"« {name} »" for name in unpriced)
        sheet.unchecked(
            "total_travaux",
            "Devis complet",
            reason=f"Le total ne compte pas les articles sans prix : {names}.",
            advice="Les ajouter aux « articles » de [devis.prix] (0 si un autre prix les inclut).",
        )


def pipe_length(sheet: hr.Sheet, pipe: str, billed: float, needed: float, mains: list[str]) -> None:
    """Warn when less of a `pipe` is billed than its `mains` lay, to within 2 %."""
    if billed < 0.98 * needed:
        found, wanted = hr.show(billed, "m", 0), hr.show(needed, "m", 0)
        sheet.verdict(
            "total_travaux",
            f"Cohérence de l'étude : linéaire en {pipe}",
            False,
            f"Le devis compte {found} en {pipe}, alors que l'étude en pose {wanted} "
            f"({', '.join(mains)}).",
            found=found,
            limit=f"au moins {wanted}",
            advice="Corriger les conduites du lot, ou les remplacer par sa clé ouvrage.",
            severity="avertissement",
        )

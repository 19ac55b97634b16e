"""Whether the study is the solution to keep."""

import hydroreport as hr
from hydroreport_plugins.variants.solutions import Solution

_CLOSE = 0.02
"""An estimate cannot tell apart two costs nearer than this."""
_LABEL = "Choix de la solution"


def check_base(sheet: hr.Sheet, solutions: list[Solution], costs: list[float | None]) -> None:
    """Warn when a variant is sound and the study is not, or is clearly cheaper."""
    base, known = solutions[0], [cost for cost in costs if cost is not None]
    if len(known) < len(solutions):
        if any(solution.investment is None for solution in solutions):
            reason, advice = "L'étude ne chiffre pas ses travaux.", "Ajouter une section [devis]."
        else:
            reason = "L'étude ne donne pas un prix unique de l'énergie."
            advice = "Renseigner « prix_energie »."
            if any(solution.fuel for solution in solutions):
                advice = "Renseigner « prix_carburant » et « prix_energie » dans [exploitation]."
        sheet.unchecked("cout_annuel", _LABEL, reason=reason, advice=advice)
        return
    better = [
        (cost, solution)
        for cost, solution in zip(known, solutions, strict=True)
        if not solution.failures and (base.failures or cost < (1 - _CLOSE) * known[0])
    ]
    message = "Aucune variante conforme ne coûte sensiblement moins que la solution étudiée."
    name = min(better, key=lambda pair: pair[0])[1].name if better else ""
    if better and base.failures:
        message = f"La variante « {name} » satisfait les vérifications, à la différence du projet."
    elif better:
        message = f"La variante « {name} » est conforme et coûte moins que la solution étudiée."
    sheet.verdict(
        "cout_annuel",
        _LABEL,
        not better,
        message,
        found=name or base.name,
        limit="la moins chère des conformes",
        advice="Retenir cette variante, ou justifier le choix par un autre critère.",
        severity="avertissement",
    )

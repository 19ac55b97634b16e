"""The candidates side by side; then the choice under other prices and other laws."""

import itertools
from typing import Any

import hydroreport as hr
from hydroreport import pipes
from hydroreport.hydraulics.friction import Friction
from hydroreport_plugins.economic_diameter import figures
from hydroreport_plugins.economic_diameter.balance import Balance
from hydroreport_plugins.economic_diameter.inputs import EconomicDiameter

PRICE_SHIFT = 0.3
RATE_SHIFT = 0.02
_NEIGHBOURS, _SHORT_LIST = 3, 12


def _cost(key: str, title: str, values: Any, *, printed: bool = True) -> hr.Column:
    return hr.Column(key, title, values, "¤/an", decimals=0, printed=printed)


def write_candidates(inputs: EconomicDiameter, sheet: hr.Sheet, balance: Balance) -> None:
    """Write the tables and the figure of the candidates and their costs."""
    items, pumped = balance.candidates, inputs.pumping is not None
    listed = {row.dn: row.price for row in inputs.prices}
    prices = [listed[dn or 0] for dn in balance.dns]
    opinions = [
        f"écarté : {', '.join(item.breaches)}"
        if item.breaches
        else ("retenu" if item is balance.chosen else "admissible")
        for item in items
    ]
    dn = hr.Column("dn", "DN", balance.dns)
    price = hr.Column("prix", "Prix", prices, "¤/m", decimals=2)
    columns = [
        dn,
        hr.Column(
            "diametre_interieur",
            "Diamètre intérieur",
            [i.pipe.bore for i in items],
            "mm",
            decimals=1,
        ),
        hr.Column("vitesse", "Vitesse", [i.velocity for i in items], "m/s", decimals=2),
        hr.Column("perte_totale", "Perte de charge", [i.loss for i in items], "m", decimals=2),
    ]
    if pumped:
        columns += [
            hr.Column("hmt", "Hmt", [i.head for i in items], "m", decimals=2),
            hr.Column("puissance", "Puissance", [i.power for i in items], "kW", decimals=1),
        ]
    columns += [
        hr.Column("prix", "Prix", prices, "¤/m", decimals=2, printed=not pumped),
        _cost("cout_amortissement", "Amortissement", balance.capital, printed=not pumped),
        _cost("cout_energie", "Frais d'énergie", balance.energy, printed=False),
        _cost("cout_total", "Coût total", balance.total, printed=False),
        hr.Column("avis", "Avis", opinions),
    ]
    chosen, shown = [balance.best] if balance.dn else [], _rows_to_print(balance)
    sheet.table(
        "candidats", "Diamètres candidats", columns, indexed=True, highlight=chosen, shown=shown
    )
    if pumped:
        costs = [
            dn,
            price,
            _cost("cout_amortissement", "Amortissement", balance.capital),
            hr.Column("energie", "Énergie annuelle", [i.energy for i in items], "kWh", decimals=0),
            _cost("cout_energie", "Frais d'énergie", balance.energy),
            _cost("cout_total", "Coût total", balance.total),
        ]
        caption = "Bilan annuel des diamètres candidats"
        sheet.table("bilan", caption, costs, highlight=chosen, shown=shown)
    figures.add_costs(sheet, balance)
    _tell_rivals(sheet, balance)


def _rows_to_print(balance: Balance) -> list[int] | None:
    """The choice, its neighbours and whatever costs less; None for all those of a short list."""
    rows = [
        row
        for row, cost in enumerate(balance.total)
        if abs(row - balance.best) <= _NEIGHBOURS or cost < balance.total[balance.best]
    ]
    is_long = len(balance.candidates) > max(len(rows) + 1, _SHORT_LIST)
    return rows if balance.dn and is_long else None


def _tell_rivals(sheet: hr.Sheet, balance: Balance) -> None:
    total, best = balance.total, balance.best
    ranked = [(balance.candidates[row], total[row]) for row in total.argsort(kind="stable")]
    cheaper = [item for item, cost in ranked if cost < total[best]]
    others = [pair for pair in ranked if not pair[0].breaches and pair[0] is not balance.chosen]
    sheet.tell(
        moins_chers=[f"le DN {item.pipe.dn} ({', '.join(item.breaches)})" for item in cheaper],
        motifs=list(balance.chosen.breaches),
    )
    if others:
        second, cost = others[0]
        sheet.result("dn_suivant", second.pipe.dn, "Deuxième diamètre par ordre de coût")
        excess = float(cost / total[best] - 1)
        sheet.result("surcout_suivant", excess, "Surcoût du deuxième diamètre", "%", decimals=1)


def write_sensitivity(inputs: EconomicDiameter, sheet: hr.Sheet, balance: Balance) -> None:
    """Write how the choice moves with the price of energy and the interest rate.

    These change no pipe's admissibility; without pumping, not even the ranking.
    """
    if not balance.dn:
        return
    label = "Choix inchangé quand les prix varient"
    if not inputs.pumping:
        sheet.result("choix_stable", True, label)
        sheet.tell(autres_dn=[])
        return
    rate_shifts = sorted({-min(RATE_SHIFT, inputs.rate), 0.0, RATE_SHIFT})
    shifts = list(itertools.product((-PRICE_SHIFT, 0.0, PRICE_SHIFT), rate_shifts))
    others = [Balance.of(inputs, balance.candidates, rate, price) for price, rate in shifts]
    extra_costs = [
        float(other.total[balance.best] / other.total[other.best] - 1) for other in others
    ]
    title = f"Surcoût du DN {balance.dn}"
    tariffs = [inputs.pumping.energy_price * (1 + price) for price, _ in shifts]
    sheet.table(
        "sensibilite",
        "Sensibilité du choix au prix de l'énergie et au taux d'intérêt",
        [
            hr.Column("prix_energie", "Prix de l'énergie", tariffs, "¤/kWh"),
            hr.Column("taux_interet", "Taux d'intérêt", [inputs.rate + r for _, r in shifts], "%"),
            hr.Column("dn", "DN économique", [other.dn for other in others]),
            _cost("cout_total", "Coût total", [other.total[other.best] for other in others]),
            hr.Column("surcout", title, extra_costs, "%", decimals=1, printed=any(extra_costs)),
        ],
        highlight=[shifts.index((0.0, 0.0))],
    )
    rivals = sorted({other.dn or 0 for other in others} - {balance.dn})
    sheet.result("choix_stable", not rivals, label)
    sheet.result("surcout_max", max(extra_costs), "Plus fort surcoût du choix", "%", decimals=1)
    sheet.tell(autres_dn=[f"le DN {dn}" for dn in rivals])


def write_methods(
    inputs: EconomicDiameter,
    sheet: hr.Sheet,
    balances: dict[str, Balance],
    frictions: dict[str, Friction],
) -> None:
    """Write the choice that each head-loss law leads to."""
    names = [friction.law.name for friction in frictions.values()]
    by_law = list(balances.values())
    first = by_law[0]
    bore = first.chosen.pipe.bore
    objections = [
        pipes.objections(f.law, f.law.state(inputs.flow, bore, 1.0, f.surface, f.viscosity))
        for f in frictions.values()
    ]
    dn = first.chosen.pipe.dn
    losses = [item.candidates[first.best].loss for item in by_law]
    sheet.table(
        "methodes",
        "Diamètre économique selon la formule de perte de charge",
        [
            hr.Column("methode", "Clé", list(balances), printed=False),
            hr.Column("formule", "Formule", names),
            hr.Column("perte_totale", f"Perte de charge du DN {dn}", losses, "m", decimals=2),
            hr.Column("dn", "DN économique", [item.dn for item in by_law]),
            _cost("cout_total", "Coût total", [b.total[b.best] if b.dn else None for b in by_law]),
            hr.Column(
                "validite", "Domaine de validité", [", ".join(d) or "respecté" for d in objections]
            ),
        ],
        indexed=True,
        highlight=[0],
    )
    figures.add_methods(sheet, by_law, names)
    disagreements = [
        f"{name} ({f'DN {item.dn}' if item.dn else 'aucun diamètre admissible'})"
        for name, item in zip(names, by_law, strict=True)
        if item.dn != first.dn
    ]
    sheet.result("choix_unanime", not disagreements, "Choix identique pour toutes les formules")
    sheet.tell(desaccords=disagreements)

"""The priced lines of a lot."""

import math
from dataclasses import dataclass
from decimal import Decimal

import hydroreport as hr
from hydroreport.values.names import fold
from hydroreport_plugins.bill.earthworks import Reach
from hydroreport_plugins.bill.inputs import Lot, Measured, PipePrice, Prices, Supply
from hydroreport_plugins.bill.money import rounded

QUANTITY_PLACES = 3
PRICE_PLACES = 4


@dataclass(frozen=True)
class PricedItem:
    """A line of the bill."""

    name: str
    unit: str
    quantity: Decimal
    price: Decimal

    def amount(self, places: int) -> Decimal:
        """Its quantity times its price, rounded to `places` decimals."""
        return rounded(self.quantity * self.price, places)


class Pricer:
    """Prices lots, and gathers in `errors` every price that is missing."""

    def __init__(self, prices: Prices) -> None:
        self._prices = prices
        self.errors: dict[str, hr.InputError] = {}
        self.unpriced: list[str] = []
        """The articles that the price list lacks."""

    def _refuse(self, cause: str, fix: str, *key: str | int) -> None:
        self.errors[cause] = hr.InputError(cause, fix, key=("prix", *key))

    def lines(self, lot: Lot, laid: list[Reach], volumes: dict[str, Decimal]) -> list[PricedItem]:
        """The lines of a lot, in the order in which the work is done."""
        prices = self._prices
        counts = volumes | {"ventouse": Decimal(lot.air_valves), "vidange": Decimal(lot.drains)}

        def usual(key: str, name: str, unit: str, price: float | None) -> list[PricedItem]:
            if not counts.get(key):
                return []
            if price is None:
                fix = (
                    f"Ajoutez {key} = … dans [devis.prix] (0 s'il est compris dans un autre prix)."
                )
                self._refuse(f"il manque le prix du poste « {name} »", fix, key)
            return [PricedItem(name, unit, counts[key], rounded(price or 0, PRICE_PLACES))]

        return [
            *usual("deblai", "Déblai en tranchée", "m³", prices.digging),
            *usual("sable", "Sable de pose", "m³", prices.sand),
            *self._pipes(laid),
            *usual("remblai", "Remblai compacté", "m³", prices.backfill),
            *usual("evacuation", "Évacuation des déblais excédentaires", "m³", prices.spoil),
            *usual("ventouse", "Ventouse", "u", prices.air_valve),
            *usual("vidange", "Vidange", "u", prices.drain),
            *(_line(supply, self._article_price(supply)) for supply in lot.supplies),
            *(_line(item, item.price) for item in lot.items),
        ]

    def _article_price(self, supply: Supply) -> float:
        """The price of the article in that size, else in any size."""
        listed = self._prices.articles
        rows = [row for row in listed if fold(row.article) == fold(supply.label)]
        rows = rows or [row for row in listed if fold(row.article) == fold(supply.article)]
        for dn in (supply.dn, None):
            prices = {row.price for row in rows if row.dn == dn}
            if len(prices) > 1:
                cause = f"l'article « {supply.article} » a plusieurs prix"
                self._refuse(cause, "N'en gardez qu'un par DN.", "articles")
            if prices:
                return prices.pop()
        self.unpriced.append(supply.label)
        return 0.0

    def _pipes(self, laid: list[Reach]) -> list[PricedItem]:
        lines = []
        for label, reach in {reach.label: reach for reach in laid}.items():
            length = sum((other.length for other in laid if other.label == label), Decimal(0))
            price = rounded(self._pipe_price(reach), PRICE_PLACES)
            lines.append(PricedItem(f"Conduite {label}, fournie et posée", "m", length, price))
        return lines

    def _pipe_price(self, reach: Reach) -> float:
        """The price of the row that describes this pipe most closely."""
        rows = self._prices.pipes
        ranks = {i: _closeness(row, reach) for i, row in enumerate(rows) if _matches(row, reach)}
        best = [index for index, rank in ranks.items() if rank == max(ranks.values())]
        if not best:
            row = f'materiau = "{reach.material}", ' * bool(reach.material)
            row += f"pn = {hr.from_si(reach.pn, 'bar'):g}, " if reach.pn else ""
            row += f"dn = {reach.dn}, prix = …"
            fix = f"Ajoutez {{ {row} }} à la liste conduites de [devis.prix]."
            self._refuse(f"il manque le prix de la conduite {reach.label}", fix, "conduites")
            return 0.0
        if len({rows[index].price for index in best}) > 1:
            cause = f"plusieurs prix conviennent à la conduite {reach.label}"
            self._refuse(cause, "Distinguez-les par materiau et pn.", "conduites", best[-1])
        return rows[best[0]].price


def _matches(row: PipePrice, reach: Reach) -> bool:
    same_pn = row.pn is None or reach.pn is None or math.isclose(row.pn, reach.pn)
    same_material = None in (row.material, reach.material) or row.material == reach.material
    return row.dn == reach.dn and same_material and same_pn


def _closeness(row: PipePrice, reach: Reach) -> int:
    """A material or a class counts for the row when the pipe states it too, and else against."""
    pairs = ((row.material, reach.material), (row.pn, reach.pn))
    return sum(1 if stated else -1 for priced, stated in pairs if priced)


def _line(item: Measured, price: float) -> PricedItem:
    quantity, unit = item.measures[0] if item.measures else (1.0, item.unit or "forfait")
    # A volume or a length is billed to the hundredth; a typed count keeps its thousandths.
    places = 2 if item.count is None else QUANTITY_PLACES
    return PricedItem(item.name, unit, rounded(quantity, places), rounded(price, PRICE_PLACES))

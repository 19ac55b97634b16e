"""The keys of `[reseau]`."""

from typing import Any, ClassVar, Literal

import hydroreport as hr
from hydroreport import pipes
from hydroreport.hydraulics.consumption import PATTERNS

STOREY_PRESSURES = (18.0, 22.0, 26.0, 31.0, 36.0, 40.0, 44.0)
"""The pressure needed at the ground under 1 to 7 storeys."""


def _level(key: str, description: str, **options: Any) -> Any:
    return hr.field(key, description, "m", minimum=-500, maximum=9000, **options)


def _flow(key: str, description: str, **options: Any) -> Any:
    return hr.field(key, description, "l/s", minimum=0, maximum=1e5, **options)


def _pressure(key: str, description: str, default: float | None) -> Any:
    return hr.field(key, description, "mCE", default=default, minimum=0, maximum=1000)


def _velocity(key: str, description: str, default: float, minimum: float = 0.1) -> Any:
    return hr.field(key, description, "m/s", default=default, minimum=minimum, maximum=20)


def _storeys() -> Any:
    return hr.field(
        "etages", "Nombre d'étages", default=None, minimum=1, maximum=len(STOREY_PRESSURES)
    )


def _coordinate(key: str, description: str) -> Any:
    return hr.field(key, description, "m", default=None, minimum=-1e9, maximum=1e9)


def _hour(key: str, description: str, default: float) -> Any:
    return hr.field(key, description, "h", default=default, minimum=0, maximum=24)


def _dn() -> Any:
    return hr.field("dn", "Diamètre nominal", default=None, minimum=10, maximum=15_000, symbol="DN")


def _bore() -> Any:
    return hr.field(
        "diametre_interieur",
        "Diamètre intérieur",
        "mm",
        default=None,
        minimum=10,
        maximum=15_000,
        synonyms=("dint", "di"),
        symbol="D",
    )


class SupplyTank(hr.Inputs):
    """A tank that feeds the network."""

    name: str = hr.field("nom", "Réservoir", synonyms=("reservoir", "id"))
    works: str | None = hr.field("reservoir", "Réservoir de l'étude", default=None)
    level: float | None = _level("cote_eau", "Cote de l'eau, au plus bas", default=None)
    depth: float = hr.field(
        "hauteur_eau", "Hauteur d'eau à plein", "m", default=0, minimum=0, maximum=50
    )
    volume: float | None = hr.field("volume", "Volume", "m³", default=None, minimum=1, maximum=1e7)
    supply: float | None = _flow("apport", "Débit d'apport", default=None)
    ground: float | None = _level("cote", "Cote du sol", default=None, synonyms=("z", "altitude"))
    x: float | None = _coordinate("x", "Abscisse")
    y: float | None = _coordinate("y", "Ordonnée")


class Node(hr.Inputs):
    """A junction, with what it draws and the pressure that it needs."""

    name: str = hr.field("nom", "Nœud", synonyms=("noeud", "id", "numero"))
    ground: float = _level("cote", "Cote du sol", synonyms=("z", "altitude", "elevation"))
    flow: float = _flow("debit", "Débit soutiré", default=0, synonyms=("demande", "q"))
    standpipes: int | None = hr.field(
        "bornes", "Bornes-fontaines", default=None, minimum=0, maximum=100, synonyms=("bf",)
    )
    storeys: int | None = _storeys()
    required: float | None = _pressure("pression_requise", "Pression requise", None)
    x: float | None = _coordinate("x", "Abscisse")
    y: float | None = _coordinate("y", "Ordonnée")


class _Span(hr.Inputs):
    name: str | None = hr.field("nom", "Tronçon", default=None, synonyms=("troncon", "conduite"))
    start: str = hr.field("de", "Nœud de départ", synonyms=("depart", "amont", "debut", "origine"))
    end: str = hr.field("vers", "Nœud d'arrivée", synonyms=("arrivee", "aval", "fin", "extremite"))
    length: float = hr.field(
        "longueur", "Longueur", "m", positive=True, maximum=1e6, synonyms=("l",), symbol="L"
    )
    dn: int | None = _dn()
    bore: float | None = _bore()
    route: float | None = _flow("debit_route", "Débit en route", default=None, synonyms=("qr",))
    serves: bool | None = hr.field("desserte", "Dessert des abonnés en route", default=None)
    pn: float | None = hr.field(
        "pn", "Pression nominale", "bar", default=None, minimum=1, maximum=400, symbol="PN"
    )


class PipeRow(pipes.SurfaceInputs, _Span):
    """A pipe. What it does not give is taken from the section."""

    drawn: ClassVar = ("de", "vers")
    """A layer of lines need not name their ends."""


class Consumer(hr.Inputs):
    """A building or a district, among which the peak flow is shared."""

    x: float = hr.field("x", "Abscisse", "m", minimum=-1e9, maximum=1e9)
    y: float = hr.field("y", "Ordonnée", "m", minimum=-1e9, maximum=1e9)
    population: float | None = hr.field(
        "population", "Population", default=None, minimum=0, maximum=1e8, synonyms=("habitants",)
    )


class Fire(hr.Inputs):
    """The fire case: where the hydrants are, and what they need."""

    nodes: list[str] = hr.field("noeuds", "Nœuds où l'incendie est étudié", default=[])
    together: bool = hr.field("simultanes", "Poteaux ouverts ensemble", default=False)
    flow: float = hr.field(
        "debit", "Débit d'un poteau d'incendie", "l/s", default=17, minimum=0.1, maximum=1000
    )
    required: float = _pressure("pression_requise", "Pression requise pendant l'incendie", 10)
    fastest: float = _velocity("vitesse_admissible", "Vitesse admise pendant l'incendie", 2.5)


class Night(hr.Inputs):
    """The night case."""

    share: float = hr.field(
        "consommation", "Consommation de nuit, en part de la pointe", "%", minimum=0, maximum=100
    )


class Simulation(hr.Inputs):
    """The run through the day."""

    duration: float = hr.field("heures", "Durée simulée", "h", default=24, minimum=0, maximum=744)
    pattern: list[float] | str = hr.field(
        "repartition",
        "Répartition horaire de la consommation",
        "%",
        default="petite",
        minimum=0,
        maximum=100,
        length=24,
        choices=dict.fromkeys(PATTERNS, ()),
    )
    supply_start: float = _hour("debut_apport", "Heure de début de l'apport", 0)
    supply_end: float = _hour("fin_apport", "Heure de fin de l'apport", 24)
    filling: float = hr.field(
        "remplissage", "Remplissage des réservoirs à 0 h", "%", default=100, minimum=0, maximum=100
    )
    nodes: list[str] = hr.field("noeuds", "Nœuds dont la pression est tracée", default=[])


class Price(hr.Inputs):
    """The price of one size of pipe."""

    dn: int | None = _dn()
    bore: float | None = _bore()
    price: float = hr.field("prix", "Prix du mètre", "¤/m", positive=True, maximum=1e9)


class LeastCost(hr.Inputs):
    """The search for the cheapest diameters."""

    prices: list[Price] = hr.field("prix", "Prix des conduites")
    links: list[str] = hr.field("conduites", "Conduites à redimensionner", default=[])


class Leak(hr.Inputs):
    """One acoustic correlation between two sensors."""

    name: str = hr.field("nom", "Écoute")
    spacing: float = hr.field(
        "distance", "Distance entre les capteurs", "m", positive=True, maximum=1e5
    )
    delay: float = hr.field("retard", "Retard du bruit au capteur B", "s", minimum=-60, maximum=60)
    speed: float = hr.field("celerite", "Célérité du bruit", "m/s", minimum=50, maximum=6000)


class Operation(hr.Inputs):
    """Measurements on a network in service."""

    distributed: float | None = hr.field(
        "volume_distribue", "Volume distribué", "m³/j", default=None, minimum=0.1, maximum=1e8
    )
    consumed: float | None = hr.field(
        "volume_consomme", "Volume consommé", "m³/j", default=None, minimum=0, maximum=1e8
    )
    goal: float = hr.field(
        "rendement_vise", "Rendement visé", "%", default=80, minimum=0, maximum=100
    )
    night_flow: float | None = _flow("debit_nocturne", "Débit minimal de nuit", default=None)
    night_use: float = _flow("consommation_nocturne", "Consommation de nuit", default=0)
    leaks: list[Leak] = hr.field("fuites", "Écoutes par corrélation acoustique", default=[])


class Distribution(pipes.ShareInputs, pipes.MethodInputs, pipes.SeriesInputs, pipes.SurfaceInputs):
    """The `[reseau]` section."""

    file: str | None = hr.field("inp", "Fichier EPANET", default=None)
    tanks: list[SupplyTank] = hr.field("reservoirs", "Réservoirs", default=[])
    nodes: list[Node] = hr.field("noeuds", "Nœuds", default=[])
    links: list[PipeRow] = hr.field("conduites", "Conduites", default=[])
    terrain: str | None = hr.field(
        "terrain", "Fichier du terrain ; il cote les nœuds tirés d'une couche", default=None
    )
    tolerance: float | None = hr.field(
        "tolerance", "Tolérance de raccord des lignes", "m", default=None, minimum=0.01, maximum=100
    )
    consumers: list[Consumer] = hr.field("abonnes", "Bâtiments ou quartiers desservis", default=[])
    weighting: Literal["population", "surface", "nombre"] | None = hr.field(
        "ponderation", "Clé de partage du débit entre les abonnés", default=None
    )
    peak: float | None = _flow("debit_pointe", "Débit de pointe", default=None, symbol="Q_p")
    required: float | None = _pressure("pression_requise", "Pression requise", None)
    storeys: int | None = _storeys()
    standpipe_flow: float | None = _flow("debit_borne", "Débit d'une borne-fontaine", default=None)
    standpipe_pressure: float | None = _pressure(
        "pression_borne", "Pression requise à une borne-fontaine", None
    )
    allowed: float = _pressure("pression_admissible", "Pression admissible", 60)
    slowest: float = _velocity("vitesse_min", "Vitesse minimale", 0.6, minimum=0)
    fastest: float = _velocity("vitesse_max", "Vitesse maximale", 1.2)
    target: float = _velocity("vitesse_cible", "Vitesse visée", 0.9)
    smallest: float = hr.field(
        "diametre_min", "Diamètre intérieur minimal", "mm", default=100, minimum=10, maximum=2000
    )
    fire: Fire | None = hr.field("incendie", "Cas d'incendie", default=None)
    night: Night | None = hr.field("nuit", "Cas de nuit", default=None)
    simulation: Simulation | None = hr.field("simulation", "Simulation dans le temps", default=None)
    least_cost: LeastCost | None = hr.field(
        "dimensionnement", "Diamètres de moindre coût", default=None
    )
    operation: Operation | None = hr.field("exploitation", "Données d'exploitation", default=None)

    def gives(self, name: str) -> bool:
        """Whether the study typed that attribute."""
        return name in self.model_fields_set

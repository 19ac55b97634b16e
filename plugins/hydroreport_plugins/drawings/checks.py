"""Whether the blocks can be built, and what they rest on is known."""

from collections.abc import Sequence

import hydroreport as hr
from hydroreport.sources import EN_805
from hydroreport_plugins.drawings.blocks import BlockType
from hydroreport_plugins.drawings.sources import DIPRA

_RESTRAIN = "souder ou verrouiller les joints de cet ouvrage, puis le citer dans « autobutes »"


def unknown_pressure(sheet: hr.Sheet, titles: Sequence[str]) -> None:
    """Warn of the works whose blocks could not be sized."""
    sheet.unchecked(
        "nombre_butees",
        "Butées de tous les ouvrages",
        reason=f"La pression n'est pas connue dans : {', '.join(titles)}.",
        advice="Donner leur profil, ou « pression_essai ».",
    )


def check_test_pressure(sheet: hr.Sheet, imposed: float, required: float, title: str) -> None:
    """The imposed pressure against the highest that a works calls for."""
    found, limit = hr.show(imposed, "bar", 2), hr.show(required, "bar", 2)
    sheet.verdict(
        "pression_essai",
        "Pression d'essai imposée",
        imposed >= required * (1 - 1e-9),
        f"L'essai est imposé à {found}, et l'ouvrage « {title} » demande {limit}.",
        found=found,
        limit=f"au moins {limit}",
        advice="Relever « pression_essai », ou retirer cette clé.",
        source=EN_805,
    )


def check_blocks(
    sheet: hr.Sheet, blocks: Sequence[BlockType], widest: float, soil_is_known: bool
) -> None:
    """Their width, their cover, and the soil that they were sized for."""
    worst = max(blocks, key=lambda block: block.width)
    width = hr.show(worst.width, "m", 2)
    sheet.verdict(
        "largeur_butees",
        "Largeur des butées",
        worst.width <= widest + 1e-9,
        f"La plus large, {worst.mark} ({worst.name}), mesure {width}.",
        found=width,
        limit=f"au plus {hr.show(widest, 'm', 2)}",
        advice=f"Enterrer davantage la conduite, étudier un massif armé, ou {_RESTRAIN}.",
    )
    shallow = [block for block in blocks if not block.buried]
    message = "Chaque butée latérale a au moins sa hauteur de terre au-dessus d'elle."
    if shallow:
        worst = min(shallow, key=lambda block: block.depth)
        message = (
            f"La butée {worst.mark} ({worst.name}), haute de {hr.show(worst.height, 'm', 2)}, "
            f"a son axe à {hr.show(worst.depth, 'm', 2)} sous le sol : rien ne la retient."
        )
    sheet.verdict(
        "butees",
        "Couverture des butées",
        not shallow,
        message,
        found=f"{len(shallow)} en défaut",
        limit="aucune",
        advice=f"Enterrer davantage la conduite, étudier un massif poids, ou {_RESTRAIN}.",
        source=DIPRA,
    )
    if not soil_is_known:
        sheet.unchecked("volume_butees", "Portance du sol derrière les butées", "portance")


def check_scale(sheet: hr.Sheet, title: str, stretch: float, true: bool) -> None:
    """Whether a network's coordinates are the metres that its lengths are."""
    sheet.verdict(
        "nombre_pieces",
        f"Échelle du plan : {title}",
        true,
        f"Ses conduites mesurent {hr.show(stretch, '', 2)} fois leur longueur sur le plan.",
        found=hr.show(stretch, "", 2),
        limit="voisin de 1",
        advice="Donner les coordonnées réelles des nœuds, en mètres : l'échelle du plan et les "
        "angles des coudes en dépendent.",
        severity="avertissement",
    )


def unplaced(sheet: hr.Sheet, titles: Sequence[str]) -> None:
    """Warn of the networks that have no plan."""
    sheet.unchecked(
        "nombre_pieces",
        "Pièces spéciales de tous les réseaux",
        reason=f"Des nœuds n'ont pas de coordonnées dans : {', '.join(titles)}.",
        advice="Donner « x » et « y » à chaque nœud et à chaque réservoir du réseau.",
    )

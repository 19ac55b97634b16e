"""What a protection against surges brings to the bill."""

from typing import Any

from hydroreport.links import Works

_COUNTED = {
    "cheminee": "Cheminée d'équilibre",
    "soupape": "Soupape de décharge",
    "volant": "Volant d'inertie",
}


def quantities(surge: Works) -> dict[str, Any]:
    """The protection that the study retains."""
    rows: list[dict[str, Any]] = [
        {"designation": name, "article": key, "quantite": 1}
        for key, name in _COUNTED.items()
        if surge.typed(key)
    ]
    volume = surge.get("simulation.cuve_retenue")
    if volume is not None and volume.si:
        rows.append(
            {"designation": "Réservoir d'air", "article": "reservoir_air", "volume": volume}
        )
    return {"postes": rows}

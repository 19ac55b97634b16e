"""The French label of each value that a field may take."""

from hydroreport.document.drafts import capital
from hydroreport.extensions.registry import Registry
from hydroreport.hydraulics.consumption import PATTERN_LABELS
from hydroreport.study.inputs.fields import Slot
from hydroreport.values.names import fold

_USUAL = {
    "memoire": "Mémoire",
    "note": "Note de calcul",
    "numerique": "Numéros : [1]",
    "auteur_annee": "Auteur et année",
    "fermeture_vanne": "Fermeture d'une vanne à l'aval",
    "fermeture_amont": "Fermeture d'une vanne à l'amont",
    "arret_pompe": "Arrêt des pompes",
}


def labels(slot: Slot, registry: Registry) -> dict[str, str]:
    """Each choice with its label: by default its own words, with the accents of a synonym."""
    options = slot.options(registry) or {}
    if options.keys() == registry.laws.keys():
        return {key: law.name or law.formula.title for key, law in registry.laws.items()}
    if options.keys() == registry.catalogues.keys():
        return {key: capital(catalogue.name) for key, catalogue in registry.catalogues.items()}
    if options.keys() == PATTERN_LABELS.keys():
        return {key: capital(label) for key, label in PATTERN_LABELS.items()}
    return {key: _USUAL.get(key) or _label(key, tuple(words)) for key, words in options.items()}


def _label(key: str, synonyms: tuple[str, ...]) -> str:
    if "/" in key:  # a unit
        return key
    accented = (word for word in synonyms if not word.isascii() and fold(word) == fold(key))
    return capital(next(accented, key).replace("_", " "))

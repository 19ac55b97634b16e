"""A message written for those who type a study's file, reworded for those who fill its forms."""

import re
from collections.abc import Callable, Mapping

KEY = re.compile(
    r"« ([a-z][\w.]*) »|(?<![\w.])(?<!« )([a-z]+(?:[_.][a-z]+)+)\b(?!\.\w)|\b([a-z]+)(?= = )"
    r"|(?:(?<=clé )|(?<=Augmenter )|(?<=Réduire )|(?<=Donner ))(?!x |y )([a-z]+)\b(?![_.]\w)"
)
"""What may be a key in a message: a word that is quoted, or not spelt or placed as French is."""
_BARE = re.compile(
    r"(?:(?<=ez )|(?<=ez-lui )|(?<=, )|(?<=\bou )|(?<=\bet )|(?<=\bpar )|(?<=\bdans )"
    r"|(?<=\bparmi )|(?<=\bbien )|(?<=\bsoit )|(?<=\bdirectement )|(?<=\bcolonnes )|(?<=\boù )"
    r"|(?<=\bliste )|(?<=\bpompage : ))(?!(?:de|a|[xy])\b)([a-z0-9]+)(?![\w'’-])"
)
"""In an order, a noun with no article is a key: « Retirez epaisseur, ou ajoutez dn »."""
_ORDER = re.compile(r"\b\w\w+ez\b")
_ASSIGNMENT = re.compile(r'\b([a-z][a-z0-9_]*) = (?:"([^"…]*)"|(true|false|-?[\d.]*\d(?:,\d+)?))')
_PATTERN = re.compile(r'\b([a-z][a-z0-9_]*) = (?:\[[^]]*\]|\{[^}]*\}|"…"|…)(?: ou "[^"]*")?')
_ROW = re.compile(r"(?<=Ajoutez )\{ \w+ = [^}]*\}")
_TABLE = re.compile(r"\[\[?([a-z_]+)(?:\.([a-z_.]+))?\]\]?")
_FOR_THE_FILE = re.compile(r" = [\"\[{…]|hydroreport |guillemets|Clés admises|--\w|@@|true ou")
_REWORDED: dict[str, str | Callable[[re.Match[str]], str]] = {
    r"il manque cette clé obligatoire \(.*": "cette donnée est obligatoire",
    r"\bClés?\b": "Donnée",
    r"\bclé(s?)\b(?! de partage)": r"donnée\1",
    r"cette section est inconnue": "ce chapitre est inconnu : son extension manque peut-être",
    r"Sections : .*": "",
    r"\b(une|la) section «": "le chapitre «",
    r"\bsa section\b": "son chapitre",
    r"toute la section": "tout le chapitre",
    r"répétez la section : «[^»]*»": "ajoutez un autre cas",
    r"Reliez-les par de, vers, dessert ou ouvrage": "Reliez-les sur le schéma du système",
    r"par « Réservoirs », .* fichier inp": "sur le plan, en tableaux ou par un fichier EPANET",
    r"Écrivez par exemple \[(.*)\]": lambda found: f"Par exemple : {found[1].replace(',', ' ;')}",
    r"Valeurs possibles : .*|Noms possibles : .*": "Choisissez dans la liste.",
    r'"([^"]+)"': r"« \1 »",
}


def for_forms(
    text: str,
    labels: Mapping[str, str],
    titles: Callable[[str], str | None],
    values: Callable[[str], str],
) -> str:
    """A message with the `labels` of its keys and the `titles` of its sections.

    `values` names the results that it quotes. What only makes sense in a file is left out.
    """

    def label(word: str, otherwise: str) -> str:
        return f"« {labels[word]} »" if word in labels else otherwise

    def assignment(found: re.Match[str]) -> str:
        if found[1] not in labels:
            return found[0]
        value = {"true": "oui", "false": "non"}.get(found[3]) or found[2] or found[3] or ""
        value = value.replace("_", " ") if found[2] else value.replace(".", ",")
        return f"« {labels[found[1]]} : {value} »"

    def table(found: re.Match[str]) -> str:
        title = titles(found[1])
        return label(found[2] or "", f"« {title} »") if title else found[0]

    def keys(sentence: str) -> str:
        sentence = KEY.sub(lambda key: label(next(filter(None, key.groups())), key[0]), sentence)
        if not _ORDER.search(sentence):
            return sentence
        parts = re.split(r"(«[^»]*»)", sentence)
        parts[::2] = [_BARE.sub(lambda key: label(key[1], key[0]), part) for part in parts[::2]]
        return "".join(parts)

    text = _PATTERN.sub(lambda found: label(found[1], found[0]), text)
    text = _TABLE.sub(table, _ROW.sub("une ligne", text))
    text = re.sub(r"\bla table (\w+)", lambda found: label(found[1], found[0]), text)
    sentences = re.split(r"(?<=[.?]) (?=[A-ZÉÀ])", _ASSIGNMENT.sub(assignment, text))
    text = " ".join(keys(values(each)) for each in sentences if not _FOR_THE_FILE.search(each))
    for pattern, words in _REWORDED.items():
        text = re.sub(pattern, words, text)
    return text

"""The inputs that would mend a failed check, in its own chapter or in those that it reads.

They are found from the check's own advice, so a plugin declares nothing: first the keys that it
spells, then the input whose label best fits each thing that it asks for.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from hydroreport.app.editor.forms import models
from hydroreport.app.editor.forms.naming import Names
from hydroreport.app.editor.forms.wording import KEY
from hydroreport.calculation.partial import PartialRun
from hydroreport.calculation.sections import Section
from hydroreport.calculation.topology import Place
from hydroreport.chapter.records import Check
from hydroreport.errors import KeyPath
from hydroreport.study.inputs.fields import Slot, slots
from hydroreport.values.names import fold

_MOST = 4
_SMALL_WORDS = re.compile(r"d[eu]s?|l[ae]s?|une?|aux?|e[nt]|ou|par|sur|pour|dans|plus|s[ao]n?|.")
_TRADE = {
    r"grossir|diametre|\bdn\b|colonne plus large": ("dn", "diametre_interieur", "conduites"),
    r"\bpn\b|classe (de pression|superieure)|plus resistante": ("pn",),
    r"materiau plus": ("materiau",),
    r"(relever|abaisser|niveau d[ue]) (le )?reservoir": ("cote_radier", "cote_eau", "reservoirs"),
    r"(choisir|prendre) une pompe|pompe plus forte|(les|des) points (?!haut)|les points$": (
        "courbe",
    ),
    r"descendre la pompe|placer la pompe": ("profondeur_pompe",),
    r"abaisser la pompe|hauteur d aspiration": ("hauteur_aspiration",),
    r"descendre l entree": ("submergence",),
    r"epaissir": ("epaisseur", "pn"),
    r"capacite|agrandir le reservoir|volume du reservoir": ("volume_retenu", "volume_stockage"),
    r"heures d apport|(rapprocher|commencer) l apport": ("debut_apport",),
    r"allonger le pompage": ("heures_par_jour",),
    r"(abaisser|enterrer)( davantage)? la conduite": ("profondeur_axe", "couverture", "pose"),
    r"mobiliser": ("ressource",),
    r"fuites": ("taux_fuites", "rendement_reseau"),
    r"cotes\b": ("cote_amont", "cote_aval"),
    r"groupe plus": ("puissance_retenue",),
    r"porter la cuve": ("volume_cuve",),
    r"prevoir un pompage": ("type", "pompage"),
    r"ligne piezometrique": ("dn", "cote_amont"),
    r"points? hauts?": ("profil", "conduites"),
    r"ralentir la fermeture": ("temps_fermeture",),
    r"descendre l axe|approfondir le depart": ("profondeur_axe",),
    r"au moins dans la cuve": ("volume_contact",),
    r"autre ressource|ajouter un captage": ("ressource", "debit_etiage", "debit"),
    r"debit par (la vanne|un autre reglage)": ("reglage",),
    r"purges": ("conduites",),
}
"""What engineers say, with the keys that may stand for it, the likeliest first."""


@dataclass(frozen=True)
class _Input:
    path: KeyPath
    slot: Slot
    section: Section
    used: bool
    """Whether the study types it or a link gives it."""

    @property
    def key(self) -> str:
        return self.slot.spec.key


def _words(text: str) -> list[str]:
    return re.findall(r"[a-z0-9]+", fold(text))


def _stems(text: str) -> list[str]:
    return [word.rstrip("sx")[:6] for word in _words(text) if not _SMALL_WORDS.fullmatch(word)]


def _inputs(run: PartialRun, section: Section) -> Iterator[_Input]:
    """Those of the section, then of what it reads or is linked to, the nearest first."""
    near = [*run.upstream(section), *run.topology.neighbours(Place(section))]
    for other in dict.fromkeys(near):
        for chain in models.leaves(other.chapter.inputs):
            path = (*other.path, *(slot.spec.key for slot in chain))
            absent = any(
                slot.spec.default is None
                and run.source.typed(path[: len(other.path) + depth]) is None
                for depth, slot in enumerate(chain[:-1], 1)
            )
            used = run.source.typed(path) is not None or path in run.taker.taken
            if used or not absent:
                yield _Input(path, chain[-1], other, used)


def _spelt(text: str, inputs: list[_Input], check: Check) -> Iterator[_Input]:
    """The inputs that a text names by their key. A column stands for its table."""

    def distance(item: _Input) -> tuple[bool, bool, int]:
        inner = item.path[len(item.section.path) :]
        checked = len(inner) > 1 and inner[0] in check.key.split(".")
        return item.section is not inputs[0].section, not checked, len(inner)

    for found in KEY.finditer(text):
        key = tuple(next(filter(None, found.groups())).split("."))
        fitting = [item for item in inputs if item.path[-len(key) :] == key]
        fitting = fitting or [i for i in inputs if i.slot.row and key[0] in slots(i.slot.row)]
        yield from sorted(fitting, key=distance)[:1]


def _requests(advice: str) -> list[str]:
    """Each thing that an advice asks for, without the reasons that it gives."""
    parts = re.split(r"\s: |\. ", advice)
    orders = [part for part in parts if re.match(r"\S+(er|ir|re|ez)\b|Pour |Dans ", part)]
    return [clause for part in orders or parts for clause in re.split(r"[,;] | ou | et ", part)]


def _asked(clause: str, inputs: list[_Input], section: Section, about: str) -> Iterator[_Input]:
    """The input that one request of an advice concerns. `about` may name a repeat."""
    text, stems = " ".join(_words(clause)), set(_stems(clause))

    def closeness(item: _Input) -> float:
        named = item.section is not section and {*_stems(item.section.chapter.section)} <= stems
        named |= bool(item.section.name) and item.section.label in about
        return 0.45 * (item.section is section) + 0.3 * item.used + 0.5 * named

    def fit(item: _Input) -> float:
        own = [_stems(models.label_of(item.slot)), _stems(item.key)]
        return max(
            len(stems.intersection(words)) ** 1.3 / len(words) if words and words[0] in stems else 0
            for words in own
        )

    for pattern, keys in _TRADE.items():
        fitting = [item for item in inputs if item.key in keys]
        if re.search(pattern, text) and fitting:
            sure = pattern.startswith("(relever")  # the tank's own level, wherever the check is
            yield max(fitting, key=lambda i: closeness(i) - keys.index(i.key) * (0.1 + sure))
            return
    scored = [(fit(item) + closeness(item), item) for item in inputs if fit(item) >= 0.5]
    best = max(scored, key=lambda pair: pair[0], default=None)
    if best and best[0] >= 1.2:
        yield best[1]


def _behind(run: PartialRun, section: Section, key: str, inputs: list[_Input]) -> list[_Input]:
    """The inputs that the formulas leading to a result take, the nearest first."""
    case = run.cases[section]
    steps = case.steps if case else {}
    by_result = {step.formula.result.tex: step for step in steps.values()}
    symbols = [steps[key].formula.result.tex] if key in steps else []
    for tex in symbols:
        used = by_result[tex].formula.symbols.values() if tex in by_result else ()
        symbols += [symbol.tex for symbol in used if symbol.tex not in symbols]
    own = [item for item in inputs if item.section is section and item.used]
    return [item for tex in symbols for item in own if item.slot.spec.symbol == tex]


def _typed_at(names: Names, run: PartialRun, path: KeyPath) -> KeyPath:
    """Where the value of an input is typed, when it is only a copy of another."""
    seen = {path}
    while term := run.validator.references.get(path):
        found = models.input_named(names.live.sections, term.text)
        if found is None or found[0] in seen:
            break
        path = found[0]
        seen.add(path)
    return path


def remedies(names: Names, section: Section, check: Check) -> list[dict[str, Any]]:
    """Each input to look at: its `path`, its `label` and, if it is elsewhere, its `works`."""
    run = names.live.run
    assert run is not None
    inputs, key = list(_inputs(run, section)), check.key.removeprefix(section.prefix + ".")
    found = list(_spelt(f"{check.advice} {check.message}", inputs, check))
    for clause in _requests(check.advice):
        if not any(_spelt(clause, inputs, check)):
            found += _asked(clause, inputs, section, f"{check.label} {check.message}")
    own = (*section.path, *key.split("."))
    found += [item for item in inputs if item.path == own and (item.used or not found)]
    found = found or _behind(run, section, key, inputs)
    paths = [item.path for item in found or _asked(check.label, inputs, section, "")]
    others = (models.input_named(names.live.sections, k) for k in names.keys_in(check.message))
    paths += [other[0] for other in others if other]
    listed = []
    for path in list(dict.fromkeys(_typed_at(names, run, path) for path in paths))[:_MOST]:
        works, label = names.place(path)
        listed.append(
            {"path": path, "label": label, "works": works * (names.owner(path) != section)}
        )
    return listed

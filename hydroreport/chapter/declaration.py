"""What a plugin hands over for each chapter."""

import inspect
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from hydroreport.chapter.sheet import Sheet
from hydroreport.errors import DeclarationError
from hydroreport.formula import Formula, Source
from hydroreport.links import Links
from hydroreport.study.inputs.fields import COMMON_KEYS, Inputs, slot_at, slots
from hydroreport.values import declared

_UNLINKED = Links()


@dataclass(frozen=True, kw_only=True, eq=False)
class Chapter:
    """One section of the study file, its computation and its French text.

    - `section` is its table in the study, in lower case without accents; `title` heads it.
    - `inputs` is its `Inputs` class, and `compute(inputs, sheet)` runs once for each repeat.
    - `text` is Markdown with Jinja, or a `Path` to it. What it does not place is added at its end.
    - `digest` is a few sentences of results in the same form, for the abstract.
    - `conclusion` is its share of the general conclusion, with a list item for each works to
      build. By default it is the digest.
    - `assumed` has the inputs that are estimates, each with the share by which it may turn out
      worse. The general conclusion tries each, and follows the results that `stakes` names. With
      `stakes=None`, the chapter is left out of those trials.
    - `leads` has, by pattern of a check's key, the inputs that the editor offers to mend it. A
      check that is not listed leads to what its advice names and to what its formulas take.
    - `description` follows « Le chapitre II » in the introduction: "estime les besoins".
    - `noun` is what one repeat is called in headings, before its name: "Conduite".
    - `summary` has the keys of the main results, for `calc` and the table of the repeats.
    - `formulas` are those that the text prints although no step applies them.
    - `sources` are the works that the text cites, besides those of its formulas.
    - `order` is its place: the built-in chapters run from 10 to 100, and the default is last.
    - `links` says what it offers to other chapters and takes from them.
    - `exports` are the extensions that it writes with no key of its own: asking for one adds the
      section to a study that lacks it.

    >>> from hydroreport import field
    >>> class Hydrants(Inputs):
    ...     count: int = field("poteaux", "Poteaux ouverts", minimum=1)
    >>> def compute(inputs, sheet):
    ...     sheet.result("debit", inputs.count * 0.017, "Débit d'incendie", "l/s")
    >>> fire = Chapter(section="incendie", title="Incendie", inputs=Hydrants, compute=compute,
    ...                text="Il faut {{ c.debit }}.", digest="L'incendie demande {{ c.debit }}.",
    ...                description="fixe le débit d'incendie", noun="Zone", summary=["debit"],
    ...                order=85, conclusion="- Des poteaux, pour {{ c.debit }}.",
    ...                assumed={}, stakes={"debit": "Débit d'incendie"}, leads={})
    """

    section: str
    title: str
    inputs: type[Inputs]
    compute: Callable[[Any, Sheet], None]
    text: str | Path = ""
    digest: str | Path = ""
    description: str = ""
    noun: str = "Cas"
    summary: Sequence[str] = ()
    formulas: Sequence[Formula] = ()
    sources: Sequence[Source] = ()
    order: int = 1000
    links: Links = _UNLINKED
    exports: Sequence[str] = ()
    conclusion: str | Path | None = None
    assumed: Mapping[str, float] = field(default_factory=dict)
    stakes: Mapping[str, str] | None = field(default_factory=dict)
    leads: Mapping[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        declared.require(
            isinstance(self.section, str) and re.fullmatch(r"[a-z][a-z0-9_]*", self.section),
            f"la section « {self.section} » doit s'écrire en minuscules sans accents",
        )
        for name in ("title", "description", "noun"):
            declared.text(getattr(self, name), name)
        declared.require(
            isinstance(self.inputs, type) and issubclass(self.inputs, Inputs),
            "inputs est une classe qui hérite de hydroreport.Inputs",
        )
        for key in slots(self.inputs).keys() & COMMON_KEYS:
            raise DeclarationError(f"la clé « {key} » est réservée")
        declared.call(self.compute, "compute", "inputs", "sheet")
        declared.require(
            not inspect.isgeneratorfunction(self.compute), "compute écrit sur sheet, sans yield"
        )
        declared.require(isinstance(self.order, int | float), "order est un nombre")
        declared.instance(self.links, Links, "links")
        linked = [link.key for link in self.links.names]
        for key in linked + [take.key for take in self.links.takes if take.fills]:
            declared.require(
                slot_at(self.inputs, tuple(key.replace(".*.", ".").split("."))),
                f"links nomme « {key} », qui n'est pas une donnée de la section",
            )
        _check_text(self.text, "text")
        _check_text(self.digest, "digest")
        _check_text(self.conclusion or "", "conclusion")
        self._check_trials()
        declared.require(
            isinstance(self.leads, Mapping)
            and all(isinstance(text, str) for pair in self.leads.items() for text in pair),
            'leads est un dictionnaire de textes, comme {"vitesse": "diametre debit"}',
        )
        lists = {"summary": str, "formulas": Formula, "sources": Source, "exports": str}
        for name, kind in lists.items():
            object.__setattr__(self, name, declared.several(getattr(self, name), kind, name))

    def _check_trials(self) -> None:
        declared.require(isinstance(self.assumed, Mapping), "assumed est un dictionnaire")
        declared.require(isinstance(self.stakes, Mapping | None), "stakes est un dictionnaire")
        for key, share in self.assumed.items():
            declared.require(
                slot_at(self.inputs, tuple(str(key).split("."))),
                f"assumed nomme « {key} », qui n'est pas une donnée de la section",
            )
            declared.require(
                isinstance(share, int | float) and -1 < share <= 10,
                f"l'écart de « {key} » est une fraction, comme 0.2 ou -0.1",
            )
        for key, name in (self.stakes or {}).items():
            declared.text(name, f"le nom de « {key} » dans stakes")


def _check_text(text: str | Path, name: str) -> None:
    if isinstance(text, Path):
        spelling = f'Path(__file__).with_name("{text.name}")'
        declared.require(
            text.is_file(), f"{name} : « {text} » est introuvable ; écrivez {spelling}"
        )
        return
    declared.text(text, name)
    declared.require(
        not re.fullmatch(r"[^\n{]+\.(?:md|markdown|txt|j2|jinja2?)", text.strip(), re.IGNORECASE),
        f'{name} est le texte même ; pour un fichier, écrivez Path(__file__).with_name("{text}")',
    )

"""Each unmet check of each chapter's `check_studies.py` leads to inputs that act on it.

Whether an input acts is found by trying other values in it, which the editor itself never does.
"""

import copy
import functools
import re
import runpy
import tomllib
from collections import defaultdict
from contextlib import suppress

import pytest

from hydroreport.app.editor import live
from hydroreport.app.editor.forms import models
from hydroreport.app.editor.forms.naming import Names
from hydroreport.app.editor.forms.remedies import remedies
from hydroreport.app.editor.workspace import Workspace
from hydroreport.cache import Cache
from hydroreport.calculation.partial import PartialRun
from hydroreport.chapter.checks import NOT_MADE
from hydroreport.extensions.registry import Registry
from hydroreport.pipeline.builder import Builder
from hydroreport.study.loading import source_of
from support import ROOT, save

CHAPTERS = sorted(path.parent.name for path in ROOT.glob("tests/plugins/*/check_studies.py"))
FACTORS = (1.3, 0.7, 2, 0.3, 1.02)
NO_INPUT = {"devis.cout_energie", "variantes.cout_annuel"}
"""Some of their advice is to add a chapter."""
UNPROVEN = {
    # The check does not say which of two limits is passed, and its study passes the other.
    ("belier.simulation.volume_air", "belier.pn"),
}
SAMPLES = {
    "devis.prix.articles": [[{"designation": "Ventouse", "prix": 1}]],
    "exploitation.biens": [[{"nom": "Forage", "duree_vie": 30}]],
    "plans.autobutes": [["reseau", "fonte"]],
    "pertes_de_charge.n_manning": [0.01],
}
"""Values that no other study suggests."""


@functools.cache
def studies(chapter):
    return runpy.run_path(ROOT / "tests" / "plugins" / chapter / "check_studies.py")["STUDIES"]


def generic(path):
    return ".".join(part for part in path if isinstance(part, str))


@functools.cache
def values_seen():
    """What the studies type for each key: values that an absent input is likely to accept."""
    found = defaultdict(list)

    def walk(node, path):
        for key, value in node.items():
            for item in value if not path and isinstance(value, list) else [value]:
                if item not in found[generic((*path, key))]:
                    found[generic((*path, key))].append(item)
                if isinstance(item, dict):
                    walk(item, (*path, key))

    for chapter in CHAPTERS:
        for text, *_ in studies(chapter):
            walk(tomllib.loads(text), ())
    return found


def scaled(value, factor):
    """The value with one number, or one column of numbers, multiplied."""
    if type(value) in (int, float):
        yield type(value)(value * factor) if abs(value) > 3 else value * factor or factor
    elif isinstance(value, dict):
        yield from (value | {key: new} for key in value for new in scaled(value[key], factor))
    elif isinstance(value, list) and value and isinstance(value[0], dict):
        for key in dict.fromkeys(key for row in value for key in row):
            yield [
                row | {key: next(scaled(row[key], factor), row[key])} if key in row else row
                for row in value
            ]
        for rank, row in enumerate(value[:3]):
            yield from ([*value[:rank], new, *value[rank + 1 :]] for new in scaled(row, factor))
    elif isinstance(value, list):
        yield [next(scaled(item, factor), item) for item in value]


def other_values(names, path):
    slot, typed = models.field_at(names.registry, path), names.live.run.source.typed(path)
    section = names.owner(path)
    value = names.value(f"{section.prefix}.{generic(path[len(section.path) :])}")
    yield from SAMPLES.get(generic(path), ())
    for factor in FACTORS:
        yield from scaled(value.value if value and typed is None else typed, factor)
    yield from slot.options(names.registry) or ()
    yield from values_seen()[generic(path)][:6]
    yield from (True, False) if bool in slot.kinds else ()
    yield from [{}] if slot.table else ()
    yield from (2, 10, 50, 0.5, 200, 1000) if {int, float} & {*slot.kinds} else ()
    yield None


def verdicts(run, prefix, check):
    """What a study says of a check; None if it is refused."""
    case = run.finish(run.topology.by_key[prefix])
    return case and [c for c in case.checks if (c.key, c.label) == (check.key, check.label)]


def acts(names, section, check, path):
    run = names.live.run
    before = verdicts(run, section.prefix, check)
    for value in other_values(names, path):
        node = data = copy.deepcopy(run.source.data)
        for part in path[:-1]:
            node = node[part] if isinstance(part, int) else node.setdefault(part, {})
        node[path[-1]] = value
        if value is None:
            del node[path[-1]]
        with suppress(KeyError, TypeError):
            source = source_of(data, like=run.source)
            tried = PartialRun(source, run.folder, names.registry, Cache(True), {})
            if verdicts(tried, section.prefix, check) not in (None, before) and not tried.problems:
                return True
    return False


@functools.cache
def builder():
    return Builder(Registry([]), None, Cache(True), 1)


def unmet(folder, text, files=None):
    """Each check of a study that is not met, with its section and its leads."""
    for name, content in (files or {}).items():
        save(folder / name, content)
    found = live.results(Workspace(save(folder / "etude.toml", text), builder()))
    names = Names(found, builder().registry)
    for section in found.sections:
        for check in found.cases[section.prefix].checks:
            if check.status != "conforme":
                yield names, section, check, [r["path"] for r in remedies(names, section, check)]


@pytest.mark.editor
@pytest.mark.parametrize("chapter", CHAPTERS)
def test_each_lead_acts_on_its_check(chapter, tmp_path):
    faults, proven = [], set()
    for text, expected, *files in studies(chapter):
        found = list(unmet(tmp_path, text, *files))
        wanted = {key for key, status in expected.items() if status != "conforme"}
        assert wanted <= {check.key for _, _, check, _ in found}
        for names, section, check, paths in found:
            key = section.chapter.section + check.key.removeprefix(section.prefix)
            if not paths and key not in NO_INPUT:
                faults.append(f"{key}: no lead ({check.advice})")
            for path in paths if check.key in expected else ():
                pair = key, check.advice, generic(path)
                typed = names.live.run.source.typed(path)
                is_file = isinstance(typed, str) and (tmp_path / typed).is_file()
                lacked = check.found == NOT_MADE and f"{path[-1]} »" in check.advice
                spared = is_file or (lacked and typed is None) or pair[::2] in UNPROVEN
                if not (pair in proven or spared or acts(names, section, check, path)):
                    faults.append(f"{key}: {generic(path)} does nothing ({check.advice})")
                proven.add(pair)
    assert faults == [], "\n".join(["", *faults])


PLUGIN = """
import hydroreport as hr

LOAD = hr.Formula(
    "charge_essai", "Charge", "C = k * V", C=hr.Symbol("C", "charge", "m³"),
    k=hr.Symbol("k_{ess}", "coefficient"), V=hr.Symbol("V", "volume", "m³"),
)


class Trial(hr.Inputs):
    colour: float = hr.field("teinte", "Teinte", default=1)
    factor: float = hr.field("facteur", "Facteur", default=2, symbol="k_{ess}")
    volume: float = hr.field("volume", "Volume", "m³", symbol="V")


def compute(inputs, sheet):
    sheet.apply("charge", LOAD, k=inputs.factor, V=inputs.volume)
    sheet.check("charge", "Charge", maximum=1, advice="Alléger l'ouvrage.")
    sheet.verdict("aspect", "Aspect", False, "Il déplaît.", advice="Changer la teinte.")


@hr.hookimpl
def hydroreport_chapters():
    return [hr.Chapter(section="essai", title="Essai", inputs=Trial, compute=compute, text="E")]
"""


def test_a_plugin_that_declares_nothing_leads_through_its_formulas(open_editor, tmp_path):
    plugin = save(tmp_path / "extensions" / "essai_pistes.py", PLUGIN)
    study = """
    [reservoir]
    debit_journalier = 2400
    repartition = "moyenne"
    volume_retenu = 750
    [essai]
    teinte = 3
    volume = "@reservoir.volume_retenu"
    """
    editor = open_editor(study, plugins=[plugin.parent])
    checks = editor.get("/api/formulaire", path='["essai"]').json["results"]["checks"]
    assert [[lead["path"] for lead in check["remedies"]] for check in checks] == [
        [["reservoir", "volume_retenu"], ["essai", "facteur"]],
        [["essai", "teinte"]],
    ]


def test_the_leads_of_each_chapter_name_inputs():
    registry = builder().registry
    for chapter in registry.chapters.values():
        for key in re.split(r"[ |?]+", " ".join(chapter.leads.values())):
            paths = (chapter.section, *key.split(".")), tuple(key.split("."))
            assert not key or any(models.field_at(registry, path) for path in paths), key

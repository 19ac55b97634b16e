"""A partial run gives what a whole one does, whatever it has kept from earlier versions."""

import tomllib

import pytest

from hydroreport.cache import Cache
from hydroreport.calculation import engine
from hydroreport.calculation.partial import PartialRun
from hydroreport.calculation.progress import silent
from hydroreport.extensions.registry import Registry
from hydroreport.study.folder import Folder
from hydroreport.study.loading import changed, source_of

STUDY = """
[besoins]
population = 2000
annee_reference = 2025
horizon = 2045
taux_accroissement = 2
dotation = 120
[reservoir]
dessert = "besoins"
cote_radier = 150
[adduction]
vers = "reservoir"
cote_amont = 190
materiau = "PEHD"
pn = 10
profil = "profil.csv"
[desinfection]
ouvrage = "reservoir"
dose = 1
titre = 65
[pertes_de_charge]
debit = "2 * @adduction.debit"
longueur = 100
materiau = "PEHD"
diametre_interieur = 150
"""
REGISTRY = Registry()


class Versions:
    """Runs successive versions of the study, as the editor does."""

    def __init__(self, folder):
        self.folder, self.kept, self.source = folder, {}, source_of(tomllib.loads(STUDY))
        self.profile(1500)

    def profile(self, length):
        (self.folder / "profil.csv").write_text(f"distance;cote\n0;188\n{length};149\n")

    def run(self, changes, *wanted):
        self.source = changed(self.source, changes)
        run = PartialRun(self.source, Folder(self.folder), REGISTRY, Cache(False), self.kept)
        sections = [s for s in run.outline.sections if s.prefix in wanted or not wanted]
        return run, {section.prefix: run.finish(section) for section in reversed(sections)}

    def whole(self):
        return engine.compute(self.source, Folder(self.folder), REGISTRY, Cache(False), silent)


@pytest.fixture
def versions(tmp_path):
    return Versions(tmp_path)


def outcome(case):
    return {key: value.value for key, value in case.items()}, case.checks


def test_each_version_has_the_results_of_a_whole_run(versions):
    changes = [
        {},
        {"besoins.population": 2600},
        {"reservoir.cote_radier": 155},
        {"adduction.debit": 5},
        {"eau.temperature": 8},
        {"pratique.type": "villageoise"},
        {"adduction.vers": None, "adduction.cote_aval": 160},
        {"profile": 1900},
    ]
    for change in changes:
        if "profile" in change:
            versions.profile(change.pop("profile"))
        found = versions.run(change)[1]
        for case in versions.whole().cases:
            assert outcome(found[case.prefix]) == outcome(case), (change, case.prefix)


def test_only_what_a_change_reaches_is_computed_again(versions):
    before = versions.run({})[1]
    after = versions.run({"adduction.pn": 16})[1]
    again = {key for key in after if after[key].values is not before[key].values}
    assert {"adduction", "pertes_de_charge"} <= again
    assert "besoins" not in again


def test_a_section_needs_only_those_that_it_reads(versions):
    run, _ = versions.run({}, "besoins")
    assert "pertes_de_charge" not in {section.prefix for section in run.cases}


def test_a_mistake_stops_only_the_sections_that_wait_on_it(versions):
    run, found = versions.run({"adduction.cote_amont": "haut"})
    assert found["adduction"] is None
    assert found["besoins"] and found["reservoir"] and found["desinfection"]
    assert [run.paths[problem.key] for problem in run.problems] == [("adduction", "cote_amont")]


def test_a_broken_link_stops_its_own_section(versions):
    run, found = versions.run({"desinfection.ouvrage": "reservoir.R9"})
    assert found["desinfection"] is None
    assert found["adduction"]
    assert [run.paths[problem.key] for problem in run.problems] == [("desinfection", "ouvrage")]

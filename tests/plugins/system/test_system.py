"""The chapter, from a study to its results, its text and its EPANET file."""

import re

import pytest

import hydroreport as hr
from hydroreport.document.compose import unplaced
from hydroreport.hydraulics.network.toolkit import UNBALANCED, Toolkit
from samples.schemes import LINKED, NETWORK, edited
from support import compute, document, problems, save, statuses

LONE = """
[adduction]
type = "refoulement"
debit = 28
longueur = 4200
cote_amont = 613
cote_aval = 685
materiau = "PEHD"
pn = 16
dn = 200
heures_par_jour = 20
[pompe]
ouvrage = "adduction"
reglage = "%s"
rendement = 75
courbe = [{ debit = 0, hmt = 150 }, { debit = 25, hmt = 130 }, { debit = 45, hmt = 85 }]
"""


def case_of(results):
    return next(case for case in results._computed.cases if case.section == "systeme")


def test_the_run_gives_back_the_hand_design():
    results = compute(LINKED + NETWORK)
    assert results["systeme.nombre_ouvrages"] == 6
    # 15 l/s for a need of 10, 2 of which go on to the hamlet.
    assert results["systeme.bilan.2035.couverture"] == pytest.approx(150)
    assert re.search(r"Les ressources dépassent de .{0,20}50.{0,8}%", repr(document(results)))
    assert results["systeme.conduites.A.heures"] == pytest.approx(16, rel=0.01)
    assert results["systeme.conduites.A.charge"] == pytest.approx(results["adduction.A.hmt"], 2e-3)
    assert results["systeme.conduites.B.debit"] == pytest.approx(2, rel=1e-3)
    for tank in ("R1", "R2"):
        swing = results[f"systeme.reservoirs.{tank}.volume_mobilise"]
        assert swing == pytest.approx(results[f"reservoir.{tank}.volume_utile"], rel=0.04)
    still = results["reservoir.R1.cote_trop_plein"] - 450
    assert results["reseau.pression_min"] < results["systeme.reseaux.reseau.pression_min"] < still


@pytest.mark.parametrize("mode", ["duree", "vannage", "vitesse"])
def test_a_pump_follows_its_curve_as_it_is_set(mode):
    results = compute(LONE % mode)
    flow = results["systeme.conduites.adduction.debit"]
    assert flow == pytest.approx(results["pompe.debit_retenu"], rel=5e-3)
    assert (flow > 30) == (mode == "duree")
    assert list(case_of(results).figures) == ["synoptique"]
    assert list(case_of(results).tables) == ["conduites"]


def test_typed_transfers_leave_at_their_own_hours():
    row = 'transferts = [{ nom = "Usine", debit_journalier = 200, debut = 18, fin = 22 }]'
    results = compute(edited(("cote_radier = 450", "cote_radier = 420\n" + row)))
    swing = results["systeme.reservoirs.R2.volume_mobilise"]
    assert swing == pytest.approx(results["reservoir.R2.volume_utile"], rel=0.02)


def test_a_run_that_does_not_converge_shows_nothing(monkeypatch):
    solve, calls = Toolkit.run, iter(range(10**6))
    monkeypatch.setattr(Toolkit, "run", lambda e: solve(e) if next(calls) < 200 else UNBALANCED)
    results = compute(LINKED)
    assert statuses(results, "systeme.simulation") == {"non_conforme"}
    assert list(case_of(results).tables) == ["bilan"] and "niveaux" not in case_of(results).figures
    assert "n’a pas convergé" in repr(document(results).parts)


@pytest.mark.parametrize("change", [("debit = 15", "debit = 7"), ("cote_radier = 450", "")])
def test_an_unproven_system_is_not_said_to_work(change):
    results = compute(edited(change))
    assert "conduites" not in case_of(results).tables and unplaced(results._computed) == []
    assert "confirme le dimensionnement" not in repr(document(results).parts)


def test_the_export_is_the_whole_system_and_reads_back(tmp_path):
    results = compute(LINKED + NETWORK)
    results.write(tmp_path / "tout.inp")
    again = compute({"reseau": {"inp": "tout.inp"}}, folder=tmp_path)
    text = (tmp_path / "tout.inp").read_text()
    assert all(word in text for word in ("[PUMPS]", "[RULES]", "reseau:N2", "[COORDINATES]"))
    assert again["reseau.debit_total"] > 0
    with pytest.raises((hr.InputError, hr.StudyError), match="pas de modèle EPANET"):
        compute(edited(("cote_radier = 450", "")) + NETWORK).write(tmp_path / "rien.inp")


def test_only_links_to_water_works_bring_the_chapter():
    network = NETWORK.replace('reservoir = "reservoir.R1"', "cote_eau = 480") + "debit_pointe = 9\n"
    bill = '[devis]\ntva = 0\nlots = [{ nom = "Tout", ouvrage = "reseau", en_tranchee = false }]\n'
    bill += "prix.conduites = [{ dn = 160, prix = 1 }, { dn = 200, prix = 2 }]"
    assert {case.section for case in compute(network + bill)._computed.cases} == {"reseau", "devis"}
    assert "n'est relié" in problems(network + "[systeme]")[0].cause


DAM = """
import hydroreport as hr
from hydroreport.links import Links


class Dam(hr.Inputs):
    level: float = hr.field("cote", "Cote de la retenue", "m")
    flow: float = hr.field("debit", "Débit régularisé", "l/s")


@hr.hookimpl
def hydroreport_chapters():
    offers = {"captage": lambda dam: dam, "cote_depart": "cote", "debit_disponible": "debit"}
    yield hr.Chapter(section="barrage", title="Barrage", inputs=Dam, compute=lambda *_: None,
                     links=Links(offers=offers))
"""


def test_a_third_partys_works_joins_by_its_offers(tmp_path):
    save(tmp_path / "extensions" / "barrage.py", DAM)
    study = edited(('de = "forage"', 'de = "barrage"')) + "[barrage]\ncote = 520\ndebit = 12"
    results = compute(save(tmp_path / "etude.toml", study), plugins=[tmp_path / "extensions"])
    assert results["systeme.couverture"] == pytest.approx(120)
    assert results["systeme.conduites.A.debit"] == pytest.approx(10, rel=1e-3)
    assert case_of(results).facts["hors_systeme"] == ["forage"]

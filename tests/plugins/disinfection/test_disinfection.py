import pytest

from samples.schemes import LINKED
from support import compute, document, problems, statuses

POST = {"debit_journalier": 240, "dose": 1.5, "titre": 60}


def test_a_fast_inflow_sets_both_the_dosing_pump_and_the_contact():
    flows = {"debit_traite": "60 m³/h", "debit_pointe": "30 m³/h", "debit_moyen": 200}
    results = compute({"desinfection": POST | flows | {"volume_contact": 50, "demande_chlore": 2}})
    assert results["desinfection.debit_doseuse"] == pytest.approx(18)
    assert results["desinfection.temps_contact"] == pytest.approx(15)
    assert results["desinfection.masse_annuelle"] == pytest.approx(0.5 * 365)
    assert "il ne reste pas de chlore libre" in repr(document(results))


@pytest.mark.parametrize(
    ("keys", "key"),
    [
        ({"titre": "0,2 %"}, "concentration_solution"),
        ({"debit_moyen": 241}, "debit_moyen"),
        ({"titre": 0.65}, "titre"),
    ],
)
def test_impossible_data_is_located(keys, key):
    (problem,) = problems({"desinfection": POST | keys})
    assert key in str(problem.key)


def village(analysis, **sections):
    """240 m³ a day from a spring, in a tank of 150 m³."""
    demand = {"population": 2000, "annee_reference": 2025, "horizon": 2026, "taux_accroissement": 0}
    demand |= {"dotation": 100, "taux_fuites": 0, "k_max_jour": 1.2, "k_max_heure": 3}
    main = {
        "de": "source",
        "vers": "reservoir",
        "longueur": 900,
        "materiau": "PEHD",
        "pn": 10,
        "dn": 75,
    }
    tank = {"dessert": "besoins", "cote_radier": 860, "volume_retenu": 150, "reserve_incendie": 0}
    # Half of the day is drawn in four hours, while a sixth of it flows in.
    tank["repartition"] = [2.5] * 8 + [12.5] * 4 + [2.5] * 12
    study = {
        "besoins": demand,
        "source": {"cote": 900, "debit_etiage": 4},
        "qualite": {"ouvrage": "source", "analyse": analysis},
        "adduction": main,
        "reservoir": tank,
        "desinfection": {"ouvrage": "reservoir", "dose": 1.5, "titre": 60, "demande_chlore": 0.5},
    }
    return compute(
        {key: study[key] | sections.get(key, {}) for key in study if sections.get(key) != 0}
    )


@pytest.mark.parametrize("tank", [{}, {"part_journaliere": 10}])
def test_the_tank_gives_the_worst_case_whatever_share_it_claims_to_store(tank):
    results = village({"ph": 8.2, "turbidite": 7, "fer": 1}, reservoir=tank)
    assert results["desinfection.volume_contact"] == pytest.approx(150 - 80)
    assert results["desinfection.temps_contact"] == pytest.approx(0.3 * 70 / 30 * 60)
    assert results["desinfection.masse_annuelle"] == pytest.approx(0.5 * 365)
    assert statuses(results, "desinfection.turbidite") == {"non_conforme"}
    assert statuses(results, "desinfection.ph") == {"avertissement"}
    assert statuses(results, "desinfection.demande_chlore") == {"avertissement"}


@pytest.mark.parametrize(("post", "status"), [({}, "avertissement"), (0, "non_conforme")])
def test_germs_fail_unless_the_water_meets_chlorine(post, status):
    results = village({"escherichia_coli": 3}, desinfection=post)
    assert statuses(results, "qualite.microbiologie") == {status}


def test_the_water_ages_in_the_tanks_below_unless_it_is_chlorinated_there():
    def post(tank):
        head = f'[[desinfection]]\nnom = "{tank}"\nouvrage = "reservoir.{tank}"\n'
        return head + "dose = 1\ntitre = 65\n"

    alone, both = compute(LINKED + post("R1")), compute(LINKED + post("R1") + post("R2"))
    first, second = (both[f"desinfection.{tank}.temps_sejour"] for tank in ("R1", "R2"))
    assert first == pytest.approx(both["reservoir.R1.temps_sejour_creux"])
    assert second > 1
    assert alone["desinfection.R1.temps_sejour"] == pytest.approx(first + second)

import pytest

from support import compute, document


def group(**keys):
    results = compute(
        {"groupe_electrogene": {"puissance": 8, "altitude": 0, "temperature": 25} | keys}
    )
    document(results)
    return lambda key: results[f"groupe_electrogene.{key}"]


def test_with_a_soft_start_the_engine_governs():
    found = group(coefficient_demarrage=1, facteur_puissance=0.95)
    assert found("puissance_necessaire") == found("puissance_retenue") == 10


def test_a_mountain_takes_a_larger_set():
    assert group()("puissance_retenue") == 30
    assert group(altitude=2100, temperature=35)("puissance_retenue") == 40  # 28.2 / 0.768


def test_the_fuel_of_a_year_and_of_the_store():
    found = group(heures_par_jour=10)  # 24 kW × 0.08 + 8 kW × 0.25 = 3.92 l/h
    assert found("carburant_annuel") == pytest.approx(3.92 * 3650)
    assert found("reserve_carburant") == pytest.approx(3.92 * 70)
    standby = group(heures_par_jour=10, secours=True, heures_par_an=100)
    assert standby("carburant_annuel") == pytest.approx(392)


def test_beside_the_sun_a_little_less_water_saves_much_more_fuel():
    array = {"debit_journalier": 50, "hmt": 40, "irradiation": 5, "debit_max": "6 m³/h"}
    array |= {"module": {"puissance": 400}, "nombre_modules": 8, "rendement": 50}
    results = compute({"solaire": array, "groupe_electrogene": {"altitude": 0}})
    (case,) = (case for case in results._computed.cases if case.prefix == "groupe_electrogene")
    # Half a cubic metre less each day, which the set would have pumped at 6 m³/h.
    saved = 365 * 0.5 / 6 * results["groupe_electrogene.consommation"]
    whole = results["groupe_electrogene.carburant_annuel"]
    assert 1000 * case.facts["carburant_reduit"] == pytest.approx(whole - saved)
    assert "l’année de dimensionnement" in repr(document(results))

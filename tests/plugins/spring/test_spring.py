import datetime

import pytest

from support import compute, document, problems, statuses


def day(number):
    return datetime.date(2024, 3, 1) + datetime.timedelta(number)


# It rises, then halves every 60 days.
GAUGINGS = [{"date": day(n), "debit": q} for n, q in [(0, 3), (30, 8), (90, 4), (150, 2)]]
PIPE = {"longueur": 900, "materiau": "PEHD", "pn": 10, "dn": 63}
TANK = {"debit_journalier": 86.4, "population": 900, "cote_radier": 860}


def study(**keys):
    return {"source": {"cote": 900, "jaugeages": GAUGINGS} | keys}


def test_the_fall_after_the_peak_is_carried_to_the_end_of_the_dry_season():
    results = compute(study(fin_etiage=day(270), abattement=20, debit_reserve=0.1, besoin=30))
    assert results["source.debit_etiage"] == pytest.approx(0.5)
    assert results["source.debit_disponible"] == pytest.approx(0.3)
    assert results["source.excedent"] == pytest.approx(25.92 - 30)
    assert "La source ne couvre pas le jour de pointe" in repr(document(results))


def test_a_gauging_after_the_rains_does_not_hide_the_dry_season():
    rows = [*GAUGINGS, {"date": day(330), "debit": 5}]
    assert statuses(compute(study(jaugeages=rows)), "source.debit_min") == {"avertissement"}
    results = compute(study(jaugeages=rows, fin_etiage=day(270)))
    assert results["source.debit_etiage"] == pytest.approx(0.5)


def test_a_bucket_and_a_watch_make_a_gauging_in_any_order():
    rows = [
        {"date": "2024-09-15", "volume": "15 l", "duree": 12},
        {"date": "01/03/2024", "debit": 3},
    ]
    results = compute(study(jaugeages=rows))
    assert [row["debit"] for row in results["source.debits"]] == [3, 1.25]


def test_a_spring_that_ran_dry_gives_nothing():
    rows = [*GAUGINGS, {"date": day(200), "debit": 0}]
    results = compute(study(jaugeages=rows, fin_etiage=day(270), besoin=1))
    assert statuses(results, "source.production") == {"non_conforme"}


@pytest.mark.parametrize(("second", "status"), [(0.6, "conforme"), (0.4, "non_conforme")])
def test_two_springs_share_their_tank_s_day(second, status):
    springs = [
        {"nom": "A", "cote": 900, "jaugeages": GAUGINGS, "fin_etiage": day(270)},
        {"nom": "B", "cote": 900, "debit_etiage": second},
    ]
    mains = [{"nom": n, "de": f"source.{n}", "vers": "reservoir"} | PIPE for n in "AB"]
    results = compute({"source": springs, "adduction": mains, "reservoir": TANK})
    assert results["source.A.besoin"] == pytest.approx(86.4 * 0.5 / (0.5 + second))
    assert (
        statuses(results, "source.A.production")
        == statuses(results, "source.B.production")
        == {status}
    )


def test_a_main_sized_for_the_rains_does_not_raise_the_need():
    main = {"de": "source", "vers": "reservoir", "debit": 2.5} | PIPE
    results = compute(study() | {"adduction": main, "reservoir": TANK})
    assert results["source.besoin"] == pytest.approx(86.4)


@pytest.mark.parametrize(
    ("keys", "key"),
    [
        ({"jaugeages": []}, "debit_etiage"),
        ({"jaugeages": [{"date": "31/02/2024", "debit": 1}]}, "date"),
        ({"jaugeages": [{"date": day(0), "volume": "10 l"}]}, "jaugeages"),
        ({"jaugeages": [{"date": day(0), "volume": 10, "duree": 8}]}, "volume"),
        ({"jaugeages": GAUGINGS[:2], "fin_etiage": day(270)}, "fin_etiage"),
        ({"fin_etiage": day(-1)}, "fin_etiage"),
        ({"fin_etiage": day(270), "debit_etiage": 1}, "fin_etiage"),
    ],
)
def test_impossible_data_is_located(keys, key):
    (problem,) = problems(study(**keys))
    assert key in str(problem.key)

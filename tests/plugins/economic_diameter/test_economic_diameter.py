import math

import fluids
import pytest
from hypothesis import given
from hypothesis import strategies as st

from support import compute, document, examples, problems, statuses

S = "diametre_economique"
PRICES = {250: 4125, 315: 6251, 400: 10097, 500: 15742}
BORES = {250: 0.2046, 315: 0.2578, 400: 0.3274, 500: 0.4092}
PUMPING = {
    "hauteur_geometrique": 31.2,
    "rendement": 70,
    "heures_par_jour": 20,
    "prix_energie": 4.58,
}


def study(prices=PRICES, pumping=PUMPING, **changes):
    section = {"debit": 119, "longueur": 10600, "materiau": "PEHD", "pn": 16, "vitesse_max": 2.5}
    section["prix"] = [{"dn": dn, "prix": price} for dn, price in prices.items()]
    section |= {"pompage": pumping} if pumping else {}
    return {"eau": {"viscosite": 1e-6}, S: section | changes}


def values(study):
    found = compute(study).to_json()["valeurs"]
    return {key.removeprefix(S + "."): item["valeur"] for key, item in found.items()}


def by_hand(dn, tariff=4.58, rate=0.08):
    bore = BORES[dn]
    speed = 0.119 / (math.pi * bore**2 / 4)
    factor = fluids.friction.Colebrook(speed * bore / 1e-6, 1e-5 / bore)
    head = 31.2 + 1.1 * factor * 10600 / bore * speed**2 / 19.62
    annuity = rate / ((1 + rate) ** 30 - 1) + rate
    return annuity * PRICES[dn] * 10600 + 9.81 * 0.119 * head / 0.7 * 20 * 365 * tariff


def test_each_candidate_costs_its_annuity_and_its_energy():
    found = values(study())
    for dn in PRICES:
        assert found[f"candidats.{dn}.cout_total"] == pytest.approx(by_hand(dn), rel=1e-6)
    assert found["dn"] == 400
    assert found["cout_total"] == pytest.approx(found["candidats.400.cout_total"])


def test_two_levels_stand_for_the_lift():
    pumping = PUMPING | {"cote_amont": 100, "cote_aval": 131.2}
    assert "deux fois" in problems(study(pumping=pumping))[0].cause
    del pumping["hauteur_geometrique"]
    assert values(study(pumping=pumping))["cout_total"] == pytest.approx(by_hand(400))
    assert problems(study(pumping=pumping | {"cote_aval": 90}))[0].key.endswith("cote_aval")


def test_each_rejection_has_its_reasons():
    found = values(study(vitesse_min=1))
    assert [row["avis"] for row in found["candidats"]] == [
        "écarté : vitesse trop forte, PN dépassée",
        "écarté : PN dépassée",
        "retenu",
        "écarté : vitesse trop faible",
    ]


@pytest.mark.parametrize(
    ("hours", "rate", "k"), [(24, 8, 1.456), (10, 8, 1.27), (24, 5, 1.547), (10, 5, 1.35)]
)
def test_the_coefficient_of_vibert_meets_its_four_published_values(hours, rate, k):
    pumping = PUMPING | {"heures_par_jour": hours, "prix_energie": 1, "prix_kg": 14}
    found = values(study(pumping=pumping, debit=50, taux_interet=rate, duree_amortissement=50))
    assert round(found["coefficient_vibert"], 2) == round(k, 2)
    assert found["vibert"] == pytest.approx(244 * k / 1.456, abs=1)


def test_without_pumping_the_cheapest_allowed_pipe_wins():
    assert values(study(pumping=None))["dn"] == 315
    assert values(study(pumping=None, charge_disponible=30))["dn"] == 500


def test_a_zero_rate_shares_the_capital_equally():
    found = values(study(taux_interet=0))
    assert found["cout_amortissement"] == pytest.approx(found["investissement"] / 30)
    assert min(row["taux_interet"] for row in found["sensibilite"]) == 0


@pytest.mark.parametrize(("tariff", "stable"), [(4.58, "oui"), (12, "non")])
def test_sensitivity_redoes_the_choice(tariff, stable):
    found = values(study(pumping=PUMPING | {"prix_energie": tariff}))
    assert found["choix_stable"] == stable
    assert len(found["sensibilite"]) == 9
    for row in found["sensibilite"]:
        costs = {
            dn: by_hand(dn, row["prix_energie"], row["taux_interet"] / 100) for dn in (400, 500)
        }
        assert row["dn"] == min(costs, key=costs.get)


def test_the_first_of_several_laws_decides_and_dissent_is_told():
    # Nikuradse's low loss brings the DN 315 within its PN, and cheap energy makes it win.
    cheap = PUMPING | {"prix_energie": 2.5}
    found = values(study(pumping=cheap, methode=["colebrook", "swamee_jain", "nikuradse"]))
    assert (found["dn"], found["methodes.swamee_jain.dn"]) == (400, 400)
    assert found["methodes.nikuradse.dn"] == 315
    assert found["choix_unanime"] == "non"
    assert values(study(methode=["colebrook", "achour"]))["choix_unanime"] == "oui"


def test_no_allowed_pipe_is_a_failed_check():
    results = compute(study({250: 4125, 315: 6251}))
    assert statuses(results, f"{S}.hmt") == {"non_conforme"}


def test_an_optimum_at_the_end_of_the_list_is_a_warning():
    assert statuses(compute(study({315: 6251, 400: 10097})), f"{S}.dn") == {"avertissement"}
    assert not statuses(compute(study()), f"{S}.dn")


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"dn_disponibles": [200]}, "prix"),
        ({"pompage": {"prix_energie": 4}}, "hauteur_geometrique"),
        ({"pompage": {"hauteur_geometrique": 4}}, "prix_energie"),
        ({"prix": [{"dn": 410, "prix": 1}]}, "dn"),
        ({"prix": [{"dn": 400, "prix": 1}] * 2}, "dn"),
        ({"vitesse_min": 3}, "vitesse_min"),
        ({"charge_disponible": 10}, "charge_disponible"),
        ({"methode": []}, "methode"),
        ({"methode": ["colebrook", "scimemi"]}, "methode"),
    ],
)
def test_bad_input_is_located(changes, key):
    (problem,) = problems(study(**changes))
    assert problem.key.endswith(key) and problem.fix


@examples(25)
@given(st.floats(1, 400), st.floats(0.01, 100), st.integers(0, 30))
def test_no_allowed_pipe_is_cheaper_than_the_choice(flow, tariff, rate):
    found = values(study(pumping=PUMPING | {"prix_energie": tariff}, debit=flow, taux_interet=rate))
    allowed = [row for row in found["candidats"] if not row["avis"].startswith("écarté")]
    assert all(row["cout_total"] >= found["cout_total"] * (1 - 1e-9) for row in allowed)
    assert not allowed or found["dn"] in [row["dn"] for row in allowed]


def test_bresse_and_vibert_need_no_price_list():
    assert values({S: {"debit": 40}})["bresse"] == pytest.approx(300)
    pumping = {"prix_energie": 1, "prix_kg": 14, "coefficient_vibert": 1.456}
    found = values({S: {"debit": 50, "materiau": "PEHD", "pn": 16, "pompage": pumping}})
    assert found["vibert"] == pytest.approx(244, abs=0.6)
    assert (found["approches.Vibert.dn"], found["approches.Bresse.dn"]) == (315, 450)
    assert "dn" not in found


def test_a_low_point_rules_out_the_pipes_that_it_would_burst():
    assert values(study(pression_statique=100))["dn"] == 400
    assert values(study(pression_statique=130))["dn"] == 500


def test_a_price_list_needs_the_length():
    section = {key: value for key, value in study()[S].items() if key != "longueur"}
    (problem,) = problems({S: section})
    assert problem.key.endswith("longueur")


def test_a_pipe_is_listed_once_among_the_works_to_build():
    def listed(sections):
        return repr(document(compute(sections))).count("le pompage doit y fournir")

    alone = study()
    main = {key: alone[S][key] for key in ("debit", "longueur", "materiau", "pn")}
    main |= {"type": "refoulement", "cote_amont": 0, "cote_aval": 31.2, "dn": f"@{S}.dn"}
    assert listed(alone) == listed(alone | {"adduction": main}) == 1

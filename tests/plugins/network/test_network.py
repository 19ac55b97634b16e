import math
from copy import deepcopy

import pytest
from fluids.friction import Colebrook
from hypothesis import given
from hypothesis import strategies as st

from hydroreport.hydraulics.friction import LAWS
from samples.networks import PUMPED, TWO_LOOP, TWO_LOOP_PRESSURES, networks
from support import PROJECTS, compute, document, examples, problems, statuses

RING = {
    "materiau": "fonte",
    "reservoirs": [{"nom": "R", "cote_eau": 150}],
    "noeuds": [{"nom": "A", "cote": 110}, {"nom": "B", "cote": 105}, {"nom": "N.1", "cote": 100}],
    "conduites": [
        {"de": "R", "vers": "A", "longueur": 500, "dn": 250},
        {"de": "A", "vers": "B", "longueur": 300, "dn": 150},
        {"de": "B", "vers": "N.1", "longueur": 200, "dn": 100},
        {"de": "A", "vers": "N.1", "longueur": 500, "dn": 150},
    ],
    "debit_pointe": 40,
}


def ring(**changes):
    return {"reseau": deepcopy(RING) | changes}


def tree(**changes):
    return ring(**{"conduites": deepcopy(RING["conduites"][:3])} | changes)


def unsized(links):
    return [{key: value for key, value in link.items() if key != "dn"} for link in links]


def from_file(folder, text, keys="", encoding="utf-8"):
    (folder / "réseau.inp").write_bytes(text.encode(encoding))
    (folder / "etude.toml").write_text(f'[reseau]\ninp = "réseau.inp"\n{keys}', "utf-8")
    return folder / "etude.toml"


def loss(litres, bore, length):
    """Ductile iron at 20 °C, with 15 % of singular losses."""
    velocity = litres / 1000 / (math.pi / 4 * bore**2)
    factor = Colebrook(velocity * bore / 1.005e-6, 1e-4 / bore)
    return 1.15 * factor * length / bore * velocity**2 / 19.62


def prose(results):
    return repr(document(results)).replace("\\xa0", " ").replace("\\u202f", " ")


def test_the_peak_is_spread_by_length_and_halved_at_the_ends():
    results = compute(ring())
    assert results["reseau.debit_specifique"] == pytest.approx(0.04)
    assert [row["debit"] for row in results["reseau.noeuds"]] == pytest.approx([16, 10, 14])
    for row in results["reseau.conduites"]:
        expected = loss(abs(row["debit"]), row["diametre_interieur"] / 1000, row["longueur"])
        assert row["perte_totale"] == pytest.approx(expected, rel=1e-6)
    assert results["reseau.hardy_cross.ecart_debit"] < 0.002


def test_the_classic_table_and_the_lowest_level_of_a_branched_network():
    study = tree(etages=4)
    study["reseau"]["conduites"][2] |= {"de": "N.1", "vers": "B"}
    results = compute(study)
    assert results["reseau.conduites.A-B.debit_transit"] == pytest.approx(16)
    assert results["reseau.conduites.A-B.debit"] == pytest.approx(16 + 0.55 * 24)
    assert results["reseau.conduites.N.1-B.debit"] == pytest.approx(-0.55 * 16)
    lowest = 105 + 31 + loss(40, 0.25, 500) + loss(29.2, 0.15, 300)
    lowest = max(lowest, 110 + 31 + loss(40, 0.25, 500))
    assert results["reseau.cote_eau_min"] == pytest.approx(lowest)
    found = compute(tree(etages=4, reservoirs=[{"nom": "R"}]))
    assert 0 <= found["reseau.reservoirs.R.cote_eau"] - lowest <= 0.01
    assert statuses(found, "reseau.pression_min") == {"conforme"}


@pytest.mark.parametrize("method", LAWS)
def test_every_law_is_followed_and_exported(method, tmp_path):
    results = compute(ring(methode=method, materiau="acier"))
    head = {row["nom"]: row["charge"] for row in results["reseau.noeuds"]} | {"R": 150}
    for row in results["reseau.conduites"]:
        fall = math.copysign(row["perte_totale"], row["debit"])
        assert head[row["de"]] - head[row["vers"]] == pytest.approx(fall, abs=1e-5)
    if method in ("colebrook", "swamee_jain", "hazen_williams", "manning"):
        results.write(tmp_path / "out.inp")
        again = compute(from_file(tmp_path, (tmp_path / "out.inp").read_text("utf-8")))
        lost = 150 - again["reseau.noeuds.N.1.charge"]
        assert lost == pytest.approx(150 - head["N.1"], rel=0.01)


def test_the_worst_fire_is_found_and_night_takes_the_full_tank():
    results = compute(
        tree(incendie={}, reservoirs=[{"nom": "R", "cote_eau": 150, "hauteur_eau": 4}])
    )
    lost = loss(57, 0.25, 500) + loss(46.2, 0.15, 300) + loss(25.8, 0.1, 200)
    assert results["reseau.incendie.noeud"] == "N.1"
    assert results["reseau.incendie.pression_min"] == pytest.approx(50 - lost)
    assert statuses(results, "reseau.incendie.vitesse_max") == {"non_conforme"}
    assert results["reseau.nuit.pression_max"] == pytest.approx(54)
    both = compute(tree(incendie={"noeuds": ["A", "B"], "simultanes": True}))
    assert both["reseau.incendie.conduites.R-A.debit"] == pytest.approx(74)


def test_missing_diameters_hold_the_peak_and_every_fire():
    links = unsized(RING["conduites"])
    results = compute(
        ring(
            materiau="PEHD",
            pn=10,
            conduites=links,
            etages=6,
            incendie={},
            reservoirs=[{"nom": "R", "cote_eau": 151}],
        )
    )
    assert not [check for check in results.checks if check.status == "non_conforme"]
    quantities = results["reseau.lineaire"]
    assert sum(row["longueur"] for row in quantities) == 1500
    for row in quantities:
        assert (row["materiau"], row["pn"]) == ("PEHD", 10)
        assert row["dn"] == pytest.approx(row["diametre_exterieur"])
        assert 100 <= row["diametre_interieur"] < row["dn"]


def test_least_cost_heeds_velocities_only_when_they_are_given():
    prices = [{"dn": dn, "prix": dn} for dn in (80, 100, 150, 200, 250)]
    keys = {"conduites": unsized(RING["conduites"][:3]), "dimensionnement": {"prix": prices}}
    free, bound = compute(tree(**keys)), compute(tree(vitesse_max=1.2, **keys))
    # At the inlets, 40, 40 and 16 l/s stay under 1.2 m/s in 250, 250 and 150 mm.
    assert bound["reseau.cout"] == 500 * 250 + 300 * 250 + 200 * 150
    assert free["reseau.cout"] < bound["reseau.cout"]
    assert statuses(free, "reseau.pression_min") == {"conforme"}
    hopeless = compute(tree(pression_requise=45, **keys))
    assert statuses(hopeless, "reseau.pression_min") == {"non_conforme"}
    assert "Aucune combinaison" in prose(hopeless)


def test_a_steep_site_gets_pressure_zones_that_meet_both_limits():
    nodes = [{"nom": n, "cote": z} for n, z in (("A", 125), ("B", 95), ("N.1", 55))]
    results = compute(tree(noeuds=nodes, debit_pointe=10))
    assert statuses(results, "reseau.nuit.pression_max") == {"non_conforme"}
    zones = results["reseau.etagement.etages"]
    assert len(zones) == 2
    assert all(z["charge"] - z["cote_haute"] > 10 and z["pression_max"] <= 60 for z in zones)
    assert "reseau.etagement.nombre" not in compute(tree())


@pytest.mark.parametrize(("volume", "hours"), [(2000, 24), (360, 2.5)])
def test_a_tank_follows_its_balance_or_the_run_stops(volume, hours):
    tank = {"nom": "R", "cote_eau": 150, "hauteur_eau": 4, "volume": volume}
    day = {"repartition": [100 / 24] * 24, "debut_apport": 12, "fin_apport": 24}
    results = compute(tree(reservoirs=[tank], simulation=day))
    assert results["reseau.simulation.duree_atteinte"] == pytest.approx(hours)
    levels = [row["niveau_R"] for row in results["reseau.simulation.etats"]]
    assert min(levels) == pytest.approx(max(150, 154 - 144 * 12 / (volume / 4)))
    assert ("R est vide" in prose(results)) == (hours < 24)


def test_efficiency_losses_and_leak_position():
    leak = {"nom": "F", "distance": 120, "retard": "50 ms", "celerite": 400}
    data = {"volume_distribue": 1000, "volume_consomme": 700, "debit_nocturne": 4, "fuites": [leak]}
    results = compute(ring(exploitation=data | {"consommation_nocturne": 1}))
    keys = ("rendement", "indice_pertes", "volume_fuite", "fuites.F.position")
    assert [results[f"reseau.exploitation.{k}"] for k in keys] == pytest.approx(
        [70, 200, 259.2, 50]
    )
    assert statuses(results, "reseau.exploitation.rendement") == {"avertissement"}


def test_mistakes_in_a_table_file_are_named_with_their_lines(tmp_path):
    (tmp_path / "n.csv").write_text("nom;cote;debit\nA;1;2\nB;2;2\nA;3;1\n")
    (tmp_path / "c.csv").write_text("de;vers;longueur;dn\nR;A;10;100\nA;Z;10;100\nR;A;10;100\n")
    study = tmp_path / "e.toml"
    study.write_text(
        '[reseau]\nmateriau = "fonte"\nnoeuds = "n.csv"\nconduites = "c.csv"\n'
        'reservoirs = [{ nom = "R", cote_eau = 30 }]'
    )
    assert {(p.file, p.line) for p in problems(study)} == {("n.csv", 4), ("c.csv", 3), ("c.csv", 4)}
    (tmp_path / "n.csv").write_text("nom;cote;debit\nA;1;2\nB;2;2\nC;3;1\nD;3;1\n")
    (tmp_path / "c.csv").write_text("de;vers;longueur;dn\nR;A;10;100\nC;D;10;100\n")
    isolated, unfed = problems(study)
    assert (isolated.line, unfed.line) == (3, 4)
    assert "isolé" in isolated.cause
    assert "« C », « D »" in unfed.cause


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"debit_pointe": 0}, "debit_pointe"),
        ({"etages": 2, "pression_requise": 20}, "etages"),
        ({"incendie": {"noeuds": ["Z"]}}, "incendie.noeuds[1]"),
        (
            {"conduites": [RING["conduites"][0] | {"dn": 123}, *RING["conduites"][1:]]},
            "conduites[1].dn",
        ),
        ({"conduites": [RING["conduites"][0] | {"longueur": 0}]}, "conduites[1].longueur"),
        ({"dimensionnement": {"prix": [{"prix": 3}]}}, "dimensionnement.prix[1]"),
        ({"exploitation": {"volume_distribue": 5}}, "exploitation.volume_consomme"),
    ],
)
def test_a_bad_key_is_named(changes, key):
    assert [problem.key for problem in problems(ring(**changes))] == [f"reseau.{key}"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_file_keeps_its_accented_ids_in_any_encoding(tmp_path, encoding):
    results = compute(from_file(tmp_path, PUMPED.replace("B ", "Hôpital "), encoding=encoding))
    lost = 10.667 * 800 * (0.005 / 120) ** 1.852 / 0.15**4.871
    assert results["reseau.noeuds.Hôpital.pression"] == pytest.approx(30 - lost, abs=1e-3)
    assert results["reseau.simulation.duree_atteinte"] == 24
    assert len(list(tmp_path.iterdir())) == 2


def test_a_file_is_solved_as_written_and_balanced_by_hand(tmp_path):
    results = compute(from_file(tmp_path, TWO_LOOP, 'methode = "manning"'))
    pressures = [row["pression"] for row in results["reseau.noeuds"]]
    assert pressures == pytest.approx(TWO_LOOP_PRESSURES, abs=0.011)
    assert statuses(results, "reseau.inp") == {"avertissement"}
    assert results["reseau.hardy_cross.ecart_debit"] < 0.02


def test_what_goes_wrong_in_a_file_is_said(tmp_path):
    results = compute(from_file(tmp_path, TWO_LOOP + "Trials 1"))
    assert statuses(results, "reseau.convergence") == {"non_conforme"}
    assert "reseau.pression_min" not in results
    assert "ne converge pas" in prose(results)
    results = compute(from_file(tmp_path, TWO_LOOP.replace("1 210", "1 170")))
    assert "pression est négative" in prose(results)
    (problem,) = problems(from_file(tmp_path, PUMPED.replace("150 120", "150 120 0 Closed")))
    assert (problem.file, problem.line) == ("réseau.inp", 3)


@examples(15)
@given(networks(), st.booleans())
def test_any_network_gives_a_chapter_whose_steps_can_be_redone(case, fire):
    network, demand, diameter = case
    nodes, sources = network.nodes, network.nodes[network.junctions :]
    columns = (
        network.links,
        network.start,
        network.end,
        network.length.tolist(),
        diameter.tolist(),
    )
    section = {
        "rugosite": 0.1,
        "debit_pointe": 100,
        "reservoirs": [
            {"nom": n, "cote_eau": float(z)} for n, z in zip(sources, network.level, strict=True)
        ],
        "noeuds": [
            {"nom": n, "cote": 0, "debit": 1e3 * float(q)}
            for n, q in zip(nodes, demand, strict=False)
        ],
        "conduites": [
            {
                "nom": n,
                "de": nodes[a],
                "vers": nodes[b],
                "longueur": m,
                "diametre_interieur": 1e3 * d,
            }
            for n, a, b, m, d in zip(*columns, strict=True)
        ],
    }
    results = compute({"reseau": section | ({"incendie": {}} if fire else {})})
    supplied = sum(row["debit"] for row in results["reseau.reservoirs"])
    assert supplied == pytest.approx(100, abs=0.01)
    assert "Le réseau, long de" in prose(results)


@pytest.mark.parametrize(
    ("name", "margin"),
    [("reseau-ramifie", "calculée au plus juste"), ("reseau-maille", "de plus que la pression")],
)
def test_the_examples_are_sound_designs(name, margin):
    results = compute(PROJECTS / name / "etude.toml")
    text = prose(results)
    assert margin in text and "n’est pas conforme" not in text

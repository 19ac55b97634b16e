"""The air vessel's table, redone as a reader would: from the digits on the page."""

import re
from itertools import pairwise

import pytest

from hydroreport.document import blocks
from hydroreport.document.drafts import walk
from support import compute, document

MAIN = {"manoeuvre": "arret_pompe", "materiau": "fonte", "dn": 300, "pn": 25, "debit": 85}
MAIN |= {"longueur": 2400, "hauteur_statique": 70, "pression_atmospherique": 10}


def number(text):
    return float(re.sub(r"\s", "", text).replace(",", ".").replace("−", "-"))


def last_digit(text):
    return 10.0 ** -len(re.sub(r"\s", "", text).partition(",")[2])


def printed(results):
    """The table's cells, and the numbers of its note."""
    found = (block for part in document(results).parts for block in walk(part.blocks))
    (table,) = (b for b in found if isinstance(b, blocks.Table) and b.key.endswith("oscillation"))
    rows = [[blocks.plain(cell.content) for cell in row.cells] for row in table.rows]
    return rows, [
        number(text) for text in re.findall(r"\d[\d\s]*,[\d\s]+", blocks.plain(table.note))
    ]


@pytest.mark.parametrize(
    ("changes", "vessel"),
    [
        ({}, {"volume_air": 0.05}),
        ({}, {"volume_air": 1.5, "perte_entree": 300, "perte_sortie": 1}),
        ({"manoeuvre": "fermeture_vanne", "temps_fermeture": 8}, {"volume_air": 12}),
    ],
)
def test_each_line_follows_from_the_one_above(changes, vessel):
    results = compute({"belier": MAIN | changes | {"reservoir_air": vessel}})
    rows, (area, interval, *steady) = printed(results)
    pressure = round(results["belier.pression_regime"], 2) + 10
    assert len(rows) >= 10
    for above, row in pairwise(rows):
        time, wave, mean, gain, air, absolute, *loss, head, speed = map(number, row)
        fine = 1.01 * last_digit(row[4])
        assert time == pytest.approx(number(above[0]) + interval, abs=0.0101)
        assert gain == pytest.approx(area * mean * interval, abs=fine)
        assert air == pytest.approx(number(above[4]) + gain, abs=fine)
        assert absolute == pytest.approx(pressure * (vessel["volume_air"] / air) ** 1.2, abs=0.1)
        drop = 0
        if loss:
            throttle = vessel["perte_sortie" if speed > 0 else "perte_entree"]
            assert loss[0] == pytest.approx(throttle * (speed / steady[0]) ** 2, abs=0.1)
            drop = loss[0] if speed > 0 else -loss[0]
        assert head == pytest.approx(absolute - 10 - drop, abs=0.101)
        assert speed == pytest.approx(9.81 * (head - wave) / results["belier.celerite"], abs=0.002)
    worked = results["belier.oscillation"][1]
    for key in ("volume_air", "pression_air_absolue", "pression", "vitesse"):
        assert results[f"belier.simulation.ligne.{key}"] == pytest.approx(worked[key])


def test_until_it_returns_the_wave_is_joukowskys_less_some_of_the_friction():
    results = compute({"belier": MAIN | {"reservoir_air": {"volume_air": 0.05}}})
    front = results["belier.pression_regime"] - results["belier.surpression"]
    round_trip = 2 * 2400 / results["belier.celerite"]
    rows = [row for row in results["belier.oscillation"] if 0 < row["temps"] < 0.99 * round_trip]
    assert len(rows) > 3
    for row in rows:
        assert (
            0 <= front - row["onde"] <= results["belier.perte_totale"] * row["temps"] / round_trip
        )


def test_the_vessel_to_build_is_rounded_up():
    results = compute({"belier": MAIN | {"reservoir_air": {"volume_air": 1.5}}})
    needed, built = (results[f"belier.simulation.{x}"] for x in ("volume_cuve", "cuve_retenue"))
    assert 1 < needed < built < needed + 0.1 and built == round(built, 1)


def test_the_velocities_obey_newtons_law_where_the_column_is_rigid():
    results = compute({"belier": MAIN | {"longueur": 200, "reservoir_air": {"volume_air": 3}}})
    steady, friction = results["belier.vitesse"], results["belier.perte_totale"]
    for above, row in pairwise(results["belier.oscillation"][1:]):
        mean, head = row["vitesse_moyenne"], (above["pression"] + row["pression"]) / 2
        push = head - 70 - friction * mean * abs(mean) / steady**2
        gained = 9.81 * push * (row["temps"] - above["temps"]) / 200
        assert row["vitesse"] - above["vitesse"] == pytest.approx(gained, abs=0.02 * steady)
        assert mean == pytest.approx((row["vitesse"] + above["vitesse"]) / 2, abs=0.02 * steady)

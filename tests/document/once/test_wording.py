"""What the bundled chapters no longer say twice, or in the words of the study's file."""

import pytest

from hydroreport.document import blocks as b
from samples.texts import cells, found, headings, marked, part
from support import compute, document

TANKS = [
    {"nom": name, "debit_journalier": 2000, "population": 9000, "debit_moyen_min": 900}
    for name in "AB"
]
PIPE = {"longueur": 900, "materiau": "PEHD", "pn": 10, "dn": 200, "cote_amont": 100}
MAINS = [
    PIPE | {"nom": name, "debit": flow, "cote_aval": 80} for name, flow in (("A", 20), ("B", 25))
]


@pytest.fixture(scope="module")
def memoir():
    study = {"reservoir": TANKS, "adduction": MAINS, "document": {"sensibilite": False}}
    return document(compute(study))


def test_a_name_and_a_zero_are_said_once_and_new_terms_of_a_sum_are_named(memoir):
    labels = [marked(step.label) for step in found(part(memoir, "reservoir"), b.Step)]
    assert "Soit" in labels and not any(x.startswith("Hauteur d’eau,") for x in labels)
    assert sum("ex}} = 0" in label for label in labels) == 1
    assert any("plus grand résidu de la journée" in label for label in labels)


def test_a_later_repeat_gives_the_data_that_differ_and_the_annex_does_not_add_the_rest(memoir):
    first, second = (
        x for x in found(part(memoir, "adduction"), b.Table) if x.anchor.endswith("donnees")
    )
    assert [row[0] for row in cells(second)[1:]] == ["Débit"]
    assert b.plain(second.note).endswith(f"{first.number}.")
    assert "900" not in str([cells(x) for x in found(part(memoir, "donnees"), b.Table)])


def test_repeats_with_nothing_to_report_have_no_section_of_checks(memoir):
    assert "Vérifications" not in headings(part(memoir, "reservoir"))
    assert "Vérifications" in headings(part(memoir, "adduction")), (
        "a main without its profile warns"
    )


def test_a_box_names_an_input_by_its_label():
    results = compute({"adduction": PIPE | {"debit": 20}, "document": {"sensibilite": False}})
    boxes = found(part(document(results), "adduction"), b.Check)
    words = " ".join(box.message + box.advice for box in boxes)
    assert "cote du plan d’eau aval" in words and "cote_aval" not in words


def test_a_box_leaves_out_the_key_of_a_result():
    town = {"population": 9000, "annee_reference": 2020, "horizon": 2050, "dotation": 150}
    study = {"besoins": town | {"taux_accroissement": 2}, "adduction": PIPE | {"debit": 15}}
    results = compute(study | {"document": {"sensibilite": False}})
    assert any("(besoins." in check.message for check in results.checks)
    boxes = found(part(document(results), "adduction"), b.Check)
    assert boxes and not any("besoins." in box.message for box in boxes)

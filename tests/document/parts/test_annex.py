from hydroreport.document import blocks as b
from hydroreport.document.drafts import walk
from support import compute, document

SCHOOL = {"nom": "École", "quantite": 317, "unite": "élève", "dotation": 21}
STUDY = {
    "besoins": {
        "population": 5123,
        "annee_reference": 2020,
        "horizon": 2050,
        "taux_accroissement": 2,
        "dotation": 137,
        "equipements": [SCHOOL],
    },
    "reservoir": {"debit_journalier": "@besoins.debit_max_journalier", "population": 9000},
}


def annex(**settings):
    parts = document(compute(STUDY | {"document": settings})).parts
    [part] = [part for part in parts if part.title.startswith("Données")]
    tables = [block for block in walk(part.blocks) if isinstance(block, b.Table)]
    cells = {b.plain(cell.content) for table in tables for row in table.rows for cell in row.cells}
    return cells, " ".join(b.plain(table.note) for table in tables)


def test_an_input_that_its_chapter_prints_is_not_printed_again():
    assert "137" not in annex()[0]


def test_the_annex_takes_the_inputs_of_a_chapter_that_is_left_out():
    cells, _ = annex(retouches=[{"section": "besoins", "supprimer": True}])
    assert {"137", "317"} <= cells


def test_in_full_detail_the_annex_has_every_input_and_names_origins_in_words():
    cells, notes = annex(detail="complet")
    assert {"137", "317"} <= cells
    assert "débit maximal journalier (chapitre" in notes and "besoins." not in notes

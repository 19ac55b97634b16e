"""The bibliography is edited one entry at a time, and the rest of its file stays as it is."""

import pytest

from hydroreport.document.bibliography import bibtex

STUDY = '[document]\nbibliographie = "refs.bib"\n'
LIBRARY = r"""% Mes lectures
@string{ey = "Eyrolles"}

@book{essai1979,
  author = {Nom, Pr{\'e}nom and {Agence de l'eau}},
  TITLE = "Un livre d'essai",
  publisher = ey,
  year = 1979,
  keywords = {à garder}
}

@misc{autre, title = {Autre}}
"""


@pytest.fixture
def editor(open_editor):
    return open_editor(STUDY, {"refs.bib": LIBRARY})


def listed(editor):
    return {work["key"]: work for work in editor.get("/api/bibliographie").json["works"]}


def text_of(editor, name="refs.bib"):
    return (editor.folder / name).read_text("utf-8")


def test_a_form_changes_only_the_fields_that_were_typed(editor):
    work = listed(editor)["essai1979"]
    assert work["fields"]["author"] == "Nom, Prénom\nAgence de l'eau"
    work["fields"] |= {"title": "Eau & sol", "year": "", "address": "Paris"}
    editor.post("/api/bibliographie/enregistrer", work)
    expected = LIBRARY.replace('"Un livre d\'essai"', r"{Eau \& sol}").replace(
        "  year = 1979,\n", ""
    )
    assert text_of(editor) == expected.replace("garder}\n", "garder},\n  address = {Paris},\n")


def test_a_new_work_is_read_back_as_it_was_typed(open_editor):
    editor = open_editor('[document]\ntitre = "T"\n')
    title = "100 % d'eau à 5 $ : n_1 {brut} #2 } \\ fin"
    fields = {
        "title": title,
        "author": "Éloi, Prénom\nEau and Sol",
        "year": "2020",
        "publisher": "U",
    }
    for _ in range(2):
        editor.post("/api/bibliographie/enregistrer", {"kind": "phdthesis", "fields": fields})
    assert editor.workspace.data["document"]["bibliographie"] == ["references.bib"]
    works = bibtex.read(text_of(editor, "references.bib"), "")
    assert list(works) == ["eloi2020", "eloi2020b"]
    work = works["eloi2020"]
    assert (work.title, work.authors, work.publisher) == (
        title,
        ("Éloi, Prénom", "Eau and Sol"),
        "U",
    )


def test_pasted_entries_are_added_once_and_under_a_free_key(editor):
    pasted = "@misc{double, title = {Autre}}\r\n@misc{autre,\r\n title = {Troisième}}\r\n"
    answer = editor.post("/api/bibliographie/importer", pasted.encode("cp1252"), nom="z.bib").json
    assert (answer["added"], answer["repeats"], len(answer["notes"])) == (1, 1, 1)
    assert text_of(editor) == LIBRARY + "\n@misc{autreb,\n title = {Troisième}}\n"


@pytest.mark.parametrize("text", ["Nom, P. (1979). Un livre.", "@book{a, title = {ouvert", ""])
def test_what_is_no_bibtex_is_refused(editor, text):
    assert editor.post("/api/bibliographie/importer", text.encode()).status == 422
    assert text_of(editor) == LIBRARY


def test_a_work_is_removed_unless_it_has_changed_since(editor):
    work = listed(editor)["autre"]
    assert editor.post("/api/bibliographie/supprimer", work | {"raw": "@misc{autre}"}).status == 409
    editor.post("/api/bibliographie/supprimer", work)
    assert text_of(editor) == LIBRARY.replace("@misc{autre, title = {Autre}}\n", "")

"""The texts, the cover and the bibliography in Chromium."""

import re

import pypandoc
import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.editor

STUDY = """[document]
chapitres = [{ nom = "site", fichier = "site.md" }]

[pertes_de_charge]
debit = "36 m3/h"
diametre_interieur = 100
longueur = 500
rugosite = 0.1
"""
SITE = "# Le site\n\nUn.\n\nDeux."
LOGO = b'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><circle r="4"/></svg>'


@pytest.fixture
def editor(open_editor):
    return open_editor(STUDY, {"site.md": SITE})


def previewed(page):
    return page.frame_locator("iframe:not(.loading)").locator("main")


def choose(page, button, search):
    page.get_by_role("button", name=button, exact=True).click()
    page.get_by_role("dialog").get_by_role("combobox").fill(search)
    page.keyboard.press("Enter")
    expect(page.get_by_role("dialog", name="Insérer")).to_be_hidden()


def test_a_new_chapter_quotes_a_result_a_work_and_a_chapter(editor, browse):
    page = browse(editor, "#/bibliographie")
    page.get_by_role("button", name="Coller du BibTeX").click()
    page.get_by_label("Texte BibTeX").fill("@book{essai, title = {Un essai}, year = 2001}")
    page.get_by_role("dialog").get_by_role("button", name="Ajouter").click()
    expect(page.locator(".library-works")).to_contain_text("Un essai")
    page.get_by_role("link", name="Textes").click()
    page.locator(".text-outline").get_by_role("button", name="Ajouter").click()
    page.get_by_role("option", name="Un chapitre").click()
    page.get_by_label("Titre", exact=True).fill("Mes remarques")
    page.keyboard.press("Enter")
    area = page.get_by_label("Texte de « Mes remarques »")
    expect(area).to_be_focused()
    page.get_by_role("button", name="Titre de section").click()
    page.keyboard.type("Bilan")
    page.keyboard.press("End")
    page.keyboard.type("\n\nL'eau va à")
    for button, search, words in [
        ("Résultat", "vitesse", ": 1,273 m/s⟧"),
        ("Citation", "un essai", "2001⟧"),
        ("Renvoi", "chapitre le site", "⟦chapitre I⟧"),
    ]:
        choose(page, button, search)
        expect(page.locator(".text-copy")).to_contain_text(words)
    for key in ("ArrowLeft", "Space", "Delete", "Control+z"):  # a label counts as one letter
        page.keyboard.press(key)
    expect(area).to_have_value(re.compile("2001⟧ +⟦chapitre I⟧$"))
    # 0.01 m³/s over 78.54 cm²
    expect(previewed(page)).to_contain_text("L’eau va à 1,27")
    expect(previewed(page)).to_contain_text("m/s [1] chapitre I")
    expect(previewed(page).get_by_role("heading", name="II.1 Bilan")).to_be_visible()
    assert "{{ pertes_de_charge.vitesse }}" in (
        editor.folder / "textes/mes-remarques.md"
    ).read_text("utf-8")
    labelled = area.input_value()
    page.reload()
    expect(area).to_have_value(labelled)


def test_typing_outlives_a_failed_save_an_outside_edit_and_a_reload(editor, browse):
    page = browse(editor, "#/textes/site")
    page.on("dialog", lambda asked: asked.accept())
    full = {"errors": [{"cause": "le disque est plein", "fix": ""}]}
    page.route("**/enregistrer", lambda route: route.fulfill(status=422, json=full))
    area = page.get_by_label("Texte de « Le site »")
    expect(area).to_have_value(SITE)
    area.press("Control+End")
    page.keyboard.type(" Et demi.")
    expect(page.locator(".text-work")).to_contain_text("pas encore enregistré")
    (editor.folder / "site.md").write_text(SITE.replace("Un.", "Un, ailleurs."), "utf-8")
    page.reload()
    expect(area).to_have_value(SITE + " Et demi.")
    page.unroute("**/enregistrer")
    both = "# Le site\n\nUn, ailleurs.\n\nDeux. Et demi."
    expect(area).to_have_value(both)
    assert (editor.folder / "site.md").read_text("utf-8") == both


def test_a_word_file_is_continued_in_the_editor(open_editor, browse, tmp_path):
    pypandoc.convert_text(
        "# Le site\n\nUn **mot**.", "docx", "markdown", outputfile=tmp_path / "a.docx"
    )
    word = (tmp_path / "a.docx").read_bytes()
    editor = open_editor(STUDY.replace("site.md", "Site.docx"), {"Site.docx": word})
    page = browse(editor, "#/textes/site")
    page.get_by_role("button", name="Continuer ici").click()
    expect(page.get_by_label("Texte de « Le site »")).to_have_value(re.compile(r"Un \*\*mot\*\*"))
    assert (editor.folder / "Site.docx").read_bytes() == word


def test_the_cover_takes_names_a_logo_and_a_jury(editor, browse):
    page = browse(editor, "#/couverture")
    page.get_by_label("Auteurs", exact=True).fill("Premier NOM\nSecond NOM")
    expect(previewed(page)).to_contain_text("Second NOM")
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Ajouter un logo").click()
    chooser.value.set_files({"name": "Logo.svg", "mimeType": "image/svg+xml", "buffer": LOGO})
    expect(previewed(page).locator("img")).to_have_count(1)
    page.get_by_role("gridcell").first.click()
    page.keyboard.type("Prénom NOM")
    page.keyboard.press("Tab")
    page.keyboard.type("Professeur\n")
    expect(previewed(page)).to_contain_text("Professeur")
    assert editor.workspace.data["document"]["couverture"] == {
        "auteurs": ["Premier NOM", "Second NOM"],
        "logos": ["images/logo.svg"],
        "jury": [{"nom": "Prénom NOM", "grade": "Professeur"}],
    }

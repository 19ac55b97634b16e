"""The grid in Chromium, inside a chapter's form."""

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.editor

STUDY = """[forage]
paliers = [
  { debit = 10, rabattement = 1.5 },  # le premier
  { debit = 20, rabattement = 3.5 },
]
"""
SURVEY = '[belier]\nprofil = "levé.csv"\n'


def enter(page, row=0, column=0):
    grid = page.locator(".grid").first
    grid.get_by_role("row").nth(row + 1).get_by_role("gridcell").nth(column).click()
    return grid


def paste(page, text):
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    page.keyboard.press("Control+v")


def saved(page):
    expect(page.locator(".grid").first).to_have_attribute("aria-busy", "false")
    expect(page.locator("#saved")).to_have_text("Enregistré")


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def steps(editor):
    return [tuple(row.values()) for row in editor.workspace.data["forage"]["paliers"]]


def test_cells_are_pasted_from_excel_copied_and_undone(open_editor, browse):
    editor = open_editor(STUDY)
    page = browse(editor, "#/chapitre/forage")
    grid = enter(page, 1)
    paste(page, '1 250,5\t"4,25"\r\n30\tn.d.\r\n40\t7\r\n')
    expect(grid.locator(".grid-tally")).to_have_text("4 lignes")
    assert steps(editor) == [(10, 1.5), (1250.5, 4.25), (30, "n.d."), (40, 7)]
    assert "# le premier" in editor.study.read_text("utf-8")
    expect(grid.get_by_role("gridcell", name="n.d.")).to_have_attribute("aria-invalid", "true")
    expect(grid.locator("[aria-selected=true]")).to_have_count(6)
    press(page, "Control+c")
    copied = page.evaluate("navigator.clipboard.readText()")
    assert copied.splitlines() == ["1250,5\t4,25", "30\tn.d.", "40\t7"]
    press(page, "Control+z")
    expect(grid.locator(".grid-tally")).to_have_text("2 lignes")
    assert editor.study.read_text("utf-8") == STUDY


def test_rows_are_typed_filled_moved_and_deleted_by_keyboard(open_editor, browse):
    editor = open_editor(STUDY)
    page = browse(editor, "#/chapitre/forage")
    grid = enter(page, 2)
    press(page, *"30", "Tab", *"5,5", "Enter", *"40", "Enter")
    press(page, "ArrowUp", "ArrowUp", "ArrowRight", "Shift+ArrowDown", "Control+d")
    press(page, "Control+Home", "ArrowDown", "Control+Enter")
    press(page, *"15", "Tab", "2", "Enter")
    press(page, "Alt+ArrowDown", "Control+Home", "Control+Delete")
    page.keyboard.type("99")
    press(page, "Escape")
    expect(grid.locator(".grid-tally")).to_have_text("4 lignes")
    saved(page)
    assert steps(editor) == [(15, 2), (30, 5.5), (20, 3.5), (40, 5.5)]
    press(page, "Escape", "Tab")
    expect(grid.locator(".grid-input")).not_to_be_focused()


def test_what_is_typed_follows_its_row_through_an_outside_edit(open_editor, browse):
    editor = open_editor(STUDY)
    page = browse(editor, "#/chapitre/forage")
    grid = enter(page, 1, 1)
    page.keyboard.type("4")
    editor.study.write_text(STUDY.replace("[\n", "[{ debit = 5, rabattement = 1 },\n"), "utf-8")
    expect(grid.locator(".grid-tally")).to_have_text("3 lignes")
    page.keyboard.type(",5\n")
    saved(page)
    assert steps(editor) == [(5, 1), (10, 1.5), (20, 4.5)]


def test_a_cell_refers_to_a_result_by_its_label(open_editor, browse):
    other = "[pertes_de_charge]\ndebit = 10\ndiametre_interieur = 100\nlongueur = 5\nrugosite = 1\n"
    editor = open_editor(STUDY + other)
    page = browse(editor, "#/chapitre/forage")
    grid = enter(page, 0, 1)
    page.keyboard.type("@")
    page.get_by_role("dialog").get_by_role("option", name="Longueur").first.click()
    expect(grid.get_by_role("gridcell", name="[Longueur")).to_be_visible()
    press(page, "ArrowDown", "Control+d")
    saved(page)
    assert [level for _, level in steps(editor)] == ["@pertes_de_charge.longueur"] * 2


def test_a_dropped_file_has_its_columns_and_units_chosen(open_editor, browse):
    editor = open_editor(STUDY)
    page = browse(editor, "#/chapitre/forage")
    grid = enter(page)
    dropped = page.evaluate_handle(
        """text => {
            const data = new DataTransfer();
            data.items.add(new File([text], "essai.csv"));
            return data;
        }""",
        "Essai de mai\r\nPompé;Rabattement (cm);Temps\r\n0,002;150;beau\r\n0,005;425;\r\n",
    )
    grid.dispatch_event("drop", {"dataTransfer": dropped})
    box = page.get_by_role("dialog")
    expect(box).to_contain_text("Aucune colonne ne donne")
    box.get_by_label("Contenu de «\xa0Pompé").select_option("debit")
    box.get_by_label("Unité de «\xa0Pompé").select_option("m³/s")
    expect(box).to_contain_text("N’est pas importée : «\xa0Temps")
    box.get_by_role("button", name="Importer").click()
    expect(box).to_be_hidden()
    assert steps(editor) == [(2, 1.5), (5, 4.25)]


def test_twenty_thousand_rows_are_pasted_scrolled_and_edited(open_editor, browse):
    editor = open_editor(SURVEY, {"levé.csv": "PK;Cote\r\n0;1\r\n".encode("cp1252")})
    page = browse(editor, "#/chapitre/belier")
    grid = enter(page)
    paste(page, "".join(f"{index}\t{600 + index % 50},5\r\n" for index in range(20_000)))
    expect(grid.locator(".grid-tally")).to_contain_text("20\u202f000 lignes")
    expect(page.locator(".toast")).to_contain_text("collées")
    before = (editor.folder / "levé.csv").read_bytes()
    press(page, "Control+End")
    expect(grid.get_by_role("gridcell", name="19999", exact=True)).to_be_in_viewport()
    assert grid.get_by_role("row").count() < 40
    page.keyboard.type("612,25\n")
    saved(page)
    after = before.replace(b"\r\n19999;649,5\r\n", b"\r\n19999;612,25\r\n")
    assert (editor.folder / "levé.csv").read_bytes() == after != before


def test_a_bills_awaited_prices_are_listed_then_pasted_over(open_editor, browse):
    pipes = ", ".join(f"{{ dn = {dn}, longueur = 10 }}" for dn in (63, 90, 110))
    lot = f'{{ nom = "A", en_tranchee = false, conduites = [{pipes}] }}'
    editor = open_editor(f"[devis]\ntva = 0\nlots = [{lot}]\n")
    page = browse(editor, "#/chapitre/devis")
    prices = page.locator('[data-path="devis/prix/conduites"]')
    prices.get_by_role("button", name="Ajouter les lignes à compléter").click()
    expect(prices.get_by_label("ligne 1, Prix")).to_be_focused()
    press(page, "Home")
    paste(page, "63\t500\n90\t900\n")
    page.get_by_role("dialog").get_by_role("button", name="Supprimer").click()
    expect(prices).to_contain_text("Le calcul attend 1 ligne de plus")
    assert [row["prix"] for row in editor.workspace.data["devis"]["prix"]["conduites"]] == [
        500,
        900,
    ]

"""What is typed reaches the place that it was typed in, or stays in sight, whatever goes wrong."""

import json

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.editor

WELLS = '[[forage]]\nnom = "Nord"\n\n[[forage]]\nnom = "Sud"\n'
SWAP = {"op": "move", "path": ["forage", 0], "to": 1}
STEPS = {"paliers.csv": "debit;rabattement\n10;1\n20;2\n30;3\n"}
TESTED = '[forage]\npaliers = "paliers.csv"\n'


def level(page):
    return page.locator('[data-path$="niveau_statique"] input').first


def cell(page, row):
    return page.locator(".grid").get_by_role("row").nth(row + 1).get_by_role("gridcell").first


def held(page, url):
    """The calls to `url`, which wait until the test lets each go on, as with a slow server."""
    calls = []
    page.route(f"**{url}", lambda route: calls.append(route), times=1)
    return calls


def test_a_repeat_that_moves_takes_neither_the_typing_nor_the_removal_of_another(
    open_editor, browse
):
    editor = open_editor(WELLS)
    page = browse(editor, "#/chapitre/forage/0/niveau_statique")
    level(page).fill("12")
    editor.change(SWAP)
    expect(page.locator(".repeat-names [aria-current]")).to_contain_text("Sud")
    level(page).press("Tab")
    page.get_by_role("button", name="Y renoncer").click()
    page.locator("[data-tool=drop]").click()
    expect(page.get_by_role("dialog")).to_contain_text("Sud")
    editor.change(SWAP)
    expect(page.locator(".repeat-names [aria-current]")).to_contain_text("Nord")
    page.get_by_role("dialog").get_by_role("button", name="Supprimer").click()
    expect(page.get_by_role("dialog")).to_contain_text("vient de changer de place")
    assert editor.workspace.data == {"forage": [{"nom": "Nord"}, {"nom": "Sud"}]}


def test_typing_does_not_go_into_a_study_that_another_tab_opens(open_editor, browse):
    editor = open_editor(WELLS, {"autre.toml": WELLS})
    page, first = browse(editor, "#/chapitre/forage/0/niveau_statique"), editor.study
    level(page).fill("12")
    editor.post("/api/ouvrir", {"path": str(first.with_name("autre.toml"))})
    expect(page.get_by_text("n’a pas été enregistré (12)")).to_be_visible()
    assert editor.study.read_text("utf-8") == first.read_text("utf-8") == WELLS


def test_cells_behind_a_failed_save_wait_for_it_even_on_another_screen(open_editor, browse):
    editor = open_editor(TESTED, STEPS)
    page, file = browse(editor, "#/chapitre/forage"), editor.folder / "paliers.csv"
    calls = held(page, "/api/tableau/modifier")
    cell(page, 0).click()
    with page.expect_request("**/api/tableau/modifier"):
        page.keyboard.press("Control+Delete")
    page.keyboard.type("25\n")  # in the row that has become the first
    expect(cell(page, 0)).to_have_text("25")
    refusal = {"errors": [{"cause": "le fichier est ouvert dans Excel", "fix": ""}]}
    calls[0].fulfill(status=422, content_type="application/json", body=json.dumps(refusal))
    expect(page.locator(".grid")).to_contain_text("ouvert dans Excel")
    page.get_by_role("link", name="Bibliographie").click()
    page.get_by_role("link", name="Non enregistré").click()
    expect(cell(page, 0)).to_have_text("25")
    assert file.read_text() == STEPS["paliers.csv"]
    page.get_by_role("button", name="Enregistrer ma saisie").click()
    expect(page.locator("#saved")).to_have_text("Enregistré")
    assert file.read_text() == "debit;rabattement\n25;2\n30;3\n"


def test_a_cell_typed_behind_a_slow_undo_lands_in_no_other_row(open_editor, browse):
    editor = open_editor(TESTED, STEPS)
    removal = {"path": ["forage", "paliers"], "operations": [{"op": "delete", "rows": [0]}]}
    editor.post("/api/tableau/modifier", removal)
    page = browse(editor, "#/chapitre/forage")
    calls = held(page, "/api/annuler")
    cell(page, 0).click()
    with page.expect_request("**/api/annuler"):
        page.keyboard.press("Control+z")
    page.keyboard.type("25\n")
    expect(cell(page, 0)).to_have_text("25")
    calls[0].continue_()
    expect(page.locator(".grid")).to_contain_text("Non enregistré : 25.")
    expect(cell(page, 0)).to_have_text("10")
    page.get_by_role("button", name="Quitter").click()
    expect(page.get_by_role("dialog")).to_contain_text("n’est peut-être pas enregistrée")
    assert (editor.folder / "paliers.csv").read_text() == STEPS["paliers.csv"]


def test_a_cover_field_that_could_not_be_saved_is_still_there_later(open_editor, browse):
    editor = open_editor('[document]\ntitre = "A"\n')
    page = browse(editor, "#/couverture")
    editor.study.chmod(0o444)
    page.get_by_label("Sous-titre").fill("Tranche 2")
    page.get_by_role("link", name="Bibliographie").click()
    page.get_by_role("link", name="Non enregistré").click()
    expect(page.get_by_label("Sous-titre")).to_have_value("Tranche 2")
    editor.study.chmod(0o644)
    page.get_by_role("button", name="Enregistrer ma saisie").click()
    expect(page.locator("#saved")).to_have_text("Enregistré")
    assert editor.workspace.data["document"] == {"titre": "A", "sous_titre": "Tranche 2"}


def test_typing_beside_the_plan_stays_with_its_node_when_rows_shift(open_editor, browse):
    nodes = '{ nom = "A", cote = 1, x = 0, y = 0 }, { nom = "B", cote = 2, x = 90, y = 0 }'
    editor = open_editor(f"[reseau]\nnoeuds = [{nodes}]\n")
    page = browse(editor, "#/plan")
    expect(page.locator(".canvas-screen")).to_have_attribute("aria-busy", "false")
    page.evaluate("""async () => (await import("/core.js")).selection.set(
        { path: ["reseau", "noeuds", 1], id: "B" })""")
    page.locator('[data-key="noeuds/1/cote"]').fill("7")
    editor.change({"op": "unset", "path": ["reseau", "noeuds", 0]})
    expect(page.locator('[data-key="noeuds/0/cote"]')).to_have_value("7")
    with page.expect_response("**/api/plan/geste"):
        page.keyboard.press("Enter")
    assert editor.workspace.data["reseau"]["noeuds"] == [{"nom": "B", "cote": 7, "x": 90, "y": 0}]

"""The plan and the diagram, used in Chromium with the mouse and with the keys alone."""

import io
import tomllib

import pytest
from PIL import Image
from playwright.sync_api import expect

pytestmark = pytest.mark.editor

# The plan opens centred on the middle of the pipe A-B.
LINE = """
[reseau]
materiau = "PEHD"
pn = 10
debit_pointe = 8
reservoirs = [{ nom = "R", cote_eau = 150, hauteur_eau = 3, x = -400, y = 0 }]
noeuds = [{ nom = "A", cote = 110, x = -200, y = 0 }, { nom = "B", cote = 104, x = 400, y = 0 }]
conduites = [{ de = "R", vers = "A", longueur = 200 }, { de = "A", vers = "B", longueur = 900 }]
"""
WORKS = """
[forage]
cote_terrain = 410
niveau_dynamique = 46
debit = 18
[reservoir]
cote_radier = 480
[pompe]
"""


def study_of(editor):
    return tomllib.loads(editor.study.read_text("utf-8"))


def opened(browse, editor, screen):
    page = browse(editor, screen)
    expect(page.locator(".canvas-screen")).to_have_attribute("aria-busy", "false")
    return page


def spot(page, right=0, down=0):
    box = page.locator(".canvas-surface").bounding_box()
    return box["x"] + box["width"] / 2 + right, box["y"] + box["height"] / 2 + down


def answer(page, label, text):
    page.get_by_role("dialog").get_by_label(label).fill(text)
    page.keyboard.press("Enter")
    expect(page.get_by_role("dialog")).to_have_count(0)


def heading(page):
    return page.locator(".canvas-panel h2")


def test_a_network_is_drawn_from_nothing_to_its_pressures(open_editor, browse):
    editor = open_editor('[document]\ntitre = "Essai"\n')
    page = browse(editor, "#/plan")
    page.get_by_role("button", name="Ajouter un réseau").click()
    page.get_by_role("button", name="Réservoir", exact=True).click()
    page.mouse.click(*spot(page, -200, -60))
    answer(page, "Cote de l'eau", "150")
    for name, place, level in (("R1-N1", (0, -60), "112"), ("N1-N2", (0, 90), "108,5")):
        page.mouse.click(*spot(page, *place))
        answer(page, "Cote du sol", level)
        expect(heading(page)).to_have_text(f"Conduite {name}")
    for _ in range(3):  # ends the pipe, puts the tool down, and goes back to the whole network
        page.keyboard.press("Escape")
    page.get_by_label("Matériau").select_option("PEHD")
    for label, text in (("Pression nominale", "10"), ("Débit de pointe", "6")):
        page.get_by_label(label).fill(text)
        page.keyboard.press("Enter")
    expect(page.locator(".canvas-values")).to_contain_text("6,00")

    network = study_of(editor)["reseau"]
    assert [node["cote"] for node in network["noeuds"]] == [112, 108.5]
    first, second = (pipe["longueur"] for pipe in network["conduites"])
    assert first / second == pytest.approx(200 / 150, rel=0.01)
    page.get_by_label("Colorer selon").select_option("pression")
    expect(page.locator(".canvas-legend")).to_contain_text("Pression (m)")
    page.get_by_label("Cas de charge").select_option("nuit")
    page.mouse.click(*spot(page, 0, 90))
    expect(page.locator(".canvas-values")).to_contain_text("41,50")  # 150 − 108,5, at rest


def test_a_pipe_is_cut_and_the_cut_is_undone_by_keys_alone(open_editor, browse):
    editor = open_editor(LINE)
    page = opened(browse, editor, "#/plan")
    page.locator(".canvas-surface").focus()
    for key in ("n", "ArrowUp", "ArrowDown", "Enter"):
        page.keyboard.press(key)
    expect(page.get_by_role("dialog").get_by_label("Cote du sol")).to_have_value("108")
    page.keyboard.press("Enter")
    expect(heading(page)).to_have_text("Nœud N1")
    pipes = study_of(editor)["reseau"]["conduites"]
    assert [tuple(pipe.values()) for pipe in pipes[1:]] == [("A", "N1", 300), ("N1", "B", 600)]

    expect(page.locator(".canvas-surface")).to_be_focused()
    for key in ("d", "Shift+ArrowUp", "Enter"):
        page.keyboard.press(key)
    expect(page.locator(".toast").last).to_contain_text("inchangées")
    assert study_of(editor)["reseau"]["noeuds"][2]["y"] > 0
    assert study_of(editor)["reseau"]["conduites"] == pipes
    for undone in ("Déplacement", "Ajout"):
        page.keyboard.press("Control+z")
        expect(page.locator(".toast").last).to_contain_text(f"Annulé : {undone}")
    expect(heading(page)).to_have_text("Réseau de distribution")
    assert editor.study.read_text("utf-8") == LINE


def test_the_plan_and_its_tables_share_their_selection(open_editor, browse):
    editor = open_editor(LINE)
    page = opened(browse, editor, "#/plan")
    page.get_by_role("gridcell", name="104", exact=True).click()
    expect(heading(page)).to_have_text("Nœud B")
    page.mouse.click(*spot(page))
    expect(heading(page)).to_have_text("Conduite A-B")
    expect(page.get_by_role("tab", name="Conduites")).to_have_attribute("aria-selected", "true")
    expect(page.locator("[role=gridcell][aria-selected=true]")).to_have_count(1)
    row = page.get_by_role("row").filter(has=page.locator("[aria-selected=true]"))
    expect(row).to_contain_text("900")
    page.locator(".canvas-panel").get_by_label("Longueur").fill("950")
    page.keyboard.press("Tab")
    expect(row).to_contain_text("950")


def test_a_dragged_node_cuts_the_pipe_that_it_is_dropped_on(open_editor, browse):
    editor = open_editor(LINE)
    page = opened(browse, editor, "#/plan")
    page.get_by_role("button", name="Nœud", exact=True).click()
    page.mouse.click(*spot(page, 0, 100))
    answer(page, "Cote du sol", "107")
    expect(heading(page)).to_have_text("Nœud N1")
    page.keyboard.press("Escape")
    page.mouse.down()
    page.mouse.move(*spot(page, 0, 5), steps=3)
    page.mouse.up()
    expect(page.locator(".toast").last).to_contain_text("A-B est coupée en deux")
    network = study_of(editor)["reseau"]
    assert network["noeuds"][2]["y"] == 0
    assert sum(pipe["longueur"] for pipe in network["conduites"][1:]) == pytest.approx(900)


def test_a_picture_is_scaled_by_two_clicks(open_editor, browse):
    editor, file = open_editor(LINE), io.BytesIO()
    Image.new("RGB", (400, 200), "wheat").save(file, "PNG")
    page = opened(browse, editor, "#/plan")
    page.get_by_role("button", name="Fond de plan").click()
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Choisir une image").click()
    chooser.value.set_files({"name": "vue.png", "mimeType": "image/png", "buffer": file.getvalue()})
    expect(page.locator(".canvas-hint")).to_contain_text("premier point")
    half = 0.94 * page.locator(".canvas-surface").bounding_box()["height"] / 2
    page.mouse.click(*spot(page, 0, -half))
    page.mouse.click(*spot(page, 0, half))
    answer(page, "Distance réelle", "1 km")
    assert float((editor.folder / "vue.pgw").read_text().split()[0]) == pytest.approx(5, rel=0.01)


def test_works_are_joined_moved_and_parted(open_editor, browse):
    editor = open_editor(WORKS)
    page = opened(browse, editor, "#/schema")
    well, tank, pump = (
        page.locator(f"[data-id={key}]") for key in ("forage", "reservoir", "pompe")
    )
    well.hover()
    well.locator(".diagram-handle").drag_to(tank)
    page.get_by_role("dialog").get_by_role("button", name="Relier").click()
    expect(heading(page)).to_have_text("Adduction")
    assert study_of(editor)["adduction"] == {"de": "forage", "vers": "reservoir"}

    for target, refused in (("forage", True), ("adduction", False)):
        pump.focus()
        page.keyboard.press("l")
        page.keyboard.type(target)
        page.keyboard.press("Enter")
        if refused:
            expect(page.get_by_role("dialog")).to_contain_text("ne se relient pas")
            page.keyboard.press("Escape")
            expect(page.get_by_role("dialog")).to_have_count(0)
    part = page.get_by_role("button", name="Retirer le lien avec Adduction")
    expect(part).to_be_visible()
    assert study_of(editor)["pompe"] == {"ouvrage": "adduction"}

    with page.expect_response("**/api/schema/placer"):
        page.keyboard.press("Shift+ArrowRight")
    assert len(editor.get("/api/schema").json["places"]) == 4
    part.click()
    expect(part).to_have_count(0)
    assert study_of(editor)["pompe"] == {}
    pump.dblclick()
    expect(page.get_by_role("heading", level=1)).to_have_text("Station de pompage")

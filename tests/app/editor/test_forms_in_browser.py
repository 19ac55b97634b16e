"""Forms and live results in Chromium."""

import re
import tomllib

import pytest

from support import ROOT

pytestmark = pytest.mark.editor
expect = pytest.importorskip("playwright.sync_api").expect

TANK = """
[reservoir]
debit_journalier = 400
repartition = "petite"
cote_radier = 150

[reseau]
materiau = "PEHD"
pn = 10
pression_requise = 20
reservoirs = [{ nom = "R", reservoir = "reservoir" }]
noeuds = [{ nom = "A", cote = 140, debit = 12 }]
conduites = [{ de = "R", vers = "A", longueur = 300, dn = 160 }]
"""
PIPE = """
[pertes_de_charge]
debit = 10
longueur = 100
materiau = "PEHD"
diametre_interieur = 100
"""
EVERY_KIND = """
from typing import Any, Literal
import hydroreport as hr

class Lid(hr.Inputs):
    mass: float = hr.field("masse", "Masse du tampon", "kg", default=50, positive=True)

class Chamber(hr.Inputs):
    count: int = hr.field("nombre", "Nombre de regards", minimum=1)
    shape: Literal["rond", "carre"] = hr.field(
        "forme", "Forme", default="rond", choices={"carre": ["carré"]})
    sealed: bool = hr.field("etanche", "Étanche", default=False)
    visits: list[float] | None = hr.field("visites", "Visites", "h", default=None, length=12)
    sizes: list[int] = hr.field("tailles", "Tailles", default=[])
    plan: str | None = hr.field("plan", "Fichier du plan", default=None)
    lid: Lid | None = hr.field("tampon", "Tampon", default=None)

def compute(inputs, sheet):
    sheet.result("heures", inputs.count * sum(inputs.visits or [0]), "Heures par an", "h")

@hr.hookimpl
def hydroreport_chapters():
    yield hr.Chapter(section="regards", title="Regards", inputs=Chamber, compute=compute)
"""


def control(page, path):
    return page.locator(f'[data-path="{path}"]').locator("input, select").first


def tile(page, label):
    return page.locator(".tiles > div", has_text=label).locator("dd").first


def enter(page, path, text):
    control(page, path).fill(text)
    control(page, path).press("Tab")


def study(page, editor):
    expect(page.locator("#saved")).to_have_text("Enregistré")
    return tomllib.loads(editor.study.read_text("utf-8"))


def test_a_plugins_chapter_has_a_linked_live_form(open_editor, browse):
    plugin = ROOT / "examples" / "epreuve"
    editor = open_editor(plugin / "exemple.toml", plugins=[plugin])
    page = browse(editor, "#/chapitre/epreuve")
    expect(page.get_by_role("heading", name="Épreuve de pression")).to_be_visible()
    expect(page.get_by_label("Conduite éprouvée")).to_have_value("adduction")
    expect(page.locator('[data-path="epreuve/pression_admissible"]')).to_contain_text("203,9")
    expect(tile(page, "Tronçons")).to_have_text("4")  # 1,800 m by 500 m
    expect(page.locator(".results figure[aria-busy=false] img")).to_have_js_property(
        "complete", True
    )
    enter(page, "epreuve/longueur_troncon", "0,3 km")
    expect(tile(page, "Tronçons")).to_have_text("6")
    enter(page, "epreuve/pression_admissible", "5 bar")
    expect(page.locator(".check.non_conforme a").first).to_contain_text("admise par le fabricant")
    expect(control(page, "epreuve/longueur")).to_have_attribute(
        "placeholder", re.compile(r"1\s800")
    )
    page.locator('[data-path="epreuve/longueur"] .origin a').click()
    expect(control(page, "adduction/longueur")).to_be_focused()


def test_every_kind_of_input_has_its_control(open_editor, browse, tmp_path):
    (tmp_path / "extensions").mkdir()
    (tmp_path / "extensions" / "regards.py").write_text(EVERY_KIND, "utf-8")
    editor = open_editor("format = 1\n", plugins=[tmp_path / "extensions"])
    page = browse(editor)
    page.locator("#screen").get_by_role("button", name="Ajouter un chapitre").click()
    page.get_by_role("option", name="Regards").click()
    expect(page.locator('[data-path="regards/nombre"]')).to_contain_text("obligatoire")
    enter(page, "regards/nombre", "2")
    page.get_by_label("Forme").select_option(label="Carré")
    page.get_by_label("Étanche").select_option(label="Oui")
    enter(page, "regards/tailles", "800 ; 1 000")
    page.evaluate("navigator.clipboard.writeText('1,5\\t'.repeat(11) + '3,5\\r\\n')")
    page.get_by_label("Visites, mars").press("Control+v")
    expect(tile(page, "Heures par an")).to_have_text("40 h")
    page.get_by_role("button", name="Ajouter : Tampon").click()
    expect(page.get_by_label("Masse du tampon")).to_be_focused()
    enter(page, "regards/tampon/masse", "62,5")
    page.get_by_role("button", name="Choisir un fichier").click()
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Prendre sur l’ordinateur").click()
    chooser.value.set_files({"name": "plan.dxf", "mimeType": "image/vnd.dxf", "buffer": b"0"})
    expect(control(page, "regards/plan")).to_have_value("plan.dxf")
    assert study(page, editor)["regards"] == {
        "nombre": 2,
        "forme": "carre",
        "etanche": True,
        "tailles": [800, 1000],
        "visites": [1.5] * 11 + [3.5],
        "tampon": {"masse": 62.5},
        "plan": "plan.dxf",
    }


def test_an_error_shows_at_its_field_and_typing_goes_on(open_editor, browse):
    page = browse(open_editor(PIPE + TANK), "#/chapitre/pertes_de_charge")
    flow, length = (control(page, f"pertes_de_charge/{key}") for key in ("debit", "longueur"))
    flow.fill("3 kg")
    flow.press("Tab")
    page.keyboard.type("25")
    expect(flow).to_have_attribute("aria-invalid", "true")
    expect(page.locator('[data-path="pertes_de_charge/debit"] .mistake')).to_contain_text("kg")
    expect(page.locator(".tiles dd")).to_have_count(0)
    page.keyboard.type("0")
    expect(length).to_be_focused()
    expect(length).to_have_value("250")
    page.get_by_role("link", name="Réservoir de stockage").click()
    expect(page.locator(".tiles dd").first).to_be_visible()
    page.get_by_role("link", name=re.compile("Comparaison.* à corriger")).click()
    expect(length).to_have_value("250")
    enter(page, "pertes_de_charge/debit", "36 m³/h")
    expect(tile(page, "Vitesse")).to_have_text("1,273 m/s")  # 10 l/s in 100 mm


def test_a_failed_check_leads_to_the_input_that_mends_it(open_editor, browse):
    page = browse(open_editor(TANK), "#/chapitre/reseau")
    page.locator(".check.non_conforme").get_by_role("link", name="Cote du radier").click()
    expect(control(page, "reservoir/cote_radier")).to_be_focused()
    expect(page.get_by_role("link", name="Réseau de distribution : non conforme")).to_be_visible()
    page.keyboard.type("165\n")
    expect(page.get_by_role("link", name="Réseau de distribution : non conforme")).to_have_count(0)
    page.go_back()
    expect(tile(page, "Pression minimale")).to_contain_text("23,")  # 25 m, less the loss
    expect(page.locator(".check.non_conforme")).to_have_count(0)


def test_the_keyboard_is_enough(open_editor, browse):
    editor = open_editor(PIPE + TANK)
    page = browse(editor, "#/chapitre/reservoir")
    keys = page.keyboard

    def tab_to(target, key="Tab"):
        expect(target).to_be_visible()
        for _ in range(60):
            if target.evaluate("(node) => node === document.activeElement"):
                return
            keys.press(key)
        pytest.fail(f"{target} cannot be reached")

    tab_to(page.get_by_role("link", name="Comparaison"))
    keys.press("Enter")
    tab_to(control(page, "pertes_de_charge/debit"))
    keys.type("2*@")
    expect(page.get_by_role("dialog").get_by_role("combobox")).to_be_focused()
    keys.type("stockage debit du jour de pointe\n")
    expect(control(page, "pertes_de_charge/debit")).to_have_value("2*[Débit du jour de pointe]")
    keys.press("Enter")
    expect(page.locator('[data-path="pertes_de_charge/debit"] .origin')).to_contain_text("9,259")
    assert study(page, editor)["pertes_de_charge"]["debit"] == "2 * @reservoir.debit_journalier"
    keys.press("Control+z")
    expect(control(page, "pertes_de_charge/debit")).to_have_value("10")
    tab_to(page.get_by_label("Chercher une donnée"), "Shift+Tab")
    keys.type("strickler")
    keys.press("Tab")
    expect(control(page, "pertes_de_charge/k_strickler")).to_be_focused()
    keys.type("95")
    tab_to(page.get_by_role("button", name="Autre conduite"), "Shift+Tab")
    keys.press("Enter")
    expect(page.get_by_label("Nom du nouvel ouvrage")).to_be_focused()
    keys.type("Aval")
    keys.press("Tab")
    keys.type("Amont\n")
    expect(page.get_by_role("link", name="Aval")).to_have_attribute("aria-current", "page")
    tab_to(page.get_by_role("button", name="Placer avant"))
    keys.press("Enter")
    expect(page.locator(".repeat-names a")).to_have_text(["Aval", "Amont"])
    assert study(page, editor)["pertes_de_charge"][1]["k_strickler"] == 95


def test_a_refused_save_keeps_what_was_typed(open_editor, browse):
    editor = open_editor(PIPE + TANK)
    page = browse(editor, "#/chapitre/pertes_de_charge")
    flow = control(page, "pertes_de_charge/debit")
    flow.fill("12")
    outside = (PIPE + TANK).replace("debit = 10\nlongueur = 100", "debit = 11\nlongueur = 300")
    editor.study.write_text(outside, "utf-8")
    expect(page.locator("#notices")).to_contain_text("autre programme")
    expect(control(page, "pertes_de_charge/longueur")).to_have_value("300")
    expect(flow).to_have_value("12")
    page.get_by_role("link", name="Réservoir de stockage").click()
    expect(control(page, "reservoir/cote_radier")).to_be_visible()
    page.get_by_role("link", name="Non enregistré").click()
    expect(flow).to_have_value("12")
    assert editor.study.read_text("utf-8") == outside
    page.get_by_role("button", name="Enregistrer ma saisie").click()
    assert study(page, editor)["pertes_de_charge"]["debit"] == 12

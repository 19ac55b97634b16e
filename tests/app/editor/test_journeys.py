"""Whole journeys in Chromium: from the welcome screen to a PDF, and what may happen on the way."""

import http.server
import json
import re
import threading

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

pytestmark = pytest.mark.editor

FLOW = re.compile(r"^Débit( \*)?$")
STUDY = """# Mon étude\r
[adduction]\r
debit = 20  # mesuré\r
longueur = 2000\r
cote_amont = 620\r
cote_aval = 560\r
materiau = "PEHD"\r
pn = 16\r
"""


@pytest.mark.parametrize(
    ("kind", "people", "chapter"),
    [("Ville Besoins", "9 500", "bélier"), ("Village sur forage", "1 450", "forage")],
)
def test_from_the_wizard_to_a_pdf_by_keyboard(open_editor, browse, kind, people, chapter):
    editor = open_editor()
    page = browse(editor)
    page.get_by_role("button", name=kind).press("Enter")
    expect(page.get_by_label("Nom du lieu")).to_be_focused()
    page.keyboard.type("Aïn <b>Sefra")
    page.keyboard.press("Tab")
    page.keyboard.type("beaucoup\n")
    population = page.get_by_label("Population actuelle")
    expect(population).to_have_attribute("aria-invalid", "true")
    population.fill(people)
    page.keyboard.press("Enter")
    expect(page.get_by_role("cell", name="Le profil du terrain")).to_be_visible()
    page.keyboard.press("Enter")
    page.get_by_role("banner").get_by_role("link", name="Rapport").press("Enter")
    expect(page.frame_locator("iframe").get_by_text("Aïn <b>Sefra").first).to_be_visible()
    with page.expect_download(timeout=300_000) as download:
        page.get_by_role("button", name="PDF Prêt").press("Enter")
        expect(page.get_by_role("complementary").get_by_role("progressbar")).to_be_visible()
    assert download.value.suggested_filename == "Aïn b Sefra.pdf"
    pages = PdfReader(download.value.path()).pages[:14]
    text = "".join("".join(sheet.extract_text() for sheet in pages).split())
    wanted = ("Aïn<b>Sefra", people.replace(" ", ""), "supposées", chapter)
    assert [word for word in wanted if word not in text] == []
    assert editor.workspace.data["besoins"]["population"] == int(people.replace(" ", ""))


def test_undo_redo_and_an_edit_made_outside(open_editor, browse):
    editor = open_editor(STUDY)
    page = browse(editor, "#/chapitre/adduction")
    flow = page.get_by_role("main").get_by_label(FLOW)
    flow.fill("25")
    flow.press("Tab")
    expect(page.locator("#undo")).to_have_attribute("aria-disabled", "false")
    assert editor.study.read_bytes().decode() == STUDY.replace("= 20 ", "= 25 ")
    page.keyboard.press("Control+z")
    expect(flow).to_have_value("20")
    assert editor.study.read_bytes().decode() == STUDY
    page.keyboard.press("Control+y")
    expect(flow).to_have_value("25")

    theirs = STUDY.replace("= 20 ", "= 31 ").encode()
    editor.study.write_bytes(theirs)
    expect(flow).to_have_value("31")
    expect(page.locator("#notices")).to_contain_text("par un autre programme")
    page.locator("#undo").click()
    expect(page.locator("#toasts")).to_contain_text("ne l'écrase pas")
    assert editor.study.read_bytes() == theirs

    second = page.context.new_page()
    second.goto(f"{editor.origin}/#/chapitre/adduction")  # with no secret in its address
    second.get_by_role("main").get_by_label(FLOW).fill("18")
    second.keyboard.press("Tab")
    expect(flow).to_have_value("18")
    expect(page.locator("#notices")).to_contain_text("dans un autre onglet")


def test_a_broken_study_is_found_on_the_disk_mended_and_left(open_editor, browse, tmp_path):
    editor, study = open_editor(), tmp_path / "maison" / "Reçues" / "Oued" / "etude.toml"
    study.parent.mkdir(parents=True)
    study.write_bytes(STUDY.replace('"PEHD"', "PEHD").encode("cp1252"))
    page = browse(editor)
    page.get_by_role("button", name="Ouvrir une étude").press("Enter")
    expect(page.get_by_role("option", name="Reçues")).to_be_visible()
    page.keyboard.press("r")
    page.keyboard.press("Enter")
    expect(page.get_by_role("option", name="Oued")).to_be_visible()
    page.keyboard.press("Enter")
    expect(page.get_by_label("Ligne 7")).to_be_focused()
    page.get_by_label("Ligne 7").fill('materiau = "PEHD"')
    page.keyboard.press("Enter")
    expect(page.get_by_role("navigation", name="Parties")).to_be_visible()
    assert study.read_bytes() == STUDY.encode("cp1252")
    page.get_by_role("button", name="Quitter").click()
    page.get_by_role("dialog").get_by_role("button", name="Quitter").click()
    expect(page.get_by_role("heading", name="hydroreport est arrêté")).to_be_visible()
    assert editor.desk.closed.wait(60)


class _Blank(http.server.BaseHTTPRequestHandler):
    def do_GET(self):
        self.send_response(200)
        self.send_header("Content-Type", "text/html")
        self.end_headers()

    def log_message(self, *_):
        pass


ATTEMPTS = """async ([origin, secret, body]) => {
  const tries = [
    fetch(`${origin}/api/modifier`, { method: "POST", body, headers: { "X-Secret": secret } }),
    fetch(`${origin}/api/modifier`, { method: "POST", body, mode: "no-cors",
      credentials: "include" }),
    fetch(`${origin}/api/etat`, { credentials: "include" }),
    new Promise((onload, onerror) =>
      Object.assign(new Image(), { onload, onerror, src: `${origin}/api/fichier?nom=logo.svg` })),
  ];
  return (await Promise.allSettled(tries)).map(({ status }) => status);
}"""
LOGO = """<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9">
<script>document.documentElement.id = "ran"</script></svg>"""


def test_another_origin_neither_reads_nor_writes_and_a_picture_runs_nothing(open_editor, browse):
    editor = open_editor(STUDY, {"logo.svg": LOGO})
    own = browse(editor)
    expect(own.locator("#saved")).to_be_visible()
    page, edit = own.context.new_page(), {"op": "unset", "path": ["adduction"]}
    body = json.dumps({"revision": editor.workspace.revision, "edits": [edit]})
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), _Blank) as other:
        threading.Thread(target=other.serve_forever, args=(0.01,), daemon=True).start()
        page.goto(f"http://127.0.0.1:{other.server_port}/")
        outcomes = page.evaluate(ATTEMPTS, [editor.origin, editor.server.secret, body])
        other.shutdown()
    assert outcomes == ["rejected"] * 4 and editor.study.read_bytes().decode() == STUDY
    assert page.goto(f"{editor.origin}/api/fichier?nom=logo.svg").status == 200
    assert page.evaluate("document.documentElement.id") == ""

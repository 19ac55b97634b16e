"""`hydroreport serve`, as a process of its own, seen through HTTP and through Chromium."""

import http.client
import json
import os
import re
import shutil
import signal
import subprocess
import sys
import zipfile
from types import SimpleNamespace

import pytest
from playwright.sync_api import expect, sync_playwright

from hydroreport.app.preview import Preview
from hydroreport.cache import Cache
from hydroreport.calculation.progress import silent
from hydroreport.extensions.registry import Registry
from hydroreport.pipeline.builder import Builder
from support import CASES, save

STUDY = """[document]
titre = "Village <b>neuf</b>"
chapitres = [{ nom = "site", fichier = "site.md" }]

[adduction]
debit = 20
cote_amont = 620
cote_aval = 560
materiau = "PEHD"
pn = 16
dn = 160
profil = "profil.csv"
"""
SITE = "# Le site\n\n## Situation\n\nPremière version.\n"
PATIENCE = 60_000  # milliseconds: tests share the machine, and speed is the benchmark's business


@pytest.fixture
def preview(tmp_path):
    folder = tmp_path / "étude de Aïn"
    study = save(folder / "etude.toml", STUDY)
    save(folder / "site.md", SITE)
    save(folder / "profil.csv", "distance;cote\n0;618\n1000;580\n2000;555\n")
    command = [sys.executable, "-X", "utf8", "-m", "hydroreport", "serve", study, "--no-browser"]
    with subprocess.Popen([*command, "--port=0"], stderr=subprocess.PIPE, encoding="utf-8") as run:
        try:
            address, port = re.search(r"http://127\.0\.0\.1:(\d+)/", run.stderr.readline()).group(
                0, 1
            )
            yield SimpleNamespace(
                folder=folder, study=study, address=address, port=int(port), run=run
            )
        finally:
            run.kill()


def get(preview, path, **headers):
    connection = http.client.HTTPConnection("127.0.0.1", preview.port, timeout=60)
    connection.request("GET", path, headers={k.replace("_", "-"): v for k, v in headers.items()})
    with connection.getresponse() as answer:
        return answer.status, answer.read()


def state(preview, wanted):
    """The first state of which `wanted` holds."""
    found = {"number": 0}
    for _ in range(6):
        found = json.loads(get(preview, f"/etat?{found['number']}")[1])
        if found["number"] and wanted(found):
            return found
    raise AssertionError(found)


@pytest.fixture
def page(preview):
    browser = shutil.which("chromium") or shutil.which("chromium-browser")
    if not browser:
        pytest.skip("needs Chromium, which .ci/run installs")
    expect.set_options(timeout=PATIENCE)
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=browser).new_page()
        page.set_default_timeout(PATIENCE)
        requests, errors = [], []
        page.on("request", lambda request: requests.append(request.url))
        page.on("pageerror", errors.append)
        page.goto(preview.address)
        expect(page.locator("#status")).to_contain_text("À jour")
        yield page
        assert not errors
        assert all(url.startswith((preview.address, "data:", "blob:")) for url in requests)


def report(page):
    return page.frame_locator("iframe:not(.loading)")


def top(page, selector):
    return report(page).locator(selector).first.bounding_box()["y"]


def test_saves_are_followed_and_the_place_is_kept(preview, page):
    expect(page.locator("#title")).to_have_text("Village <b>neuf</b>")
    page.locator("#verdicts").evaluate("panel => { panel.open = true }")
    page.locator("#checks a", has_text="Vitesse").click()
    check = "tr[id]:has-text('Vitesse')"
    assert 0 <= top(page, check) < 50

    save(preview.folder / "site.md", SITE + "\nSeconde version.\n" * 60)
    expect(report(page).locator("main")).to_contain_text("Seconde version")
    assert 0 <= top(page, check) < 50

    save(preview.folder / "profil.csv", "distance;cote\n0;618\n1000;580\n2345;555\n")
    expect(report(page).locator("main")).to_contain_text(re.compile(r"2\s345"))

    page.locator("#contents a", has_text="Situation").click()
    assert 0 <= top(page, "h2:has-text('Situation')") < 50


def test_a_mistake_shows_over_the_last_good_version(preview, page):
    save(preview.study, STUDY.replace("debit = 20", 'debit = "20 kg"'))
    expect(page.locator("#banner")).to_contain_text("ligne 6")
    expect(report(page).locator("main")).to_contain_text("Première version")

    save(preview.study, STUDY.replace("debit = 20", "debit = 45"))
    expect(page.locator("#banner")).to_be_hidden()
    expect(page.locator("#checks a").first).to_contain_text("Non conforme")
    expect(page.locator("#checks a").first).to_be_visible()


def test_the_buttons_download_each_format(page):
    for label, member in (("Word", "word/document.xml"), ("Excel", "xl/workbook.xml"), ("PDF", "")):
        with page.expect_download() as download:
            page.get_by_role("button", name=label).click()
        assert download.value.suggested_filename.startswith("etude.")
        path = download.value.path()
        assert (
            member in zipfile.ZipFile(path).namelist()
            if member
            else path.read_bytes()[:5] == b"%PDF-"
        )


def test_it_serves_the_report_alone_and_to_this_machine_alone(preview):
    state(preview, lambda found: not found["errors"])
    assert get(preview, "/rapport.html", Host=f"localhost:{preview.port}")[0] == 200
    for path in ("/etude.toml", "/site.md", "/../etude.toml", "/page.html", "/rapport.inp"):
        assert get(preview, path)[0] == 404
    for path in ("/", "/etat", "/rapport.html", "/rapport.pdf"):
        for host in (
            f"example.invalid:{preview.port}",
            f"localhost.example.invalid:{preview.port}",
        ):
            assert get(preview, path, Host=host)[0] == 403
    assert get(preview, "/rapport.pdf", Sec_Fetch_Site="cross-site")[0] == 403
    assert sorted(os.listdir(preview.folder)) == ["etude.toml", "profil.csv", "site.md"]  # noqa: PTH208


def test_a_file_that_was_missing_is_followed_too(preview):
    save(preview.study, STUDY.replace("site.md", "autre.md"))
    state(preview, lambda found: "introuvable" in "".join(found["errors"]))
    save(preview.folder / "autre.md", "# Un autre site\n\nTexte.\n")
    found = state(preview, lambda found: not found["errors"])
    assert "Un autre site" in json.dumps(found["contents"])


def test_a_port_in_use_and_a_missing_study_are_explained(preview, cli):
    taken = cli("serve", preview.study, "--no-browser", "--port", preview.port)
    assert taken.status == 2 and "déjà pris" in taken.err
    missing = cli("serve", "absente.toml", "--no-browser")
    assert missing.status == 2 and "absente.toml" in missing.err


@pytest.mark.skipif(sys.platform == "win32", reason="sends a POSIX signal")
def test_ctrl_c_stops_it_cleanly(preview):
    state(preview, lambda found: True)
    preview.run.send_signal(signal.SIGINT)
    assert preview.run.wait(30) == 0
    assert preview.run.stderr.read().endswith("Aperçu arrêté.\n")


def test_the_numbers_come_first_when_many_figures_are_to_draw(tmp_path):
    study = save(tmp_path / "etude.toml", (CASES / "reservoir.toml").read_text("utf-8"))
    live = Preview(
        study, Builder(Registry(), None, Cache(folder=tmp_path / "cache"), 1, silent), print
    )
    published = []
    live._publish = published.append
    live.rebuild()
    draft, final = published
    assert (draft.outline["whole"], final.outline["whole"]) == (False, True)

    def text(version):
        return re.sub(rb'src="[^"]*"', b"", version.html)

    assert draft.html != final.html and text(draft) == text(final)


def test_the_numbers_do_not_wait_for_the_trials_of_the_assumptions(tmp_path):
    text = "[besoins]\npopulation = {}\nannee_reference = 2020\nhorizon = 2040\n"
    text += "taux_accroissement = 2\ndotation = 150\n"
    study = save(tmp_path / "etude.toml", text.format(5000))
    live = Preview(
        study, Builder(Registry(), None, Cache(folder=tmp_path / "cache"), 1, silent), print
    )
    live.rebuild()
    published = []
    live._publish = published.append
    save(study, text.format(6000))
    live.rebuild()
    assert [b"Poids des hypoth" in version.html for version in published] == [False, True]
    published.clear()
    live.rebuild()
    assert [version.outline["whole"] for version in published] == [True]

"""The time from leaving a field of the editor to its chapter's new results, on the town.

Chromium types a value that the cache has never seen. The clock is the page's own; the server's
processor time is given too, since a busy machine stretches only the first.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median

import psutil
from playwright.sync_api import Page, sync_playwright
from timing import HYDROREPORT, ROOT, report

ROUNDS = 3
MEASURES = ("results", "results, server alone", "with figures", "with figures, server alone")
EDITS = {
    "climat/latitude": "35,{}1",
    "besoins/population": "52{}1",
    "reservoir/cote_radier": "680,{}1",
    "diametre_economique/taux_interet": "8,{}1",
    "adduction/cote_amont": "613,{}1",
    "pompe/hauteur_aspiration": "-1,{}1",
    "belier/celerite": "40{},1",
    "reseau/incendie/debit": "17,{}1",
    "systeme/ecart_admis": "5,{}1",
    "plans/portance": "15{},1",
    "devis/prix/deblai": "45{},1",
    "situation/projection": "epsg:32631|Epsg:32631|EPSG:32631",  # another zone would be refused
}
# Resolves with the seconds since the field was left, once the page is no longer busy.
_WAIT = """(figures) => new Promise((resolve) => {
  const inView = (node) => node.getBoundingClientRect().top < innerHeight;
  const look = () => {
    const saving = document.getElementById("saved").textContent !== "Enregistré";
    const waiting = document.querySelector(".screen[aria-busy=true]");
    const drawing = [...document.querySelectorAll("figure[aria-busy=true]")].some(inView);
    if (saving || waiting || (figures && drawing)) setTimeout(look, 5);
    else resolve((performance.now() - window.left) / 1000);
  };
  look();
})"""


def _delays(page: Page, server: psutil.Process, path: str, text: str) -> list[float]:
    """Seconds to the results, then to the figures in view: the page's, and the server's."""
    page.wait_for_selector("#chapters[aria-busy=false]")
    page.evaluate(_WAIT, True)
    field = page.locator(f'[data-path="{path}"] input')
    field.fill(text)
    start, found = sum(server.cpu_times()[:2]), []
    field.evaluate("(input) => { window.left = performance.now(); input.blur(); }")
    for figures in (False, True):
        found += [page.evaluate(_WAIT, figures), sum(server.cpu_times()[:2]) - start]
    assert page.locator(".tiles dd").count(), path
    return found


def measure(folder: Path, paths: list[str]) -> None:
    command = [*HYDROREPORT, "edit", str(folder), "--no-browser", "--port=0"]
    with (
        subprocess.Popen(command, stderr=subprocess.PIPE, text=True, errors="replace") as server,
        sync_playwright() as playwright,
    ):
        try:
            assert server.stderr
            browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
            page = browser.new_page(viewport={"width": 1366, "height": 768})
            page.goto(re.findall(r"http://\S+", server.stderr.readline())[0])
            rows, process = {}, psutil.Process(server.pid)
            print(f"{'':<36}{'results':>9}{'(server)':>9}{'figures':>9}{'(server)':>9}")
            for path in paths:
                page.evaluate("(path) => (location.hash = `#/chapitre/${path}`)", path)
                page.wait_for_selector(f'[data-path="{path}"] input:focus')
                texts = [text.format(n) for n, text in enumerate(EDITS[path].split("|") * ROUNDS)]
                rounds = [_delays(page, process, path, text) for text in texts[:ROUNDS]]
                rows[path] = [median(column) for column in zip(*rounds, strict=True)]
                print(f"{path:<36}" + "".join(f"{seconds:9.2f}" for seconds in rows[path]))
            for name, column in zip(MEASURES, zip(*rows.values(), strict=True), strict=True):
                report(f"{name}, median chapter", median(column), 0.5, "s")
                slowest = paths[column.index(max(column))].partition("/")[0]
                report(f"{name}, slowest: {slowest}", max(column), 0.5, "s")
        finally:
            server.kill()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["HYDROREPORT_CACHE"] = str(Path(scratch, "cache"))
        os.environ["HYDROREPORT_HOME"] = str(Path(scratch, "home"))
        town = shutil.copytree(ROOT / "projects" / "ville-complete", Path(scratch, "ville"))
        wanted = [path for path in EDITS if path.partition("/")[0] in sys.argv[1:]]
        measure(town, wanted or list(EDITS))

"""A table of 20,000 rows in the editor's grid: paste it, open it, scroll it and change a cell.

The clock is the page's own. The server's processor time is given too, since a busy machine
stretches only the first; it includes the chapter's calculation, which the grid does not wait for.
"""

import math
import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path
from statistics import median

import psutil
from playwright.sync_api import Page, sync_playwright
from timing import HYDROREPORT, report

ROWS = 20_000
STUDY = """[adduction]
debit = 20
cote_amont = 700
cote_aval = 560
materiau = "PEHD"
pn = 25
profil = [{ distance = 0, cote = 690 }, { distance = 1000, cote = 550 }]
"""
_UNTIL = """(selector) => new Promise((resolve) => {
  const look = () => document.querySelector(selector)
    ? requestAnimationFrame(() => resolve((performance.now() - (window.began ?? 0)) / 1000))
    : setTimeout(look, 5);
  look();
})"""
_SCROLL = """() => {
  const box = document.querySelector(".grid-scroll");
  const start = performance.now();
  for (let step = 1; step <= 100; step++) {
    box.scrollTop = (box.scrollHeight * step) / 100;
    box.dispatchEvent(new Event("scroll"));
    box.lastChild.firstChild.offsetHeight;
  }
  return (performance.now() - start) / 100;
}"""
_LONG = f".grid[aria-busy=false] [aria-rowcount='{ROWS + 2}']"


def _timed(page: Page, server: psutil.Process, key: str, *selectors: str) -> list[float]:
    """Seconds from a key to each of these states of the page, then the server's."""
    page.wait_for_selector("#chapters[aria-busy=false]")
    start = sum(server.cpu_times()[:2])
    page.evaluate("addEventListener('keydown', () => (window.began = performance.now()), true)")
    page.keyboard.press(key)
    found = [page.evaluate(_UNTIL, selector) for selector in selectors]
    return [*found, sum(server.cpu_times()[:2]) - start]


def measure(page: Page, server: psutil.Process) -> None:
    levels = (690 - 140 * index / ROWS + 2 * math.sin(index / 300) for index in range(ROWS))
    text = "".join(f"{i / 4}\t{level:.2f}\r\n" for i, level in enumerate(levels)).replace(".", ",")
    page.get_by_role("gridcell").first.click()
    page.evaluate("(text) => navigator.clipboard.writeText(text)", text)
    seconds, spent = _timed(page, server, "Control+v", _LONG)
    report(f"paste {ROWS:,} rows (server {spent:.2f} s)", seconds, 3, "s")
    page.wait_for_selector("#chapters[aria-busy=false]")
    page.reload()
    report("load the page", page.evaluate(_UNTIL, _LONG), 3, "s")
    page.get_by_role("gridcell").nth(1).click()
    rounds = []
    for index in range(5):
        page.keyboard.type(f"689,{index}1")
        rounds.append(_timed(page, server, "Enter", ".grid-input:not(.typing)", _LONG))
    shown, saved, spent = map(median, zip(*rounds, strict=True))
    report("a changed cell is shown", shown, 0.1, "s")
    report(f"it is saved and checked (server {spent:.2f} s)", saved, 1, "s")
    report("drawing after a scroll", page.evaluate(_SCROLL), 16, "ms")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
        os.environ["HYDROREPORT_CACHE"] = str(Path(scratch, "cache"))
        os.environ["HYDROREPORT_HOME"] = str(Path(scratch, "home"))
        Path(scratch, "etude.toml").write_text(STUDY, "utf-8")
        command = [*HYDROREPORT, "edit", scratch, "--no-browser", "--port=0"]
        with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as editor:
            try:
                assert editor.stderr
                browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
                tab = browser.new_page(
                    viewport={"width": 1366, "height": 768},
                    permissions=["clipboard-read", "clipboard-write"],
                )
                address = re.findall(r"http://\S+", editor.stderr.readline())[0]
                tab.goto(f"{address}#/chapitre/adduction")
                measure(tab, psutil.Process(editor.pid))
            finally:
                editor.kill()

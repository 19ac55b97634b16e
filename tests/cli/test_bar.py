"""The progress of a build in a terminal."""

import io
import re
import sys

import pytest

from hydroreport.cli import bar, main

STUDY = """format = 1
[besoins]
population = 1000
annee_reference = 2025
horizon = 2045
taux_accroissement = "2 %"
dotation = 120
"""


class Terminal(io.TextIOWrapper):
    def __init__(self, encoding):
        super().__init__(io.BytesIO(), encoding, newline="")

    def isatty(self):
        return True

    def written(self):
        self.flush()
        return self.buffer.getvalue().decode(self.encoding)


def on_screen(written):
    """The lines that stay, once each carriage return has done its work."""
    lines = []
    for line in written.split("\n"):
        shown = ""
        for piece in line.split("\r"):
            shown = piece + shown[len(piece) :]
        lines.append(shown.rstrip())
    return lines


@pytest.fixture(autouse=True)
def at_once(monkeypatch):
    monkeypatch.setattr(bar, "_PATIENCE", -1)
    monkeypatch.setenv("TERM", "xterm")


def test_a_build_fills_the_bar_then_leaves_only_its_messages(tmp_path, monkeypatch):
    (tmp_path / "etude.toml").write_text(STUDY)
    monkeypatch.setattr(sys, "stderr", terminal := Terminal("utf-8"))
    assert main(["build", str(tmp_path), "-o", ".xlsx"]) == 0
    written = terminal.written()
    shares = [int(share) for share in re.findall(r"[█░] +(\d+) %", written)]
    assert shares == sorted(shares) and len(set(shares)) > 2 and shares[-1] == 100
    assert "%  Calcul : besoins" in written and "\x1b" not in written
    kept = "\n".join(on_screen(written))
    assert "Écrit : " in kept and not re.search("[█░]|Calcul", kept)


@pytest.mark.parametrize(
    ("encoding", "half"), [("cp850", "█" * 12 + "░"), ("cp1252", "#" * 12 + "-")]
)
def test_it_fits_the_code_page_and_the_width(encoding, half):
    terminal = Terminal(encoding)
    line = bar.Bar(terminal, str)
    line.show("Étape " * 30, 0.5)
    (shown,) = on_screen(terminal.written())
    assert shown.startswith(half) and " 50 %  Étape" in shown and len(shown) < 80
    line.erase()
    assert on_screen(terminal.written()) == [""]

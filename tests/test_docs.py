"""The docs' code runs, their links lead somewhere, and the generated page is current."""

import re
import runpy
import shlex

import pikepdf
import pypdf
import pytest

from support import ROOT, compute, problems, save

DOCS = ROOT / "docs"


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (DOCS / page).read_text("utf-8"), re.DOTALL)


def test_the_tutorial_word_for_word(cli):
    page = "plugin-tutorial.md"
    save("extensions/filtration.py", *blocks(page, "python"))
    save("etude.toml", *blocks(page, "toml"))
    runs = [cli(*shlex.split(line)[1:]) for line in "".join(blocks(page, "sh")).splitlines()]
    assert [run.status for run in runs] == [0, 0, 0, 0]
    assert blocks(page, "text")[0] in runs[0].out.replace("\u00a0", " ")
    with pikepdf.open("etude.pdf") as pdf, pdf.open_outline() as outline:
        assert any("Filtration lente" in item.title for item in outline.root)


def test_the_sweep_of_the_python_api(monkeypatch):
    monkeypatch.chdir(ROOT)
    names = {}
    exec(blocks("python-api.md", "python")[0], names)
    low, middle, high = names["flows"].values()
    assert low < middle == pytest.approx(88.93, abs=0.01) and middle < high


@pytest.mark.parametrize("page", [ROOT / "README.md", *DOCS.rglob("*.md")], ids=lambda p: p.name)
def test_links(page):
    prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text("utf-8"), flags=re.DOTALL)
    targets = re.findall(r"\]\((?!https?:|#)([^)#]+)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_reference_page_is_current():
    tool = runpy.run_path(ROOT / "tools" / "reference.py")
    assert tool["PAGE"].read_text("utf-8") == tool["page"](), "run `make reference`"


def test_the_guides_commands_word_for_word(cli):
    lines = "".join(blocks("guide/commandes.md", "sh")).splitlines()
    commands = [shlex.split(line)[1:] for line in lines if line.startswith("hydroreport")]
    statuses = [cli(*words).status for words in commands if words[0] != "serve"]  # it never ends
    assert statuses == [0] * 6


GUIDE = [f"guide/{page.name}" for page in sorted(DOCS.glob("guide/*.md"))]
SECTIONS = [
    pytest.param(text, id=f"{page}-{rank}")
    for page in GUIDE
    for rank, text in enumerate(blocks(page, "toml"))
    if re.match(r"\[+(?!document)\w+\]", text) and ".inp" not in text
]


@pytest.mark.parametrize("text", SECTIONS)
def test_the_guides_sections_compute(text):
    if text.startswith("[devis]"):  # it refers to the page's other two
        text = "\n".join(blocks("guide/ouvrages.md", "toml"))
    if re.search(r"^ouvrage = |\.(dxf|shp|gpkg)", text, re.MULTILINE):
        # It names a works or a file that the page does not give: that must be its only mistake.
        assert all(re.search("introuvable|aucun ouvrage", p.cause) for p in problems(text))
    else:
        assert compute(text).to_json()["etapes"] or text.startswith(("[pratique]", "[plans]"))


def test_the_template_of_the_themes_page(cli):
    save("ma-couverture.html", *blocks("themes.md", "html"))
    save("mon.css", *blocks("themes.md", "css"))
    settings = blocks("themes.md", "toml")[0] + 'css = "mon.css"\n'
    save("etude.toml", '[document]\ntitre = "Essai"\ncouverture.annee = "2026-2027"\n' + settings)
    assert cli("build", "etude.toml").status == 0
    assert "Promotion 2026" in pypdf.PdfReader("etude.pdf").pages[0].extract_text()


def test_the_plugin_of_the_links_page(tmp_path):
    folder = save(tmp_path / "compteur.py", *blocks("links.md", "python")).parent
    study = {"reservoir": {"debit_journalier": 864, "population": 5000}}
    results = compute(study | {"compteur": {"ouvrage": "reservoir"}}, plugins=[folder])
    assert results["compteur.calibre"] == pytest.approx(45)


def test_the_files_that_the_architecture_page_names_exist():
    page = (DOCS / "architecture.md").read_text("utf-8")
    named = set(re.findall(r"`([\w/]+/[\w.]*)`", page))
    homes = [ROOT, ROOT / "hydroreport", ROOT / "plugins/hydroreport_plugins/tank"]
    homes += [ROOT / "templates/hydroreport_templates"]
    paths = {re.sub("^[PT]/", "", name) for name in named}
    assert [path for path in paths if not any((home / path).exists() for home in homes)] == []

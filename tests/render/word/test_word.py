import io
import re
import shutil
import subprocess
import sys
import zipfile

import pypandoc
import pypdf
import pytest
from lxml import etree
from openxml_audit import OpenXmlValidator

import hydroreport as hr
from hydroreport.cache import Cache
from hydroreport.document import blocks as b
from hydroreport.document import pandoc
from hydroreport.document.maths import latex, latex_commands
from hydroreport.render.word import equations
from samples.texts import EVERYTHING, FILES, found, write
from support import document

SETTINGS = """titre = "Eau <b> & co"
bibliographie = "refs.bib"
resumes.arabe.fichier = "ar.md"
style = { taille = 11, couleur = "vert", recto_verso = true, marges.gauche = "3 cm" }
couverture = { auteurs = ["Prénom NOM"], logos = ["schema.svg"], jury = [{ nom = "Prénom NOM" }] }
"""
W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"

LONG_SUM = " + ".join(rf"\frac{{Q_{n}^2}}{{2 g S_{n}^2}}" for n in range(10, 34))
WIDE_TABLE = "\n".join(
    "|" + "|".join(cell.format(n) for n in range(70)) + "|" for cell in ("C{}", "--:", "{},5")
)
AWKWARD = rf"""
a) Soit ${LONG_SUM}$.

\newpage

$$ \begin{{cases}} 1 & a \\ 2 & b \end{{cases}} \begin{{pmatrix}} a & b \end{{pmatrix}} $$

$$ \boldsymbol{{\mathcal{{L}}}} \mathbb{{R}} \sum_i^n \int_0^1 \overbrace{{a}} \sqrt[3]{{x}} $$
"""
# The standard makes a theme and a table of fonts optional, and number 0 means "no list".
ALLOWED = re.compile("relationships/(?:theme|fontTable)' is missing|definition '0'")


class Word:
    def __init__(self, folder, text=EVERYTHING + AWKWARD):
        study = write(folder, text, SETTINGS, ar_md="عدد السكان 35 320 نسمة", **FILES)
        self.results, self.path = hr.load(study).compute(), folder / "etude.docx"
        self.results.write(self.path, jobs=1)
        self.document, self.archive = document(self.results), zipfile.ZipFile(self.path)

    def find(self, path, part="document"):
        root = etree.fromstring(self.archive.read(f"word/{part}.xml"))
        return root.xpath(path, namespaces=root.nsmap)

    def styled(self, style):
        paragraphs = self.find(f"//w:p[w:pPr/w:pStyle/@w:val='{style}']")
        return ["".join(text.text for text in p.iter(f"{W}t")) for p in paragraphs]

    def blocks(self, kind):
        return [block for part in self.document.parts for block in found(part, kind)]


@pytest.fixture(scope="module")
def word(tmp_path_factory):
    return Word(tmp_path_factory.mktemp("word"))


def test_every_name_in_the_file_is_defined(word):
    for name in word.archive.namelist():
        if name.endswith((".xml", ".rels")):
            etree.fromstring(word.archive.read(name))
    links = etree.fromstring(word.archive.read("word/_rels/document.xml.rels"))
    assert all(f"word/{link.get('Target')}" in word.archive.namelist() for link in links)
    assert set(word.find("//@r:id | //@r:embed")) <= {link.get("Id") for link in links}
    used = word.find("//w:pStyle/@w:val | //w:rStyle/@w:val | //w:tblStyle/@w:val")
    assert set(used) <= set(word.find("//w:style/@w:styleId", "styles"))
    bookmarks = word.find("//w:bookmarkStart/@w:name")
    targets = re.findall(r"REF (\w+)", " ".join(word.find("//w:instrText/text()")))
    assert len(bookmarks) == len(set(bookmarks))
    assert targets and {*targets, *word.find("//w:hyperlink/@w:anchor")} <= set(bookmarks)
    marks = word.find("//w:fldChar/@w:fldCharType")
    assert marks.count("begin") == marks.count("separate") == marks.count("end")


def test_it_follows_the_schema(word):
    errors = OpenXmlValidator().validate(word.path).errors
    assert [(e.description, e.path) for e in errors if not ALLOWED.search(e.description)] == []


def test_a_table_too_wide_for_word_is_cut_and_loses_nothing(tmp_path):
    word = Word(tmp_path, WIDE_TABLE)
    assert max(len(grid) for grid in word.find("//w:tblGrid")) <= 63
    assert {text.format(n) for n in range(70) for text in ("C{}", "{},5")} <= set(
        word.styled("TableText")
    )


def test_a_line_can_break_within_a_long_formula(word):
    pieces = word.find("//w:p[w:pPr/w:pStyle/@w:val='ListParagraph']/m:oMath")
    fractions = [len(piece.findall("{*}f")) for piece in pieces]
    assert sum(fractions) == 24 and max(fractions) <= 6


def test_the_bundled_pandoc_is_used_whatever_the_machine_has(monkeypatch, tmp_path):
    monkeypatch.setenv("PYPANDOC_PANDOC", str(tmp_path / "pandoc"))
    monkeypatch.setenv("PATH", str(tmp_path))
    assert pandoc.program().parent.parent.name == "pypandoc"
    assert "<m:rad>" in equations.fill({"": equations.slot(0)}, [r"\sqrt{x}"], Cache(False))[""]


def test_it_has_the_content_of_the_document(word):
    sections = [b.plain(x.content) for x in word.blocks(b.Heading) if x.level == 2]
    assert word.styled("Heading2") == sections
    assert len(word.find("//w:tbl[w:tblPr/w:tblStyle/@w:val='Ruled']")) == len(word.blocks(b.Table))
    assert len(word.styled("Figure")) == len(word.blocks(b.Figure))
    assert len(word.styled("StepLabel")) == len(word.blocks(b.Step)) > 5
    assert len(word.find("//m:oMathPara")) >= len(word.blocks(b.Equation | b.Step))
    assert word.styled("Title") == ["Eau <b> & co"]
    assert word.find("//w:footnote[@w:id=1]//m:rad", "footnotes")
    assert "\\" not in "".join(word.find("//w:t/text() | //m:t/text()"))


def test_captions_and_contents_are_fields(word):
    codes = " ".join(word.find("//w:instrText/text()"))
    assert codes.count("SEQ Figure") == len(word.blocks(b.Figure))
    assert codes.count("SEQ Tableau") == sum(bool(x.number) for x in word.blocks(b.Table))
    assert codes.count("TOC ") == 3
    assert "Figure\u00a0I.1\u00a0– Carte de Qmax" in word.styled("Caption")
    assert any("Chapitre I" in entry and "Le site" in entry for entry in word.styled("TOC1"))


def test_libreoffice_gets_no_caption_that_ends_a_section_and_no_lone_bracket(word):
    assert not word.find("//w:p[w:pPr/w:sectPr][.//w:instrText[contains(., 'SEQ')]]")
    first, *_, last = equations.lines(f"T = ({' + '.join(['12{,}5'] * 20)})/20", 25, Cache(False))
    assert r"\text{(}" in first and r"\text{)}" in last


def test_layout_and_languages(word):
    assert word.find("//w:pgSz/@w:orient").count("landscape") == 1
    assert word.find("//w:pgNumType[@w:start=1]/@w:fmt") == ["lowerRoman", "decimal"]
    assert word.find("(//w:pgMar)[last()]/@w:left") == ["1701"]  # 3 cm
    assert word.find("//w:docDefaults//w:sz/@w:val", "styles") == ["22"]
    assert word.find("//w:mirrorMargins", "settings")
    (arabic,) = word.find("//w:p[w:pPr/w:bidi][w:pPr/w:pStyle/@w:val='BodyText']")
    latin = [
        run.findtext(f"{W}t") for run in arabic.iter(f"{W}r") if run.find(f".//{W}rtl") is None
    ]
    assert [re.sub(r"\s", " ", text) for text in latin] == ["\u200e35 320\u200e"]


def test_another_reader_gets_the_equation_back(word):
    text = pypandoc.convert_file(word.path, "markdown", extra_args=["--wrap=none"])
    assert r"Q = K\frac{\Delta h}{L} \times 1,5" in text.replace(r"\mathrm{\Delta}", r"\Delta ")


def test_the_same_bytes_without_the_cache(word, tmp_path):
    again = hr.load(word.path.with_suffix(".toml")).compute(cache=False)
    again.write(tmp_path / "again.docx", jobs=2)
    assert (tmp_path / "again.docx").read_bytes() == word.path.read_bytes()


def test_every_accepted_command_becomes_an_equation():
    formulas = [f"a {name} b" for name in sorted(latex_commands.SYMBOLS)]
    counts = {name: n for name, n in latex_commands.ARGUMENTS.items() if name.startswith("\\")}
    formulas += [name + "{x}" * count for name, count in counts.items()]
    formulas = [latex.checked(tex) for tex in formulas]
    slots = "".join(map(equations.slot, range(len(formulas))))
    assert equations.fill({"": slots}, formulas, Cache(False))[""].count("<m:oMath>") == len(
        formulas
    )


def test_without_the_extra_it_says_how_to_install_it(word, cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "pypandoc", None)
    done = cli("build", word.path.with_suffix(".toml"), "-o", "x.docx", "--no-cache")
    assert done.status == 2 and '".[word]"' in done.err


@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice, which .ci/run installs")
def test_in_libreoffice_the_contents_give_the_real_pages(word, tmp_path):
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    options = ["--headless", "--convert-to", "pdf", "--outdir", tmp_path]
    subprocess.run(["soffice", profile, *options, word.path], check=True, capture_output=True)
    reader = pypdf.PdfReader(io.BytesIO((tmp_path / "etude.pdf").read_bytes()))
    pages = [page.extract_text(extraction_mode="layout") for page in reader.pages]
    pages = [re.sub(r"\s+", " ", text).strip() for text in pages]
    listed = re.search(r"II\.1 Introduction ?\.+ ?(\d+)", " ".join(pages))[1]
    (page,) = (text for text in pages if re.search(r"II\.1 Introduction [A-Z]", text))
    assert page.endswith(f" {listed}")
    # Protected View shows the numbers that are in the file.
    stored = next(entry for entry in word.styled("TOC2") if "II.1" in entry)
    assert abs(int(re.search(r"\d+$", stored)[0]) - int(listed)) <= 1
    assert "…" not in "".join(word.styled("TOC1") + word.styled("TableofFigures"))
    assert "¿" not in "".join(pages)  # its mark of an equation that it cannot read

"""The whole town's memoir against XeLaTeX and Typst, which get the same content from its Word file.

Needs the extra `benchmarks` and XeLaTeX. Every build is a new process.
"""

import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import pypandoc
import scaling
from pypdf import PdfReader
from timing import HYDROREPORT, ROOT, command, editor, footprint, race, report

HASSI_KHALIFA = ROOT / "projects" / "hassi-khalifa" / "etude.toml"
XELATEX, TYPST = "pandoc with XeLaTeX", "Typst, its source already converted"
COLD, WORD, SAME = "cold", "cold, to Word", "nothing changed"
VALUE, GROWTH = "one value changed: a price", "one value changed: the growth rate"
PARAGRAPH = "one paragraph changed"
CALC, START = "calc --no-cache, Hassi Khalifa", "Python with NumPy and pydantic"


def rivals(study: Path) -> dict[str, Callable[[], object]]:
    word, pandoc = study.with_name("given.docx"), pypandoc.get_pandoc_path()
    command(*HYDROREPORT, "build", study, "-o", word, "--no-cache")()
    # Typst refuses pandoc's links to captions. Both rivals are spared every link.
    unlink = study.with_name("unlink.lua")
    unlink.write_text("function Link(x) return x.content end Span = Link", "ascii")
    common = (pandoc, word, "--lua-filter", unlink, "--toc", "-V", "papersize=a4")
    subprocess.run(
        [*common, "--standalone", "--extract-media=.", "-o", "typst.typ"],
        cwd=study.parent,
        check=True,
    )
    typst = "import sys, typst; typst.compile(sys.argv[1], output=sys.argv[2])"
    latex = ("--pdf-engine=xelatex", "-V", "geometry:margin=25mm", "-V", "fontsize=12pt")
    return {
        XELATEX: command(*common, *latex, "-o", study.with_name("xelatex.pdf")),
        TYPST: command(
            sys.executable, "-c", typst, *map(study.with_name, ("typst.typ", "typst.pdf"))
        ),
    }


def after_editing(study: Path, file: str, old: str, new: str) -> Callable[[], object]:
    edit, build = editor(study.with_name(file), old, new), command(*HYDROREPORT, "build", study)

    def run() -> None:
        edit()
        build()

    return run


def builds(folder: Path) -> None:
    study = shutil.copytree(ROOT / "projects" / "ville-complete", folder / "town") / "etude.toml"
    build = (*HYDROREPORT, "build", study)
    command(*build)()
    times = race(
        rivals(study)
        | {
            COLD: command(*build, "--no-cache"),
            WORD: command(*build, "--no-cache", "-o", ".docx"),
            VALUE: after_editing(study, "etude.toml", "deblai = 450", "deblai = 46{}"),
            GROWTH: after_editing(study, "etude.toml", '"1,8 %"', '"1,7{} %"'),
            PARAGRAPH: after_editing(
                study, "presentation.md", "projet réel.", "projet réel (essai {})."
            ),
            SAME: command(*build),
        }
    )
    pages = (
        len(PdfReader(study.with_name(f"{n}.pdf")).pages) for n in ("etude", "xelatex", "typst")
    )
    print("pages: {} here, {} by XeLaTeX, {} by Typst".format(*pages))
    report("cold / XeLaTeX", times[COLD] / times[XELATEX], 0.35)
    report("cold, over all processes", footprint(*build, "--no-cache")[1], 500, "MB")
    for name in (VALUE, GROWTH):
        report(f"{name} / XeLaTeX", times[name] / times[XELATEX], 0.25)
    report(f"{PARAGRAPH} / Typst", times[PARAGRAPH] / times[TYPST], 1)
    report("nothing changed / Typst", times[SAME] / times[TYPST], 1)
    report("Word / cold PDF", times[WORD] / times[COLD], 1)


def hassi_khalifa(folder: Path) -> None:
    start = command(sys.executable, "-c", "import numpy; from pydantic import BaseModel")
    times = race(
        {CALC: command(*HYDROREPORT, "calc", HASSI_KHALIFA, "--no-cache"), START: start}, 7
    )
    report("calc / that start-up", times[CALC] / times[START], 4)
    build = (*HYDROREPORT, "build", HASSI_KHALIFA, "--no-cache", "-o", folder / "memoire.pdf")
    report("its cold build, over all processes", footprint(*build)[1], 500, "MB")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["HYDROREPORT_CACHE"] = str(Path(scratch, "cache"))
        for benchmark in (builds, hassi_khalifa, scaling.tenfold):
            benchmark(Path(scratch))
            print()

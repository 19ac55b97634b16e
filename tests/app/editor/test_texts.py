"""The outline, the texts and what they quote. What is typed is never lost."""

import io
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image

from hydroreport.app.editor.texts import proofs
from hydroreport.app.editor.texts.merging import merged
from hydroreport.document.blocks import plain
from hydroreport.document.compose import compose

STUDY = """
[document]
sensibilite = false
chapitres = [{ nom = "site", fichier = "site.md" }]  # le mien

[pertes_de_charge]
debit = "36 m3/h"
diametre_interieur = 100
longueur = 500
rugosite = 0.1
"""
SITE = "# Le site\n\nUn.\n\nDeux.\n\nTrois.\n"


@pytest.fixture
def editor(open_editor):
    return open_editor(STUDY, {"site.md": SITE})


def arrange(editor, action, **more):
    answer = editor.post("/api/textes/plan", {"action": action, **more})
    assert answer.status == 200, answer.json
    return answer.json


def save(editor, text, base=SITE, file="site.md"):
    content = {"file": file, "folder": str(editor.folder), "base": base, "text": text}
    return editor.post("/api/textes/enregistrer", content)


def report(editor):
    """The parts of the real report, which refuses any mistake."""
    return compose(editor.workspace.builder.compute_file(editor.study)).parts


def titles(editor, kind):
    return [part.title for part in report(editor) if part.kind == kind]


def words(editor, anchor):
    (part,) = (part for part in report(editor) if part.anchor == anchor)
    return [plain(block.content) for block in part.blocks if hasattr(block, "content")]


def test_chapters_are_added_renamed_moved_and_removed(editor):
    name = arrange(editor, "chapitre", title="L'étude d'impact", after="pertes_de_charge")["part"]
    arrange(editor, "titre", part="pertes_de_charge", title="Calculs")
    assert titles(editor, "chapter") == ["Le site", "Calculs", "L’étude d’impact"]
    arrange(editor, "monter", part=name)
    arrange(editor, "descendre", part="site")
    assert titles(editor, "chapter") == ["L’étude d’impact", "Le site", "Calculs"]
    listed = editor.get("/api/textes/plan").json["parts"]
    assert [p["name"] for p in listed if p["group"] == "chapter"] == [
        name,
        "site",
        "pertes_de_charge",
    ]
    arrange(editor, "supprimer", part=name)
    arrange(editor, "supprimer", part="site")
    assert titles(editor, "chapter") == ["Calculs"]
    assert [path.name for path in editor.folder.rglob("*.md")] == ["site.md"]
    assert "# le mien" in editor.study.read_text("utf-8")


def test_a_new_chapter_never_takes_the_name_of_another_part(editor):
    names = [arrange(editor, "annexe", title=t)["part"] for t in ("Site", "Réseau", "2026", "ملحق")]
    assert names == ["site_2", "reseau_2", "texte_2026", "texte"]
    arrange(editor, "monter", part="reseau_2")
    assert titles(editor, "annex")[:4] == ["Réseau", "Site", "2026", "ملحق"]


def test_front_pages_come_and_go(editor):
    for name in ("dedicace", "dedicace", "remerciements", "abstract"):
        save(editor, "Merci.", "", arrange(editor, "page", part=name)["file"])
    assert titles(editor, "front")[:5] == [
        "Dédicace",
        "Dédicace",
        "Remerciements",
        "Résumé",
        "Abstract",
    ]
    assert len(proofs.parts_named(proofs.proof_of(editor.workspace), "dedicace")) == 2
    arrange(editor, "retirer", part="dedicace", path=["document", "dedicaces", 0])
    arrange(editor, "supprimer", part="abstract")
    arrange(editor, "omettre", part="resume")
    assert titles(editor, "front")[:3] == ["Dédicace", "Remerciements", "Table des matières"]


def test_a_section_is_dropped_kept_and_written_around(editor):
    part, anchor = "pertes_de_charge", "part-pertes-de-charge"
    sections = editor.get("/api/textes/epreuve", partie=part).json["sections"]
    theory = next(section for section in sections if section["theory"])
    arrange(editor, "omettre", part=part, section=theory["name"])
    assert theory["title"] not in words(editor, anchor)
    assert len(editor.get("/api/textes/epreuve", partie=part).json["sections"]) == len(sections)
    arrange(editor, "garder", part=part, section=theory["name"])
    file = arrange(editor, "texte", part=part, section=theory["name"], place="avant")["file"]
    save(editor, "Mon ajout.", "", file)
    found = words(editor, anchor)
    assert found[found.index(theory["title"]) + 1] == "Mon ajout."
    arrange(editor, "retirer", part=part, path=["document", "retouches", 0, "avant"])
    assert "Mon ajout." not in words(editor, anchor)
    assert (editor.folder / file).read_text("utf-8") == "Mon ajout."


def test_all_that_is_offered_prints(editor):
    lists = ("resultats", "renvois", "citations")
    results, references, works = (editor.get(f"/api/textes/{name}").json for name in lists)
    speed = next(item for item in results if item["code"] == "{{ pertes_de_charge.vitesse }}")
    assert re.fullmatch(r"1,27\d?\sm/s", speed["aside"])  # 0.01 m³/s over 78.54 cm²
    assert {"@chap:site", "@eq:pertes_de_charge.colebrook"} <= {item["code"] for item in references}
    assert works
    save(editor, SITE + "".join(f"\nA {item['code']}\n" for item in results + references + works))
    printed = words(editor, "part-site")[3:]
    assert printed[results.index(speed)] == f"A {speed['aside']}"


def test_a_mistake_has_its_line_and_the_rest_is_previewed(editor):
    save(editor, SITE.replace("Deux.", "Voir la @fig:absente."))
    (problem,) = editor.get("/api/textes/epreuve", partie="site").json["problems"]
    assert (problem["file"], problem["line"], problem["kind"]) == ("site.md", 5, "error")
    assert "Trois." in editor.get("/api/textes/page", partie="site").body.decode()


def test_a_study_that_does_not_compute_is_still_written(open_editor):
    study = STUDY.replace("500", '"long"') + "[document.couverture]\njury = [{}]\nannee = '2031'\n"
    editor = open_editor(study, {"site.md": SITE})
    answer = editor.get("/api/textes/epreuve", partie="site").json
    assert answer["printed"]
    assert len(answer["uncomputed"]) == 1
    assert "2031" in editor.get("/api/couverture/page").body.decode().partition("<body>")[2]


def test_a_text_keeps_its_encoding_and_an_edit_made_outside(editor):
    outside = SITE.replace("Trois.", "Trois, ailleurs, à côté.").replace("\n", "\r\n")
    (editor.folder / "site.md").write_bytes(outside.encode("cp1252"))
    assert not save(editor, SITE.replace("Un.", "Un été.")).json["doubled"]
    both = outside.replace("Un.", "Un été.")
    assert (editor.folder / "site.md").read_bytes() == both.encode("cp1252")


def test_a_passage_changed_twice_is_kept_twice(editor):
    (editor.folder / "site.md").write_text(SITE.replace("Deux.", "Leur version."), "utf-8")
    answer = save(editor, SITE.replace("Deux.", "La mienne.")).json
    assert answer["doubled"]
    assert answer["text"] == SITE.replace("Deux.", "La mienne.\n\nLeur version.")


def test_a_text_is_saved_though_its_file_is_gone_and_the_study_is_broken(editor):
    (editor.folder / "site.md").unlink()
    editor.study.write_text("[document", "utf-8")
    assert save(editor, SITE + "Quatre.").status == 200
    assert (editor.folder / "site.md").read_text("utf-8") == SITE + "Quatre."


@pytest.mark.parametrize("file", ["etude.toml", "../site.md", "logo.png"])
def test_only_a_text_of_the_study_is_saved(editor, file):
    assert save(editor, "x", "", file).status == 422


lines = st.lists(st.sampled_from(["", "a", "b", "c", "d", "e", "f"]), max_size=7)


@settings(max_examples=60, derandomize=True, deadline=None)
@given(lines, lines, lines)
def test_a_merge_loses_no_new_line(base, mine, theirs):
    text, _ = merged(*map("\n".join, (base, mine, theirs)))
    assert {*mine, *theirs} - {*base, ""} <= {*text.split("\n")}


def test_a_logo_is_checked_copied_and_undone_in_one_step(editor):
    file = io.BytesIO()
    Image.new("RGB", (40, 40), "navy").save(file, "PNG")
    assert editor.post("/api/textes/image", b"rien", nom="a.png", logo=1).status == 422
    editor.post("/api/textes/image", file.getvalue(), nom="Logo Université.PNG", logo=1)
    assert editor.workspace.data["document"]["couverture"]["logos"] == [
        "images/logo-universite.png"
    ]
    editor.post("/api/annuler")
    assert (editor.study.read_text("utf-8"), list(editor.folder.rglob("*.png"))) == (STUDY, [])

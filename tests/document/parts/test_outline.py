import pytest

import hydroreport as hr
from hydroreport.document import blocks as b
from hydroreport.document.drafts import Draft, Origin, Ref, paragraph
from hydroreport.document.references.numbering import Numbering
from samples.texts import composed, found, headings, mistakes, part, prose, write
from support import document, save


def retouch(section, **changes):
    keys = ", ".join(f"{key} = {value}" for key, value in changes.items())
    return f'retouches = [{{ section = "{section}", {keys} }}]'


def test_the_parts_of_a_memoir(tmp_path):
    names = [item.anchor.removeprefix("part-") for item in composed(tmp_path).parts]
    assert names == [
        *("resume", "sommaire", "figures", "tableaux", "notations", "introduction", "site"),
        *("besoins", "conclusion", "bibliographie", "donnees", "empreinte"),
    ]


def test_the_study_orders_its_chapters_and_adds_annexes(tmp_path):
    settings = 'ordre = ["besoins"]\nannexes = [{ nom = "plans", fichier = "plans.md" }]'
    whole = composed(tmp_path, "Voir l'@chap:plans.", settings, plans_md="# Plans\n\nTexte.")
    numbered = [(item.number, item.anchor) for item in whole.parts if item.number]
    assert numbered == [
        ("I", "part-besoins"),
        ("II", "part-site"),
        ("A", "part-plans"),
        ("B", "part-donnees"),
    ]
    assert prose(part(whole, "site")) == "Voir l’annexe~A."


@pytest.mark.parametrize(("place", "rank"), [("avant", 0), ("apres", -1), ("remplacer", 0)])
def test_text_goes_before_after_or_instead(tmp_path, place, rank):
    def introduction(whole):
        blocks = part(whole, "besoins").blocks[1:]
        end = next(at for at, block in enumerate(blocks) if isinstance(block, b.Heading))
        return [b.plain(block.content) for block in blocks[:end]]

    original = introduction(composed(tmp_path))
    edit = retouch("besoins.introduction", **{place: '"mien.md"'})
    edited = introduction(composed(tmp_path, "Texte.", edit, mien_md="Mon texte."))
    assert edited.pop(rank) == "Mon texte."
    assert edited == ([] if place == "remplacer" else original)


def test_a_section_is_dropped_or_renamed(tmp_path):
    original = headings(part(composed(tmp_path), "besoins"))
    dropped = composed(tmp_path, "Texte.", retouch("besoins.introduction", supprimer="true"))
    assert headings(part(dropped, "besoins")) == original[1:]
    assert found(part(dropped, "besoins"), b.Heading)[0].number == "II.1"
    renamed = composed(tmp_path, "Texte.", retouch("besoins", titre='"La demande"'))
    assert part(renamed, "besoins").title == "La demande"


def test_a_plugin_s_text_may_refer_to_a_chapter_that_is_left_out():
    draft = Draft(
        "chapter", "a", "A", [paragraph("Voir le ", Ref("chap:b", (), Origin(plugin="a")))]
    )
    (printed,) = Numbering(None, None, {"chap:b": "Besoins"}).parts([draft], {})
    assert " ".join(b.plain(printed.blocks[0].content).split()) == (
        "Voir le chapitre « Besoins » (non reproduit)"
    )


def test_an_unknown_section_offers_the_nearest(tmp_path):
    (problem,) = mistakes(tmp_path, "Texte.", retouch("besoins.introducton", supprimer="true"))
    assert problem.line == 10 and "besoins.introduction" in problem.fix


def test_a_chapters_text_copied_out_gives_the_same_chapter_until_it_is_rewritten(tmp_path, cli):
    original = part(composed(tmp_path), "besoins")
    assert cli("text", "besoins", "--to", "besoins.md").status == 0
    study = write(tmp_path)
    save(
        study,
        study.read_text("utf-8").replace(
            '" }]', '" }, { nom = "besoins", fichier = "besoins.md" }]'
        ),
    )
    assert prose(part(document(hr.load(study).compute()), "besoins")) == prose(original)
    copy = tmp_path / "besoins.md"
    save(copy, copy.read_text("utf-8") + "\nMa dernière phrase.\n")
    assert prose(part(document(hr.load(study).compute()), "besoins")).endswith(
        "Ma dernière phrase."
    )


def test_a_note_starts_with_its_results_and_has_no_course(tmp_path):
    memoir, note = composed(tmp_path), composed(tmp_path, "Texte.", 'type = "note"')
    assert [item.anchor for item in note.parts[:3]] == [
        "part-sommaire",
        "part-synthese",
        "part-site",
    ]
    assert found(part(note, "synthese"), b.Table)
    assert set(headings(part(note, "besoins"))) < set(headings(part(memoir, "besoins")))
    # The formulas that the steps use stay, so that each step can still be redone.
    laws = [{x.tex for x in found(part(made, "besoins"), b.Equation)} for made in (note, memoir)]
    assert laws[0] and laws[0] == laws[1]


def test_three_abstracts_each_in_its_language(tmp_path):
    settings = 'resumes.anglais = { fichier = "en.md", mots_cles = ["water"] }\n'
    settings += 'resumes.arabe.fichier = "ar.md"'
    flow = "{{ quantite(0.0015, 'l/s', 1) }}"
    whole = composed(tmp_path, "Texte.", settings, en_md=f"Flow: {flow}", ar_md=f"التدفق {flow}")
    assert "1_219" in prose(part(whole, "resume"))
    assert prose(part(whole, "abstract")) == "Flow: 1.5~l/s\nKeywords: water."
    assert part(whole, "resume-arabe").language == "ar"


def test_the_annex_marks_the_defaults(tmp_path):
    tables = found(part(composed(tmp_path), "donnees"), b.Table)
    values = {
        b.plain(r.cells[0].content): b.plain(r.cells[-1].content) for t in tables for r in t.rows
    }
    marked = {label for label, value in values.items() if value.endswith("*")}
    assert any("Température" in label for label in marked)
    assert not any("accroissement" in label for label in marked)


def test_claimed_values_are_set_against_computed_ones(tmp_path):
    claims = (f'{{ cle = "besoins.population_horizon", valeur = {n} }}' for n in (1219, 1486))
    whole = composed(tmp_path, "Texte.", f"valeurs_annoncees = [{', '.join(claims)}]")
    rows = found(part(whole, "comparaison"), b.Table)[0].rows
    assert [b.plain(row.cells[-1].content) for row in rows] == ["Concorde", "Diffère"]
    assert b.plain(rows[1].cells[3].content).startswith("+21,9")  # 1486 / 1219 − 1


@pytest.mark.parametrize("text", ["\n", "<!-- À écrire. -->\n"])
def test_an_empty_file_makes_no_untitled_chapter(tmp_path, text):
    (problem,) = mistakes(tmp_path, site_md=text)
    assert "n'a pas de titre" in problem.cause

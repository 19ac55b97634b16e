"""Two chapters of a third party, which share their laws."""

import pytest

import hydroreport as hr
from hydroreport.document import blocks as b
from hydroreport.formula.likeness import reworded
from samples.texts import cells, found, headings, marked, part
from support import document, save

PLUGIN = '''
import hydroreport as hr
from hydroreport import Formula, Symbol
from hydroreport.symbols import GRAVITY

V, H = Symbol("V", "vitesse du jet", "m/s"), Symbol("h", "charge", "m")
K = Symbol("k", "coefficient de l'ajutage")
JET = Formula("jet", "Formule de Torricelli", "V = sqrt(2*g*h)", V=V, g=GRAVITY, h=H)
LOSS = Formula("perte", "Formule de Borda", "J = k*V**2/(2*g)", k=K, g=GRAVITY,
               J=Symbol("J", "perte", "m"), V=Symbol("V", "vitesse", "m/s"))
TOTAL = Formula("total", "Charge totale", "T = h + J", h=H, J=LOSS.result,
                T=Symbol("T", "charge totale", "m"))
LEVEL = Formula("niveau", "Ligne d'eau", "Z = z + k*h", k=K, h=Symbol("h", "chute", "m"),
                Z=Symbol("Z", "niveau", "m"), z=Symbol("z", "seuil", "m"))
TEXT = """
## Rappels {#rappels .theorie}

{% if enoncee("jet") %}Déjà dit : @eq:jet.{% else %}Le jet suit la loi :

{{ equation("jet") }}
{% endif %}

La perte s'écrit :

{{ equation("perte") }}

La charge totale vient de l'@eq:total.

{{ equation("total") }}

{% for c in cas %}
## {{ c.titre }} {#cas}

{{ c.etapes() }}
{{ c.verifications() }}

Marge {{ c.marge("vitesse") or "aucune" }}, {{ c.determinante.libelle }}, {{ detail }}.
{% endfor %}
"""

class Jet(hr.Inputs):
    head: float = hr.field("charge", "Charge", "m", symbol="h")
    k: float = hr.field("k", "Coefficient", default=0.5, symbol="k")

def compute(jet, sheet):
    speed = sheet.apply("vitesse", JET, h=jet.head)
    loss = sheet.apply("perte", LOSS, k=jet.k, V=speed)
    sheet.apply("total", TOTAL, h=jet.head, J=loss)
    sheet.apply("niveau", LEVEL, z=100 + jet.head, k=jet.k, h=jet.head)
    sheet.check("vitesse", "Vitesse", maximum=10, advice="Réduire la charge.")
    sheet.check("charge", "Charge usuelle", minimum=1.9, advice="Voir.", severity="avertissement")

@hr.hookimpl
def hydroreport_chapters():
    for order, name in enumerate(("amont", "aval")):
        yield hr.Chapter(section=name, title=name.title(), inputs=Jet, compute=compute,
                         text=TEXT, order=order, summary=["vitesse"])
'''
REPEATS = [{"nom": "A", "charge": 2}, {"nom": "B", "charge": 8}]


@pytest.fixture(scope="module")
def compose(tmp_path_factory):
    folder = save(tmp_path_factory.mktemp("once") / "jets.py", PLUGIN).parent

    def composed(amont=None, aval=None, **settings):
        study = {"amont": amont or {"charge": 2}, "aval": aval or {"charge": 3}}
        study["document"] = settings
        return document(hr.load(study, plugins=[folder]).compute(cache=False))

    return composed


def text(item):
    return "\n".join(marked(block.content) for block in found(item, b.Paragraph))


def steps(item):
    return [(marked(step.label), step.tex) for step in found(item, b.Step)]


def names(item):
    return [(x.number, marked(x.note)) for x in found(item, b.Equation)]


def legends(item):
    return [[b.plain(entry.term) for entry in x.legend] for x in found(item, b.Equation)]


def test_a_law_is_stated_in_the_first_chapter_and_later_ones_refer_to_it(compose):
    whole = compose()
    assert [number for number, _ in names(part(whole, "amont"))] == ["I.1", "I.2", "I.3"]
    later = part(whole, "aval")
    assert names(later) == []
    assert "Déjà dit : équation (I.1).\nLa perte s’écrit : voir l’équation (I.2)." in text(later)
    assert steps(later)[0][0] == "Vitesse du jet, d’après (I.1)"


@pytest.mark.parametrize(
    "settings",
    [{"ordre": ["aval"]}, {"retouches": [{"section": "amont", "supprimer": True}]}],
)
def test_the_first_chapter_is_the_first_that_is_printed(compose, settings):
    first = part(compose(**settings), "aval")
    assert names(first)[0] == ("I.1", "Formule de Torricelli")
    assert "Déjà dit" not in text(first)


def test_a_law_that_only_a_dropped_section_stated_is_stated_later(compose):
    cuts = [{"section": f"amont.{name}", "supprimer": True} for name in ("rappels", "cas")]
    whole = compose(retouches=cuts)
    assert names(part(whole, "amont")) == []
    assert names(part(whole, "aval"))[0] == ("II.1", "Formule de Torricelli")


def test_a_sum_is_written_out_where_it_is_referred_to_or_worked(compose):
    first = part(compose(), "amont")
    assert "vient de l’équation math(T = h + J)." in text(first)
    assert ("Charge totale", "T = h + J = 2 + 1") in steps(first)
    assert "T = h + J" not in [equation.tex for equation in found(first, b.Equation)]


def test_a_legend_has_new_symbols_and_new_meanings_and_the_notations_have_all(compose):
    whole = compose()
    # V is reworded, h changes its meaning, and the step that follows names Z.
    assert legends(part(whole, "amont")) == [["V", "g", "h"], ["k", "J"], ["h", "z"]]
    (notations,) = found(part(whole, "notations"), b.Definitions)
    assert [b.plain(item.term) for item in notations.items] == list("ghhJkTVZz")


@pytest.mark.parametrize(
    ("one", "other", "same"),
    [
        ("débit", "débit de la conduite", True),
        ("frais d'énergie", "coût annuel de l’énergie", True),
        ("pression de l'air", "pression absolue de l'air", False),
        ("diamètre", "diamètre extérieur", False),
        ("température de l'eau", "température moyenne annuelle", False),
    ],
)
def test_rewordings(one, other, same):
    assert reworded(one, other) is same


def test_a_number_is_worked_once(compose):
    later = part(compose(aval={"charge": 2}), "aval")
    assert steps(later) == []
    # √(2 × 9,81 × 2) = 6,264
    assert "calculées à la section I.2 : vitesse du jet math(V) = 6,264 m/s, " in text(later)


def test_a_later_repeat_is_a_table_with_the_operands_that_are_nowhere_else(compose):
    first = part(compose(amont=REPEATS), "amont")
    assert len(steps(first)) == 4
    assert cells(found(first, b.Table)[0]) == [
        ["Grandeur", "Équation", "Avec", "Résultat"],
        ["Vitesse du jet", "(I.1)", "", "math(V) = 12,53 m/s"],
        ["Perte", "(I.2)", "", "math(J) = 4 m"],
        ["Charge totale", "math(T = h + J)", "", "math(T) = 12 m"],
        ["Niveau", "(I.3)", "math(z) = 108 m", "math(Z) = 112 m"],
    ]


def test_a_later_chapter_cites_the_table_of_an_earlier_one(compose):
    later = part(compose(amont=REPEATS, aval=REPEATS), "aval")
    assert steps(later) == [] and "calculées à la section I.3 : vitesse du jet" in text(later)


def test_nothing_multiplies_by_zero_and_a_later_repeat_works_what_that_hid(compose):
    first = part(compose(amont=[REPEATS[0] | {"k": 0}, REPEATS[1]]), "amont")
    assert [tex for _, tex in steps(first)] == [
        *(r"V = \sqrt{2 \times 9{,}81 \times 2}", "T = h", "Z"),
        *("V", r"J = \frac{0{,}5 \times 12{,}528^{2}}{2 \times 9{,}81}"),
        *("T = h + J = 8 + 4", r"Z = 108 + 0{,}5 \times 8"),
    ]
    assert steps(first)[2][0] == "Niveau, avec math(k = 0)"


def test_all_the_detail(compose):
    whole = compose(amont=REPEATS, aval={"charge": 2}, detail="complet")
    assert [len(steps(part(whole, name))) for name in ("amont", "aval")] == [8, 4]
    assert legends(part(whole, "amont"))[1] == ["k", "g", "J", "V"]
    assert ", complet." in text(part(whole, "aval"))


def test_less_detail_keeps_the_results_and_their_laws(compose):
    first = part(compose(detail="réduit"), "amont")
    assert steps(first) == [] and "Rappels" not in headings(first)
    assert len(names(first)) == 3
    assert cells(found(first, b.Table)[0])[1][-1] == "math(V) = 6,264 m/s"


def test_checks_are_one_table_and_only_a_failure_has_a_box(compose):
    first = part(compose(amont=REPEATS), "amont")
    (table,) = (x for x in found(first, b.Table) if x.anchor == "tab-amont-verifications")
    assert cells(table)[1:] == [
        ["Cas A"],
        ["Vitesse", "6,264 m/s", "au plus 10 m/s", "3,74 m/s (37 %)", "Conforme"],
        ["Charge usuelle", "2 m", "au moins 1,9 m", "0,1 m (5,3 %)", "Conforme"],
        ["Cas B"],
        ["Vitesse", "12,53 m/s", "au plus 10 m/s", "−2,53 m/s (−25 %)", "Non conforme"],
        ["Charge usuelle", "8 m", "au moins 1,9 m", "6,1 m", "Conforme"],
    ]
    (box,) = found(first, b.Check)
    assert box.status == "non_conforme" and box.advice == "Réduire la charge."
    assert len({box.anchor, *(row.anchor for row in table.rows)} - {""}) == 4
    assert "Marge 3,74 m/s (37 %), Vitesse, normal." in text(first)
    assert "Marge aucune, Charge usuelle" in text(first)


def test_a_step_under_its_equation_does_not_name_it_again(compose):
    first = part(compose(), "amont")
    assert [label for label, _ in steps(first)][::3] == ["Vitesse du jet, d’après (I.1)", "Niveau"]
    assert [x.is_applied for x in found(first, b.Equation)] == [False, False, True]

import pytest

from hydroreport.chapter.margins import margin, tightest
from hydroreport.chapter.records import Check
from hydroreport.values.digits import rounded


def check(found, limit, key="a.pression", status="conforme"):
    return Check(key, found, status, "", found, limit)


def spaced(text):
    return " ".join(str(text).split())


@pytest.mark.parametrize(
    ("made", "expected"),
    [
        (check("1 500 m", "au plus 2 000 m"), "500 m (25 %)"),
        (check("0,6 m/s", "entre 0,5 et 2 m/s"), "0,1 m/s (20 %)"),
        (check("30 l/s", "entre 0 l/s et 40 l/s"), "10 l/s (25 %)"),
        (check("−2,5 m", "au moins −5 m"), "2,5 m (50 %)"),
        (check("4,77 m", "au moins 0 m"), "4,77 m"),
        (check("93 %", "entre 70 et 120 %"), "23 points"),
        (check("682 m", "au moins 680 m", "a.cote_radier"), "2 m"),
        (check("12 m", "au plus 10 m", status="non_conforme"), "−2 m (−20 %)"),
        (check("16 m (nœud BF1)", "au moins 10 m"), "6 m (60 %)"),
        (check("2 bar", "au plus 30 m"), "None"),
        (check("1", "au moins 1"), "None"),
        (check("non vérifié", "", status="avertissement"), "None"),
    ],
)
def test_margins(made, expected):
    assert spaced(margin(made)) == expected


def test_a_value_chosen_at_its_limit_does_not_govern_but_one_that_reaches_it_does():
    chosen, loose = check("100 mm", "au moins 100 mm"), check("30 m", "au moins 26 m")
    reached = check("26,00 m", "au moins 26 m")
    assert tightest([chosen, loose]) is loose
    assert tightest([chosen, loose, reached]) is reached


def test_a_warning_on_strength_governs_but_a_rule_of_practice_does_not():
    def warning(found, limit, key):
        return Check(key, found, "conforme", "", found, limit, is_usual_range=True)

    service = check("70 m", "au plus 100 m")
    shut = warning("94 m", "au plus 100 m", "a.pression_vanne_fermee")
    slow = warning("0,52 m/s", "au moins 0,5 m/s", "a.vitesse_basse")
    assert tightest([service, shut, slow]) is shut
    assert tightest([service, slow]) is service
    assert tightest([slow]) is slow
    idle = [
        warning("1,15", "entre 1,1 et 1,5", "a.coefficient"),
        warning("3,00 ‰", "au moins 3 ‰", "a.pente_min_montee"),
        warning("423 895", "au moins 4 000", "a.reynolds"),
        check("28,0 mm", "au moins 25 mm", "a.plus_petit_diametre"),
    ]
    assert tightest(idle) is None


@pytest.mark.parametrize(
    ("number", "unit", "expected"),
    [
        (98_412_345.67, "DA", "98,4 millions de DA"),
        (1_234_567, "DA/an", "1,23 million de DA par an"),
        (999_700, "€", "1 million d'euros"),
        (2.5e9, "DA", "2,5 milliards de DA"),
        (12_345, "m³", "12 300 m³"),
        (-0.012345, "m", "−0,0123 m"),
        (0, "m", "0 m"),
    ],
)
def test_rounding(number, unit, expected):
    assert spaced(rounded(number, unit)) == expected

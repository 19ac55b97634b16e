from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from crowding import crowded
from hydroreport.chapter.records import Figure
from hydroreport.drawing.schematic import Schematic, heights


@given(st.lists(st.integers(-100, 3000), min_size=1, max_size=8))
def test_levels_keep_their_order_and_room_for_their_labels(levels):
    drawn = heights(levels, 10, 60)
    assert all(10 <= y <= 60 + 1e-9 for y in drawn)
    for (low, under), (high, over) in combinations(sorted(zip(levels, drawn, strict=True)), 2):
        assert over == under if low == high else over - under >= 4.5 - 1e-9


def draw(figure, second):
    sheet = Schematic(figure)
    sheet.dimension((20, 10), (20, 40), "H_g = 52 m", offset=4)
    sheet.level((60, 20), "Z_{max} = 104,5 m")
    sheet.level(second, "Radier")
    sheet.show()


@pytest.mark.parametrize(
    ("second", "fault"), [((60, 25), None), ((60, 21), "is on Radier"), ((155, 25), "is cut")]
)
def test_words_that_overlap_or_leave_the_paper_are_found(second, fault, monkeypatch):
    found = crowded(Figure("", "", draw, {"second": second}, 5), monkeypatch)
    assert all(fault in text for text in found) and bool(found) == bool(fault)

"""Finds the labels of a chapter's figure that overlap, or leave it."""

from itertools import combinations

from matplotlib.figure import Figure
from shapely import Polygon

from hydroreport.drawing import paint
from hydroreport.drawing.shapes import Text


def crowded(record, monkeypatch):
    """What is wrong with the words of a schematic, given as `case.figures[key]`."""
    painted = []
    monkeypatch.setattr(paint, "paint", lambda _, *given: painted.append(given))
    record.draw(Figure(figsize=(16 / 2.54, record.height / 2.54)), **record.data)
    [(paper, shapes, _)] = painted
    texts = [shape for shape in shapes if isinstance(shape, Text)]
    faults = [f"{t.words} is cut" for t in texts if not paper.inset(-0.3).holds(t.corners).all()]
    boxes = [(text.words, Polygon(text.corners).buffer(-0.3)) for text in texts]
    return faults + [
        f"{a} is on {b}" for (a, x), (b, y) in combinations(boxes, 2) if x.intersects(y)
    ]

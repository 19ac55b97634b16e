"""The shortcuts through matplotlib give what it gives by itself."""

import contextlib

from hydroreport.document.blocks import Chart
from hydroreport.render.figures import plotting, shortcuts
from samples.documents import curve


def crowded(figure):
    curve(figure, 2.0)
    twin = figure.axes[0].twinx()
    twin.plot([1e3, 1e7], [0, 1250])
    for at, looks in enumerate([{}, {"rotation": 40}, {"ha": "right"}, {"weight": "bold"}]):
        twin.text(1e4, 300 * at, "Même\ntexte", **looks)


def test_they_change_no_byte(monkeypatch):
    chart = Chart(crowded, {}, 7)
    quick = [plotting.plot(chart, 15, format) for format in ("page", "svg")]
    monkeypatch.setattr(shortcuts, "taken", lambda *_: contextlib.nullcontext())
    assert [plotting.plot(chart, 15, format) for format in ("page", "svg")] == quick

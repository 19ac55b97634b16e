"""The figures beside a form. Each is named by its content, so only a changed one is drawn again."""

import threading
from typing import Any

from hydroreport.app.editor.exchange import Request, Response
from hydroreport.app.editor.live import PRIORITY
from hydroreport.chapter.records import Figure
from hydroreport.document.blocks import Chart
from hydroreport.errors import InputError, PluginError
from hydroreport.render.figures import charts
from hydroreport.render.workers import Task

_WIDTH, _LANDSCAPE = 16.0, 24.7  # centimetres, as on a page with the usual margins
_MOST_WAITING = 200
_WAITING: dict[str, Task] = {}
_LOCK = threading.Lock()


def described(figure: Figure) -> dict[str, Any]:
    """A figure as the page lists it; its `id` then gives its picture."""
    width = _LANDSCAPE if figure.landscape else _WIDTH
    shown = {"key": figure.key, "caption": figure.caption, "ratio": width / figure.height}
    try:
        task = charts.task(Chart(figure.draw, figure.data, figure.height), width, "svg")
    except PluginError:
        return shown | {"id": ""}
    with _LOCK:
        _WAITING.pop(task.key, None)
        _WAITING[task.key] = task
        if len(_WAITING) > _MOST_WAITING:
            del _WAITING[next(iter(_WAITING))]
    return shown | {"id": task.key}


def picture(request: Request) -> Response:
    """The SVG of a figure that was lately listed."""
    task, cache = _WAITING.get(request.query.get("id", "")), request.workspace.builder.cache
    if task is None:
        raise InputError("cette figure ne peut pas être tracée.")
    data = cache.get(task.key)
    if data is None:
        with PRIORITY.first():
            data = task.run()
        cache.put(task.key, data)
    return Response(data, "image/svg+xml")

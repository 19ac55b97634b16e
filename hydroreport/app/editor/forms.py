"""The routes of the forms."""

from typing import Any

from hydroreport.app.editor import live
from hydroreport.app.editor.exchange import Request


def _outline(request: Request) -> dict[str, Any]:
    judged = "verdicts" in request.query
    found = (live.results if judged else live.current)(request.workspace)
    chapters = sorted({s.chapter: 0 for s in found.sections}, key=lambda c: c.order)
    order = ["conforme", "avertissement", "non_conforme"]
    return {
        "chapters": [
            {
                "section": c.section,
                "title": c.title,
                "count": sum(s.chapter is c for s in found.sections),
                "verdict": max(
                    (k.status for case in found.section(c.section) for k in case.checks),
                    key=order.index,
                    default="conforme",
                ),
            }
            for c in chapters
        ]
    }


ROUTES = {"GET /api/sommaire": _outline}

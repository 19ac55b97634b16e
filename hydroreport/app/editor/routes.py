"""Every address of the editor's API. Each feature module lists its own in `ROUTES`."""

from importlib import import_module

from hydroreport.app.editor.exchange import Route

FEATURES = (
    "state",
    "start",
    "wizard.routes",
    "repair",
    "downloads",
    "forms",
    "tables.routes",
    "imports.routes",
    "texts.routes",
    "plan.routes",
    "diagram.routes",
)


def all_routes() -> dict[str, Route]:
    """The function of each "METHOD /path"."""
    routes: dict[str, Route] = {}
    for feature in FEATURES:
        own = import_module(f"hydroreport.app.editor.{feature}").ROUTES
        if twice := routes.keys() & own.keys():
            raise ValueError(f"{feature} repeats the routes {sorted(twice)}")
        routes |= own
    return routes

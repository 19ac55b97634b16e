"""Where a plan is: its system of coordinates, its terrain, and the section that names them."""

from dataclasses import dataclass

import numpy as np

from hydroreport.app.editor.edits import Edit, put, unset
from hydroreport.app.editor.notes import XY
from hydroreport.app.editor.workspace import Workspace
from hydroreport.calculation.topology import raw_at
from hydroreport.errors import InputError, KeyPath
from hydroreport.study.geo import Projection
from hydroreport.study.geo.projection import study_projection
from hydroreport.study.geo.terrain_files import read_terrain
from hydroreport.values.arrays import Floats


def _situation(workspace: Workspace) -> KeyPath | None:
    chapters = workspace.builder.registry.chapters.items()
    key = next((key for key, chapter in chapters if "situation" in chapter.links.offers), None)
    if key is None:
        return None
    return (key, 0) if isinstance(raw_at(workspace.data, (key,)), list) else (key,)


def setting(workspace: Workspace, key: str) -> str:
    """A text of the study's situation; empty if it has none."""
    path = _situation(workspace)
    typed = raw_at(workspace.data, (*path, key)) if path else None
    return str(typed) if isinstance(typed, str | int) else ""


def set_setting(workspace: Workspace, key: str, value: str | None) -> Edit:
    """The edit that sets a text of the situation. The section goes with its last key."""
    if (path := _situation(workspace)) is None:
        raise InputError("le chapitre de situation n'est pas installé.", "Réinstallez hydroreport.")
    if value is not None:
        return put([*path, key], value)
    alone = len(raw_at(workspace.data, path) or ()) <= 1
    return unset(list(path) if alone else [*path, key])


def declared(workspace: Workspace) -> Projection | None:
    """The system that the study types its coordinates in."""
    return study_projection(setting(workspace, "projection"))


@dataclass(frozen=True)
class Ground:
    """A plan is `drawn` in metres, though its rows may be `typed` in degrees. None is local."""

    workspace: Workspace
    typed: Projection | None = None
    drawn: Projection | None = None
    terrain: str = ""

    def to_plan(self, xy: Floats) -> Floats:
        """Typed coordinates as they are drawn. NaN stays NaN."""
        if not (self.typed and self.drawn):
            return xy
        moved, known = xy.copy(), np.isfinite(xy).all(axis=1)
        moved[known] = self.typed.convert(xy[known], self.drawn)
        return moved

    def cells(self, place: XY) -> dict[str, float]:
        """The `x` and `y` to type for a place of the plan, to the centimetre."""
        xy, digits = np.array([place], np.float64), 2
        if self.typed and self.drawn and self.typed != self.drawn:
            xy, digits = self.drawn.convert(xy, self.typed), 8 if self.typed.in_degrees else 2
        return dict(zip("xy", xy[0].round(digits).tolist(), strict=True))

    def levels(self, xy: Floats) -> Floats:
        """The ground at these places of the plan; NaN wherever no terrain gives it."""
        if self.terrain and len(xy):
            try:
                folder, system = self.workspace.folder(), declared(self.workspace)
                return read_terrain(folder, self.terrain, system).levels(xy, self.drawn).round(2)
            except (InputError, ExceptionGroup):
                pass  # the level is then asked for, and the calculation tells what is wrong
        return np.full(len(xy), np.nan)

    def level(self, place: XY) -> float | None:
        """The ground at one place, if the terrain gives it."""
        found = float(self.levels(np.array([place], np.float64))[0])
        return None if np.isnan(found) else found

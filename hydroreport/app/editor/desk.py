"""One run of the editor: the study that is open, if any, and whether its user has left."""

import threading
from pathlib import Path

from hydroreport.app.editor import home, paths
from hydroreport.app.editor.workspace import Workspace
from hydroreport.pipeline.builder import Builder

_KEPT = 4  # studies whose history outlasts a visit to another


class Desk:
    """What every tab of one run shares."""

    def __init__(self, builder: Builder) -> None:
        self.builder = builder
        self.workspace: Workspace | None = None
        self._opened: list[Workspace] = []
        self.closed = threading.Event()

    def open(self, study: Path) -> Workspace:
        """Make a study the open one. Opened again, it keeps its history."""
        path = paths.real_study(study)
        known = next((opened for opened in self._opened if opened.path == path), None)
        self.workspace = known or Workspace(path, self.builder)
        others = [opened for opened in self._opened if opened is not known]
        self._opened = [self.workspace, *others][:_KEPT]
        home.remember(self.workspace.path)
        return self.workspace

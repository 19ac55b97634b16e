"""One run of the editor: the study that is open, if any, and whether its user has left."""

import threading
from pathlib import Path

from hydroreport.app.editor import home
from hydroreport.app.editor.workspace import Workspace
from hydroreport.pipeline.builder import Builder


class Desk:
    """What every tab of one run shares."""

    def __init__(self, builder: Builder) -> None:
        self.builder = builder
        self.workspace: Workspace | None = None
        self.closed = threading.Event()

    def open(self, study: Path) -> Workspace:
        """Make a study the open one. Opened again, it keeps its history."""
        if self.workspace is None or self.workspace.path != study.resolve():
            self.workspace = Workspace(study, self.builder)
        home.remember(self.workspace.path)
        return self.workspace

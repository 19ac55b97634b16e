"""How a long run names its stages, and tells how far it is."""

from collections.abc import Callable

Progress = Callable[[str], None]


def silent(stage: str) -> None:
    """Report no stage."""


class Meter:
    """A `Progress` that also follows the share of the work done, from 0 to 1.

    It calls `show(stage, share)` whenever either moves, from any thread. The share never falls.
    `keep` gets the remarks that must outlast a stage.
    """

    def __init__(self, show: Callable[[str, float], None], keep: Progress | None = None) -> None:
        self.stage, self.share, self._show = "", 0.0, show
        self.keep: Progress = keep or self

    def __call__(self, stage: str) -> None:
        self.stage = stage
        self._show(stage, self.share)

    def reach(self, share: float) -> None:
        """Move to that share of the whole work."""
        if share > self.share:
            self.share = min(share, 1.0)
            self._show(self.stage, self.share)


def span(progress: Progress, start: float, end: float) -> Callable[[float], None]:
    """Begin a stretch of the whole work. Gives the function that takes the share done of it."""

    def advance(done: float) -> None:
        if isinstance(progress, Meter):
            progress.reach(start + (end - start) * done)

    advance(0.0)
    return advance


def remark(progress: Progress, text: str) -> None:
    """Tell something that the next stage must not wipe off a bar."""
    (progress.keep if isinstance(progress, Meter) else progress)(text)

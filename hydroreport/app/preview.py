"""The last good report of a study that is being written, and what is wrong with it since."""

import hashlib
import threading
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, NoReturn

from hydroreport.calculation import sensitivity
from hydroreport.document import blocks as b
from hydroreport.document.drafts import capital, walk
from hydroreport.errors import explain, located
from hydroreport.pipeline.builder import Builder
from hydroreport.pipeline.formats import Report
from hydroreport.render.html import draft_html
from hydroreport.render.styling import part_title

_PAUSE = 0.1  # seconds between two polls of the files
_CLOCK_SLACK = 2.0  # FAT dates files to two seconds
Stamp = tuple[int, int, int] | None


@dataclass(frozen=True)
class Version:
    """One state of the preview: the last good report, and the mistakes made since."""

    report: Report | None = None
    html: bytes = b""
    """Like `report` and `outline`, that of the last version without a mistake."""
    outline: dict[str, Any] = field(default_factory=dict)
    errors: tuple[str, ...] = ()
    number: int = 0


class Preview:
    """Builds a study again whenever one of its files changes."""

    def __init__(self, study: Path, builder: Builder, notify: Callable[[Version], None]) -> None:
        self.study, self.version = study, Version()
        self._builder, self._notify = builder, notify
        self._stamps: dict[Path, Stamp] = {}
        self._changed, self._writing = threading.Condition(), threading.Lock()

    def follow(self) -> NoReturn:
        """Rebuild at each change. Polling, unlike notifications, works on any drive."""
        self.rebuild()
        while True:
            time.sleep(_PAUSE)
            if (seen := self._current_stamps()) != self._stamps:
                time.sleep(_PAUSE / 2)  # an editor may save in several steps
                if self._current_stamps() == seen:
                    self.rebuild()

    def rebuild(self) -> None:
        """Build once, and publish the report or its mistakes."""
        folder, before, start = (
            self._builder.folder(self.study),
            self._current_stamps(),
            time.time(),
        )
        good = self.version
        # After the first version, a new process would take longer than the few changed figures.
        builder = replace(self._builder, jobs=1) if good.report else self._builder
        try:
            with located():
                report = builder.report(builder.compute(builder.read(self.study), folder))
                if good.report and sensitivity.are_due(report.computed):
                    early = builder.report(sensitivity.without_trials(report.computed))
                    page = draft_html(early.document, early.options()) or early.render(".html")
                    self._publish(Version(report, page, outline(early, page, False)))
                elif draft := draft_html(report.document, report.options()):
                    self._publish(Version(report, draft, outline(report, draft, False)))
                html = report.render(".html")
            version = Version(report, html, outline(report, html, True))
            self._stamps = {}
        except Exception as error:
            version = replace(good, errors=explain(error))
        for path in {self.study, *self._stamps, *folder.wanted}:
            self._stamps[path] = before[path] if path in before else _settled(path, start)
        self._publish(version)
        self._notify(version)
        self._builder.cache.prune()

    def _publish(self, version: Version) -> None:
        with self._changed:
            self.version = replace(version, number=self.version.number + 1)
            self._changed.notify_all()

    def after(self, number: int, timeout: float) -> Version:
        """The next version, or the same one if none comes in that many seconds."""
        with self._changed:
            self._changed.wait_for(lambda: self.version.number != number, timeout)
            return self.version

    def export(self, report: Report, suffix: str) -> bytes:
        """The report in the format of that suffix, one download at a time."""
        with self._writing, located():
            return self._builder.report(report.computed).render(suffix)

    def _current_stamps(self) -> dict[Path, Stamp]:
        return {path: _stamp(path) for path in {self.study, *self._stamps}}


def _stamp(path: Path) -> Stamp:
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino


def _settled(path: Path, start: float) -> Stamp:
    """A newly read file gets no stamp, and so another build, if it may have changed meanwhile."""
    stamp = _stamp(path)
    is_fresh = stamp and start - _CLOCK_SLACK < stamp[0] / 1e9 < time.time() + _CLOCK_SLACK
    return None if is_fresh else stamp


def _checks(block: b.Block) -> Iterator[tuple[str, b.Status, str, str]]:
    """The label, status, anchor and repeat of a check in a box, or of those met in a table."""
    if isinstance(block, b.Check):
        yield block.label, block.status, block.anchor, ""
    repeat = ""
    for row in block.rows if isinstance(block, b.Table) else ():
        if row.role == "group":
            repeat = b.plain(row.cells[0].content)
        elif row.anchor:
            yield b.plain(row.cells[0].content), "conforme", row.anchor, repeat


def outline(report: Report, html: bytes, whole: bool) -> dict[str, Any]:
    """What the side panel lists."""
    document, contents = report.document, []
    checks = [
        {
            "text": capital(doubt.cause),
            "status": "avertissement",
            "verdict": b.VERDICTS["avertissement"],
            "place": doubt.file + f", ligne {doubt.line}" * bool(doubt.line),
            "anchor": "",
        }
        for doubt in report.computed.context.folder.warnings
    ]
    for part in document.parts:
        contents.append({"level": 1, "text": part_title(part), "anchor": part.anchor})
        section = ""
        for block in walk(part.blocks):
            if isinstance(block, b.Heading) and block.level == 2:
                section = f"{block.number} {b.plain(block.content)}".strip()
                contents.append({"level": 2, "text": section, "anchor": block.anchor})
            for label, status, anchor, repeat in _checks(block):
                place = {"place": repeat or section or part.title, "anchor": anchor}
                checks.append(
                    {"text": label, "status": status, "verdict": b.VERDICTS[status], **place}
                )
    digest = hashlib.sha256(html).hexdigest()[:16]
    facts = {"title": document.cover.title, "digest": digest, "whole": whole}
    return facts | {"contents": contents, "checks": checks}

"""What a route of the editor receives and gives back."""

import json
import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from http import HTTPStatus
from pathlib import PurePosixPath
from typing import Any

from hydroreport.app.editor.desk import Desk
from hydroreport.app.editor.ranks import has_moved
from hydroreport.app.editor.saving import Conflict
from hydroreport.app.editor.workspace import Workspace
from hydroreport.app.loopback import JSON
from hydroreport.errors import InputError, KeyPath, StudyError, explain, input_errors, is_bad_input
from hydroreport.study.toml.edit.operations import path_of

_PICTURES = {
    ".png": "image/png",
    ".jpg": "image/jpeg",
    ".jpeg": "image/jpeg",
    ".gif": "image/gif",
    ".webp": "image/webp",
    ".svg": "image/svg+xml",
}
INERT = "default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'"
"""The policy of all that comes from a study: it runs nothing and fetches nothing."""


@dataclass(frozen=True)
class Request:
    """One call from the page, already past the server's guards."""

    desk: Desk
    query: Mapping[str, str] = field(default_factory=dict)
    body: bytes = b""
    stated_revision: str = ""

    @cached_property
    def workspace(self) -> Workspace:
        """The open study."""
        if self.desk.workspace is None:
            raise Conflict("aucune étude n'est ouverte.", "Ouvrez-en une depuis l'accueil.")
        return self.desk.workspace

    @cached_property
    def json(self) -> dict[str, Any]:
        """The body, which must be a JSON object."""
        if not isinstance(content := _parsed(self.body or b"{}"), dict):
            raise unreadable()
        return content

    @property
    def path(self) -> KeyPath:
        """The place of the study that the query or the body is about."""
        given = self.query.get("path") or self.query.get("chemin")
        return path_of({"path": _parsed(given) if given else self.json.get("path")})

    def require_in_place(self, path: KeyPath) -> None:
        """Refuse a path that led elsewhere at the revision `seen`, from which it was drawn."""
        given: Mapping[str, Any] = self.query if "path" in self.query else self.json
        if (seen := given.get("seen")) is not None:
            then = self.workspace.data_at(str(seen))
            if then is None or has_moved(then, self.workspace.data, path):
                raise Conflict(
                    "l'ouvrage ou la ligne vient de changer de place, ou n'est plus dans l'étude.",
                    "Vérifiez ce qui est affiché, puis recommencez.",
                )

    @property
    def revision(self) -> str:
        """The revision that the page was showing."""
        stated = self.stated_revision or self.query.get("revision")
        return stated or str(self.json.get("revision", ""))

    def text(self, key: str, default: str | None = None) -> str:
        """A text of the JSON body."""
        value = self.json.get(key, default)
        if not isinstance(value, str):
            raise InputError(f"il manque « {key} » à la demande.", "Rechargez la page.")
        return value


@dataclass(frozen=True)
class Response:
    """Bytes of some media type. With a `name`, a download. Never active, whatever they hold."""

    data: bytes
    kind: str = "application/octet-stream"
    name: str = ""
    status: int = HTTPStatus.OK

    @classmethod
    def of_json(cls, value: Any, status: int = HTTPStatus.OK) -> "Response":
        """Dates, nan and inf, which TOML has and JSON lacks, go as text."""
        try:
            text = json.dumps(value, default=str, allow_nan=False)
        except ValueError:
            loose = json.dumps(value, default=str)
            text = json.dumps(json.loads(loose, parse_constant=lambda word: str(float(word))))
        return cls(text.encode(), JSON, status=status)

    @classmethod
    def of_file(cls, name: str, data: bytes) -> "Response":
        """A file of the study: a picture is shown, and anything else is downloaded."""
        path = PurePosixPath(name)
        kind = _PICTURES.get(path.suffix.lower())
        return cls(data, kind) if kind else cls(data, name=path.name)


Route = Callable[[Request], Any]


def unreadable() -> InputError:
    """The refusal of a request that no page of the editor sends."""
    return InputError("la demande est illisible.", "Rechargez la page.")


def _parsed(text: str | bytes) -> Any:
    """As JavaScript reads JSON: there is no NaN, and no whole number beyond what a float holds."""

    def number(digits: str) -> float:
        if not math.isfinite(value := float(digits)):
            raise unreadable()
        return value

    def whole(digits: str) -> float:
        return int(digits) if len(digits) < 19 else number(digits)

    try:
        return json.loads(text, parse_constant=number, parse_float=number, parse_int=whole)
    except (ValueError, RecursionError):
        raise unreadable() from None


def described(error: Exception) -> list[dict[str, Any]]:
    """Each mistake of an error as the page shows it: cause, fix, path, file and line."""
    found: list[tuple[str, str, list[str | int], str, int | None]]
    if isinstance(error, StudyError):
        found = [(p.cause, p.fix, [], p.file, p.line) for p in error.problems]
    elif is_bad_input(error):
        found = [(e.cause, e.fix, list(e.key), e.file, e.line) for e in input_errors(error)]
    else:
        halves = (text.partition("\n    → ") for text in explain(error))
        found = [(cause, fix, [], "", None) for cause, _, fix in halves]
    return [dict(zip(("cause", "fix", "path", "file", "line"), row, strict=True)) for row in found]


def refusal(error: Exception) -> Response:
    """The answer to a request that failed."""
    if isinstance(error, Conflict):
        status = HTTPStatus.CONFLICT
    elif isinstance(error, StudyError) or is_bad_input(error):
        status = HTTPStatus.UNPROCESSABLE_ENTITY
    else:
        status = HTTPStatus.INTERNAL_SERVER_ERROR
    return Response.of_json({"errors": described(error)}, status)

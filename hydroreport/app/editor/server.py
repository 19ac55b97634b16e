"""The editor's server, which alone holds the guards.

The address that the command opens carries the run's secret. It earns a cookie, which is enough to
read. A write needs our own Origin and the secret itself, which no answer holds: a browser sends
its cookies to every port of a host.
"""

import secrets
import traceback
from http import HTTPStatus
from importlib import resources
from pathlib import PurePosixPath
from urllib.parse import parse_qsl

from hydroreport.app import loopback
from hydroreport.app.editor.desk import Desk
from hydroreport.app.editor.exchange import INERT, Request, Response, Route, described, refusal
from hydroreport.app.editor.routes import all_routes
from hydroreport.document.drafts import capital
from hydroreport.errors import InputError
from hydroreport.study import limits

_USUAL_PORT = 8643
_FILES = resources.files("hydroreport_templates") / "editor"
_KINDS = {".js": loopback.SCRIPT, ".css": loopback.CSS, ".svg": "image/svg+xml"}
_OWN_POLICY = (
    "default-src 'self'; img-src 'self' data: blob:; object-src 'none'; base-uri 'none'; "
    "form-action 'none'; frame-ancestors 'none'"
)
# The page may scroll a preview that it frames, but nothing in a frame runs.
_STUDY_POLICY = f"{INERT}; sandbox allow-same-origin; frame-ancestors 'self'"
_HEADERS = {"Cross-Origin-Resource-Policy": "same-origin", "Referrer-Policy": "same-origin"}
_NO_SECRET = InputError(
    "cette page n'a pas été ouverte par l'éditeur en cours.",
    "Ouvrez l'adresse complète qu'affiche la fenêtre de hydroreport, ou relancez-le.",
)
_FOREIGN = InputError("l'éditeur ne répond qu'à sa propre page, sur cet ordinateur.")


class Server(loopback.LocalServer):
    """Serves the editor to the browser that was given its `address`."""

    def __init__(self, desk: Desk, port: int | None) -> None:
        self.desk, self.routes, self.secret = desk, all_routes(), secrets.token_urlsafe(24)
        super().__init__(_Handler, port, _USUAL_PORT)
        self.address = f"http://{loopback.LOOPBACK}:{self.port}/?cle={self.secret}"
        self.cookie = f"hydroreport-{self.port}"
        self.ticket = secrets.token_urlsafe(24)


class _Handler(loopback.LocalHandler):
    server: Server

    def do_GET(self) -> None:
        path, query = self._address()
        if not self.is_local(path):
            self._refuse(_FOREIGN, HTTPStatus.FORBIDDEN)
        elif path == "/" and _same(query.get("cle", ""), self.server.secret):
            cookie = f"{self.server.cookie}={self.server.ticket}; HttpOnly; SameSite=Strict; Path=/"
            page, headers = (_FILES / "index.html").read_bytes(), {"Set-Cookie": cookie, **_HEADERS}
            self.answer(page, loopback.HTML, policy=_OWN_POLICY, headers=headers)
        elif not (self._has_ticket() or self._has_secret()):
            self._refuse(_NO_SECRET, HTTPStatus.FORBIDDEN)
        elif route := self.server.routes.get(f"GET {path}"):
            self._run(route, Request(self.server.desk, query))
        else:
            self._static(path)

    def do_POST(self) -> None:
        path, query = self._address()
        own, length = f"http://{self.headers.get('Host')}", self.headers.get("Content-Length", "")
        if not self.is_local("") or self.headers.get_all("Origin") != [own]:
            self._refuse(_FOREIGN, HTTPStatus.FORBIDDEN)
        elif not self._has_secret():
            self._refuse(_NO_SECRET, HTTPStatus.FORBIDDEN)
        elif not (length.isascii() and length.isdecimal() and len(length) < 16):
            self._refuse(InputError("la demande n'a pas de taille."), HTTPStatus.LENGTH_REQUIRED)
        elif int(length) > limits.MAX_TERRAIN_BYTES:
            cause = f"ce fichier dépasse {limits.MAX_TERRAIN_BYTES // limits.MEGABYTE} Mo."
            error = InputError(cause, "N'en gardez que la partie utile.")
            self._refuse(error, HTTPStatus.REQUEST_ENTITY_TOO_LARGE)
            for start in range(0, int(length), limits.MEGABYTE):  # it sends all, then listens
                if not self.rfile.read(min(limits.MEGABYTE, int(length) - start)):
                    break
        elif len(body := self.rfile.read(int(length))) < int(length):
            self._refuse(InputError("l'envoi a été interrompu."), HTTPStatus.BAD_REQUEST)
        elif route := self.server.routes.get(f"POST {path}"):
            revision = self.headers.get("X-Revision", "")
            self._run(route, Request(self.server.desk, query, body, revision))
        else:
            self._refuse(InputError("cette page n'existe pas."), HTTPStatus.NOT_FOUND)

    def _address(self) -> tuple[str, dict[str, str]]:
        path, _, query = self.path.partition("?")
        return path, dict(parse_qsl(query, keep_blank_values=True))

    def _has_secret(self) -> bool:
        return _same(self.headers.get("X-Secret", ""), self.server.secret)

    def _has_ticket(self) -> bool:
        own = f"{self.server.cookie}={self.server.ticket}"
        return any(_same(c.strip(), own) for c in self.headers.get("Cookie", "").split(";"))

    def _run(self, route: Route, request: Request) -> None:
        try:
            answer = route(request)
            workspace = self.server.desk.workspace
            if self.command == "POST" and isinstance(answer, dict) and workspace:
                answer = {"revision": workspace.revision} | answer
            response = answer if isinstance(answer, Response) else Response.of_json(answer)
        except Exception as error:
            response = refusal(error)
            if response.status == HTTPStatus.INTERNAL_SERVER_ERROR:
                traceback.print_exc()
        self._send(response, _STUDY_POLICY)

    def _static(self, path: str) -> None:
        name, kind = path[1:], _KINDS.get(PurePosixPath(path).suffix)
        if path == "/":
            self._send(Response((_FILES / "index.html").read_bytes(), loopback.HTML), _OWN_POLICY)
        elif kind and name in {entry.name for entry in _FILES.iterdir()}:
            self._send(Response((_FILES / name).read_bytes(), kind), _OWN_POLICY)
        elif path == "/favicon.ico":
            self._send(Response(b"", status=HTTPStatus.NO_CONTENT), INERT)
        else:
            self._refuse(InputError("cette page n'existe pas."), HTTPStatus.NOT_FOUND)

    def _refuse(self, error: InputError, status: HTTPStatus) -> None:
        if self.path.startswith("/api/"):
            self._send(Response.of_json({"errors": described(error)}, status), INERT)
        else:
            text = f"{capital(error.cause)}\n{error.fix}"
            self._send(Response(text.encode(), loopback.TEXT, status=status), INERT)

    def _send(self, response: Response, policy: str) -> None:
        data, kind, status = response.data, response.kind, response.status
        self.answer(data, kind, status, policy=policy, name=response.name, headers=_HEADERS)


def _same(given: str, secret: str) -> bool:
    return secrets.compare_digest(given.encode(errors="replace"), secret.encode())

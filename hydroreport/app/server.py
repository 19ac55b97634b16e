"""The preview's server. It has a fixed list of addresses, none of which is a file's name."""

import json
from http import HTTPStatus
from importlib import resources

from hydroreport.app import loopback
from hydroreport.app.loopback import HTML, TEXT
from hydroreport.app.preview import Preview
from hydroreport.errors import explain
from hydroreport.render.html import POLICY

_USUAL_PORT = 8642
_POLL_TIMEOUT = 25  # seconds for which a browser waits for the next version
_PAGES = {
    "/": ("page.html", HTML),
    "/apercu.css": ("style.css", loopback.CSS),
    "/apercu.js": ("script.js", loopback.SCRIPT),
}
_DOWNLOADS = {f"/rapport{suffix}": kind for suffix, kind in loopback.DOCUMENTS.items()}
_OWN_POLICY = "default-src 'self'; img-src data:; frame-ancestors 'none'"


class Server(loopback.LocalServer):
    """Serves one preview, to this computer only."""

    def __init__(self, preview: Preview, port: int | None) -> None:
        self.preview = preview
        super().__init__(_Handler, port, _USUAL_PORT)


class _Handler(loopback.LocalHandler):
    server: Server

    def do_GET(self) -> None:
        path, _, query = self.path.partition("?")
        preview = self.server.preview
        version = preview.version
        if not self.is_local(path):
            self._send(
                "Cet aperçu ne répond que sur cet ordinateur.".encode(), TEXT, HTTPStatus.FORBIDDEN
            )
        elif path in _PAGES:
            name, kind = _PAGES[path]
            self._send(
                (resources.files("hydroreport_templates") / "preview" / name).read_bytes(), kind
            )
        elif path == "/etat":
            version = (
                preview.after(int(query), _POLL_TIMEOUT)
                if query.isdecimal() and len(query) < 10
                else version
            )
            state = {"number": version.number, "errors": version.errors, "name": preview.study.stem}
            self._send(json.dumps(state | version.outline).encode(), loopback.JSON)
        elif version.report and path == "/rapport.html":
            self._send(version.html, HTML, policy=f"{POLICY}; frame-ancestors 'self'")
        elif version.report and path in _DOWNLOADS:
            suffix = path.removeprefix("/rapport")
            try:
                data = preview.export(version.report, suffix)
            except Exception as error:
                self._send("\n".join(explain(error)).encode(), TEXT, HTTPStatus.CONFLICT)
            else:
                self._send(data, _DOWNLOADS[path], name=preview.study.stem + suffix)
        else:
            self._send(b"Cette page n'existe pas.", TEXT, HTTPStatus.NOT_FOUND)

    def _send(
        self,
        data: bytes,
        kind: str,
        status: HTTPStatus = HTTPStatus.OK,
        policy: str = _OWN_POLICY,
        name: str = "",
    ) -> None:
        self.answer(data, kind, status, policy=policy, name=name)

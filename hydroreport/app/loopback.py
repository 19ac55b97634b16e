"""What the preview's and the editor's servers share: they answer this computer only."""

import socketserver
import sys
from collections.abc import Mapping
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler
from typing import Any
from urllib.parse import quote

from hydroreport.errors import InputError

LOOPBACK = "127.0.0.1"
TEXT, HTML, JSON = "text/plain; charset=utf-8", "text/html; charset=utf-8", "application/json"
CSS, SCRIPT = "text/css; charset=utf-8", "text/javascript; charset=utf-8"
_OFFICE = "application/vnd.openxmlformats-officedocument"
DOCUMENTS = {
    ".pdf": "application/pdf",
    ".docx": f"{_OFFICE}.wordprocessingml.document",
    ".xlsx": f"{_OFFICE}.spreadsheetml.sheet",
}


class LocalServer(socketserver.ThreadingTCPServer):
    """Listens on the loopback address, at `port`."""

    daemon_threads = True
    allow_reuse_address = sys.platform != "win32"  # where it would share a port in use
    request_queue_size = 64  # a page asks for all its modules at once

    def __init__(self, handler: type["LocalHandler"], port: int | None, usual: int) -> None:
        """Without a port, the `usual` one, or else any that is free."""
        for wanted in (usual, 0) if port is None else (port,):
            try:
                super().__init__((LOOPBACK, wanted), handler)
            except OSError:
                continue
            self.port = self.server_address[1]
            return
        cause = f"le port {port} est déjà pris, ou réservé"
        raise InputError(cause, "Fermez l'autre aperçu, ou donnez un autre numéro à --port.")

    def handle_error(self, request: Any, client_address: Any) -> None:
        """Report a fault, but not a dropped connection."""
        if not isinstance(sys.exception(), OSError):  # a browser may leave at any time
            super().handle_error(request, client_address)


class LocalHandler(BaseHTTPRequestHandler):
    """One request to a `LocalServer`."""

    server: LocalServer
    timeout = 30
    error_message_format, error_content_type = "Requête refusée (%(code)d).", TEXT

    def is_local(self, path: str) -> bool:
        """Another site may link to the first page, but can neither read it nor make it work."""
        names, port = (LOOPBACK, "localhost"), self.server.port
        hosts = {f"{name}:{port}" for name in names} | set(names if port == 80 else ())
        asked = [host.lower() for host in self.headers.get_all("Host", [])]
        is_own = self.headers.get("Sec-Fetch-Site", "none") in ("none", "same-origin")
        return len(asked) == 1 and asked[0] in hosts and (is_own or path == "/")

    def answer(
        self,
        data: bytes,
        kind: str,
        status: int = HTTPStatus.OK,
        *,
        policy: str,
        name: str = "",
        headers: Mapping[str, str] | None = None,
    ) -> None:
        """Send `data` under a content security `policy`; with a `name`, as a download."""
        self.send_response(status)
        self.send_header("Content-Type", kind)
        self.send_header("Content-Length", str(len(data)))
        self.send_header("Content-Security-Policy", policy)
        self.send_header("Cache-Control", "no-store")
        self.send_header("X-Content-Type-Options", "nosniff")
        if name:
            encoded = quote(name, safe="", errors="replace")
            self.send_header("Content-Disposition", f"attachment; filename*=UTF-8''{encoded}")
        for header, value in (headers or {}).items():
            self.send_header(header, value)
        self.end_headers()
        self.wfile.write(data)

    def log_message(self, format: str, *args: Any) -> None:
        """Keep the terminal for what its user needs."""

"""Rebuilds a spec whenever it is saved, and serves its review page to this machine alone."""

import json
import threading
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from drivewright.kinematics.errors import ModelError, SpecError

LOOPBACK = "127.0.0.1"
_POLL = 0.2  # seconds
_SCRIPT = Path(__file__).with_suffix(".js")
_NO_MODEL = b"<!doctype html><meta charset=utf-8><link rel=icon href=data:,><title>Drivewright</title><body>"

Stamps = dict[Path, tuple[int, int] | None]


class Watcher:
    """`build` gives the page. `sources` gives the files that it would read, and must not raise."""

    def __init__(
        self, build: Callable[[], bytes], sources: Callable[[], Iterable[Path]], tell: Callable[[str], object]
    ) -> None:
        self._build, self._sources, self._tell = build, sources, tell
        self._stamps: Stamps | None = None
        self.latest = 0, _NO_MODEL
        """The version and content of the last good page."""
        self.message, self.failed = "Building", False

    def run(self) -> None:
        while True:
            self.poll()
            time.sleep(_POLL)

    def poll(self) -> None:
        """Builds if a file has changed, once it has stood still: editors save in more than one step."""
        if (stamps := self._read_stamps()) == self._stamps:
            return
        time.sleep(_POLL)
        if stamps != self._read_stamps():
            return
        self._stamps, self.message, self.failed = stamps, "Building", False
        try:
            self.latest = time.time_ns() // 1000, self._build()
            self.message = ""
        except Exception as error:  # whatever a save does, the watch goes on
            known = isinstance(error, SpecError | ModelError | OSError)
            self.message, self.failed = f"Error: {error if known else repr(error)}", True
            self._tell(self.message)

    def _read_stamps(self) -> Stamps:
        stamps: Stamps = {}
        for path in self._sources():
            try:
                stamps[path] = (status := path.stat()).st_mtime_ns, status.st_size
            except (OSError, ValueError):
                stamps[path] = None
        return stamps


def serve(watcher: Watcher, port: int) -> ThreadingHTTPServer:
    """In the background. It offers the page and its state, and no files."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self) -> None:
            version, page = watcher.latest
            if self.headers.get("Host", "").partition(":")[0] not in (LOOPBACK, "localhost"):
                self.send_error(HTTPStatus.FORBIDDEN)  # another site's name, pointed at this machine
            elif self.path == "/":
                script = f'<script data-version="{version}">{_SCRIPT.read_text(encoding="utf-8")}</script>'
                self._send("text/html", page + script.encode())
            elif self.path == "/state":
                state = {"version": version, "message": watcher.message, "failed": watcher.failed}
                self._send("application/json", json.dumps(state).encode())
            else:
                self.send_error(HTTPStatus.NOT_FOUND)

        def _send(self, kind: str, content: bytes) -> None:
            self.send_response(HTTPStatus.OK)
            self.send_header("Content-Type", f"{kind}; charset=utf-8")
            self.send_header("Content-Length", str(len(content)))
            self.send_header("Cache-Control", "no-store")
            self.end_headers()
            with suppress(ConnectionError):
                self.wfile.write(content)

        def log_message(self, format: str, *args: object) -> None:
            """Silent, as the page asks twice a second."""

    server = ThreadingHTTPServer((LOOPBACK, port), Handler)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    return server

"""A real HTTP server on loopback, which answers with whatever a function returns.

with Server(lambda request: {"asked": request.query}) as server:
    download(server.url + "/path?a=1")
    assert server.requests[0].path == "/path"
"""

import json
import socket
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from email.message import Message
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Event, Thread
from urllib.parse import parse_qsl, urlsplit


@dataclass
class Request:
    target: str  # the path and query, as sent
    path: str
    pairs: list[tuple[str, str]]
    headers: Message

    @property
    def query(self):
        return dict(self.pairs)


@dataclass
class Response:
    body: object = b""  # bytes, text, or data to send as JSON
    status: int = 200
    headers: dict = field(default_factory=dict)
    cut_at: int | None = None  # hang up after this many bytes of the body
    hang: bool = False  # say nothing until the server stops


class Server:
    """`answer` takes a Request and returns a Response or a body; or it is a dict by path."""

    def __init__(self, answer):
        self.answer = answer
        self.requests = []
        self._errors = []
        self._stopping = Event()
        self._server = ThreadingHTTPServer(("127.0.0.1", 0), _Handler, bind_and_activate=False)
        self._server.request_queue_size = 64
        self._server.server_bind()
        self._server.server_activate()
        self._server.owner = self
        self.url = f"http://127.0.0.1:{self._server.server_port}"

    def __enter__(self):
        Thread(target=self._server.serve_forever, args=(0.005,), daemon=True).start()
        return self

    def __exit__(self, *_):
        self._stopping.set()
        self._server.shutdown()
        self._server.server_close()
        if self._errors:  # or a mistake in a test's own function would pass for a server fault
            raise self._errors[0]

    def respond(self, request):
        self.requests.append(request)
        try:
            if isinstance(self.answer, dict):
                response = self.answer.get(request.path, Response("not found", 404))
            else:
                response = self.answer(request)
        except Exception as error:
            self._errors.append(error)
            return Response(repr(error), 418)
        response = response if isinstance(response, Response) else Response(response)
        if response.hang:
            self._stopping.wait()
        return response


class _Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def handle(self):
        with suppress(ConnectionError):
            super().handle()

    def do_GET(self):
        parts = urlsplit(self.path)
        pairs = parse_qsl(parts.query, keep_blank_values=True)
        response = self.server.owner.respond(Request(self.path, parts.path, pairs, self.headers))
        body = response.body
        if not isinstance(body, bytes):
            body = (body if isinstance(body, str) else json.dumps(body)).encode()
        self.send_response_only(response.status)
        for name, value in {"Content-Length": len(body), **response.headers}.items():
            self.send_header(name, str(value))
        self.end_headers()
        self.wfile.write(body[: response.cut_at])
        if response.cut_at is not None:
            self.close_connection = True


@contextmanager
def dead_address():
    """The URL of a loopback port that is ours and refuses every connection."""
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        yield f"http://127.0.0.1:{held.getsockname()[1]}"

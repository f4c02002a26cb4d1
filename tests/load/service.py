"""The real program on a port of the loopback address, and what the kernel says of it."""

import http.client
import json
import re
import subprocess
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any


@dataclass
class Request:
    path: str
    body: bytes | None = None
    headers: dict[str, str] = field(default_factory=dict)
    method: str = ""


def post(path: str, document: object) -> Request:
    return Request(path, json.dumps(document).encode())


def form(path: str, parts: dict[str, bytes]) -> Request:
    head = '--cut-here\r\nContent-Disposition: form-data; name="{0}"; filename="{0}"\r\n\r\n'
    body = b"".join(head.format(name).encode() + data + b"\r\n" for name, data in parts.items())
    return Request(path, body + b"--cut-here--\r\n", {"Content-Type": "multipart/form-data; boundary=cut-here"})


class Client:
    def __init__(self, port: int) -> None:
        self.connection = http.client.HTTPConnection("127.0.0.1", port, timeout=300)

    def open(self, request: Request) -> http.client.HTTPResponse:
        method = request.method or ("GET" if request.body is None else "POST")
        try:
            self.connection.request(method, request.path, request.body, request.headers)
        except (BrokenPipeError, ConnectionResetError):
            pass  # a refusal may come before the body's end
        return self.connection.getresponse()

    def ask(self, request: Request) -> tuple[int, bytes]:
        response = self.open(request)
        return response.status, response.read()

    def json(self, request: Request) -> Any:
        return json.loads(self.ask(request)[1])


def megabytes(process: int, kind: str = "VmRSS") -> float:
    """0 for a process that has ended."""
    try:
        found = re.search(kind + r":\s*(\d+)", Path(f"/proc/{process}/status").read_text())
    except OSError:
        return 0
    return int(found[1]) * 1024 / 1e6 if found else 0


def descriptors(process: int) -> int:
    return len(list(Path(f"/proc/{process}/fd").iterdir()))


@dataclass
class Service:
    process: int
    port: int

    def workers(self) -> list[int]:
        listed = subprocess.run(["ps", "-o", "pid=", "--ppid", str(self.process)], capture_output=True, check=False)
        return [int(word) for word in listed.stdout.split()]


@contextmanager
def serving(program: str, *flags: str, wrapper: tuple[str, ...] = ()) -> Iterator[Service]:
    with tempfile.TemporaryDirectory() as folder, Path(folder, "log").open("w") as log:
        server = subprocess.Popen([*wrapper, program, "serve", "--port", "0", *flags], cwd=folder, stderr=log)
        try:
            while not (found := re.search(r"http://127.0.0.1:(\d+)", Path(log.name).read_text())):
                assert server.poll() is None, Path(log.name).read_text()
                time.sleep(0.05)
            yield Service(server.pid, int(found[1]))
        finally:
            server.terminate()
            status = server.wait()
        assert status == 0, f"the server ended with {status}"

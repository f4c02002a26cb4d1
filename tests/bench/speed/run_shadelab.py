"""A client of the service at the port that the third argument gives. With a fourth, it sends its mesh each time."""

import json
import sys
from http.client import HTTPConnection
from pathlib import Path

import runner

scene = runner.given_scene()
connection = HTTPConnection("127.0.0.1", int(sys.argv[3]))
sends_mesh = len(sys.argv) > 4


def post(route: str, *body: bytes, kind: str = "application/json") -> bytes:
    connection.request("POST", route, body, {"Content-Type": kind, "Content-Length": str(sum(map(len, body)))})
    response = connection.getresponse()
    answer = response.read()
    if response.status != 200:
        sys.exit(answer.decode())
    return answer


def part(name: str) -> bytes:
    return f'\r\n--the-boundary-of-parts\r\nContent-Disposition: form-data; name="{name}"\r\n\r\n'.encode()


def draw(shift: float) -> bytes:
    text = template.replace(b'"EYE"', repr(eye + shift).encode())
    if not (mesh and sends_mesh):
        return post("/v1/render", text)
    form = [part("scene") + text + part("mesh.obj"), mesh, b"\r\n--the-boundary-of-parts--\r\n"]
    return post("/v1/render", *form, kind="multipart/form-data; boundary=the-boundary-of-parts")


first = scene["objects"][0]
mesh = Path(first["mesh"]).read_bytes() if "mesh" in first else b""
if mesh:
    first["mesh"] = "mesh.obj" if sends_mesh else json.loads(post("/v1/assets", mesh))["id"]
eye, scene["camera"]["position"][0] = scene["camera"]["position"][0], "EYE"
template = json.dumps(scene).encode()
runner.run(draw)

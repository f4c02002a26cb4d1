"""Sends a request at each default limit and one past it, to a server whose memory is capped.

The arguments are the program and, to try only some, the start of a limit's name.
"""

import gzip
import json
import struct
import sys
import time
import zlib
from collections.abc import Callable

from service import Client, Request, form, megabytes, post, serving

MEMORY_CAP = ("prlimit", f"--data={3 << 30}")
REFUSAL_SECONDS = 10
BALL = {"shape": "sphere"}
SMALL = {"width": 64, "height": 48}


def render(**scene: object) -> Request:
    return post("/v1/render", {"image": SMALL, "objects": [BALL], **scene})


def with_file(thing: object, name: str, data: bytes) -> Request:
    return form("/v1/render", {"scene": json.dumps({"image": SMALL, "objects": [thing]}).encode(), name: data})


def padded(size: int) -> Request:
    return Request("/v1/render", (render().body or b"").ljust(size))


def nested(depth: int) -> Request:
    thing: dict[str, object] = {**BALL, "material": {}} if depth % 2 == 0 else {**BALL}
    for _ in range((depth - 3) // 2):
        thing = {"children": [thing]}
    return render(objects=[thing])


def triangles(count: int) -> Request:
    """Ten thousand of them in a file, which is used over and over."""
    corners = "".join(f"v {i % 100} {i // 100} 0\nv {i % 100 + 1} {i // 100} 0\nv {i % 100} {i // 100 + 1} 0\nf -3 -2 -1\n"
                      for i in range(10_000))
    things = [{"mesh": "a.obj", "translate": [0, 0, -i / 100]} for i in range(-(-count // 10_000))]
    return with_file({"children": things}, "a.obj", corners.encode())


def texture(side: int) -> Request:
    def chunk(kind: bytes, data: bytes) -> bytes:
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    head = chunk(b"IHDR", struct.pack(">IIBBBBB", side, side, 8, 0, 0, 0, 0))
    png = b"\x89PNG\r\n\x1a\n" + head + chunk(b"IDAT", zlib.compress(bytes((side + 1) * side))) + chunk(b"IEND", b"")
    return with_file({**BALL, "material": {"texture": "a.png"}}, "a.png", png)


def figure(cells: int, side: int, axis: str, **more: object) -> Request:
    sweep = {"vary": "objects.0.material.shininess", "from": 1, "to": 99, "steps": cells, "labels": [""] * cells}
    return post("/v1/figure", {"scene": {"objects": [BALL]}, "cell": [side, side], axis: sweep, **more})


# The name of a limit, its default, a request of a given size, and the code of its refusal.
LIMITS: list[tuple[str, int, Callable[[int], Request], str]] = [
    ("max-body", 64 << 20, padded, "body-limit"),
    ("max-body, in gzip", 64 << 20,
     lambda size: Request("/v1/render", gzip.compress(padded(size).body or b"", 1), {"Content-Encoding": "gzip"}),
     "body-limit"),
    ("max-depth", 64, nested, "depth-limit"),
    ("max-side", 8192, lambda side: render(image={"width": side, "height": side}), "size-limit"),
    ("max-triangles", 5_000_000, triangles, "triangle-limit"),
    ("max-objects", 100_000,
     lambda count: render(objects=[{**BALL, "translate": [i % 316 * 2, i // 316 * 2, 0]} for i in range(count)]), "object-limit"),
    ("max-lights", 1024, lambda count: render(lights=[{"type": "point", "position": [i, 5, 5]} for i in range(count)]), "light-limit"),
    ("max-texture", 8192, texture, "texture-limit"),
    ("max-cells", 4096, lambda cells: figure(cells, 64, "columns", across=64), "cell-limit"),
    ("max-figure, in frames", 180, lambda frames: figure(frames, 1000, "frames"), "figure-limit"),
    ("max-items", 100_000, lambda count: Request("/v1/batches", b'{"scene": {}}\n' * count), "item-limit"),
]


def send(program: str, request: Request) -> tuple[str, float, str]:
    """The verdict, the seconds, and the peak memory of the largest process."""
    with serving(program, "--run-batches", "false", wrapper=MEMORY_CAP) as service:
        start = time.monotonic()
        status, body = Client(service.port).ask(request)
        seconds = time.monotonic() - start
        peak = max(megabytes(process, "VmHWM") for process in [service.process, *service.workers()])
        assert Client(service.port).ask(render())[0] == 200
    return "done" if status < 300 else json.loads(body)["code"], seconds, f"{seconds:.1f} s, {peak:.0f} MB"


def main() -> None:
    print("| limit | a request at it | one past it |\n|---|---|---|")
    faults = 0
    for name, most, make, code in (limit for limit in LIMITS if limit[0].startswith("".join(sys.argv[2:]))):
        at, past = send(sys.argv[1], make(most)), send(sys.argv[1], make(most + 1))
        print(f"| `{name}` | {at[0]}: {at[2]} | `{past[0]}`: {past[2]} |", flush=True)
        faults += at[0] != "done" or past[0] != code or past[1] > REFUSAL_SECONDS
    sys.exit(1 if faults else 0)


if __name__ == "__main__":
    main()

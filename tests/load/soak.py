"""Mixed requests from 64 clients while workers are killed. Every answer must be that of a calm server.

The arguments are the program and, if not 150,000, the number of requests.
"""

import itertools
import json
import os
import random
import signal
import socket
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from service import Client, Request, Service, descriptors, form, megabytes, post, serving

CLIENTS = 64
EXAMPLES = Path(__file__).resolve().parents[2] / "configs/scenes"
ENDLESS = post("/v1/render", {"image": {"width": 8000, "height": 8000, "supersample": 4}, "objects": [{"shape": "box"}],
                              "lights": [{"type": "area", "position": [0, 5, 0], "u": [1, 0, 0], "v": [0, 0, 1],
                                          "samples": [32, 32]}]})
BROKEN = [b"\x00\xff\x16\x03\r\n\r\n", b"GET /healthz HTT", b"POST /v1/render HTTP/1.1\r\nContent-Length: 99\r\n\r\n{",
          b"POST /v1/render HTTP/1.1\r\nTransfer-Encoding: chunked\r\n\r\nzz\r\n",
          b'POST /v1/render HTTP/1.1\r\nContent-Length: 31\r\n\r\n{"objects": [{"shape": "box"}]}']


def scene(chance: random.Random) -> dict[str, object]:
    return {"image": {"width": chance.randint(8, 40), "height": chance.randint(8, 30)},
            "shading": {"model": chance.choice(["phong", "blinn-phong", "toon"])},
            "objects": [{"shape": chance.choice(["sphere", "box"]),
                         "material": {"diffuse": [chance.random() for _ in range(3)]}}]}


def repertoire() -> list[Request]:
    """Each is as often in the list as it is to be sent."""
    chance = random.Random(1)
    star = {name: (EXAMPLES / name).read_bytes() for name in ("star.obj", "star.mtl")}
    star["scene"] = json.dumps({"image": {"width": 24, "height": 24}, "objects": [{"mesh": "star.obj"}]}).encode()
    requests = [post("/v1/render", scene(chance)) for _ in range(600)]
    requests += [post("/v1/probe?x=4&y=4", scene(chance)) for _ in range(60)]
    requests += [form("/v1/compare", {side: json.dumps(scene(chance)).encode() for side in ("expected", "actual")})
                 for _ in range(20)]
    requests += [form("/v1/render", star)] * 30
    requests += [post("/v1/figure", {"title": "Soak", "cell": [60, 60], "scene": scene(chance)}) for _ in range(2)]
    requests += [Request("/v1/render", b'{"objects": ['), post("/v1/render", {"object": []}),
                 post("/v1/render", {"image": {"width": 9000}}), post("/v1/render", {"objects": [{"mesh": "no.obj"}]}),
                 form("/v1/render", {**star, "star.obj": b"f 1 2 3\n"}), Request("/v1/render", b"[" * 500),
                 Request("/nowhere"), Request("/v1/render"), Request("/healthz"), Request("/v1/models")] * 28
    return requests


class Soak:
    def __init__(self, service: Service, cases: list[tuple[Request, tuple[int, bytes]]], total: int) -> None:
        self.service, self.cases, self.total = service, cases, total
        self.numbers = itertools.count()
        self.latest = 0
        self.faults: list[str] = []

    def is_rough(self) -> bool:
        """The last third leaves the workers alone, or their memory could not be seen to grow."""
        return self.latest < self.total * 2 / 3

    def expect(self, answer: tuple[int, bytes], expected: tuple[int, bytes]) -> None:
        if answer != expected:
            self.faults.append(f"{answer!r:.200} in place of {expected!r:.100}")

    def send_batch(self, client: Client, chance: random.Random) -> None:
        request, expected = self.cases[chance.randrange(600)]
        batch = Request("/v1/batches", b'{"scene": %b}\n{}' % (request.body or b""))
        path = "/v1/batches/" + client.json(batch)["id"]
        deadline = time.monotonic() + 120
        while client.json(Request(path))["state"] != "done" and time.monotonic() < deadline:
            time.sleep(0.1)
        self.expect(client.ask(Request(path + "/items/0")), expected)
        self.expect((client.ask(Request(path + "/items/1"))[0], b""), (422, b""))
        self.expect(client.ask(Request(path, method="DELETE")), (204, b""))

    def be_client(self, seed: int) -> None:
        chance = random.Random(seed)
        client = Client(self.service.port)
        while (number := next(self.numbers)) < self.total:
            self.latest = number
            if number % 10_000 == 5000 and self.is_rough():
                code = client.json(ENDLESS)["code"]
                self.expect((code in ("time-limit", "worker-died"), b""), (True, b""))
            elif number % 200 == 1:
                self.send_batch(client, chance)
            else:
                request, expected = chance.choice(self.cases)
                if expected[0] == 200 and request.body and not request.headers and number % 10 != 0:
                    request = replace(request, body=b"%b // %d" % (request.body, number))  # unknown to the cache
                self.expect(client.ask(request), expected)
            if number % 50 == 0:
                client.connection.close()
                with socket.create_connection(("127.0.0.1", self.service.port)) as leaving:
                    leaving.sendall(chance.choice(BROKEN[:None if self.is_rough() else -1]))
        client.connection.close()

    def run(self) -> None:
        chance = random.Random(2)
        server = self.service.process
        start, kills, tenth = time.monotonic(), 0, 1
        print("| requests | server | descriptors | largest worker |\n|---|---|---|---|")
        with ThreadPoolExecutor(CLIENTS) as pool:
            clients = [pool.submit(self.be_client, seed) for seed in range(CLIENTS)]
            for tick in itertools.takewhile(lambda _: not all(one.done() for one in clients), itertools.count(1)):
                time.sleep(0.25)
                if tick % 16 == 0 and self.is_rough():
                    with suppress(ProcessLookupError, IndexError):
                        os.kill(chance.choice(self.service.workers()), signal.SIGKILL)
                        kills += 1
                if self.latest >= self.total * tenth / 10 - CLIENTS:
                    tenth += 1
                    print(f"| {self.latest:,} | {megabytes(server):.0f} MB | {descriptors(server)} | "
                          f"{max(map(megabytes, self.service.workers())):.0f} MB |", flush=True)
            for one in clients:
                one.result()
        print(f"{self.total:,} requests in {time.monotonic() - start:.0f} s, {kills} workers killed, "
              f"{len(self.faults)} wrong answers, {descriptors(server)} descriptors left.", *self.faults[:10], sep="\n")


def main() -> None:
    with serving(sys.argv[1], "--max-cached", "0") as calm:
        client = Client(calm.port)
        cases = [(request, client.ask(request)) for request in repertoire()]
    assert {status for _, (status, _) in cases[:712]} == {200}
    with serving(sys.argv[1], "--timeout", "10") as service:
        soak = Soak(service, cases, int(sys.argv[2]) if len(sys.argv) > 2 else 150_000)
        soak.run()
    sys.exit(1 if soak.faults else 0)


if __name__ == "__main__":
    main()

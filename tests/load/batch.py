"""The server's memory through a batch of 10,000 small items and one of 100,000, on each store."""

import json
import shutil
import socket
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager

from service import Client, Request, megabytes, post, serving


def scene(number: int) -> dict[str, object]:
    return {"image": {"width": 16, "height": 12},
            "objects": [{"shape": "sphere", "material": {"shininess": 1 + number / 1000}}]}


@contextmanager
def redis() -> Iterator[str]:
    with socket.socket() as free:
        free.bind(("127.0.0.1", 0))
        port = str(free.getsockname()[1])
    with tempfile.TemporaryDirectory() as folder:
        durable = ["--appendonly", "yes", "--appendfsync", "always", "--save", ""]
        server = subprocess.Popen(["redis-server", "--bind", "127.0.0.1", "--port", port, "--dir", folder, *durable],
                                  stdout=subprocess.DEVNULL)
        try:
            yield f"redis://127.0.0.1:{port}"
        finally:
            server.terminate()
            server.wait()


def measure(program: str, store: str, total: int) -> None:
    with serving(program, *(["--store", store] if store else [])) as service:
        client = Client(service.port)
        lines = "\n".join(json.dumps({"scene": scene(number)}) for number in range(total)).encode()
        start = time.monotonic()
        path = "/v1/batches/" + client.json(Request("/v1/batches", lines))["id"]
        accepted = time.monotonic() - start
        memory = [megabytes(service.process)]
        while (status := client.json(Request(path)))["state"] != "done":
            memory.append(megabytes(service.process))
            time.sleep(0.5)
        rate = total / (time.monotonic() - start)
        assert status["succeeded"] == total, status
        with tempfile.TemporaryFile() as file:
            shutil.copyfileobj(client.open(Request(path + "/archive")), file)
            archive = zipfile.ZipFile(file)
            assert len(archive.namelist()) == total + 1
            for number in (0, total // 2, total - 1):
                direct = Client(service.port).ask(post("/v1/render", scene(number)))[1]
                assert archive.read(f"{number}.png") == direct
        print(f"| {'Redis' if store else 'SQLite'} | {total:,} | {accepted:.1f} s | {rate:.0f} | "
              f"{memory[len(memory) // 10]:.0f} MB | {memory[-1]:.0f} MB | {megabytes(service.process, 'VmHWM'):.0f} MB |",
              flush=True)


def main() -> None:
    print("| store | items | accepted in | items a second | memory at a tenth | at the end | peak |\n" + "|---" * 7 + "|")
    for total in (10_000, 100_000):
        measure(sys.argv[1], "", total)
        with redis() as store:
            measure(sys.argv[1], store, total)


if __name__ == "__main__":
    main()

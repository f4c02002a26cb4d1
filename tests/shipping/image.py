"""Follows docker/Dockerfile with chroot, and asks each stage for pictures.

The argument is a folder that holds `base`, a Debian root that stands for every FROM, and `clone`, the context.
"""

import json
import os
import shlex
import signal
import socket
import subprocess
import sys
import time
import urllib.request
from dataclasses import dataclass, field
from pathlib import Path

# A mount namespace of its own takes /proc and /dev away again, however the command ends.
ENTER = 'mount -t proc proc "$0/proc" && mount --rbind /dev "$0/dev" && exec chroot --userspec "$1" "$0" "${@:2}"'


@dataclass
class Stage:
    root: Path
    user: str = "0:0"
    folder: str = "/"
    environment: list[str] = field(default_factory=lambda: ["PATH=/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin"])
    settings: dict[str, str] = field(default_factory=dict)

    def command(self, words: list[str]) -> list[str]:
        inside = ["env", "-i", "-C", self.folder, *self.environment, *words]
        return ["unshare", "--mount", "bash", "-c", ENTER, str(self.root), self.user, *inside]

    def shell(self, script: str) -> int:
        return subprocess.run(self.command(["sh", "-c", script]), stdout=subprocess.DEVNULL, check=False).returncode


def copy(source: Path, target: Path) -> None:
    subprocess.run(["cp", "-aT", source, target], check=True)


def build(work: Path) -> dict[str, Stage]:
    stages: dict[str, Stage] = {}
    for line in (work / "clone/docker/Dockerfile").read_text().replace("\\\n", "").splitlines():
        if not line or line.startswith("#"):
            continue
        print("==", line[:100], flush=True)
        verb, rest = line.split(" ", 1)
        if verb == "FROM":
            name = rest.partition(" AS ")[2] or "image"
            stage = stages[name] = Stage(work / name)
            copy(work / "base", stage.root)
        elif verb == "COPY":
            *origin, source, target = rest.split()
            top = stages[origin[0].removeprefix("--from=")].root if origin else work / "clone"
            copy(top / source.lstrip("/"), stage.root / target.lstrip("/"))
        elif verb == "RUN":
            assert stage.shell(rest) == 0, line
        elif verb == "ENV":
            stage.environment += shlex.split(rest)
        elif verb == "USER":
            stage.user = rest
        elif verb == "WORKDIR":
            stage.folder = rest
        else:
            assert verb in ("VOLUME", "EXPOSE", "HEALTHCHECK", "ENTRYPOINT", "CMD"), line
            stage.settings[verb] = rest
    return stages


def try_serving(stage: Stage, words: list[str], health_check: str) -> bytes:
    with socket.socket() as free:
        free.bind(("127.0.0.1", 0))
        port = free.getsockname()[1]
    stage.environment += ["SHADELAB_HOST=127.0.0.1", f"SHADELAB_PORT={port}"]
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))

    def ask(path: str, body: object = None) -> bytes:
        return opener.open(f"http://127.0.0.1:{port}{path}", json.dumps(body).encode() if body else None).read()

    assert stage.shell(health_check) != 0, "healthy with no server"
    server = subprocess.Popen(stage.command(words))
    try:
        deadline = time.monotonic() + 120
        while stage.shell(health_check) != 0:
            assert server.poll() is None and time.monotonic() < deadline, "never healthy"
            time.sleep(0.2)
        assert os.stat(f"/proc/{server.pid}").st_uid == int(stage.user.split(":")[0])
        scene = {"objects": [{"shape": "teapot"}]}
        picture = ask("/v1/render", scene)
        assert picture.startswith(b"\x89PNG")
        assert ask("/v1/figure?format=pdf", {"title": "A teapot", "scene": scene}).startswith(b"%PDF")
        batch = "/v1/batches/" + json.loads(ask("/v1/batches", [{"scene": scene}]))["id"]
        while json.loads(ask(batch))["state"] != "done":
            assert time.monotonic() < deadline, "the batch never ended"
            time.sleep(0.2)
        assert ask(batch + "/items/0") == picture
    finally:
        server.send_signal(signal.SIGTERM)
        status = server.wait()
    assert status == 0
    return picture


def main() -> None:
    stages = build(Path(sys.argv[1]))
    image = stages["image"]
    assert not image.user.startswith("0:")
    start = json.loads(image.settings["ENTRYPOINT"]) + json.loads(image.settings["CMD"])
    from_package = try_serving(image, start, image.settings["HEALTHCHECK"].partition("CMD ")[2])
    port_is_open = "bash -c ': </dev/tcp/127.0.0.1/$SHADELAB_PORT' 2>/dev/null"
    assert try_serving(stages["build"], ["/src/run", "serve"], port_is_open) == from_package
    print("The package and the fresh clone serve the same picture.")


if __name__ == "__main__":
    main()

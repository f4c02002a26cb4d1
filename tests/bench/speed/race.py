"""Runs the service, and times the processes of a contestant."""

import json
import os
import re
import statistics
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path

from scenes import HERE, Json

CORES = len(os.sched_getaffinity(0))
ROUNDS = 3


@dataclass
class Service:
    port: str
    pid: int

    def worker_megabytes(self) -> float:
        """The most that any worker has had resident, its shared libraries included."""
        tasks = Path(f"/proc/{self.pid}/task").glob("*/children")
        statuses = [Path(f"/proc/{child}/status").read_text() for task in tasks for child in task.read_text().split()]
        return max(int(status.split("VmHWM:")[1].split()[0]) for status in statuses) * 1024 / 1e6


@contextmanager
def service(program: str, workers: int) -> Iterator[Service]:
    log = Path("service.log")
    command = [program, "serve", "--port", "0", "--workers", str(workers), "--data", "data"]
    with log.open("w") as output, subprocess.Popen(command, stderr=output) as process:
        try:
            while not (address := re.search(r"http://127\.0\.0\.1:(\d+)", log.read_text())):
                if process.poll() is not None:
                    sys.exit(log.read_text())
                time.sleep(0.05)
            yield Service(address[1], process.pid)
        finally:
            process.terminate()


@dataclass
class Score:
    rate: float  # pictures a second, in the median round
    median: float  # milliseconds a picture
    slow: float  # the 95th percentile
    picture: Path


def answer_of(process: "subprocess.Popen[str]") -> str:
    assert process.stdout
    return process.stdout.readline() or sys.exit(f"{process.args!r} failed.")


def race(name: str, scene: Json, script: list[str], processes: int = CORES, seconds: float = 1.5) -> Score:
    """`script` is a file of this folder, and its further arguments. All its processes are warm before a round."""
    scene_file, picture = Path("scene.json"), Path(f"{name}.png")
    scene_file.write_text(json.dumps(scene))
    interpreter = ["node"] if script[0].endswith(".js") else [sys.executable, "-B"]
    command = [*interpreter, str(HERE / script[0]), str(scene_file), str(picture), *script[1:]]
    # With a process on each core, llvmpipe's own threads would only be in the way.
    environment = os.environ | {"LP_NUM_THREADS": "0", "OPENBLAS_NUM_THREADS": "1"}
    rates, times = [], []
    with ExitStack() as stack:
        pipe = subprocess.PIPE
        started = [
            stack.enter_context(subprocess.Popen(command, stdin=pipe, stdout=pipe, text=True, env=environment))
            for _ in range(processes)
        ]
        for process in started:
            answer_of(process)
        for _ in range(ROUNDS):
            for process in started:
                print(seconds, file=process.stdin, flush=True)
            answers = [json.loads(answer_of(process)) for process in started]
            rates.append(sum(len(answer) / sum(answer) for answer in answers))
            times += [1000 * one for answer in answers for one in answer]
    return Score(statistics.median(rates), statistics.median(times), statistics.quantiles(times, n=20)[-1], picture)

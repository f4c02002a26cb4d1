"""What each contestant's process does. race.py starts it with a scene's file, and run_three.js does the same."""

import json
import random
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

WARM_UP = 5


def given_scene() -> Any:
    return json.loads(Path(sys.argv[1]).read_text())


def run(draw: Callable[[float], bytes]) -> None:
    """`draw` makes a PNG, with the camera moved sideways by its argument."""
    for _ in range(WARM_UP):
        draw(random.random() / 100)
    Path(sys.argv[2]).write_bytes(draw(0))
    print("ready", flush=True)
    for seconds in sys.stdin:
        times = [time.perf_counter()]
        while times[-1] < times[0] + float(seconds):
            draw(random.random() / 100)
            times.append(time.perf_counter())
        print(json.dumps([end - start for start, end in zip(times, times[1:])]), flush=True)

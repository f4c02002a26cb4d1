"""Prints the tables of docs/performance.md, and leaves the pictures in the current folder. The argument is shadelab."""

import json
import shutil
import statistics
import subprocess
import sys
from pathlib import Path

import numpy as np
import scenes
from PIL import Image
from race import CORES, Score, race, service
from scenes import Json

PROGRAM = sys.argv[1]
PEERS = {
    "moderngl": ["run_moderngl.py"],
    "VTK": ["run_vtk.py"],
    "three.js": ["run_three.js", shutil.which("chromium") or "chromium"],
}


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def table(*headings: str) -> None:
    print()
    row(*headings)
    print("|---" * len(headings) + "|")


def ours(name: str, scene: Json, *flags: str, workers: int = CORES, clients: int = CORES) -> tuple[Score, float]:
    """On a new service. Gives a worker's megabytes too."""
    with service(PROGRAM, workers) as running:
        return race(name, scene, ["run_shadelab.py", running.port, *flags], clients), running.worker_megabytes()


def difference(one: Path, other: Path) -> float:
    """The mean, in levels. A peer that draws something else is no peer."""
    levels = float(np.abs(np.subtract(*(np.array(Image.open(p).convert("RGB"), int) for p in (one, other)))).mean())
    if levels > 3:
        sys.exit(f"{one.resolve()} is unlike {other.resolve()}.")
    return levels


def against_peers(all_scenes: dict[str, Json]) -> None:
    table("scene", "drawn by", "pictures a second", "median ms", "95th percentile", "kB", "levels from ours")
    results = {}
    for name, scene in all_scenes.items():
        scores = results[name] = {"shadelab": ours(f"{name}-shadelab", scene)[0]}
        if "mesh" in scene["objects"][0]:
            scores["shadelab, mesh in each request"] = ours(f"{name}-sent", scene, "send")[0]
        scores["shadelab, OpenGL alone"] = ours(f"{name}-unlisted", scenes.without_short_cut(scene))[0]
        plain = scenes.for_peers(scene)
        scores |= {peer: race(f"{name}-{peer}", plain, script) for peer, script in PEERS.items()}
        scores["moderngl, level 1"] = race(f"{name}-level-1", plain, [*PEERS["moderngl"], "1"])
        for who, score in scores.items():
            figures = f"{score.rate:.1f}", f"{score.median:.1f}", f"{score.slow:.1f}"
            levels = difference(score.picture, scores["shadelab"].picture)
            row(name, who, *figures, round(score.picture.stat().st_size / 1000), f"{levels:.2f}")

    table("shadelab's", *results, "geometric mean")

    def ratios(title: str, values: list[float]) -> None:
        row(title, *(f"{value:.2f}" for value in [*values, statistics.geometric_mean(values)]))

    sizes = [{who: score.picture.stat().st_size for who, score in scores.items()} for scores in results.values()]
    rates = [{who: score.rate for who, score in scores.items()} for scores in results.values()]
    ratios("rate over the fastest peer's", [one["shadelab"] / max(one[peer] for peer in PEERS) for one in rates])
    alone = [one["shadelab, OpenGL alone"] / max(one[peer] for peer in PEERS) for one in rates]
    ratios("the same with OpenGL alone", alone)
    ratios("rate over moderngl's at level 1", [one["shadelab"] / one["moderngl, level 1"] for one in rates])
    ratios("file over Pillow's", [one["shadelab"] / one["moderngl"] for one in sizes])


def by_workers(all_scenes: dict[str, Json]) -> None:
    sphere = all_scenes["sphere"]
    floor = {"shape": "plane", "scale": 4, "translate": [0, -1, 0]}
    shadowed = {"objects": [*sphere["objects"], floor], "lights": [one | {"shadows": True} for one in sphere["lights"]]}
    others = {
        "sphere, sRGB": sphere | {"image": sphere["image"] | {"gamma": "srgb"}},
        "sphere, Gouraud": sphere | {"shading": {"interpolation": "gouraud"}},
        "sphere on a floor": sphere | {"objects": shadowed["objects"]},
        "sphere on a floor, with shadows": sphere | shadowed,
    }
    table("scene", "pictures a second, 1 worker", f"{CORES} workers", "ratio", "MB a worker")
    for name, scene in (all_scenes | others).items():
        one = ours("workers", scene, workers=1)[0]
        every, megabytes = ours("workers", scene)
        row(name, f"{one.rate:.1f}", f"{every.rate:.1f}", f"{every.rate / one.rate:.2f}", round(megabytes))


def growth() -> None:
    sphere = scenes.one_object({"shape": "sphere"})
    tori = [scenes.one_object({"shape": "torus", "rotate": [60, 0, 0], "segments": [n, n // 2]}) for n in (264, 836)]
    lit = [sphere | {"lights": n * [one | {"intensity": 1 / n} for one in sphere["lights"]]} for n in (1, 10, 100)]
    pairs = {
        "pixels, from 800 x 600": [sphere, sphere | {"image": sphere["image"] | {"width": 2530, "height": 1897}}],
        "triangles, from 70,000": tori,
        "objects, from 125": [scenes.sphere_grid((5, 5, 5)), scenes.sphere_grid((25, 10, 5))],
        "lights, from 3": lit[:2],
        "lights, from 30": lit[1:],
    }
    table("ten times the", "ms before", "after", "ratio", "MB before", "after")
    for name, pair in pairs.items():
        (before, small), (after, large) = (ours("growth", scene, clients=1) for scene in pair)
        times = f"{before.median:.1f}", f"{after.median:.1f}", f"{after.median / before.median:.1f}"
        row(name, *times, round(small), round(large))


def cold_start() -> None:
    mesh = scenes.teapot_file(10).name
    Path("cold.json").write_text(json.dumps({"objects": [{"mesh": mesh}]}))
    f3d = f"f3d --dry-run --resolution 800,600 --output cold-f3d.png {mesh}"
    commands = {
        "shadelab render": f"'{PROGRAM}' render cold.json -o cold-shadelab.png",
        "MESA_SHADER_CACHE_DISABLE=true f3d --output": f"env MESA_SHADER_CACHE_DISABLE=true {f3d}",
        "f3d --output": f3d,
    }
    timing = ["hyperfine", "--shell=none", "--warmup=2", "--runs=10", "--style=none", "--export-json=cold-times.json"]
    subprocess.run([*timing, *commands.values()], check=True, stderr=subprocess.DEVNULL)
    medians = [result["median"] for result in json.loads(Path("cold-times.json").read_text())["results"]]
    table("a cold start", "ms", "of F3D's")
    for name, median in zip(commands, medians):
        row(f"`{name}`", round(1000 * median), f"{median / medians[-1]:.2f}")


raced = scenes.race_scenes()
against_peers(raced)
cold_start()
by_workers(raced)
growth()

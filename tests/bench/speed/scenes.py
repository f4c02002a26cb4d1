"""The scenes of the benchmark, and the plainer form in which the peers get them."""

import itertools
import json
import subprocess
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Json = dict[str, Any]
Mesh = tuple[NDArray[np.float64], NDArray[np.int64]]

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[2]
SHARED = ROOT.parent / "shared" / "scenes"
CLAY = {"diffuse": [0.8, 0.3, 0.15], "specular": 0.5, "shininess": 40}


def lit_scene(eye: list[float], objects: list[Json]) -> Json:
    lights = [([6, 7, 9], 0.7), ([-8, 2, 6], [0.2, 0.25, 0.35]), ([0, 6, -8], 0.3)]
    return {
        "image": {"width": 800, "height": 600, "background": 0.1},
        "camera": {"position": eye, "fov": 45},
        "ambient": 0.15,
        "lights": [{"type": "point", "position": at, "color": c, "attenuation": [1, 0.01, 0]} for at, c in lights],
        "objects": objects,
    }


def one_object(what: Json) -> Json:
    return lit_scene([0, 0, 3.2], [what | {"material": CLAY}])


def sphere_grid(counts: tuple[int, int, int]) -> Json:
    """Spheres in a cube of side 4, whose materials change along each axis."""
    objects = [
        {
            "shape": "sphere",
            "scale": 1.4 / (max(counts) - 1),
            "translate": [4 * x - 2, 4 * y - 2, 4 * z - 2],
            "material": CLAY | {"diffuse": [(0.1 + 0.8 * x) * c for c in (1, 0.4, 0.2)], "specular": y, "ambient": z},
        }
        for x, y, z in itertools.product(*(np.linspace(0, 1, count) for count in counts))
    ]
    return lit_scene([4.2, 3.4, 7.5], objects)


def without_short_cut(scene: Json) -> Json:
    """The same picture. A texture, even out of sight, leaves all the drawing to OpenGL."""
    unseen = {"shape": "box", "scale": 0.01, "translate": [0, 20, 0], "material": {"texture": "checker"}}
    return scene | {"objects": [*scene["objects"], unseen]}


def teapot_file(segments: int) -> Path:
    """An OBJ of about 64 triangles for each square of `segments`."""
    path = Path(f"teapot-{segments}.obj").resolve()
    path.write_bytes(subprocess.check_output(["node", HERE / "teapot.js", str(segments)]))
    return path


def race_scenes() -> dict[str, Json]:
    """Those of the folder `shared` beside the checkout, or their likes. A mesh is named by its whole path."""
    scenes = {"sphere": one_object({"shape": "sphere"}), "spheres-125": sphere_grid((5, 5, 5))}
    for name in [*scenes, "bunny"]:
        if (path := SHARED / f"{name}.json").exists():
            scenes[name] = json.loads(path.read_text())
    if "bunny" in scenes and (mesh := SHARED / scenes["bunny"]["objects"][0]["mesh"]).exists():
        scenes["bunny"]["objects"][0]["mesh"] = str(mesh)
    else:
        scenes.pop("bunny", None)
        scenes["teapot"] = one_object({"mesh": str(teapot_file(33)), "fit": True, "normals": "smooth"})
    return scenes


def fitted_mesh(path: str) -> Mesh:
    lines = [line.split() for line in Path(path).read_text().splitlines()]
    points = np.array([line[1:4] for line in lines if line[:1] == ["v"]], dtype=float)
    triangles = np.array([line[1:4] for line in lines if line[:1] == ["f"]], dtype=int) - 1
    low, high = points[triangles].min(axis=(0, 1)), points[triangles].max(axis=(0, 1))
    return (2 * points - low - high) / (high - low).max(), triangles


def sphere_mesh(around: int) -> Mesh:
    down, turn = np.meshgrid(np.linspace(0, np.pi, around // 2 + 1), np.linspace(0, 2 * np.pi, around + 1))
    points = np.stack([np.sin(down) * np.sin(turn), np.cos(down), np.sin(down) * np.cos(turn)], axis=-1)
    at = np.arange(down.size).reshape(down.shape)
    a, b, c, d = at[:-1, :-1], at[:-1, 1:], at[1:, 1:], at[1:, :-1]
    return points.reshape(-1, 3), np.stack([a, b, c, a, c, d], axis=-1).reshape(-1, 3)


def smooth_normals(points: NDArray[np.float64], triangles: NDArray[np.int64]) -> NDArray[np.float64]:
    a, b, c = points[triangles.T]
    normals = np.zeros_like(points)
    np.add.at(normals, triangles, np.cross(b - a, c - a)[:, None])
    normals /= np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-30)
    return normals


def for_peers(scene: Json) -> Json:
    """One mesh, placed by each object, with every colour as three numbers."""

    def rgb(color: Any) -> Any:
        return np.broadcast_to(color, 3).tolist()

    def placed(one: Json) -> Json:
        material = {"ambient": one["material"]["diffuse"]} | one["material"]
        return {
            "scale": one.get("scale", 1),
            "translate": one.get("translate", [0, 0, 0]),
            "ambient": rgb(np.multiply(material["ambient"], scene["ambient"])),
            "diffuse": rgb(material["diffuse"]),
            "specular": rgb(material["specular"]),
            "shininess": material["shininess"],
        }

    objects = scene["objects"]
    if "mesh" in objects[0]:
        points, triangles = fitted_mesh(objects[0]["mesh"])
        normals = smooth_normals(points, triangles)
    else:
        # As coarse as keeps the outline within about a third of a pixel.
        points, triangles = sphere_mesh(64 if len(objects) == 1 else 24)
        normals = points
    return {
        "size": [scene["image"]["width"], scene["image"]["height"]],
        "background": rgb(scene["image"]["background"]),
        "eye": scene["camera"]["position"],
        "fov": scene["camera"]["fov"],
        "lights": [light | {"color": rgb(light["color"])} for light in scene["lights"]],
        "objects": [placed(one) for one in objects],
        "positions": points.ravel().tolist(),
        "normals": normals.ravel().tolist(),
        "indices": triangles.ravel().tolist(),
    }

"""The script that one would write by hand. A third argument is the level at which Pillow compresses."""

import io
import sys

import moderngl
import numpy as np
import runner
from PIL import Image

VERTEX = """#version 330
uniform mat4 toClip;
uniform vec3 translate;
uniform float scale;
in vec3 position, normal;
out vec3 P, N;
void main() {
    P = scale * position + translate;
    N = normal;
    gl_Position = toClip * vec4(P, 1.0);
}"""

# The lights are written into the text, since llvmpipe is slow to read uniforms.
LIGHT = """
    l = vec3({position}) - P;
    d = length(l);
    l /= d;
    if (dot(n, l) > 0.0)
        sum += vec3({color}) / dot(vec3({attenuation}), vec3(1.0, d, d * d))
             * (diffuse * dot(n, l) + specular * pow(max(dot(n, normalize(l + v)), 0.0), shininess));"""

FRAGMENT = """#version 330
uniform vec3 eye, ambient, diffuse, specular;
uniform float shininess;
in vec3 P, N;
out vec4 color;
void main() {
    vec3 n = normalize(N), v = normalize(eye - P), sum = ambient, l;
    float d;
    LIGHTS
    color = vec4(sum, 1.0);
}"""

scene = runner.given_scene()
size = tuple(scene["size"])
options = {"compress_level": int(sys.argv[3])} if len(sys.argv) > 3 else {}
lights = "".join(LIGHT.format(**{key: str(value)[1:-1] for key, value in one.items()}) for one in scene["lights"])

context = moderngl.create_standalone_context(backend="egl")
context.enable(moderngl.DEPTH_TEST | moderngl.CULL_FACE)
program = context.program(vertex_shader=VERTEX, fragment_shader=FRAGMENT.replace("LIGHTS", lights))
mesh = context.vertex_array(
    program,
    [(context.buffer(np.array(scene[name + "s"], "f4")), "3f", name) for name in ("position", "normal")],
    context.buffer(np.array(scene["indices"], "u4")),
)
target = context.framebuffer(context.renderbuffer(size, samples=4), context.depth_renderbuffer(size, samples=4))
resolved = context.framebuffer(context.renderbuffer(size))


def aim(eye: list[float]) -> None:
    back = np.array(eye) / np.linalg.norm(eye)
    right = np.array([back[2], 0, -back[0]]) / np.hypot(back[0], back[2])
    view = np.identity(4)
    view[:3, :3] = [right, np.cross(back, right), back]
    view[2, 3] = -np.linalg.norm(eye)
    zoom = 1 / np.tan(np.radians(scene["fov"]) / 2)
    projection = np.array([[zoom * size[1] / size[0], 0, 0, 0], [0, zoom, 0, 0], [0, 0, -1, -0.2], [0, 0, -1, 0]])
    program["toClip"].write((projection @ view).T.astype("f4").tobytes())
    program["eye"] = tuple(eye)


def draw(shift: float) -> bytes:
    aim([scene["eye"][0] + shift, *scene["eye"][1:]])
    target.use()
    target.clear(*scene["background"])
    for one in scene["objects"]:
        for name, value in one.items():
            program[name] = tuple(value) if isinstance(value, list) else value
        mesh.render()
    context.copy_framebuffer(resolved, target)
    png = io.BytesIO()
    Image.frombytes("RGB", size, resolved.read(components=4), "raw", "RGBX", 0, -1).save(png, "PNG", **options)
    return png.getvalue()


runner.run(draw)

// Covers the target of a list of fragments, and hands on the uniforms of listed_varyings.glsl.

uniform vec4 uEye;
uniform vec3 uAmbient;
#ifdef LIGHT_COUNT
layout(std140, binding = 0) uniform Lights { vec4 lightRows[6 * LIGHT_COUNT]; };
#endif

out Constants {
#include "listed_varyings.glsl"
} constants;

void main() {
    // Half of the viewport, which is made so large that this half holds the whole target. It needs no clipping, which
    // would cut it in two and have the pixels along the cut shaded twice.
    gl_Position = vec4(2 * (gl_VertexID & 1) - 1, (gl_VertexID & 2) - 1, 0.0, 1.0);

    // The linker would see through a plain copy, and put the uniform back.
    float one = float(gl_VertexID >= gl_InstanceID);
    constants.uEye = one * uEye;
    constants.uAmbient = one * uAmbient;
    constants.materialColors = vec3[](one * uMaterial.diffuse, one * uMaterial.ambient, one * uMaterial.specular,
                                      one * uMaterial.emission);
#ifdef LIGHT_COUNT
    for (int i = 0; i < 6 * LIGHT_COUNT; ++i) constants.lightRows[i] = one * lightRows[i];
#endif
}

// Shades a list of fragments, one in each pixel. renderer/passes/list_pass.cpp says why.

in Constants {
#include "listed_varyings.glsl"
};

#include "surface.glsl"

// Two texels a fragment, as Geometry and Trimmings in renderer/raster/body.hpp.
layout(binding = 2) uniform samplerBuffer uGeometry;
layout(binding = 3) uniform samplerBuffer uTrimmings;

void main() {
    int at = 2 * (int(gl_FragCoord.y) * ROW_LENGTH + int(gl_FragCoord.x));
    vec3 position = texelFetch(uGeometry, at).xyz;
    vec4 normal = texelFetch(uGeometry, at + 1);
    Corner corner = Corner(position, normal.xyz, texelFetch(uTrimmings, at).xyz, vec3(1.0));
#ifdef VERTEX_COLORS
    corner.color = texelFetch(uTrimmings, at + 1).rgb;
#endif
    shadeFragment(Fragment(position, position, normal.xyz, normal.w, 0.0, vec4(1.0)), Corner[1](corner),
                  vec3(1.0, 0.0, 0.0));
}

// Evaluates the equation for directions that are given, one set for each pixel. See renderer/passes/sampler.hpp.

#include "surface.glsl"

layout(binding = 1) uniform samplerBuffer uQuestions;
uniform int uWidth;
uniform int uLight;

void main() {
    int at = 3 * (int(gl_FragCoord.y) * uWidth + int(gl_FragCoord.x));
    vec3 l = texelFetch(uQuestions, at).xyz;
    vec3 v = texelFetch(uQuestions, at + 1).xyz;
    vec4 position = texelFetch(uQuestions, at + 2);

    Material m = uMaterial;
    m.ambient = m.emission = vec3(0.0);
    Point point = Point(position.xyz, vec3(0.0, 0.0, 1.0), v, vec3(1.0, 0.0, 0.0), m);
    Terms terms = termsOf(directions(point.n, l, v, point.t), m);
    Arrival arrival = arrive(lightAt(uLight), point);
    outColor = vec4(colorOf(Sums(vec3(0.0), terms.diffuse, terms.specular), m), position.w > 0.0 ? arrival.spot : arrival.att);
}

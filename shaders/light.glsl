// Mirrors PointLight in renderer/passes/lights.hpp.
struct Light {
    vec4 position;     // with w = 0, the way to a directional light
    vec4 ambient;      // w: whether objects block it
    vec4 diffuse;      // w: the cosine of the cutoff
    vec4 specular;     // w: the cosine of the inner cutoff
    vec4 attenuation;
    vec4 axis;         // of a spot; w: its exponent
};

#if defined(LIGHT_COUNT) && defined(LISTED)
Light lightAt(int index) {
    int at = 6 * index;
    return Light(lightRows[at], lightRows[at + 1], lightRows[at + 2], lightRows[at + 3], lightRows[at + 4],
                 lightRows[at + 5]);
}
#elif defined(LIGHT_COUNT)
// The loop over a few lights is unrolled, and only the numbers that it needs are read.
layout(std140, binding = 0) uniform Lights { Light lights[LIGHT_COUNT]; };
Light lightAt(int index) { return lights[index]; }
#else
#define LIGHT_COUNT uLightCount
uniform int uLightCount;
layout(binding = 4) uniform samplerBuffer uLights;
Light lightAt(int index) {
    int at = 6 * index;
    return Light(texelFetch(uLights, at), texelFetch(uLights, at + 1), texelFetch(uLights, at + 2),
                 texelFetch(uLights, at + 3), texelFetch(uLights, at + 4), texelFetch(uLights, at + 5));
}
#endif

float spotFactor(Light light, vec3 l) {
#ifdef NO_SPOTS
    return 1.0;
#endif
    float x = dot(-l, light.axis.xyz);
    float softness = light.specular.w - light.diffuse.w;
    float edge = softness > 0.0 ? clamp((x - light.diffuse.w) / softness, 0.0, 1.0) : step(light.diffuse.w, x);
    return edge * power(x, light.axis.w);
}

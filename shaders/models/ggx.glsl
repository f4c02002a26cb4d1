// The physically based model of today's engines, with a bright core and a long tail to its highlight.
// @source glTF 2.0's metallic-roughness model, after Walter et al. 2007 and Heitz 2014
// @formula D = (1 - m) (1 - Fd) kd NL
// @formula S = P NL ((1 - m) Fd + m (kd + (1 - kd) w))
// @formula P = a^2 / (NH^2 (a^2 - 1) + 1)^2 * 0.5 / (NV k(NL) + NL k(NV))
// @formula a = roughness^2, k(x) = sqrt(a^2 + (1 - a^2) x^2), w = (1 - VH)^5, Fd = 0.04 + 0.96 w
// @param roughness float 0.5 [0, 1] The square root of the spread of the facet slopes.
// @param metalness float 0 [0, 1] m, how much of the surface is bare metal.
// @trait microfacet

#include "terms/ggx.glsl"

// A perfect mirror's highlight would be 0 / 0.
float alphaSquared(Material m) { return square(square(max(m.roughness, 1e-3))); }

float dielectricFresnel(Directions d) { return mix(0.04, 1.0, schlickWeight(d.VoH)); }

vec3 blendedFresnel(Directions d, Material m) {
    return mix(vec3(dielectricFresnel(d)), mix(m.diffuse, vec3(1.0), schlickWeight(d.VoH)), m.metalness);
}

Terms shade(Directions d, Material m) {
    float a2 = alphaSquared(m);
    return Terms((1.0 - m.metalness) * (1.0 - dielectricFresnel(d)) * m.diffuse * d.NoL,
                 blendedFresnel(d, m) * (ggxDistribution(d, a2) * (smithVisibility(d, a2) * d.NoL)));
}

Factors factors(Directions d, Material m) {
    float a2 = alphaSquared(m);
    return Factors(ggxDistribution(d, a2) * a2, smithVisibility(d, a2) * 4.0 * d.NoL * d.NoV, blendedFresnel(d, m));
}

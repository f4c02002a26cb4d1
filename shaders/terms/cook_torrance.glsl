// @param roughness float 0.3 [0, 1] m, the root mean square slope of the facets.

#include "terms/beckmann.glsl"
#include "terms/fresnel.glsl"

// The part of the facets that is neither shadowed nor masked, in V-shaped grooves (Torrance and Sparrow 1967).
float grooveVisibility(Directions d) { return min(1.0, 2.0 * d.NoH * min(d.NoV, d.NoL) / max(d.VoH, TINY)); }

// On the scale that conserves energy. The 1982 paper's is four times as bright.
vec3 cookTorrance(Directions d, Material m, vec3 f0) {
    return fresnel(f0, d.VoH) * beckmann(d, m.roughness) * (grooveVisibility(d) / max(4.0 * d.NoV, TINY));
}

Factors cookTorranceFactors(Directions d, Material m, vec3 f0) {
    return Factors(beckmann(d, m.roughness) * square(max(m.roughness, 1e-4)), grooveVisibility(d), fresnel(f0, d.VoH));
}

// A metal, whose highlight has the surface's own colour.
// @source Cook and Torrance 1982
// @formula D = (1 - metalness) kd NL
// @formula S = metalness CT(kd), with CT as in cook-torrance
// @trait microfacet

#include "terms/cook_torrance.glsl"

// @param metalness float 0.8 [0, 1] How much of the surface is bare metal.

Terms shade(Directions d, Material m) {
    return Terms((1.0 - m.metalness) * m.diffuse * d.NoL, m.metalness * cookTorrance(d, m, m.diffuse));
}

Factors factors(Directions d, Material m) { return cookTorranceFactors(d, m, m.diffuse); }

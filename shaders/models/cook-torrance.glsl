// Lambert under a layer of tiny mirrors, whose highlight grows at grazing angles. `specular` is their reflectance
// seen head-on.
// @source Cook and Torrance 1982, on the scale that conserves energy: the paper's is four times as bright
// @formula D = kd NL
// @formula S = CT(ks), where CT(f0) = F W G / (4 NV), and 0 where NV <= 0
// @formula W = exp(-tan^2 t / m^2) / (m^2 NH^4), with t the angle between n and h
// @formula G = min(1, 2 NH NV / VH, 2 NH NL / VH)
// @formula F = ((g - c) / (g + c))^2 (1 + ((c (g + c) - 1) / (c (g - c) + 1))^2) / 2
// @formula c = VH, g = sqrt(eta^2 + c^2 - 1), eta = (1 + sqrt f) / (1 - sqrt f), f = min(f0, 0.99)
// @default specular 0.2
// @trait microfacet

#include "terms/cook_torrance.glsl"

Terms shade(Directions d, Material m) {
    return Terms(m.diffuse * d.NoL, cookTorrance(d, m, m.specular));
}

Factors factors(Directions d, Material m) { return cookTorranceFactors(d, m, m.specular); }

// What a model is given and what it gives back. `Material` is made from the parameters below and the model's own.
//
// @param diffuse color 0.8 kd, the colour of the surface.
// @param ambient color =diffuse ka, how much ambient light the surface gives back.
// @param specular color 0.5 ks, the colour of highlights.
// @param emission color 0 Light that the surface gives off. It lights nothing else.
// @param opacity float 1 [0, 1] How much of what lies behind the surface is covered.

#include "maths.glsl"

// Unit vectors at a point of a surface, for one light, and their cosines.
struct Directions {
    vec3 n;  // the normal
    vec3 l;  // to the light
    vec3 v;  // to the viewer
    vec3 h;  // halfway between l and v
    vec3 t;  // along the surface, the way u grows
    float NoL;
    float NoV;  // never negative
    float NoH;
    float VoH;
    float RoV;  // between v and the mirror image of l
};

// D and S in the lighting equation.
struct Terms {
    vec3 diffuse;
    vec3 specular;
};

// What the highlight of a microfacet model is the product of. `distribution` is scaled to be 1 where h is n.
struct Factors {
    float distribution;
    float geometry;
    vec3 fresnel;
};

// Where a drawn style is making its mark.
struct Mark {
    vec2 pixel;   // in output pixels from the top left
    vec3 normal;  // in eye space
    float NoV;
};

Directions directions(vec3 n, vec3 l, vec3 v, vec3 t) {
    vec3 h = unit(l + v);
    float NoL = dot(n, l);
    float NoV = dot(n, v);
    return Directions(n, l, v, h, t, NoL, max(NoV, 0.0), dot(n, h), dot(v, h), 2.0 * NoL * NoV - dot(l, v));
}

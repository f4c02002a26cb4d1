// The lighting equation, for every model and every interpolation:
//     colour = emission + ka ambient + sum of att spot (ka La + lit (D Ld + S Ls))

#include "light.glsl"

// A place where the equation is evaluated. A pixel blends POINTS of them: three under Gouraud, and otherwise one.
struct Point {
    vec3 position;
    vec3 n;
    vec3 v;
    vec3 t;
    Material material;
};

// One light as it arrives at one point.
struct Arrival {
    Directions d;
    float att;
    float spot;
};

struct Sums {
    vec3 ambient;
    vec3 diffuse;
    vec3 specular;
};

#include "shadows.glsl"
#include "probe.glsl"

Arrival arrive(Light light, Point p) {
    vec3 toLight = light.position.xyz - p.position * light.position.w;
    float distance = length(toLight);
    vec3 l = toLight / max(distance, TINY);
    float att = 1.0 / max(dot(light.attenuation.xyz, vec3(1.0, distance, distance * distance)), TINY);
    return Arrival(directions(p.n, l, p.v, p.t), att, spotFactor(light, l));
}

// A model with steps takes them per pixel, from the cosines that were interpolated.
void interpolateCosines(inout Arrival arrivals[POINTS], vec3 weights) {
    vec2 cosines = vec2(0.0);
    for (int k = 0; k < POINTS; ++k) cosines += weights[k] * vec2(arrivals[k].d.NoL, arrivals[k].d.NoH);
    for (int k = 0; k < POINTS; ++k) {
        arrivals[k].d.NoL = cosines.x;
        arrivals[k].d.NoH = cosines.y;
    }
}

Terms termsOf(Directions d, Material m) {
#ifndef MODEL_ALL_AROUND
    if (d.NoL <= 0.0) return Terms(vec3(0.0), vec3(0.0));
#endif
#if !defined(OUTPUT_FACTOR)
    return shade(d, m);
#elif defined(MODEL_MICROFACET)
    return Terms(vec3(0.0), vec3(factors(d, m).OUTPUT_FACTOR));
#else
    return Terms(vec3(0.0), vec3(0.0));
#endif
}

Terms termsInShadow(Directions d, Material m) {
#ifdef MODEL_SHADOW_TONE
    return Terms(shadowTone(m), vec3(0.0));
#else
    return Terms(vec3(0.0), vec3(0.0));
#endif
}

void addLight(int index, Fragment fragment, Point points[POINTS], vec3 weights, inout Sums sums[POINTS]) {
    Light light = lightAt(index);
    Arrival arrivals[POINTS];
    for (int k = 0; k < POINTS; ++k) arrivals[k] = arrive(light, points[k]);
#ifdef MODEL_STEPPED
    interpolateCosines(arrivals, weights);
#endif

    float NoL = 0.0;
    for (int k = 0; k < POINTS; ++k) NoL += weights[k] * arrivals[k].d.NoL;
    bool lit = !inShadow(fragment, light.position, light.ambient.w > 0.0 && NoL > 0.0);

    for (int k = 0; k < POINTS; ++k) {
        Material m = points[k].material;
        Terms terms = termsOf(arrivals[k].d, m);
        recordLight(index, k, arrivals[k], terms, lit);
        if (!lit) terms = termsInShadow(arrivals[k].d, m);
        float strength = arrivals[k].att * arrivals[k].spot;
        sums[k].ambient += strength * m.ambient * light.ambient.rgb;
        sums[k].diffuse += strength * terms.diffuse * light.diffuse.rgb;
        sums[k].specular += strength * terms.specular * light.specular.rgb;
    }
}

// What the lights add at each point. The scene's own ambient light and emission are not in it.
void addLights(Fragment fragment, Point points[POINTS], vec3 weights, out Sums sums[POINTS]) {
    for (int k = 0; k < POINTS; ++k) sums[k] = Sums(vec3(0.0), vec3(0.0), vec3(0.0));
    for (int i = 0; i < LIGHT_COUNT; ++i) addLight(i, fragment, points, weights, sums);
    checkLoopsRanOut();
}

// From a fragment of any kind of geometry to what is written for it.
// Positions are in world space, measured from an origin near what the camera sees.

#include "corner.glsl"
#include "texture.glsl"

struct Fragment {
    vec3 position;
    vec3 rayOrigin;   // on the surface, even where the pixel's centre is not
    vec3 trueNormal;  // of the polygon's front
    float side;       // +1 where the front's normal is used, and -1 where it is reversed
    float depth;
    vec4 texel;
};

#ifndef LISTED
uniform vec4 uEye;  // with w = 0, the way to a distant viewer
uniform vec3 uAmbient;
#endif
uniform vec4 uPixelSize;  // how wide a pixel is, as a plane over positions
uniform vec4 uDepthPlane;
uniform vec4 uToPixel;    // scale and offset from gl_FragCoord to output pixels
uniform mat3 uToEye;
uniform mat4 uToScene;
uniform int uObject;
uniform int uDraw;
uniform vec3 uIdColor;
uniform bool uAlphaIsCover;
uniform float uAlphaCutoff;

layout(location = 0, index = 0) out vec4 outColor;
#ifdef TRANSLUCENT
layout(location = 0, index = 1) out vec4 outCover;
#endif

vec3 towardsViewer(vec3 position) { return unit(uEye.xyz - position * uEye.w); }

#include "lights.glsl"

// Where alpha is not needed as cover, it tells what the picture shows: one lit sample of four outweighs four unlit.
const float SEEN_UNLIT = 0.125;

vec3 perpendicular(vec3 direction, vec3 n) { return direction - n * dot(direction, n); }

vec3 tangentOf(Corner corner, vec3 n) {
    vec3 t = perpendicular(unit(corner.tangent), n);
    if (dot(t, t) < 1e-10) t = cross(unit(uToScene[1].xyz), n);
    if (dot(t, t) < 1e-10) t = perpendicular(unit(uToScene[0].xyz), n);
    return unit(t);
}

Material plainMaterial() {
    Material m = uMaterial;
#ifdef LISTED
    m.diffuse = materialColors[0];
    m.ambient = materialColors[1];
    m.specular = materialColors[2];
    m.emission = materialColors[3];
#endif
    return m;
}

Point pointAt(Corner corner, Fragment fragment) {
    Material m = plainMaterial();
    vec3 tint = corner.color * fragment.texel.rgb;
    m.diffuse *= tint;
    m.ambient *= tint;
    vec3 n = fragment.side * unit(corner.normal);
    return Point(corner.position, n, towardsViewer(corner.position), tangentOf(corner, n), m);
}

// The part of the equation that the picture is to show, from the lights' `sums`.
vec3 colorOf(Sums sums, Material m) {
    vec3 ambient = m.ambient * uAmbient + sums.ambient;
#ifdef MODEL_UNLIT
    sums = Sums(vec3(0.0), m.diffuse, vec3(0.0));
    ambient = m.emission = vec3(0.0);
#endif
#if defined(OUTPUT_AMBIENT)
    return ambient;
#elif defined(OUTPUT_DIFFUSE)
    return sums.diffuse;
#elif defined(OUTPUT_SPECULAR) || defined(OUTPUT_FACTOR)
    return sums.specular;
#elif defined(OUTPUT_EMISSION)
    return m.emission;
#else
    return m.emission + ambient + sums.diffuse + sums.specular;
#endif
}

// Light that overflowed a float may have met a zero. min() and max() take the other operand over a NaN.
vec3 displayable(vec3 color) { return min(max(color, 0.0), 1.0); }

void shadeFragment(Fragment fragment, Corner corners[POINTS], vec3 weights) {
#ifdef ALPHA_MASK
    if (fragment.texel.a < uAlphaCutoff) discard;
#endif
#ifdef PROBE
    recording = fragment.depth == uProbeDepth;
#endif
    Point points[POINTS];
    for (int k = 0; k < POINTS; ++k) points[k] = pointAt(corners[k], fragment);
    Sums sums[POINTS];
    addLights(fragment, points, weights, sums);

    vec3 color = vec3(0.0);
    vec3 n = vec3(0.0);
    Material blended = uMaterial;
    blended.diffuse = vec3(0.0);
    float light = 0.0;
    for (int k = 0; k < POINTS; ++k) {
        vec3 unclamped = colorOf(sums[k], points[k].material);
        recordPoint(k, points[k], weights[k], unclamped);
        color += weights[k] * displayable(unclamped);
        n += weights[k] * points[k].n;
        blended.diffuse += weights[k] * points[k].material.diffuse;
        light = max(light, maxOf(sums[k].ambient + sums[k].diffuse + sums[k].specular + points[k].material.emission));
    }
    n = unit(n);
    bool lit = light > 0.5 / 255.0;
#ifdef MODEL_UNLIT
    lit = true;
#endif

#if defined(OUTPUT_NORMAL)
    color = 0.5 * n + 0.5;
#elif defined(OUTPUT_DEPTH)
    color = vec3(max(dot(uDepthPlane, vec4(fragment.rayOrigin, 1.0)), 1.0 / 255.0));
#elif defined(OUTPUT_ID)
    color = uIdColor;
#elif defined(OUTPUT_TINT)
    color = vec3(0.0);
    for (int k = 0; k < POINTS; ++k) color += weights[k] * corners[k].color * fragment.texel.rgb;
#elif defined(OUTPUT_COLOR) && defined(MODEL_DRAWN)
    vec2 pixel = (floor(gl_FragCoord.xy) + 0.5) * uToPixel.xy + uToPixel.zw;
    color = draw(displayable(color), Mark(pixel, unit(uToEye * n), dot(n, towardsViewer(fragment.position))), blended);
#endif
    color = displayable(color);

    float opacity = uMaterial.opacity;
#ifdef ALPHA_BLEND
    opacity *= fragment.texel.a;
#endif
    recordFragment(fragment, n, color, opacity);
#if defined(PROBE)
    outColor = vec4(float(uDraw), fragment.depth, 0.0, 1.0);
#elif defined(TRANSLUCENT)
    float report = opacity == 0.0 ? 0.0 : lit ? 1.0 : SEEN_UNLIT;
    outColor = vec4(color * opacity, uAlphaIsCover ? opacity : report);
    outCover = vec4(opacity);
#else
    outColor = vec4(color, uAlphaIsCover || lit ? 1.0 : SEEN_UNLIT);
#endif
}

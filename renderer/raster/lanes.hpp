#pragma once

// Eight numbers at a time, as llvmpipe computes. Sums are in the order that its compiler gives them, since another
// order would round differently.

#include <array>
#include <cmath>
#include <cstdint>
#include <cstring>

#include "renderer/base/math.hpp"
#include "renderer/raster/wide.hpp"

#ifdef __x86_64__
#include <immintrin.h>
#endif

namespace shadelab::raster {

inline constexpr int lanes = 8;
using Floats [[gnu::vector_size(32)]] = float;
using Ints [[gnu::vector_size(32)]] = int32_t;  ///< A comparison gives -1 where it holds.

#ifdef __x86_64__

WIDE inline Floats fused(Floats a, Floats b, Floats c) {
    return _mm256_fmadd_ps(a, b, c);
}

WIDE inline Floats root(Floats a) {
    return _mm256_sqrt_ps(a);
}

/// A bit for each lane that is negative.
WIDE inline unsigned signs(Ints a) {
    return _mm256_movemask_ps(reinterpret_cast<Floats>(a));
}

#else

inline Floats fused(Floats a, Floats b, Floats c) {
    for (int i = 0; i < lanes; ++i) c[i] = std::fma(a[i], b[i], c[i]);
    return c;
}

inline Floats root(Floats a) {
    for (int i = 0; i < lanes; ++i) a[i] = std::sqrt(a[i]);
    return a;
}

inline unsigned signs(Ints a) {
    unsigned bits = 0;
    for (int i = 0; i < lanes; ++i) bits |= a[i] < 0 ? 1U << i : 0;
    return bits;
}

#endif

template <class Vector>
WIDE Vector load(const void* from) {
    Vector vector;
    std::memcpy(&vector, from, sizeof vector);
    return vector;
}

template <class Vector>
WIDE void store(void* to, Vector vector) {
    std::memcpy(to, &vector, sizeof vector);
}

WIDE inline Floats all(float a) {
    return Floats{a, a, a, a, a, a, a, a};
}

WIDE inline Ints countFrom(int first) {
    return first + Ints{0, 1, 2, 3, 4, 5, 6, 7};
}

WIDE inline Floats toFloats(Ints a) {
    return __builtin_convertvector(a, Floats);
}

/// To the nearest whole number, and from a half to the even one. `a` must be below 2^22.
WIDE inline Ints rounded(Floats a) {
    constexpr float noFraction = 0x1.8p23F;
    return __builtin_convertvector((a + noFraction) - noFraction, Ints);
}

WIDE inline Floats greater(Floats a, Floats b) {
    return a > b ? a : b;
}

WIDE inline Floats lesser(Floats a, Floats b) {
    return a < b ? a : b;
}

/// `a` where `which` is negative, and else `b`.
template <class Vector>
WIDE Vector choose(Ints which, Vector a, Vector b) {
    return which < 0 ? a : b;
}

/// Of eight groups of four numbers, all the first ones, all the second ones, and so on.
WIDE inline std::array<Ints, 4> transposed(const int32_t* groups) {
    const Ints a = load<Ints>(groups);
    const Ints b = load<Ints>(groups + 8);
    const Ints c = load<Ints>(groups + 16);
    const Ints d = load<Ints>(groups + 24);
    const Ints lowAb = __builtin_shufflevector(a, b, 0, 8, 1, 9, 4, 12, 5, 13);
    const Ints lowCd = __builtin_shufflevector(c, d, 0, 8, 1, 9, 4, 12, 5, 13);
    const Ints highAb = __builtin_shufflevector(a, b, 2, 10, 3, 11, 6, 14, 7, 15);
    const Ints highCd = __builtin_shufflevector(c, d, 2, 10, 3, 11, 6, 14, 7, 15);
    return {__builtin_shufflevector(lowAb, lowCd, 0, 4, 1, 5, 8, 12, 9, 13),
            __builtin_shufflevector(lowAb, lowCd, 2, 6, 3, 7, 10, 14, 11, 15),
            __builtin_shufflevector(highAb, highCd, 0, 4, 1, 5, 8, 12, 9, 13),
            __builtin_shufflevector(highAb, highCd, 2, 6, 3, 7, 10, 14, 11, 15)};
}

WIDE inline Floats magnitude(Floats a) {
    return greater(a, -a);
}

/// Eight points or directions.
struct Triples {
    Floats x, y, z;
};

WIDE inline Triples operator*(Floats factor, const Triples& a) {
    return {factor * a.x, factor * a.y, factor * a.z};
}

WIDE inline Triples operator+(const Triples& a, const Triples& b) {
    return {a.x + b.x, a.y + b.y, a.z + b.z};
}

WIDE inline Floats squared(const Triples& a) {
    return a.z * a.z + a.y * a.y + a.x * a.x;
}

WIDE inline Triples cross(const Triples& a, const Triples& b) {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

/// As in shaders/maths.glsl.
WIDE inline Triples unit(const Triples& a) {
    return (1.0F / root(greater(squared(a), all(1e-18F * 1e-18F)))) * a;
}

/// One coordinate of the transformed points.
WIDE inline Floats transform(const glm::mat4& matrix, int row, const Triples& p) {
    return matrix[0][row] * p.x + matrix[1][row] * p.y + matrix[2][row] * p.z + matrix[3][row];
}

WIDE inline Triples transform(const glm::mat4& matrix, const Triples& p) {
    return {transform(matrix, 0, p), transform(matrix, 1, p), transform(matrix, 2, p)};
}

WIDE inline Triples transform(const glm::mat3& m, const Triples& d) {
    return {m[0].x * d.x + m[1].x * d.y + m[2].x * d.z, m[0].y * d.x + m[1].y * d.y + m[2].y * d.z,
            m[0].z * d.x + m[1].z * d.y + m[2].z * d.z};
}

/// Writes each lane of `a` and `w` as a vec4, at every other place from `first` on.
WIDE inline void storeAlternately(void* first, const Triples& a, Floats w) {
    auto* to = static_cast<vec4*>(first);
    const Floats lowXy = __builtin_shufflevector(a.x, a.y, 0, 8, 1, 9, 4, 12, 5, 13);
    const Floats lowZw = __builtin_shufflevector(a.z, w, 0, 8, 1, 9, 4, 12, 5, 13);
    const Floats highXy = __builtin_shufflevector(a.x, a.y, 2, 10, 3, 11, 6, 14, 7, 15);
    const Floats highZw = __builtin_shufflevector(a.z, w, 2, 10, 3, 11, 6, 14, 7, 15);
    for (int half = 0; half < 2; ++half, to += 4) {
        const Floats xy = half == 0 ? lowXy : highXy;
        const Floats zw = half == 0 ? lowZw : highZw;
        store(to, __builtin_shufflevector(xy, zw, 0, 1, 8, 9));
        store(to + 2, __builtin_shufflevector(xy, zw, 2, 3, 10, 11));
        store(to + 8, __builtin_shufflevector(xy, zw, 4, 5, 12, 13));
        store(to + 10, __builtin_shufflevector(xy, zw, 6, 7, 14, 15));
    }
}

}  // namespace shadelab::raster

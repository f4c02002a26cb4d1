#pragma once

// A triangle as llvmpipe has it: corners snapped to 1/256 of a pixel for coverage, and planes through the unsnapped
// corners for everything else.

#include <algorithm>

#include "renderer/raster/band.hpp"

namespace shadelab::raster {

inline constexpr int subpixelBits = 8;
inline constexpr int eighthBits = subpixelBits - 3;

struct Vertex {
    vec4 window;  ///< x and y in pixels, the depth, and 1 / w.
    ivec2 snapped;
    int32_t outside;  ///< A bit for each clipping plane that it is beyond. If there is one, the rest means nothing.
    int32_t unused;
};

/// Eight values that are linear over the target, from what they are at a triangle's corners.
class Planes {
public:
    WIDE Planes(const vec4& a, const vec4& b, const vec4& c, Floats atA, Floats atB, Floats atC) {
        const float inverseArea = 1.0F / ((a.x - b.x) * (c.y - a.y) - (a.y - b.y) * (c.x - a.x));
        alongX_ = (atA - atB) * ((c.y - a.y) * inverseArea) - (atC - atA) * ((a.y - b.y) * inverseArea);
        alongY_ = (atC - atA) * ((a.x - b.x) * inverseArea) - (atA - atB) * ((c.x - a.x) * inverseArea);
        atOrigin_ = atA - (alongX_ * a.x + alongY_ * a.y);
    }

    [[nodiscard]] WIDE Floats at(Floats x, Floats y) const { return fused(alongY_, y, fused(alongX_, x, atOrigin_)); }

private:
    Floats atOrigin_, alongX_, alongY_;
};

/// A function of the samples that is negative on the inner side of an edge.
struct EdgeTest {
    /// `from` and `to` are in subpixels, measured from the first pixel.
    WIDE EdgeTest(ivec2 from, ivec2 to) : step(from.y - to.y, to.x - from.x) {
        const bool ownsTies = 2 * step.x + (step.y >> 31) < 0;  // a left edge, or a level one at the bottom
        const int64_t atCorner = -int64_t{step.x} * from.x - int64_t{step.y} * from.y - int{ownsTies};
        // Divided by the subpixels of a pixel and rounded down, it keeps its sign and fits in 32 bits.
        const Ints eighths = eighthsAcross * step.x + eighthsUp * step.y + static_cast<int>(atCorner >> eighthBits & 7);
        start = static_cast<int32_t>(atCorner >> subpixelBits) + (eighths >> 3);
    }

    [[nodiscard]] WIDE Ints at(int column, int row) const { return start + (column * step.x + row * step.y); }

    /// Narrows `columns` to those of a row in which a sample may be inside. They may end before they begin.
    WIDE void narrow(int row, ivec2& columns) const {
        const int32_t least = std::min({start[0], start[1], start[2], start[3]}) + row * step.y;
        if (step.x > 0) columns.y = std::min(columns.y, -least / step.x);
        if (step.x < 0) columns.x = std::max(columns.x, -least / step.x);
    }

    ivec2 step;  ///< From one pixel to the next.
    Ints start;  ///< In the first two pixels.
};

/// Offers the band what a clockwise triangle covers of its first `width` columns.
[[gnu::always_inline]] WIDE inline void coverTriangle(Band& band, int width, const Vertex& a, const Vertex& b,
                                                      const Vertex& c, int32_t owner) {
    // No sample is within an eighth of its pixel's border.
    constexpr int eighth = 1 << eighthBits;
    const ivec2 low = glm::max((glm::min(a.snapped, glm::min(b.snapped, c.snapped)) + eighth - 1) >> subpixelBits,
                               ivec2(0, band.bottom));
    const ivec2 high = glm::min((glm::max(a.snapped, glm::max(b.snapped, c.snapped)) - eighth) >> subpixelBits,
                                ivec2(width - 1, band.top() - 1));
    const ivec2 origin = low << subpixelBits;
    const EdgeTest first(a.snapped - origin, b.snapped - origin);
    const EdgeTest second(b.snapped - origin, c.snapped - origin);
    const EdgeTest third(c.snapped - origin, a.snapped - origin);
    const Planes depths(a.window, b.window, c.window, all(a.window.z), all(b.window.z), all(c.window.z));

    for (int row = 0; row <= high.y - low.y; ++row) {
        ivec2 columns(0, high.x - low.x);
        if (columns.y >= 2 * lanes) {
            first.narrow(row, columns);
            second.narrow(row, columns);
            third.narrow(row, columns);
        }
        if (columns.x > columns.y) continue;
        const Band::Row to = band.row(low.y + row);
        const Floats up = samplesUp(low.y + row);
        Floats across = samplesAcross(low.x + columns.x);
        Ints p = first.at(columns.x, row);
        Ints q = second.at(columns.x, row);
        Ints r = third.at(columns.x, row);
        for (int column = columns.x; column <= columns.y; column += 2, across += 2) {
            // Corners in a line may cover a sample once they are snapped. Its depth is then NaN, which becomes 1.
            to.offer(low.x + column, p & q & r, lesser(depths.at(across, up), all(1)), owner);
            p += 2 * first.step.x;
            q += 2 * second.step.x;
            r += 2 * third.step.x;
        }
    }
}

}  // namespace shadelab::raster

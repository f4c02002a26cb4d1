#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "renderer/base/math.hpp"

namespace shadelab::raster {

/// A corner of what is left of a triangle.
struct ClipCorner {
    uint32_t vertex;
    vec4 position;  ///< In clip space.
};

/// A vertex that clipping has made between two others.
struct Cut {
    uint32_t from;
    uint32_t to;
    float part;

    template <class Value>
    [[nodiscard]] Value between(const Value& atFrom, const Value& atTo) const {
        return atFrom + part * (atTo - atFrom);
    }
};

/// Cuts triangles to the view, rounding as llvmpipe does.
class Clipper {
public:
    /// New vertices are numbered from `firstNew` on.
    explicit Clipper(uint32_t firstNew) : firstNew_(firstNew) {}

    /// What is left inside the planes that have a bit in `planes`: right, left, top, bottom, far and near.
    /// It lasts until the next call.
    const std::vector<ClipCorner>& clip(const std::array<ClipCorner, 3>& triangle, unsigned planes);

    std::vector<Cut> cuts;  ///< For each new vertex.

private:
    ClipCorner cut(const ClipCorner& from, const ClipCorner& to, float part);

    uint32_t firstNew_;
    std::vector<ClipCorner> polygon_;
    std::vector<ClipCorner> kept_;
};

}  // namespace shadelab::raster

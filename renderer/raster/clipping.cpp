// Sutherland and Hodgman 1974, "Reentrant polygon clipping".

#include "renderer/raster/clipping.hpp"

namespace shadelab::raster {
namespace {

constexpr int clippingPlanes = 6;

float distanceInside(int plane, const vec4& p) {
    return std::array{p.w - p.x, p.w + p.x, p.w - p.y, p.w + p.y, p.z, p.w - p.z}[plane];
}

}  // namespace

const std::vector<ClipCorner>& Clipper::clip(const std::array<ClipCorner, 3>& triangle, unsigned planes) {
    polygon_.assign(triangle.begin(), triangle.end());
    for (int plane = 0; plane < clippingPlanes && polygon_.size() >= 3; ++plane) {
        if ((planes >> plane & 1) == 0) continue;
        kept_.clear();
        for (size_t i = 0; i < polygon_.size(); ++i) {
            const ClipCorner& a = polygon_[i];
            const ClipCorner& b = polygon_[(i + 1) % polygon_.size()];
            const float atA = distanceInside(plane, a.position);
            const float atB = distanceInside(plane, b.position);
            if (atA >= 0) kept_.push_back(a);
            if ((atA >= 0) == (atB >= 0)) continue;
            // From the end that is nearer to the plane, so that two triangles cut their common edge alike.
            const bool fromB = atB < 0 ? -atB < atA : atB <= -atA;
            kept_.push_back(fromB ? cut(b, a, atB / (atB - atA)) : cut(a, b, atA / (atA - atB)));
        }
        polygon_.swap(kept_);
    }
    return polygon_;
}

ClipCorner Clipper::cut(const ClipCorner& from, const ClipCorner& to, float part) {
    const auto vertex = static_cast<uint32_t>(firstNew_ + cuts.size());
    return {vertex, cuts.emplace_back(Cut{from.vertex, to.vertex, part}).between(from.position, to.position)};
}

}  // namespace shadelab::raster

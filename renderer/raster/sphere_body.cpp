// The rays of shaders/sphere_ray.glsl, step for step. Those of single samples are only cast near the outline.

#include <algorithm>

#include "renderer/raster/band.hpp"
#include "renderer/raster/body.hpp"

namespace shadelab::raster {
namespace {

/// The ellipse that the unit sphere covers, in pixels.
struct Outline {
    Outline(const dmat4& toClip, const dvec2& targetSize) {
        // A plane p touches the unit sphere where p.xyz . p.xyz = p.w^2.
        const auto product = [](const dvec4& a, const dvec4& b) { return glm::dot(dvec3(a), dvec3(b)) - a.w * b.w; };
        const dvec4 w = rowOf(toClip, 3);
        const dvec4 x = (rowOf(toClip, 0) + w) * (targetSize.x / 2);
        const dvec4 y = (rowOf(toClip, 1) + w) * (targetSize.y / 2);
        centre = dvec2(product(x, w), product(y, w)) / product(w, w);
        const dvec4 u = x - centre.x * w;
        const dvec4 v = y - centre.y * w;
        reach = glm::sqrt(dvec2(product(u, u), product(v, v)) / -product(w, w));
        lean = product(u, v) / product(v, v);
        waist = std::sqrt(std::max(reach.x * reach.x - lean * lean * reach.y * reach.y, 0.0));
    }

    /// Where it begins, for `side` -1, or ends, for +1, at that height. Above or below it, both are at its tip.
    [[nodiscard]] double border(double y, double side) const {
        const double up = std::clamp((y - centre.y) / reach.y, -1.0, 1.0);
        return centre.x + lean * up * reach.y + side * waist * std::sqrt(1 - up * up);
    }

    /// The first pixel of a row that it touches, and the one after the last.
    [[nodiscard]] ivec2 touched(int row) const {
        const double rightmost = lean * reach.y * reach.y / reach.x;
        return {std::floor(border(std::clamp<double>(centre.y - rightmost, row, row + 1), -1)),
                std::ceil(border(std::clamp<double>(centre.y + rightmost, row, row + 1), 1))};
    }

    /// Likewise for those that it covers wholly.
    [[nodiscard]] ivec2 filled(int row) const {
        return {std::ceil(std::max(border(row, -1), border(row + 1, -1))),
                std::floor(std::min(border(row, 1), border(row + 1, 1)))};
    }

    dvec2 centre{};
    dvec2 reach{};
    double lean;   ///< How far the middle of a row moves from one row to the next.
    double waist;  ///< Half the width of the middle row.
};

/// The planes in the sphere's space that hold the rays of eight columns, or of eight rows.
struct Sheets {
    Triples normal;
    Floats offset;
};

struct Hits {
    Triples point;
    Ints seen;
};

class SphereBody final : public Body {
public:
    SphereBody(const Placing& placing, const Outline& outline, bool depthPerSample)
        : placing_(placing),
          outline_(outline),
          toClip_(placing.toClip),
          toDevice_(2.0 / dvec2(placing.targetSize)),
          half_(placing.showsBack != placing.mirrored ? -1 : 1),
          depthPerSample_(depthPerSample) {
        bytes = sizeof *this;
        bottom = static_cast<int>(std::floor(outline.centre.y - outline.reach.y));
        top = static_cast<int>(std::ceil(outline.centre.y + outline.reach.y));
    }

    WIDE void cover(Band& band, int32_t firstOwner) const override {
        for (int y = std::max(bottom, band.bottom); y < std::min(top, band.top()); ++y) {
            const ivec2 touched = glm::clamp(outline_.touched(y), 0, placing_.targetSize.x);
            const ivec2 filled = depthPerSample_ ? ivec2(0) : outline_.filled(y);
            const Band::Row row = band.row(y);
            const Sheets centres = sheets(1, all(float(y) + 0.5F));
            const Sheets own = sheets(1, samplesUp(y));
            for (int first = touched.x; first < touched.y; first += lanes) {
                const Floats depths = depthOf(cast(sheets(0, toFloats(countFrom(first)) + 0.5F), centres));
                for (int i = 0; i < lanes && first + i < touched.y; i += 2) {
                    const int x = first + i;
                    const Floats depth =
                        __builtin_shufflevector(all(depths[i]), all(depths[i + 1]), 0, 1, 2, 3, 12, 13, 14, 15);
                    if (x >= filled.x && x + 2 <= filled.y) {
                        row.offer(x, ~Ints{}, depth, firstOwner);
                    } else {
                        const Hits hits = cast(sheets(0, samplesAcross(x)), own);
                        row.offer(x, hits.seen, depthPerSample_ ? depthOf(hits) : depth, firstOwner);
                    }
                }
            }
        }
    }

    WIDE void describe(std::span<const Fragment> fragments, Geometry* geometry, Trimmings* trimmings) override {
        const Floats side = all(placing_.showsBack && placing_.reverseBack ? -1 : 1);
        for (size_t first = 0; first < fragments.size(); first += lanes) {
            Ints x{};
            Ints y{};
#pragma GCC unroll 8
            for (int i = 0; i < lanes; ++i) {
                const Fragment& fragment = fragments[std::min(first + i, fragments.size() - 1)];
                x[i] = fragment.pixel.x;
                y[i] = fragment.pixel.y;
            }
            const Triples p = cast(sheets(0, toFloats(x) + 0.5F), sheets(1, toFloats(y) + 0.5F)).point;
            storeAlternately(&geometry[first].position, transform(placing_.toScene, p), Floats{});
            storeAlternately(&geometry[first].normal, transform(placing_.normalMatrix, p), side);
            if (trimmings == nullptr) continue;
            const Triples tangent = transform(placing_.tangentMatrix, {p.z, Floats{}, -p.x});
            storeAlternately(&trimmings[first].tangent, tangent, Floats{});
        }
    }

private:
    [[nodiscard]] WIDE Sheets sheets(int axis, Floats window) const {
        const Floats device = window * toDevice_[axis] - 1.0F;
        const glm::mat4& m = toClip_;
        const Triples n{m[0][axis] - device * m[0].w, m[1][axis] - device * m[1].w, m[2][axis] - device * m[2].w};
        const Floats size = greater(magnitude(n.x), greater(magnitude(n.y), magnitude(n.z)));
        return {{n.x / size, n.y / size, n.z / size}, (m[3][axis] - device * m[3].w) / size};
    }

    [[nodiscard, gnu::always_inline]] WIDE Hits cast(const Sheets& a, const Sheets& b) const {
        const Triples along = cross(a.normal, b.normal);
        const Floats scale = 1.0F / squared(along);
        const Triples nearest = scale * cross(along, a.offset * b.normal + -b.offset * a.normal);
        const Floats inside = 1.0F - squared(nearest);
        return {unit(nearest + half_ * root(greater(inside, Floats{}) * scale) * along), inside >= 0};
    }

    [[nodiscard]] WIDE Floats depthOf(const Hits& hits) const {
        return transform(toClip_, 2, hits.point) / transform(toClip_, 3, hits.point);
    }

    Placing placing_;
    Outline outline_;
    glm::mat4 toClip_;
    vec2 toDevice_;
    float half_;
    bool depthPerSample_;
};

/// Whether the linear function is positive on the whole unit sphere, with room for rounding.
bool clears(const dvec4& plane) {
    return plane.w > 1.001 * glm::length(dvec3(plane));
}

/// About the ratio of the longest axis to the shortest.
double stretchOf(const dmat3& matrix) {
    const auto size = [](const dmat3& m) {
        return maxComponent({glm::length(m[0]), glm::length(m[1]), glm::length(m[2])});
    };
    return size(matrix) * size(glm::inverse(matrix));
}

}  // namespace

std::unique_ptr<Body> sphereBody(const Placing& placing, bool depthPerSample) {
    const dvec4 depth = rowOf(placing.toClip, 2);
    if (!clears(depth) || !clears(rowOf(placing.toClip, 3) - depth)) return nullptr;
    // Samples are an eighth of a pixel from its border. Within these bounds, rounding moves the outline far less.
    const Outline outline(placing.toClip, placing.targetSize);
    const bool sharp = glm::length(outline.reach) + glm::length(outline.centre) < 1e4 && outline.waist > 0 &&
                       stretchOf(dmat3(placing.toScene)) < 16;
    return sharp ? std::make_unique<SphereBody>(placing, outline, depthPerSample) : nullptr;
}

}  // namespace shadelab::raster

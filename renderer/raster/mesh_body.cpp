// The work of shaders/mesh.vert, and of llvmpipe between that and the fragment shader.

#include <algorithm>

#include "renderer/geometry/mesh.hpp"
#include "renderer/raster/body.hpp"
#include "renderer/raster/clipping.hpp"
#include "renderer/raster/triangle.hpp"

namespace shadelab::raster {
namespace {

constexpr size_t bytesPerVertex = sizeof(Vertex) + sizeof(Geometry) + sizeof(Trimmings);

/// Eight vectors from `first` on, with the one at `last` repeated beyond it. Zeros if the list is empty.
WIDE Triples gather(const std::vector<vec3>& list, size_t first, size_t last) {
    Triples triples{};
    if (list.empty()) return triples;
#pragma GCC unroll 8
    for (int i = 0; i < lanes; ++i) {
        const vec3& item = list[std::min(first + i, last)];
        triples.x[i] = item.x;
        triples.y[i] = item.y;
        triples.z[i] = item.z;
    }
    return triples;
}

class MeshBody final : public Body {
public:
    /// Of the mesh's vertices from `first` to `last`. Here they are numbered from 0, and those of cuts follow.
    MeshBody(const Placing& placing, const Mesh& mesh, bool trueNormals, uint32_t first, uint32_t last)
        : placing_(placing),
          toClip_(placing.toClip),
          half_(vec2(placing.targetSize) / 2.0F),
          mesh_(mesh),
          trueNormals_(trueNormals),
          first_(first),
          last_(last),
          uncut_((last - first) / lanes * lanes + lanes),
          clipper_(uncut_),
          bands_(placing.targetSize.y / Band::height + 1) {
        bytes = sizeof *this + uncut_ * bytesPerVertex + bands_.size() * sizeof(decltype(bands_)::value_type);
        bottom = placing.targetSize.y;
    }

    /// Takes the vertices to the target. False if floats overflow.
    WIDE bool project() {
        vertices_.resize(uncut_);
        for (size_t i = 0; i < uncut_; i += lanes) {
            const Triples points = gather(mesh_.positions, first_ + i, last_);
            const Triples clip = transform(toClip_, points);
            const Floats w = transform(toClip_, 3, points);
            const Floats size = magnitude(clip.x) + magnitude(clip.y) + magnitude(clip.z) + magnitude(w);
            if (signs((size < 1e30F) & (size > 1e-30F)) != 0xFF) return false;
            const Ints outside = ((clip.x > w) & 1) | ((clip.x < -w) & 2) | ((clip.y > w) & 4) | ((clip.y < -w) & 8) |
                                 ((clip.z < 0) & 16) | ((clip.z > w) & 32);
            clipped_ |= signs(outside != 0) != 0;
            const Triples device = (outside == 0 ? 1.0F / w : Floats{}) * clip;
            const Floats x = fused(device.x, all(half_.x), all(half_.x));
            const Floats y = fused(device.y, all(half_.y), all(half_.y));
            storeAlternately(&vertices_[i].window, {x, y, device.z}, 1.0F / w);
            storeAlternately(&vertices_[i].snapped, {bitsOf(snap(x)), bitsOf(snap(y)), bitsOf(outside)}, Floats{});
        }
        return true;
    }

    /// False if the triangles cannot be clipped, or take too much memory.
    WIDE bool addTriangles(std::span<const uint32_t> indices, size_t mostBytes) {
        triangles_.reserve(std::min(indices.size() / 3, mostBytes / sizeof(Triangle)));
        for (size_t i = 0; i < indices.size() && bytes <= mostBytes; i += 3) {
            const glm::uvec3 corners = glm::uvec3(indices[i], indices[i + 1], indices[i + 2]) - first_;
            const int a = vertices_[corners.x].outside;
            const int b = vertices_[corners.y].outside;
            const int c = vertices_[corners.z].outside;
            if ((a | b | c) == 0) {
                add(corners);
            } else if ((a & b & c) == 0 && !addClipped(corners, a | b | c)) {
                return false;
            }
        }
        primitives = static_cast<int32_t>(triangles_.size());
        return bytes <= mostBytes;
    }

    WIDE void cover(Band& band, int32_t firstOwner) const override {
        const std::vector<uint32_t>& listed = bands_[band.bottom / Band::height];
        for (size_t i = 0; i < listed.size(); ++i) {
            // A band's triangles lie all over the mesh's memory.
            if (i + 8 < listed.size()) {
                __builtin_prefetch(&triangles_[listed[i + 8]]);
                for (int k = 0; k < 3; ++k) __builtin_prefetch(&vertices_[triangles_[listed[i + 4]].corners[k]]);
            }
            const glm::uvec3& corners = triangles_[listed[i]].corners;
            coverTriangle(band, placing_.targetSize.x, vertices_[corners.x], vertices_[corners.y], vertices_[corners.z],
                          firstOwner + static_cast<int32_t>(listed[i]));
        }
    }

    WIDE void describe(std::span<const Fragment> fragments, Geometry* geometry, Trimmings* trimmings) override {
        if (!geometry_) transformGeometry();
        if (!trimmings_ && trimmings != nullptr) transformTrimmings();
        for (size_t i = 0; i < fragments.size(); ++i) {
            const Fragment& fragment = fragments[i];
            const Triangle& triangle = triangles_[fragment.primitive];
            const Floats divided = interpolate(geometry_.get(), triangle.corners, fragment);
            const float w = 1.0F / divided[3];
            store(&geometry[i], divided * w);
            geometry[i].normal.w = triangle.side;
            inDoubt |= triangle.doubtful;
            if (trimmings != nullptr)
                store(&trimmings[i], interpolate(trimmings_.get(), triangle.corners, fragment) * w);
        }
    }

private:
    struct Triangle {
        glm::uvec3 corners;  ///< Clockwise on the target.
        int16_t side;
        bool doubtful;
    };

    WIDE static Ints snap(Floats pixels) { return rounded(pixels * (1 << subpixelBits)); }
    WIDE static Floats bitsOf(Ints a) { return reinterpret_cast<Floats>(a); }

    /// Keeps a triangle if its side is shown, and lists it under each band that it reaches into.
    [[gnu::always_inline]] WIDE void add(const glm::uvec3& corners) {
        const ivec2 a = vertices_[corners.x].snapped;
        const ivec2 b = vertices_[corners.y].snapped;
        const ivec2 c = vertices_[corners.z].snapped;
        const int64_t area = int64_t{b.x - a.x} * (c.y - a.y) - int64_t{c.x - a.x} * (b.y - a.y);
        const bool front = (area > 0) != placing_.mirrored;
        if (area == 0 || !(front ? placing_.showsFront : placing_.showsBack)) return;
        const int low = std::max(std::min({a.y, b.y, c.y}) >> subpixelBits, 0);
        const int high = std::min(std::max({a.y, b.y, c.y}) >> subpixelBits, placing_.targetSize.y - 1);
        for (int band = low / Band::height; band <= high / Band::height; ++band) {
            bands_[band].push_back(triangles_.size());
            bytes += 2 * sizeof(uint32_t);  // a vector doubles as it grows
        }
        triangles_.push_back({area > 0 ? glm::uvec3(corners.y, corners.x, corners.z) : corners,
                              static_cast<int16_t>(!front && placing_.reverseBack ? -1 : 1),
                              clipped_ && mayBeCulled(corners, area)});
        bytes += sizeof(Triangle);
        bottom = std::min(bottom, low);
        top = std::max(top, high + 1);
    }

    /// llvmpipe works in batches. In one that needs clipping it culls by the unsnapped corners too, which may turn a
    /// sliver over.
    [[nodiscard]] bool mayBeCulled(const glm::uvec3& corners, int64_t snappedArea) const {
        if (placing_.showsFront && placing_.showsBack) return false;
        const vec2 a = vertices_[corners.x].window - vertices_[corners.z].window;
        const vec2 b = vertices_[corners.y].window - vertices_[corners.z].window;
        const float area = a.x * b.y - a.y * b.x;
        return snappedArea > 0 ? area <= 0 : area >= 0;
    }

    WIDE bool addClipped(const glm::uvec3& corners, unsigned planes) {
        const size_t cutsBefore = clipper_.cuts.size();
        const auto& polygon =
            clipper_.clip({inClipSpace(corners.x), inClipSpace(corners.y), inClipSpace(corners.z)}, planes);
        vertices_.resize(uncut_ + clipper_.cuts.size());
        bytes += 2 * (clipper_.cuts.size() - cutsBefore) * (bytesPerVertex + sizeof(Cut));
        for (const auto& [vertex, position] : polygon) {
            if (vertex < uncut_) continue;
            const vec3 device = vec3(position) * (1.0F / position.w);
            const vec2 at = vec2(device) * half_ + half_;
            // Further out, the edge tests could overflow.
            if (!glm::all(glm::lessThan(glm::abs(at - half_), half_ + 16.0F))) return false;
            vertices_[vertex] = {{at, device.z, 1.0F / position.w}, {snap(all(at.x))[0], snap(all(at.y))[0]}};
        }
        for (size_t i = 2; i < polygon.size(); ++i) add({polygon[i - 1].vertex, polygon[i].vertex, polygon[0].vertex});
        return true;
    }

    [[nodiscard]] ClipCorner inClipSpace(uint32_t vertex) const {
        const vec3& p = mesh_.positions[first_ + vertex];
        return {vertex, toClip_[0] * p.x + toClip_[1] * p.y + toClip_[2] * p.z + toClip_[3]};
    }

    /// Eight attributes at the centre of the fragment's pixel, each divided by w.
    template <class Attributes>
    WIDE Floats interpolate(const Attributes* attributes, const glm::uvec3& corners, const Fragment& fragment) const {
        const vec4& a = vertices_[corners.x].window;
        const vec4& b = vertices_[corners.y].window;
        const vec4& c = vertices_[corners.z].window;
        return Planes(a, b, c, load<Floats>(&attributes[corners.x]) * a.w, load<Floats>(&attributes[corners.y]) * b.w,
                      load<Floats>(&attributes[corners.z]) * c.w)
            .at(all(float(fragment.pixel.x) + 0.5F), all(float(fragment.pixel.y) + 0.5F));
    }

    WIDE void transformGeometry() {
        geometry_ = std::make_unique_for_overwrite<Geometry[]>(vertices_.size());
        for (size_t i = 0; i < uncut_; i += lanes) {
            const Triples positions = transform(placing_.toScene, gather(mesh_.positions, first_ + i, last_));
            const Triples normals = transform(placing_.normalMatrix, gather(mesh_.normals, first_ + i, last_));
            storeAlternately(&geometry_[i].position, positions, all(1));
            storeAlternately(&geometry_[i].normal, trueNormals_ ? normals : unit(normals), Floats{});
        }
        addCuts(geometry_.get(), &Geometry::position, &Geometry::normal);
    }

    WIDE void transformTrimmings() {
        trimmings_ = std::make_unique_for_overwrite<Trimmings[]>(vertices_.size());
        for (size_t i = 0; i < uncut_; i += lanes) {
            const Triples tangents = transform(placing_.tangentMatrix, gather(mesh_.tangents, first_ + i, last_));
            storeAlternately(&trimmings_[i].tangent, tangents, Floats{});
            storeAlternately(&trimmings_[i].color, gather(mesh_.colors, first_ + i, last_), Floats{});
        }
        addCuts(trimmings_.get(), &Trimmings::tangent, &Trimmings::color);
    }

    template <class Attributes, class... Members>
    void addCuts(Attributes* attributes, Members... members) const {
        Attributes* made = attributes + uncut_;
        for (const Cut& cut : clipper_.cuts)
            *made++ = {cut.between(attributes[cut.from].*members, attributes[cut.to].*members)...};
    }

    Placing placing_;
    glm::mat4 toClip_;
    vec2 half_;  ///< Of the target's size.
    const Mesh& mesh_;
    bool trueNormals_;
    uint32_t first_;
    uint32_t last_;
    uint32_t uncut_;  ///< The number of the mesh's own vertices, rounded up to whole steps.
    bool clipped_ = false;
    Clipper clipper_;
    std::vector<Vertex> vertices_;
    std::unique_ptr<Geometry[]> geometry_;
    std::unique_ptr<Trimmings[]> trimmings_;
    std::vector<Triangle> triangles_;
    std::vector<std::vector<uint32_t>> bands_;
};

}  // namespace

std::unique_ptr<Body> meshBody(const Placing& placing, const Mesh& mesh, std::span<const uint32_t> triangles,
                               bool trueNormals, size_t mostBytes) {
    if (triangles.empty()) return nullptr;
    uint32_t first = UINT32_MAX;
    uint32_t last = 0;
    for (const uint32_t vertex : triangles) {
        first = std::min(first, vertex);
        last = std::max(last, vertex);
    }
    auto body = std::make_unique<MeshBody>(placing, mesh, trueNormals, first, last);
    if (body->bytes > mostBytes || !body->project() || !body->addTriangles(triangles, mostBytes)) return nullptr;
    return body;
}

}  // namespace shadelab::raster

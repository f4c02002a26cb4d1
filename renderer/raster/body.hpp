#pragma once

#include <cstdint>
#include <memory>
#include <span>

#include "renderer/base/math.hpp"

namespace shadelab {
struct Mesh;
}

namespace shadelab::raster {

class Band;

/// In the target, from its bottom left.
using Pixel = glm::vec<2, uint16_t>;

inline constexpr unsigned allSamples = 0xF;

/// What one primitive shows of one pixel.
struct Fragment {
    Fragment(Pixel pixel, uint32_t primitive, uint32_t samples, uint32_t mixture)
        : pixel(pixel), primitive(primitive), samples(samples), mixture(mixture) {}

    Pixel pixel;
    uint32_t primitive;
    uint32_t samples : 4;
    uint32_t mixture : 28;  ///< Unless it has all the samples, the number of its pixel among those that are shared.
};

/// What shaders/listed.frag reads of a fragment.
struct Geometry {
    vec4 position;
    vec4 normal;  ///< w is the side.
};

/// What it reads only for some models and meshes.
struct Trimmings {
    vec4 tangent;
    vec4 color;
};

/// How a body is put on the target. The members are the uniforms of shaders/mesh.vert and shaders/sphere.frag.
struct Placing {
    ivec2 targetSize;
    dmat4 toClip;
    glm::mat4 toScene;
    glm::mat3 normalMatrix;
    glm::mat3 tangentMatrix;
    bool mirrored;
    bool showsFront;
    bool showsBack;
    bool reverseBack;
};

/// The geometry of one draw.
class Body {
public:
    virtual ~Body() = default;

    /// Offers the band its samples. The owner of each is `firstOwner` plus the number of the primitive.
    virtual void cover(Band& band, int32_t firstOwner) const = 0;

    /// Writes an item for each fragment, and perhaps a few more up to a multiple of eight. `trimmings` may be null.
    virtual void describe(std::span<const Fragment> fragments, Geometry* geometry, Trimmings* trimmings) = 0;

    int32_t primitives = 1;
    int bottom = 0;  ///< The rows that it may cover, without `top`.
    int top = 0;
    size_t bytes = 0;  ///< The most memory that it takes.

    /// Whether it has described a fragment that llvmpipe might not have drawn.
    bool inDoubt = false;
};

/// Null if it has no triangles, would take over `mostBytes`, or is so large that floats cannot clip it.
/// The mesh must outlive it.
std::unique_ptr<Body> meshBody(const Placing& placing, const Mesh& mesh, std::span<const uint32_t> triangles,
                               bool trueNormals, size_t mostBytes);

/// Half of the unit sphere. Null if it is clipped in depth, or so large or flat that floats blur its outline.
std::unique_ptr<Body> sphereBody(const Placing& placing, bool depthPerSample);

}  // namespace shadelab::raster

// llvmpipe shades sixteen pixels wherever a triangle touches one of them, hidden or not, and is slow to clear and to
// resolve four samples a pixel. So renderer/raster finds the fragments that show, and OpenGL shades only those, packed
// side by side in a small target.

#include "renderer/passes/list_pass.hpp"

#include <glad/gl.h>

#include <algorithm>
#include <utility>

#include "renderer/passes/painter.hpp"
#include "renderer/passes/resolve.hpp"
#include "renderer/raster/canvas.hpp"
#include "renderer/raster/frame.hpp"
#include "renderer/shading/model.hpp"

namespace shadelab {
namespace {

using Bodies = std::vector<std::unique_ptr<raster::Body>>;

/// A listed fragment has no neighbours to take derivatives from, and does not know where its pixel is.
bool canBeListed(const Draw& draw) {
    const auto& traits = draw.model->traits;
    return draw.user == nullptr && draw.texture == nullptr && draw.shading->interpolation == Interpolation::Phong &&
           std::find(traits.begin(), traits.end(), "drawn") == traits.end();
}

bool canBeListed(const Stage& stage) {
    // In sphere.frag alone, the driver's compiler adds a lone light's ambient term in another order.
    const auto isSphere = [](const Draw& draw) { return !draw.surface; };
    if (stage.lights.size() == 1 && vec3(stage.lights[0].ambient) != vec3(0) &&
        std::any_of(stage.draws.begin(), stage.draws.end(), isSphere))
        return false;
    return !stage.casters && stage.backdrop == nullptr && stage.scene.image.output != Output::Depth &&
           std::all_of(stage.draws.begin(), stage.draws.end(), [](const Draw& draw) { return canBeListed(draw); });
}

std::unique_ptr<raster::Body> bodyOf(const Draw& draw, const raster::Placing& placing, size_t mostBytes) {
    if (!draw.surface) return raster::sphereBody(placing, draw.depthPerSample);
    const Surface& surface = draw.surface->surface;
    return raster::meshBody(placing, surface.mesh,
                            std::span(surface.triangles).subspan(3 * draw.firstTriangle, 3 * draw.triangleCount),
                            draw.trueNormals, mostBytes);
}

std::optional<Bodies> bodiesOf(const std::vector<const Draw*>& draws, const Painter& painter) {
    // All are held at once, where OpenGL would take one after another.
    size_t bytesLeft = 128 * Resources::mebibyte;
    Bodies bodies;
    for (const Draw* draw : draws) {
        const auto& body = bodies.emplace_back(bodyOf(*draw, painter.placingOf(*draw), bytesLeft));
        if (!body || body->bytes > bytesLeft) return std::nullopt;
        bytesLeft -= body->bytes;
    }
    return bodies;
}

/// Fills the list with runs of fragments, each of one draw, and hands their colours to the canvas whenever it is full.
template <class Color>
class ListShader {
public:
    static constexpr gl::Precision precision = sizeof(Color) == 4 ? gl::Precision::Byte : gl::Precision::Short;

    ListShader(const Stage& stage, const Painter& painter, raster::Canvas<Color>& canvas)
        : stage_(stage), painter_(painter), canvas_(canvas), list_(stage.resources.fragmentList(precision)) {
        list_.bind();
        glBindVertexArray(*stage.resources.noVertices);
    }

    void shade(const Draw& draw, raster::Body& body, std::span<const raster::Fragment> fragments) {
        if (fragments.empty()) return;
        auto program = surfaceProgram(stage_, draw, Purpose::Listed, 1);
        if (program != program_) {
            program_ = std::move(program);
            painter_.begin(*program_);
        }
        painter_.setObject(*program_, draw);
        setMaterial(*program_, draw);
        const bool trimmed = program_->uses("uTrimmings");
        while (!fragments.empty()) {
            const auto run = fragments.first(std::min(fragments.size(), FragmentList::capacity - used_));
            fragments = fragments.subspan(run.size());
            body.describe(run, list_.geometry.items + used_, trimmed ? list_.trimmings.items + used_ : nullptr);
            runs_.emplace_back(run, used_);
            used_ = FragmentList::draw(used_, run.size());
            if (used_ == FragmentList::capacity) finish();
        }
    }

    void finish() {
        if (used_ == 0) return;
        list_.read(std::exchange(used_, 0), colors_.data());
        for (const auto& [run, first] : runs_) canvas_.paint(run, &colors_[first]);
        runs_.clear();
    }

private:
    const Stage& stage_;
    const Painter& painter_;
    raster::Canvas<Color>& canvas_;
    FragmentList& list_;
    std::shared_ptr<const gl::Program> program_;
    std::vector<std::pair<std::span<const raster::Fragment>, size_t>> runs_;
    std::vector<Color> colors_ = std::vector<Color>(FragmentList::capacity);
    size_t used_ = 0;
};

template <class Color>
std::optional<double> paintListed(const Stage& stage, const Tile& tile, const vec4& background, Image& image) {
    const Painter painter(stage, tile, 1, image.channels == 4);
    const auto draws = painter.select([](const Draw& draw) { return !draw.surface || draw.triangleCount > 0; });
    const std::optional<Bodies> bodies = bodiesOf(draws, painter);
    if (!bodies) return std::nullopt;

    raster::Frame frame(*bodies, tile.drawnSize(), tile.apron);
    raster::Canvas<Color> canvas(tile.drawnSize(), tile.apron, background);
    ListShader<Color> shader(stage, painter, canvas);
    while (frame.advance()) {
        canvas.begin(frame.mixtures());
        for (size_t i = 0; i < draws.size(); ++i) shader.shade(*draws[i], *(*bodies)[i], frame.fragmentsOf(i));
        shader.finish();
        canvas.finish(frame.mixtures());
    }
    if (std::any_of(bodies->begin(), bodies->end(), [](const auto& body) { return body->inDoubt; }))
        return std::nullopt;
    ++stage.resources.listedTiles;
    if constexpr (sizeof(Color) == 4) {
        return copyBytes(tile, canvas.pixels(), image);
    } else {
        return averageShorts(tile, canvas.pixels(), stage.scene.image.srgb, image);
    }
}

}  // namespace

std::optional<double> paintByList(const Stage& stage, const Tile& tile, gl::Precision precision, const vec4& background,
                                  Image& image) {
    if (!stage.resources.listsFragments || !canBeListed(stage)) return std::nullopt;
    const auto paint = precision == gl::Precision::Byte ? paintListed<uint32_t> : paintListed<uint64_t>;
    try {
        return paint(stage, tile, background, image);
    } catch (const std::bad_alloc&) {
        return std::nullopt;  // the other passes may need less
    }
}

}  // namespace shadelab

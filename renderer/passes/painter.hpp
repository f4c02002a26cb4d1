#pragma once

#include <functional>

#include "renderer/passes/programs.hpp"
#include "renderer/passes/tile.hpp"

namespace shadelab {

/// Issues a stage's draws into the tile that is bound.
class Painter {
public:
    /// Unless `alphaIsCover`, alpha reports whether a pixel is lit. See `SEEN_UNLIT` in shaders/surface.glsl.
    Painter(const Stage& stage, const Tile& tile, int samples, bool alphaIsCover);

    /// The draws of our own programs that may reach into the tile and that `wanted` accepts.
    [[nodiscard]] std::vector<const Draw*> select(const std::function<bool(const Draw&)>& wanted) const;

    /// `prepare` may set further uniforms of each program.
    void paint(const std::vector<const Draw*>& draws, Purpose purpose,
               const std::function<void(const gl::Program&)>& prepare = {}) const;

    // The steps of `paint`, for a pass that draws in another way.
    void begin(const gl::Program& program) const;
    void setObject(const gl::Program& program, const Draw& draw) const;
    [[nodiscard]] raster::Placing placingOf(const Draw& draw) const;

private:
    void drawGeometry(const gl::Program& program, const Draw& draw) const;

    const Stage& stage_;
    const Tile& tile_;
    int samples_;
    bool alphaIsCover_;
    dmat4 toClip_;
};

/// Sets `uMaterial`, and binds the draw's texture and tables.
void setMaterial(const gl::Program& program, const Draw& draw);

/// The colour of an object in the `id` output, as levels: its number from 1 times an odd constant, in 24 bits.
/// Neighbours differ widely, and the product can be undone.
glm::ivec3 idColor(size_t object);

}  // namespace shadelab

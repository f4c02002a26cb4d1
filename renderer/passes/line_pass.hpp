#pragma once

#include "renderer/passes/lines.hpp"
#include "renderer/passes/tile.hpp"

namespace shadelab {

/// Draws lines over the surfaces of each tile, leaving out the parts that they hide.
class LinePass {
public:
    explicit LinePass(const std::vector<Line>& lines);

    void paint(const Tile& tile, const gl::Target& target, Resources& resources) const;

    [[nodiscard]] bool empty() const { return count_ == 0; }

    /// How far beyond a tile's edge the spine of a line that shows in it can be, in output pixels.
    [[nodiscard]] int apron() const { return apron_; }

private:
    gl::Buffer buffer_;
    gl::VertexArray vertexArray_;
    int count_;
    int apron_ = 0;
};

}  // namespace shadelab

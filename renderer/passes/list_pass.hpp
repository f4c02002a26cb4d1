#pragma once

#include <optional>

#include "renderer/image/image.hpp"
#include "renderer/passes/stage.hpp"
#include "renderer/passes/tile.hpp"

namespace shadelab {

/// A short cut for opaque surfaces at four samples a pixel. It gives the pixels that the other passes would, and the
/// greatest alpha as `resolveTile` does. It gives nothing, and leaves the image alone, where it cannot promise that.
std::optional<double> paintByList(const Stage& stage, const Tile& tile, gl::Precision precision, const vec4& background,
                                  Image& image);

}  // namespace shadelab

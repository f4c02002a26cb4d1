#pragma once

#include <span>

#include "renderer/image/image.hpp"
#include "renderer/passes/tile.hpp"

namespace shadelab {

/// Reads a drawn tile into its place in `image`: averages supersamples, divides by alpha if the image has alpha,
/// encodes for `srgb`, and rounds to the nearest level. Gives the greatest alpha that it read, from 0 to 1.
double resolveTile(const Tile& tile, const gl::Target& target, bool srgb, Image& image);

/// The same from the kept pixels, bottom row first. Bytes are the picture's levels already; shorts are linear.
double copyBytes(const Tile& tile, std::span<const uint32_t> pixels, Image& image);
double averageShorts(const Tile& tile, std::span<const uint64_t> pixels, bool srgb, Image& image);

}  // namespace shadelab

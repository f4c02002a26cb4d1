#include "renderer/passes/resolve.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>

#include "renderer/format/color.hpp"

namespace shadelab {
namespace {

constexpr double fullShort = 65535;

template <class Pixel>
std::vector<Pixel> readKept(const Tile& tile, const gl::Target& target) {
    const ivec2 size = tile.size * tile.scale;
    std::vector<Pixel> pixels(static_cast<size_t>(size.x) * size.y);
    target.read(ivec2(tile.apron * tile.scale), size, pixels.data());
    return pixels;
}

/// The output level for each 16-bit linear value.
std::vector<uint8_t> levelTable(bool srgb) {
    std::vector<uint8_t> levels(65536);
    for (size_t i = 0; i < levels.size(); ++i) {
        const double linear = static_cast<double>(i) / fullShort;
        levels[i] = static_cast<uint8_t>(std::lround(255 * (srgb ? encodeSrgb(linear) : linear)));
    }
    return levels;
}

glm::uvec4 channelsOf(uint64_t pixel) {
    return {pixel & 0xFFFF, pixel >> 16 & 0xFFFF, pixel >> 32 & 0xFFFF, pixel >> 48};
}

}  // namespace

double copyBytes(const Tile& tile, std::span<const uint32_t> pixels, Image& image) {
    uint32_t greatest = 0;
    for (const uint32_t pixel : pixels) greatest = std::max(greatest, pixel >> 24);
    for (int y = 0; y < tile.size.y; ++y) {
        const uint32_t* from = &pixels[static_cast<size_t>(tile.size.y - 1 - y) * tile.size.x];
        uint8_t* to = image.at(tile.corner.x, tile.corner.y + y);
        // Four bytes move faster than three, and the next pixel overwrites the spare one.
        for (int x = 1; x < tile.size.x; ++x, to += 3) std::memcpy(to, from++, 4);
        std::memcpy(to, from, 3);
    }
    return greatest / 255.0;
}

double averageShorts(const Tile& tile, std::span<const uint64_t> pixels, bool srgb, Image& image) {
    static const std::vector<uint8_t> linearLevels = levelTable(false);
    static const std::vector<uint8_t> srgbLevels = levelTable(true);
    const std::vector<uint8_t>& levels = srgb ? srgbLevels : linearLevels;
    const int scale = tile.scale;
    const auto count = static_cast<uint32_t>(scale * scale);
    const size_t stride = static_cast<size_t>(tile.size.x) * scale;
    uint64_t greatest = 0;
    for (const uint64_t pixel : pixels) greatest = std::max(greatest, pixel >> 48);

    for (int y = 0; y < tile.size.y; ++y) {
        for (int x = 0; x < tile.size.x; ++x) {
            const size_t first = ((tile.size.y - 1 - y) * stride + x) * scale;
            glm::uvec4 sum(0);
            for (int row = 0; row < scale; ++row) {
                for (int column = 0; column < scale; ++column) sum += channelsOf(pixels[first + row * stride + column]);
            }
            uint8_t* to = image.at(tile.corner.x + x, tile.corner.y + y);
            double factor = 1.0 / count;
            if (image.channels == 4) {
                to[3] = linearLevels[(sum.a + count / 2) / count];
                factor = to[3] > 0 ? fullShort / sum.a : 0;
            }
            for (int c = 0; c < 3; ++c) to[c] = levels[static_cast<size_t>(std::min(sum[c] * factor + 0.5, fullShort))];
        }
    }
    return static_cast<double>(greatest) / fullShort;
}

double resolveTile(const Tile& tile, const gl::Target& target, bool srgb, Image& image) {
    if (target.format().precision == gl::Precision::Byte)
        return copyBytes(tile, readKept<uint32_t>(tile, target), image);
    return averageShorts(tile, readKept<uint64_t>(tile, target), srgb, image);
}

}  // namespace shadelab

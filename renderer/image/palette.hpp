#pragma once

#include <array>
#include <unordered_map>

#include "renderer/image/image.hpp"

namespace shadelab {

using Rgb = std::array<uint8_t, 3>;

/// Chooses a few colours for many images, by Heckbert's median cut, with each cut where it takes away most variance.
/// giflib's own quantiser keeps five bits a channel, which makes bands of any smooth shading.
class Palette {
public:
    /// Pixels that are mostly transparent do not count.
    void count(const Image& image);

    void choose(size_t mostColors);
    [[nodiscard]] const std::vector<Rgb>& colors() const { return colors_; }

    /// The colour for each pixel, or `clear`. An ordered dither hides the steps, and holds still from frame to frame.
    std::vector<uint8_t> indexes(const Image& image, uint8_t clear);

private:
    uint8_t nearest(const Rgb& color);

    std::unordered_map<uint32_t, double> counts_;
    std::vector<Rgb> colors_;
    std::vector<int16_t> nearest_;  ///< By 24 bits of colour, and -1 until it is asked for.
};

}  // namespace shadelab

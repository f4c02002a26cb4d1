#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace shadelab {

using std::size_t;

/// Eight-bit RGB or RGBA with straight alpha. The top row comes first.
struct Image {
    Image() = default;
    Image(int width, int height, int channels)
        : width(width), height(height), channels(channels), samples(static_cast<size_t>(width) * height * channels) {}

    int width = 0;
    int height = 0;
    int channels = 0;
    std::vector<uint8_t> samples;

    [[nodiscard]] size_t rowSize() const { return static_cast<size_t>(width) * channels; }
    [[nodiscard]] const uint8_t* at(int x, int y) const { return &samples[y * rowSize() + size_t{1} * x * channels]; }
    uint8_t* at(int x, int y) { return &samples[y * rowSize() + size_t{1} * x * channels]; }
};

Image upsideDown(Image image);

/// RGBA, with an opaque alpha if it had none.
Image withAlpha(Image image);

}  // namespace shadelab

#include "renderer/image/image.hpp"

#include <algorithm>
#include <cstring>

namespace shadelab {

Image upsideDown(Image image) {
    for (int y = 0; y < image.height / 2; ++y) {
        std::swap_ranges(image.at(0, y), image.at(0, y) + image.rowSize(), image.at(0, image.height - 1 - y));
    }
    return image;
}

Image withAlpha(Image image) {
    if (image.channels == 4) return image;
    Image wider(image.width, image.height, 4);
    for (size_t pixel = 0; 4 * pixel < wider.samples.size(); ++pixel) {
        std::memcpy(&wider.samples[4 * pixel], &image.samples[3 * pixel], 3);
        wider.samples[4 * pixel + 3] = 255;
    }
    return wider;
}

}  // namespace shadelab

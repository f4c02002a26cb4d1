#pragma once

#include "renderer/image/image.hpp"

namespace shadelab {

/// Two RGBA images of one size, and what is known of each pixel.
struct Pair {
    enum Mark : uint8_t { Same, LeftOut, Excused, Counted };

    /// Clears the colour under zero alpha. Where `marks` says `LeftOut`, the actual image takes the expected one's
    /// pixel, so that no metric's window sees a difference there.
    Pair(Image expected, Image actual, std::vector<Mark> marks);

    Image expected;
    Image actual;
    std::vector<Mark> marks;  ///< Every pixel that differs starts as `Counted`.
    /// The greatest difference of each pixel in any channel. If one side cannot be seen, only alpha counts.
    std::vector<uint8_t> differences;
};

}  // namespace shadelab

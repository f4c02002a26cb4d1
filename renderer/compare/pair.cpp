#include "renderer/compare/pair.hpp"

#include <algorithm>
#include <cstdlib>
#include <cstring>

namespace shadelab {
namespace {

/// A pixel is one word with alpha in its top byte. There are no branches, so that the compiler vectorises this.
void measure(uint8_t* __restrict expected, uint8_t* __restrict actual, Pair::Mark* __restrict marks,
             uint8_t* __restrict differences, size_t count) {
    for (size_t pixel = 0; pixel < count; ++pixel) {
        uint32_t a = 0;
        uint32_t b = 0;
        std::memcpy(&a, expected + 4 * pixel, 4);
        std::memcpy(&b, actual + 4 * pixel, 4);
        const Pair::Mark mark = marks[pixel];
        a = a >> 24 == 0 ? 0 : a;
        b = b >> 24 == 0 ? 0 : b;
        b = mark == Pair::LeftOut ? a : b;
        std::memcpy(expected + 4 * pixel, &a, 4);
        std::memcpy(actual + 4 * pixel, &b, 4);
        const auto gap = [&](int shift) {
            return std::abs(static_cast<int>(a >> shift & 255) - static_cast<int>(b >> shift & 255));
        };
        const int color = std::max(gap(0), std::max(gap(8), gap(16)));
        differences[pixel] = static_cast<uint8_t>(std::max(gap(24), std::min(a, b) == 0 ? 0 : color));
        marks[pixel] = a == b ? mark : Pair::Counted;
    }
}

}  // namespace

Pair::Pair(Image expectedImage, Image actualImage, std::vector<Mark> leftOut)
    : expected(std::move(expectedImage)),
      actual(std::move(actualImage)),
      marks(std::move(leftOut)),
      differences(marks.size()) {
    measure(expected.samples.data(), actual.samples.data(), marks.data(), differences.data(), marks.size());
}

}  // namespace shadelab

#pragma once

#include <vector>

#include "renderer/raster/band.hpp"
#include "renderer/raster/body.hpp"

namespace shadelab::raster {

/// Makes pixels from the colours of a frame's fragments. A `Color` is four channels in one whole number, red lowest.
template <class Color>
class Canvas {
public:
    Canvas(ivec2 targetSize, int apron, const vec4& background)
        : size_(targetSize - 2 * apron),
          apron_(apron),
          background_(packed(glm::roundEven(background * full))),
          pixels_(static_cast<size_t>(size_.x) * size_.y, background_) {}

    /// Before the fragments of some rows are painted.
    void begin(std::span<const Pixel> mixtures) {
        mixtures_.assign(mixtures.size(), {background_, background_, background_, background_});
    }

    WIDE void paint(std::span<const Fragment> fragments, const Color* colors) {
        const Places places = this->places();
        for (const Fragment& fragment : fragments) {
            const Color color = *colors++;
            if (fragment.samples == allSamples) {
                places[fragment.pixel] = color;
                continue;
            }
            using Four [[gnu::vector_size(samples * sizeof(Color))]] = Color;
            Color* mixture = mixtures_[fragment.mixture].data();
            store(mixture, (Four{1, 2, 4, 8} & Color{fragment.samples}) != 0 ? color + Four{} : load<Four>(mixture));
        }
    }

    /// After them. In floats, as OpenGL's blit does it: their rounding decides a mean that is halfway between levels.
    WIDE void finish(std::span<const Pixel> mixtures) {
        const Places places = this->places();
        for (size_t i = 0; i < mixtures.size(); ++i) {
            Floats sum{};
#pragma GCC unroll 4
            for (const Color color : mixtures_[i]) sum += toFloats(channelsOf(color)) * (1 / full);
            const Ints mean = rounded(sum * (1.0F / samples) * full);
            places[mixtures[i]] = packed({mean[0], mean[1], mean[2], mean[3]});
        }
    }

    /// Without the apron, and from the bottom row up.
    [[nodiscard]] std::span<const Color> pixels() const {
        return pixels_;
    }

private:
    static constexpr int bits = 2 * sizeof(Color);
    static constexpr int mask = (1 << bits) - 1;
    static constexpr float full = mask;

    static Color packed(const glm::ivec4& c) {
        return Color(c.r) | Color(c.g) << bits | Color(c.b) << 2 * bits | Color(c.a) << 3 * bits;
    }

    WIDE static Ints channelsOf(Color color) {
        const auto low = static_cast<int32_t>(color);
        const auto high = static_cast<int32_t>(color >> 2 * bits);
        return Ints{low, low, high, high} >> Ints{0, bits, 0, bits} & mask;
    }

    /// Copies of the members, which the compiler would otherwise read again after each pixel that is written.
    struct Places {
        Color& operator[](Pixel pixel) const { return first[(pixel.y - apron) * width + pixel.x - apron]; }

        Color* first;
        int width;
        int apron;
    };

    Places places() {
        return {pixels_.data(), size_.x, apron_};
    }

    ivec2 size_;
    int apron_;
    Color background_;
    std::vector<Color> pixels_;
    std::vector<std::array<Color, samples>> mixtures_;
};

}  // namespace shadelab::raster

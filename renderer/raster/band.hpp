#pragma once

#include <array>
#include <vector>

#include "renderer/raster/lanes.hpp"

namespace shadelab::raster {

inline constexpr int samples = 4;

/// Where the samples of two pixels side by side lie, in eighths of a pixel.
inline constexpr Ints eighthsAcross = {3, 7, 1, 5, 11, 15, 9, 13};
inline constexpr Ints eighthsUp = {1, 3, 5, 7, 1, 3, 5, 7};

/// The same in the target, for the pair that begins at a pixel.
WIDE inline Floats samplesAcross(int x) {
    return float(x) + toFloats(eighthsAcross) / 8;
}

WIDE inline Floats samplesUp(int y) {
    return float(y) + toFloats(eighthsUp) / 8;
}

/// The depth and the owner of each sample in a few rows of the target: few enough to stay in the processor's cache.
class Band {
public:
    static constexpr int height = 16;

    /// A row has room for `lanes` pixels more, so that no step needs to stop short.
    explicit Band(int width) : stride_(width + lanes), depths_(stride_ * samples * height), owners_(depths_.size()) {}

    int bottom = 0;  ///< Its first row, a multiple of `height`.

    [[nodiscard]] int top() const { return bottom + height; }

    /// Writes one row.
    struct Row {
        /// Of two pixels, gives `owner` the samples where `covered` is negative and `depth` is nearer than they had.
        WIDE void offer(int x, Ints covered, Floats depth, int32_t owner) const {
            const auto before = load<Floats>(depths + samples * x);
            const Ints wins = covered & (depth > before);
            store(depths + samples * x, choose(wins, depth, before));
            store(owners + samples * x, choose(wins, owner + Ints{}, load<Ints>(owners + samples * x)));
        }

        /// For each sample, its owners in eight pixels, with 0 for none. The pixels are left empty.
        [[nodiscard]] WIDE std::array<Ints, samples> take(int x) const {
            const std::array<Ints, samples> taken = transposed(owners + samples * x);
            std::memset(depths + samples * x, 0, sizeof taken);
            std::memset(owners + samples * x, 0, sizeof taken);
            return taken;
        }

        [[nodiscard]] WIDE bool isEmpty(int x) const {
            const int32_t* at = owners + samples * x;
            return signs((load<Ints>(at) | load<Ints>(at + 8) | load<Ints>(at + 16) | load<Ints>(at + 24)) != 0) == 0;
        }

        float* depths;
        int32_t* owners;
    };

    Row row(int y) {
        const size_t first = (y - bottom) * stride_ * samples;
        return {&depths_[first], &owners_[first]};
    }

private:
    size_t stride_;
    std::vector<float> depths_;
    std::vector<int32_t> owners_;
};

}  // namespace shadelab::raster

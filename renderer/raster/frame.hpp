#pragma once

#include <vector>

#include "renderer/raster/band.hpp"
#include "renderer/raster/body.hpp"

namespace shadelab::raster {

/// Finds which body each sample of a target shows, some rows at a time.
class Frame {
public:
    /// Where two bodies are equally near, the earlier one shows. `apron` pixels on every side are left out.
    Frame(std::span<const std::unique_ptr<Body>> bodies, ivec2 targetSize, int apron);

    /// Lists the fragments of the next rows. False when there are no more.
    WIDE bool advance();

    [[nodiscard]] std::span<const Fragment> fragmentsOf(size_t body) const { return fragments_[body]; }

    /// The pixels of those rows whose samples differ. `Fragment::mixture` counts them.
    [[nodiscard]] std::span<const Pixel> mixtures() const { return mixtures_; }

private:
    WIDE void collect(const std::array<Ints, samples>& owners, int x, int y);
    void add(int32_t owner, Pixel pixel, unsigned samples, size_t mixture);

    std::span<const std::unique_ptr<Body>> bodies_;
    ivec2 targetSize_;
    int apron_;
    Band band_;
    std::vector<int32_t> firstOwners_{1};  ///< For each body, and one past the last.
    std::vector<std::vector<Fragment>> fragments_;
    std::vector<Pixel> mixtures_;
    size_t listed_ = 0;
    size_t lastBody_ = 0;
};

}  // namespace shadelab::raster

#include "renderer/raster/frame.hpp"

#include <algorithm>
#include <bit>

namespace shadelab::raster {

Frame::Frame(std::span<const std::unique_ptr<Body>> bodies, ivec2 targetSize, int apron)
    : bodies_(bodies), targetSize_(targetSize), apron_(apron), band_(targetSize.x), fragments_(bodies.size()) {
    for (const auto& body : bodies) firstOwners_.push_back(firstOwners_.back() + body->primitives);
}

WIDE bool Frame::advance() {
    mixtures_.clear();
    for (auto& list : fragments_) list.clear();
    listed_ = 0;
    // Each turn costs a call to OpenGL for each body, and its lists cost memory.
    constexpr size_t enough = 30'000;
    for (; band_.bottom < targetSize_.y && listed_ < enough; band_.bottom += Band::height) {
        bool reached = false;
        for (size_t i = 0; i < bodies_.size(); ++i) {
            if (bodies_[i]->bottom >= band_.top() || bodies_[i]->top <= band_.bottom) continue;
            bodies_[i]->cover(band_, firstOwners_[i]);
            reached = true;
        }
        for (int y = band_.bottom; reached && y < band_.top(); ++y) {
            const Band::Row row = band_.row(y);
            for (int x = 0; x <= targetSize_.x; x += lanes) {
                if (!row.isEmpty(x)) collect(row.take(x), x, y);
            }
        }
    }
    return listed_ > 0;
}

/// Lists the fragments of eight pixels.
[[gnu::always_inline]] WIDE inline void Frame::collect(const std::array<Ints, samples>& owners, int x, int y) {
    const auto [a, b, c, d] = owners;
    const ivec2 end = targetSize_ - apron_;
    if (y < apron_ || y >= end.y) return;
    const unsigned kept = signs(((a | b | c | d) != 0) & (countFrom(x) >= apron_) & (countFrom(x) < end.x));
    const unsigned mixed = kept & signs((a != b) | (a != c) | (a != d));

    for (unsigned left = kept & ~mixed; left != 0; left &= left - 1) {
        const int lane = std::countr_zero(left);
        add(a[lane], {x + lane, y}, allSamples, 0);
    }
    if (mixed == 0) return;

    std::array<size_t, lanes> mixtures{};
    for (unsigned left = mixed; left != 0; left &= left - 1) {
        const int lane = std::countr_zero(left);
        mixtures[lane] = mixtures_.size();
        mixtures_.emplace_back(x + lane, y);
    }
    for (int sample = 0; sample < samples; ++sample) {
        const Ints owner = owners[sample];
        const Ints shares = ((owner == a) & 1) | ((owner == b) & 2) | ((owner == c) & 4) | ((owner == d) & 8);
        const Ints isFirst = (shares & ((1 << sample) - 1)) == 0;
        for (unsigned left = mixed & signs(isFirst & (owner != 0)); left != 0; left &= left - 1) {
            const int lane = std::countr_zero(left);
            add(owner[lane], {x + lane, y}, shares[lane], mixtures[lane]);
        }
    }
}

[[gnu::always_inline]] inline void Frame::add(int32_t owner, Pixel pixel, unsigned samples, size_t mixture) {
    if (owner < firstOwners_[lastBody_] || owner >= firstOwners_[lastBody_ + 1]) {
        lastBody_ = std::upper_bound(firstOwners_.begin(), firstOwners_.end(), owner) - firstOwners_.begin() - 1;
    }
    // Not push_back: it would write the parts to the stack and stall on reading them as one.
    fragments_[lastBody_].emplace_back(pixel, owner - firstOwners_[lastBody_], samples, mixture);
    ++listed_;
}

}  // namespace shadelab::raster

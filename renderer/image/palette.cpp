#include "renderer/image/palette.hpp"

#include <algorithm>
#include <span>

#include "renderer/base/math.hpp"

namespace shadelab {
namespace {

uint32_t packed(const uint8_t* color) {
    return color[0] << 16 | color[1] << 8 | color[2];
}

bool isClear(const Image& image, size_t at) {
    return image.channels == 4 && image.samples[at + 3] < 128;
}

struct Swatch {
    dvec3 color;
    double weight;
};

struct Cluster {
    explicit Cluster(std::span<Swatch> members) : members(members) {
        double weight = 0;
        for (const Swatch& one : members) weight += one.weight;
        for (const Swatch& one : members) mean += one.weight / weight * one.color;
        for (const Swatch& one : members) spread += one.weight * (one.color - mean) * (one.color - mean);
        if (members.size() == 1) spread = dvec3(0);
    }

    std::span<Swatch> members;
    dvec3 mean{0};
    dvec3 spread{0};
};

}  // namespace

void Palette::count(const Image& image) {
    // Noise could fill the table with all 16 million colours. So many are enough to choose from.
    constexpr size_t mostCounted = 1 << 20;
    for (size_t at = 0, end = 0; at < image.samples.size(); at = end) {
        const uint32_t color = packed(&image.samples[at]);
        while (end < image.samples.size() && packed(&image.samples[end]) == color &&
               isClear(image, end) == isClear(image, at))
            end += image.channels;
        if (!isClear(image, at) && (counts_.size() < mostCounted || counts_.contains(color)))
            counts_[color] += static_cast<double>(end - at);
    }
}

void Palette::choose(size_t mostColors) {
    std::vector<std::pair<uint32_t, double>> counted(counts_.begin(), counts_.end());
    std::sort(counted.begin(), counted.end());
    std::vector<Swatch> swatches;
    swatches.reserve(counted.size() + 1);
    for (const auto& [color, count] : counted)
        swatches.push_back({{color >> 16, color >> 8 & 255, color & 255}, count});
    if (swatches.empty()) swatches.push_back({dvec3(0), 1});

    std::vector<Cluster> clusters = {Cluster(swatches)};
    while (clusters.size() < mostColors) {
        Cluster& widest =
            *std::ranges::max_element(clusters, {}, [](const Cluster& one) { return maxComponent(one.spread); });
        if (maxComponent(widest.spread) == 0) break;
        const int axis = widest.spread.g == maxComponent(widest.spread) ? 1
                         : widest.spread.r >= widest.spread.b           ? 0
                                                                        : 2;
        const std::span<Swatch> members = widest.members;
        const auto upper = std::stable_partition(
            members.begin(), members.end(), [&](const Swatch& one) { return one.color[axis] <= widest.mean[axis]; });
        widest = Cluster({members.begin(), upper});
        clusters.emplace_back(std::span(upper, members.end()));
    }
    for (const Cluster& cluster : clusters) {
        const glm::vec<3, uint8_t> color = glm::round(cluster.mean);
        colors_.push_back({color.r, color.g, color.b});
    }
    nearest_.assign(size_t{1} << 24, -1);
}

uint8_t Palette::nearest(const Rgb& color) {
    int16_t& known = nearest_[packed(color.data())];
    const auto distance = [&](const Rgb& other) {
        int sum = 0;
        for (int c = 0; c < 3; ++c) sum += (color[c] - other[c]) * (color[c] - other[c]);
        return sum;
    };
    if (known < 0) known = static_cast<int16_t>(std::ranges::min_element(colors_, {}, distance) - colors_.begin());
    return static_cast<uint8_t>(known);
}

std::vector<uint8_t> Palette::indexes(const Image& image, uint8_t clear) {
    constexpr std::array<int, 16> bayer = {0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5};
    std::vector<uint8_t> all;
    all.reserve(image.samples.size() / image.channels);
    for (int y = 0; y < image.height; ++y) {
        for (int x = 0; x < image.width; ++x) {
            const uint8_t* pixel = image.at(x, y);
            // Aiming past the colour, away from its nearest, reaches the one on its other side as often as it should.
            // A colour that the palette has stays flat.
            const Rgb& first = colors_[nearest({pixel[0], pixel[1], pixel[2]})];
            Rgb aim{};
            for (int c = 0; c < 3; ++c) {
                const int overshoot =
                    (pixel[c] - first[c]) * bayer[y % 4 * 4 + x % 4] / (16 - std::min(bayer[y % 4 * 4 + x % 4], 12));
                aim[c] = static_cast<uint8_t>(std::clamp(pixel[c] + overshoot / 2, 0, 255));
            }
            all.push_back(isClear(image, pixel - image.samples.data()) ? clear : nearest(aim));
        }
    }
    return all;
}

}  // namespace shadelab

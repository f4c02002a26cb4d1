#include "renderer/base/limits.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "renderer/base/problem.hpp"
#include "renderer/base/text.hpp"

namespace shadelab {

std::span<const LimitSetting> limitSettings() {
    static const auto settings = std::to_array<LimitSetting>({
        {&Limits::depth, "max-depth", "depth-limit", "levels", 1024, "Deepest nesting of JSON."},
        {&Limits::side, "max-side", "size-limit", "pixels", 32768, "Most pixels along a side of a picture."},
        {&Limits::triangles, "max-triangles", "triangle-limit", "triangles", 500'000'000,
         "Most triangles drawn in a scene."},
        {&Limits::objects, "max-objects", "object-limit", "objects", 16'000'000, "Most objects in a scene."},
        {&Limits::lights, "max-lights", "light-limit", "lights", 4096,
         "Most lights in a scene. Each sample of an area light counts as one."},
        {&Limits::texture, "max-texture", "texture-limit", "pixels", 16384,
         "Most pixels along a side of a texture or a ramp image."},
        {&Limits::file, "max-file", "file-limit", "bytes", int64_t{1} << 36, "Most bytes in a file that a job reads."},
        {&Limits::cells, "max-cells", "cell-limit", "cells", 100'000, "Most cells in a figure, in all its frames."},
        {&Limits::figure, "max-figure", "figure-limit", "pixels", int64_t{1} << 36,
         "Most pixels in a figure, in all its frames."},
    });
    return settings;
}

void Limits::check(Field limit, double amount, const std::string& subject) const {
    if (amount <= static_cast<double>(this->*limit)) return;
    const auto settings = limitSettings();
    const LimitSetting& setting =
        *std::find_if(settings.begin(), settings.end(), [&](const LimitSetting& s) { return s.field == limit; });
    throw Problem(422, setting.code,
                  fmt::format("{} {} {}, and the limit is {}. Ask for less, or raise --{}.", subject,
                              formatNumber(amount), setting.unit, this->*limit, setting.name));
}

}  // namespace shadelab

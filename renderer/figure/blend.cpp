#include "renderer/figure/blend.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "renderer/base/text.hpp"
#include "renderer/format/color.hpp"

namespace shadelab {
namespace {

/// A named colour as its three numbers, and a lone number as many times as the list beside it is long.
Json spreadLike(const Json& value, const Json& other) {
    if (value.is_string()) {
        const auto color = parseColor(value.get<std::string>());
        return color ? Json{color->r, color->g, color->b} : value;
    }
    if (value.is_number() && other.is_array()) return Json::array_t(other.size(), value);
    return value.is_number() && other.is_string() ? Json(Json::array_t(3, value)) : value;
}

std::optional<Json> blendParts(const Json& first, const Json& last, double t, bool logarithmic) {
    if (first == last) return first;
    const Json from = spreadLike(first, last);
    const Json to = spreadLike(last, first);
    if (from.is_number() && to.is_number()) {
        const auto a = from.get<double>();
        const auto b = to.get<double>();
        if (logarithmic && a * b <= 0) return std::nullopt;
        // Twelve digits make 0.3 of 0.1 + 0.2, so that a cell is the scene that its label names.
        return parseNumber(fmt::format("{:.12g}", logarithmic ? a * std::pow(b / a, t) : std::lerp(a, b, t)));
    }
    if (!from.is_structured() || from.type() != to.type() || from.size() != to.size()) return std::nullopt;
    Json parts = from;
    auto other = to.begin();
    for (auto part = parts.begin(); part != parts.end(); ++part, ++other) {
        if (parts.is_object() && part.key() != other.key()) return std::nullopt;
        const auto blended = blendParts(*part, *other, t, logarithmic);
        if (!blended) return std::nullopt;
        *part = *blended;
    }
    if (!first.is_string() && !last.is_string()) return parts;
    // It stays a hex colour, which `srgb` decodes as it does the ends.
    const auto level = [&](int c) { return std::lround(255 * std::clamp(parts[c].get<double>(), 0.0, 1.0)); };
    return fmt::format("#{:02x}{:02x}{:02x}", level(0), level(1), level(2));
}

}  // namespace

bool canBlend(const Json& from, const Json& to, bool logarithmic) {
    return blendParts(from, to, 0.5, logarithmic).has_value();
}

Json blend(const Json& from, const Json& to, double t, bool logarithmic) {
    return t <= 0 ? from : t >= 1 ? to : blendParts(from, to, t, logarithmic).value_or(from);
}

double ease(const std::string& easing, double t) {
    if (easing == "ease-in") return t * t;
    if (easing == "ease-out") return t * (2 - t);
    return easing == "ease-in-out" ? t * t * (3 - 2 * t) : t;
}

std::string showValue(const Json& value, int digits) {
    constexpr size_t longest = 80;
    if (value.is_number()) {
        const auto number = value.get<double>();
        const bool large = std::abs(number) >= std::pow(10, digits - 1);
        return formatNumber(large ? std::round(number)
                                  : parseNumber(fmt::format("{:.{}g}", number, digits)).value_or(0) + 0.0);
    }
    std::string text = value.is_string() ? value.get<std::string>() : value.is_array() ? "" : value.dump();
    if (value.is_array()) {
        std::vector<std::string> parts;
        for (size_t i = 0; i < std::min(value.size(), longest); ++i) parts.push_back(showValue(value[i], digits));
        text = "[" + join(parts, ", ") + "]";
    }
    if (text.size() <= longest) return text;
    size_t end = longest;
    while (end > 0 && (text[end] & 0xC0) == 0x80) --end;
    return text.substr(0, end) + "…";
}

}  // namespace shadelab

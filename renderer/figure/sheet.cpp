#include "renderer/figure/sheet.hpp"

#include <nlohmann/json.hpp>

#include "renderer/base/problem.hpp"
#include "renderer/base/text.hpp"

template <glm::length_t Size>
struct nlohmann::adl_serializer<glm::vec<Size, double>> {
    static void to_json(json& list, const glm::vec<Size, double>& vector) {
        for (int i = 0; i < Size; ++i) list.push_back(vector[i]);
    }
    static void from_json(const json& list, glm::vec<Size, double>& vector) {
        for (int i = 0; i < Size; ++i) vector[i] = list.at(i);
    }
};

namespace shadelab {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Sheet, format, dark, ground, scale, font, fontSize, gap, cell, across, title,
                                   caption, columnTitle, rowTitle, cellLabels, signs, rowLabels, frameLabels, fps, loop,
                                   maker)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Curve, label, points, row)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Plot, type, degrees, range, max, lightAngle, xLabel, yLabel, curves, marks)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Overlay, kind, points, label)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Drawing, plot, overlays, onDark)

namespace {

// The worker that wrote these has read users' files, so what the typesetter relies on is checked, and not trusted.

bool isBetween(double number, double least, double most) {
    return number >= least && number <= most;
}

bool isSound(const Sheet& sheet) {
    constexpr double longestCell = 1e6;
    const bool counts = sheet.across >= 1 && sheet.across <= sheet.cells() && sheet.frames() >= 1 &&
                        sheet.signs.size() == sheet.cells() &&
                        sheet.rowLabels.size() == (sheet.cells() + sheet.across - 1) / sheet.across;
    return counts && sheet.format <= FigureFormat::Json && isBetween(sheet.scale, 0.1, 16) &&
           (sheet.fontSize == 0 || isBetween(sheet.fontSize, 4, 400)) && isBetween(sheet.gap, 0, 1000) &&
           isBetween(sheet.cell.x, 1, longestCell) && isBetween(sheet.cell.y, 1, longestCell) &&
           isBetween(sheet.fps, 0.1, 50);
}

bool isSound(const Drawing& drawing) {
    constexpr double largest = 1e13;
    const auto inRange = [&](const dvec2& point) { return std::max(std::abs(point.x), std::abs(point.y)) <= largest; };
    const auto hasItsPoints = [](const Overlay& overlay) {
        using enum Overlay::Kind;
        const bool onePlace = overlay.kind == Leader || (overlay.kind >= Lamp && overlay.label.empty());
        return overlay.kind <= Ray && overlay.points.size() >= (onePlace ? 1 : 2);
    };
    const Plot& plot = drawing.plot;
    const bool spans = plot.range.y - plot.range.x >= 1e-7 * std::max(std::abs(plot.range.y), 1e-6);
    return (plot.type.empty() || spans) && inRange(plot.range) && inRange({plot.max, plot.lightAngle}) &&
           std::ranges::all_of(plot.marks, inRange) && std::ranges::all_of(drawing.overlays, hasItsPoints) &&
           std::ranges::all_of(plot.curves, [&](const Curve& one) { return std::ranges::all_of(one.points, inRange); });
}

template <class Part>
Part readHandedOn(std::string_view bytes) {
    const Problem nonsense(500, "internal-error", "a worker handed on a part of a figure that makes no sense.");
    // nlohmann would cast any number to these, which is undefined beyond their range.
    const auto countsAreWhole = [&](int /*depth*/, auto event, const nlohmann::json& value) {
        for (const char* key : {"format", "across", "kind"}) {
            if (event != nlohmann::json::parse_event_t::object_end || !value.contains(key)) continue;
            if (!value[key].is_number_unsigned() || value[key] > INT32_MAX) throw Problem(nonsense);
        }
        return true;
    };
    try {
        Part part = nlohmann::json::parse(bytes, countsAreWhole);
        if (isSound(part)) return part;
    } catch (const nlohmann::json::exception&) {
        throw Problem(nonsense);
    }
    throw Problem(nonsense);
}

}  // namespace

std::string serialize(const Sheet& sheet) {
    return nlohmann::json(sheet).dump();
}

std::string serialize(const Drawing& drawing) {
    return nlohmann::json(drawing).dump();
}

Sheet readSheet(std::string_view bytes) {
    return readHandedOn<Sheet>(bytes);
}

Drawing readDrawing(std::string_view bytes) {
    return readHandedOn<Drawing>(bytes);
}

FigureFormat figureFormat(const std::string& name) {
    static const std::map<std::string, FigureFormat> formats = {
        {"", FigureFormat::Png},       {"png", FigureFormat::Png},  {"apng", FigureFormat::Png},
        {"svg", FigureFormat::Svg},    {"pdf", FigureFormat::Pdf},  {"gif", FigureFormat::Gif},
        {"zip", FigureFormat::Frames}, {"json", FigureFormat::Json}};
    if (const auto found = formats.find(lowercase(name)); found != formats.end()) return found->second;
    throw Problem(
        422, "invalid-option",
        "a figure cannot be written as " + quote(name) + ". The formats are png, svg, pdf, gif, zip and json.");
}

}  // namespace shadelab

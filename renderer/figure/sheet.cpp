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

std::string serialize(const Sheet& sheet) {
    return nlohmann::json(sheet).dump();
}

std::string serialize(const Drawing& drawing) {
    return nlohmann::json(drawing).dump();
}

Sheet readSheet(std::string_view bytes) {
    return nlohmann::json::parse(bytes);
}

Drawing readDrawing(std::string_view bytes) {
    return nlohmann::json::parse(bytes);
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

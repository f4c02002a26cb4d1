// What the workers that draw hand to the one that sets type. An input is a sheet, and the drawing of its every cell.

#include "renderer/figure/sheet.hpp"
#include "renderer/image/png_writer.hpp"
#include "renderer/typeset/typeset.hpp"
#include "tests/fuzz/target.hpp"

namespace shadelab::fuzz {
namespace {

void feedSheet(std::string_view input) {
    constexpr Limits limits{.side = 400, .cells = 16, .figure = 200'000};
    static const std::string picture = encodePng(Image(4, 4, 4));
    const Strings pieces = piecesOf(input);
    try {
        const Sheet sheet = readSheet(pieces[0]);
        const size_t count = sheet.cells() * sheet.frames();
        Warnings warnings;
        typeset(sheet, std::vector(count, readDrawing(pieces.back())), {count, picture}, limits, warnings);
    } catch (Problem& problem) {
        problem.status = 400;  // a worker that hands on nonsense is rightly the program's fault
        throw;
    }
}

std::string sheetInput(FigureFormat format, size_t frames, const Drawing& drawing) {
    const Sheet sheet{.format = format,
                      .ground = dvec4(-1),
                      .scale = 1,
                      .font = "DejaVu Sans",
                      .fontSize = 6,
                      .gap = 2,
                      .cell = {80, 60},
                      .across = 2,
                      .title = readLabel("k_{s}"),
                      .cellLabels = {"a", ""},
                      .signs = {"", "+"},
                      .rowLabels = {"b"},
                      .frameLabels = std::vector<Label>(frames),
                      .fps = 12,
                      .loop = "bounce"};
    return serialize(sheet) + nextPiece + serialize(drawing);
}

Drawing plotDrawing(const std::string& type) {
    return {{.type = type, .range = {0, 90}, .curves = {{"c", {{0, 1}, {45, 0.5}, {90, 0}}}}, .marks = {{45, 0.5}}}};
}

}  // namespace

Target sheetTarget() {
    using Kind = Overlay::Kind;
    const std::vector<dvec2> points = {{10, 10}, {30, 20}, {20, 40}};
    const Drawing diagram{{}, {{Kind::Vector, points, "n"}, {Kind::Arc, points, "t"}, {Kind::Leader, points, "a"}}};
    return {"sheet",
            feedSheet,
            {sheetInput(FigureFormat::Png, 2, diagram), sheetInput(FigureFormat::Svg, 1, plotDrawing("lobe")),
             sheetInput(FigureFormat::Json, 1, plotDrawing("falloff")),
             sheetInput(FigureFormat::Gif, 2, plotDrawing("scanline"))},
            {},
            "\\u0001 \\u0002 \\u0003 \\n albedo once"};
}

}  // namespace shadelab::fuzz

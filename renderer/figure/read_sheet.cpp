#include "renderer/figure/read_sheet.hpp"

#include "renderer/base/text.hpp"
#include "renderer/figure/cell_scene.hpp"
#include "renderer/figure/diagram.hpp"

namespace shadelab {
namespace {

dvec2 cellSize(const Figure& figure, Files& files, const Limits& limits) {
    if (figure.root["cell"].hasValue()) return figure.root["cell"].vector2();
    if (const auto own = CellScene(figure.cell(0), files, limits).ownSize()) return *own;
    for (size_t i = 0; i < figure.columns.size() * figure.rows.size(); ++i) {
        if (figure.cell(i).find("plot") || vectorsOf(figure.cell(i))) return {480, 360};
    }
    return {320, 320};
}

void addLabels(const Figure& figure, Sheet& sheet, Faults& faults) {
    sheet.title = readLabel(figure.root["title"], faults);
    sheet.caption = readLabel(figure.root["caption"], faults);
    sheet.columnTitle = readLabel(figure.root["columns"]["title"], faults);
    sheet.rowTitle = readLabel(figure.root["rows"]["title"], faults);
    for (const Case& row : figure.rows) {
        for (const Case& column : figure.columns) {
            sheet.cellLabels.push_back(&row == figure.rows.data() ? column.label : "");
            sheet.signs.push_back(column.content ? readLabel((*column.content)["before"], faults) : "");
        }
        sheet.rowLabels.push_back(row.label);
    }
    sheet.rowLabels.resize((sheet.cells() + sheet.across - 1) / sheet.across);
    for (const Case& frame : figure.frames) sheet.frameLabels.push_back(frame.label);
}

void checkSize(const Figure& figure, const Sheet& sheet, const Limits& limits) {
    const Node& root = figure.root;
    const dvec2 pixels = glm::round(sheet.cell * sheet.scale);
    const bool oneRaster = sheet.format != FigureFormat::Svg && sheet.format != FigureFormat::Pdf;
    const dvec2 size = oneRaster ? pixels * dvec2(sheet.across, sheet.rowLabels.size()) : pixels;
    const char* widening = root["panels"].given() ? "panels" : size.x >= size.y ? "columns" : "rows";
    const char* culprit = sheet.scale > 1 && root["scale"].given()          ? "scale"
                          : root["cell"].given() || !root[widening].given() ? "cell"
                                                                            : widening;
    blaming(root[culprit].pointer(),
            [&] { limits.check(&Limits::side, std::max(size.x, size.y), "side by side, the cells have"); });
    blaming(root[sheet.frames() > 1 ? "frames" : culprit].pointer(), [&] {
        limits.check(&Limits::figure, pixels.x * pixels.y * static_cast<double>(figure.cellCount()),
                     "together, the cells have");
    });
}

}  // namespace

Sheet sheetOf(const Figure& figure, FigureFormat format, Files& files, const Limits& limits) {
    const Node& root = figure.root;
    const Node ground = root["background"];
    const bool vectors = format == FigureFormat::Svg || format == FigureFormat::Pdf;
    Sheet sheet{
        .format = format,
        .dark = root["theme"].text() == "dark",
        .ground = !ground.hasValue()               ? dvec4(-1)
                  : ground.text() == "transparent" ? dvec4(0)
                                                   : dvec4(ground.color(false), 1),
        .scale = root["scale"].hasValue() ? root["scale"].number()
                 : vectors                ? 2
                                          : 1,
        .font = printable(root["font"].text().substr(0, 200)),
        .fontSize = root["font_size"].number(),
        .gap = root["gap"].number(),
        .cell = cellSize(figure, files, limits),
        .across = root["across"].hasValue() ? std::min<size_t>(root["across"].integer(), figure.columns.size())
                                            : figure.columns.size(),
        .fps = root["frames"]["fps"].number(),
        .loop = root["frames"]["loop"].text(),
    };
    // A ground of the user's own chooses the theme that can be read on it.
    if (!root["theme"].given() && sheet.ground.a == 1)
        sheet.dark = glm::dot(dvec3(sheet.ground), {0.21, 0.72, 0.07}) < 0.45;
    Faults faults;
    addLabels(figure, sheet, faults);
    if (format == FigureFormat::Svg && sheet.frames() > 1) {
        faults.add("/frames",
                   "an SVG holds one frame. Write an animated PNG or GIF, a PDF with a page for each frame, or "
                   "numbered PNGs.");
    }
    faults.throwIfAny("figure");
    checkSize(figure, sheet, limits);
    return sheet;
}

}  // namespace shadelab

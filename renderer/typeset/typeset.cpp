#include "renderer/typeset/typeset.hpp"

#include "renderer/base/version.hpp"
#include "renderer/format/pretty_json.hpp"
#include "renderer/image/animated_png.hpp"
#include "renderer/image/decode.hpp"
#include "renderer/image/gif_writer.hpp"
#include "renderer/image/png_writer.hpp"
#include "renderer/typeset/layout.hpp"
#include "renderer/typeset/overlays.hpp"
#include "renderer/typeset/plot.hpp"
#include "renderer/typeset/svg.hpp"

#include <nlohmann/json.hpp>

namespace shadelab {
namespace {

using Report = nlohmann::ordered_json;

Report reportOf(const std::vector<dvec2>& points) {
    Report list = Report::array();
    for (const dvec2& point : points)
        list.push_back({std::round(point.x * 1e6) / 1e6, std::round(point.y * 1e7) / 1e7});
    return list;
}

Layout layOutWithin(const Sheet& sheet, const Typeface& typeface, const Limits& limits) {
    Layout layout = layOut(sheet, typeface);
    if (sheet.format == FigureFormat::Svg || sheet.format == FigureFormat::Pdf) return layout;
    const dvec2 pixels = glm::round(layout.size * sheet.scale);
    blaming("", [&] {
        limits.check(&Limits::side, std::max(pixels.x, pixels.y), "with its labels, the figure has a side of");
        limits.check(&Limits::figure, pixels.x * pixels.y * static_cast<double>(sheet.frames()),
                     "with its labels, the figure has");
    });
    return layout;
}

class Press {
public:
    Press(const Sheet& sheet, const std::vector<Drawing>& drawings, const std::vector<std::string_view>& pictures,
          const Limits& limits, Warnings& warnings)
        : sheet_(sheet),
          drawings_(drawings),
          pictures_(pictures),
          limits_(limits),
          typeface_(sheet.font, warnings),
          layout_(layOutWithin(sheet, typeface_, limits)),
          theme_(themeFor(sheet.dark)),
          canvas_(sheet.format, layout_.size, sheet.scale, plainTextOf(sheet.title)) {
        if (sheet.ground.a > 0) theme_.ground = sheet.ground;
    }

    Result print() {
        switch (sheet_.format) {
            case FigureFormat::Png:
                return {"image/png", sheet_.frames() > 1 ? animatedPng(pngs(), playback()) : pngs()[0]};
            case FigureFormat::Gif:
                return {"image/gif", encodeGif(
                                         sheet_.frames(), [&](size_t frame) { return paint(frame); }, playback())};
            case FigureFormat::Frames: {
                Result result;
                for (std::string& png : pngs()) result.extras[std::to_string(result.extras.size())] = std::move(png);
                return result;
            }
            case FigureFormat::Json: return {"application/json", prettyJson(report())};
            default: break;
        }
        for (size_t frame = 0; frame < sheet_.frames(); ++frame) paint(frame);
        if (sheet_.format == FigureFormat::Pdf) return {"application/pdf", canvas_.finish()};
        return {"image/svg+xml", finishSvg(canvas_.finish(), sheet_.title, allWords())};
    }

private:
    Image paint(size_t frame) {
        canvas_.fillPage(sheet_.ground.a == 0 ? dvec4(0) : theme_.ground);
        const Easel easel{canvas_, typeface_, theme_, layout_.fontSize};
        const auto write = [&](const PlacedText& placed) {
            canvas_.write(placed.text, placed.at, placed.anchor, placed.muted ? theme_.muted : theme_.ink,
                          placed.upwards);
        };
        for (const PlacedText& text : layout_.texts) write(text);
        write(layout_.frameLabels.at(frame));
        plotAreas_.assign(sheet_.cells(), {});
        for (size_t i = 0; i < sheet_.cells(); ++i) {
            const size_t index = frame * sheet_.cells() + i;
            const Drawing& drawing = drawings_.at(index);
            const Rectangle& cell = layout_.cells[i];
            const std::string_view png = pictures_.at(index);
            const Image picture =
                png.empty() ? Image() : decodeImage(File("a cell", std::string(png)), limits_, &Limits::side);
            if (drawing.plot.type.empty()) canvas_.show(picture, cell);
            canvas_.clip(cell);
            if (!drawing.plot.type.empty()) plotAreas_[i] = drawPlot(easel, drawing.plot, picture, cell);
            drawOverlays(easel, drawing, picture, cell);
            canvas_.unclip();
        }
        return canvas_.endPage(sheet_.ground.a == 0 ? 4 : 3);
    }

    std::vector<std::string> pngs() {
        std::vector<std::string> all;
        for (size_t frame = 0; frame < sheet_.frames(); ++frame) {
            all.push_back(
                encodePng(paint(frame), {{"Software", std::string("shadelab ") + version}, {"Source", sheet_.maker}}));
        }
        return all;
    }

    [[nodiscard]] Playback playback() const {
        Playback playback{{}, sheet_.fps, sheet_.loop != "once"};
        for (size_t frame = 0; frame < sheet_.frames(); ++frame) playback.order.push_back(frame);
        for (size_t frame = sheet_.frames() - 1; sheet_.loop == "bounce" && frame > 1;)
            playback.order.push_back(--frame);
        return playback;
    }

    [[nodiscard]] std::vector<Label> allWords() const {
        std::vector<Label> words = {sheet_.columnTitle, sheet_.rowTitle};
        for (const auto* labels : {&sheet_.cellLabels, &sheet_.rowLabels})
            words.insert(words.end(), labels->begin(), labels->end());
        for (const Drawing& drawing : drawings_) {
            words.insert(words.end(), {drawing.plot.xLabel, drawing.plot.yLabel});
            for (const Curve& curve : drawing.plot.curves) words.push_back(curve.label);
            for (const Overlay& overlay : drawing.overlays) words.push_back(overlay.label);
        }
        words.push_back(sheet_.caption);
        return words;
    }

    [[nodiscard]] Report inPixels(const Rectangle& box) const {
        const dvec4 numbers = glm::round(dvec4(box.corner, box.size) * sheet_.scale * 100.0) / 100.0;
        const auto plain = [](double number) {
            return number == std::floor(number) ? Report(std::llround(number)) : Report(number);
        };
        return {{"x", plain(numbers.x)},
                {"y", plain(numbers.y)},
                {"width", plain(numbers.z)},
                {"height", plain(numbers.w)}};
    }

    [[nodiscard]] Report reportOfCell(size_t frame, size_t i) const {
        const Drawing& drawing = drawings_[frame * sheet_.cells() + i];
        Report cell = {{"frame", frame}, {"row", i / sheet_.across}, {"column", i % sheet_.across}};
        cell.update(inPixels(layout_.cells[i]));
        for (const Overlay& overlay : drawing.overlays) {
            if (overlay.kind == Overlay::Kind::Vector)
                cell["vectors"][overlay.label] =
                    reportOf({overlay.points[0] * sheet_.scale, overlay.points[1] * sheet_.scale});
        }
        const Plot& plot = drawing.plot;
        if (plot.type.empty()) return cell;
        cell["plot"] = {{"type", plot.type},
                        {"area", inPixels(plotAreas_[i])},
                        {"range", {plot.range.x, plot.range.y}},
                        {"max", plot.max},
                        {"marks", reportOf(plot.marks)}};
        for (const Curve& curve : plot.curves)
            cell["plot"]["curves"].push_back({{"label", plainTextOf(curve.label)}, {"points", reportOf(curve.points)}});
        return cell;
    }

    Report report() {
        Report all = {{"width", std::lround(layout_.size.x * sheet_.scale)},
                      {"height", std::lround(layout_.size.y * sheet_.scale)},
                      {"frames", sheet_.frames()}};
        for (size_t frame = 0; frame < sheet_.frames(); ++frame) {
            paint(frame);
            for (size_t i = 0; i < sheet_.cells(); ++i) all["cells"].push_back(reportOfCell(frame, i));
        }
        return all;
    }

    const Sheet& sheet_;
    const std::vector<Drawing>& drawings_;
    const std::vector<std::string_view>& pictures_;
    const Limits& limits_;
    Typeface typeface_;
    Layout layout_;
    Theme theme_;
    Canvas canvas_;
    std::vector<Rectangle> plotAreas_;  ///< Of the frame that was painted last.
};

}  // namespace

void checkSize(const Sheet& sheet, const Limits& limits) {
    Warnings later;  // typeset gives them
    layOutWithin(sheet, Typeface(sheet.font, later), limits);
}

Result typeset(const Sheet& sheet, std::vector<Drawing> drawings, const std::vector<std::string_view>& pictures,
               const Limits& limits, Warnings& warnings) {
    shareScales(drawings);
    return Press(sheet, drawings, pictures, limits, warnings).print();
}

}  // namespace shadelab

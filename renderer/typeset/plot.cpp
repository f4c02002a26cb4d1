#include "renderer/typeset/plot.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "renderer/base/text.hpp"
#include "renderer/geometry/angles.hpp"

namespace shadelab {
namespace {

/// The least round step of which `most` or fewer cover `span`.
double roundStep(double span, double most, bool degrees) {
    const double least = span / std::max(most, 1.0) * (1 - 1e-9);
    for (const double step : {15, 30, 45, 90}) {
        if (degrees && least > 10 && step >= least) return step;
    }
    const double power = std::pow(10, std::floor(std::log10(least)));
    for (const double digit : {1.0, 2.0, 2.5, 5.0}) {
        if (digit * power >= least && (digit != 2.5 || power < 1 || power > 5)) return digit * power;
    }
    return 10 * power;
}

std::vector<double> ticksOf(dvec2 range, double most, bool degrees) {
    const double step = roundStep(range.y - range.x, most, degrees);
    std::vector<double> ticks;
    const double first = std::ceil(range.x / step - 1e-9);
    for (int i = 0; (first + i) * step <= range.y + 1e-9 * step; ++i) ticks.push_back((first + i) * step + 0.0);
    return ticks;
}

std::string tickText(double value, int digits, bool degrees = false) {
    const std::string text = formatNumber(parseNumber(fmt::format("{:.{}g}", std::abs(value), digits)).value_or(0));
    return (value < 0 ? "−" : "") + text + (degrees ? "°" : "");
}

class Plotter {
public:
    Plotter(const Easel& easel, const Plot& plot, const Rectangle& cell)
        : easel_(easel),
          canvas_(easel.canvas),
          theme_(easel.theme),
          plot_(plot),
          em_(std::min({0.9 * easel.fontSize, cell.size.y / 13, cell.size.x / 15})),
          line_(0.2 * em_),
          free_{cell.corner + 0.3 * em_, cell.size - 0.6 * em_} {}

    /// Takes lines off the top of what is free.
    void drawLegend() {
        std::vector<Label> labels;
        for (const Curve& curve : plot_.curves) labels.push_back(curve.label);
        const double swatch = 2.6 * em_;
        const double size = labels.size() > 6 ? 0.75 * em_ : em_;
        const std::vector<Text> texts = easel_.typeface.fit(labels, {size, false, free_.size.x - swatch}, 1);
        for (size_t first = 0, end = 0; first < texts.size(); first = end) {
            dvec2 line(-em_, 0);
            for (; end < texts.size() && (end == first || line.x + em_ + swatch + texts[end].size.x <= free_.size.x);
                 ++end) {
                if (texts[end].layout)
                    line = {line.x + em_ + swatch + texts[end].size.x, std::max(line.y, texts[end].size.y)};
            }
            dvec2 at = free_.at(0.5, 0) + dvec2(-line.x, line.y) / 2.0;
            for (size_t i = first; i < end; ++i) {
                if (!texts[i].layout) continue;
                canvas_.stroke({at + dvec2(line_, 0), at + dvec2(swatch - 0.45 * em_, 0)}, theme_.curvePen(i, line_));
                canvas_.write(texts[i], at + dvec2(swatch, 0), {0, 0.5}, theme_.ink);
                at.x += swatch + texts[i].size.x + em_;
            }
            takeTop(line.y);
        }
    }

    Rectangle drawGraph(const Image& strips) {
        const Text xLabel = fitted(plot_.xLabel, free_.size.x - 4 * em_);
        const double bottom = xLabel.size.y + (plot_.type == "scanline" ? 0.6 : 1.5) * em_;
        const Text yLabel = fitted(plot_.yLabel, free_.size.y - bottom);
        const std::vector<double> levels =
            ticksOf({0, plot_.max}, std::min(free_.size.y / (strips.height > 0 ? 5 : 3.2) / em_, 5.0), false);
        double widest = 0;
        for (const double level : levels) widest = std::max(widest, number(level).size.x);
        const double left = yLabel.size.y + widest + 0.7 * em_;
        const double right = plot_.type == "scanline" ? 0 : number(plot_.range.y, plot_.degrees).size.x / 2;
        const double width = std::max(free_.size.x - left - right, 1.0);
        if (strips.height > 0) drawStrips(strips, left, width);
        area_ = {free_.corner + dvec2(left, 0.7 * em_), {width, std::max(free_.size.y - 0.7 * em_ - bottom, 1.0)}};

        for (const double level : levels) {
            canvas_.stroke({place({plot_.range.x, level}), place({plot_.range.y, level})}, {theme_.faint, 0.06 * em_});
            canvas_.write(number(level), place({plot_.range.x, level}) - dvec2(0.4 * em_, 0), {1, 0.5}, theme_.muted);
        }
        const double tickRoom = std::max(2 * right, number(plot_.range.x, plot_.degrees).size.x) + 1.2 * em_;
        for (const double x : plot_.type == "scanline"
                                  ? std::vector<double>()
                                  : ticksOf(plot_.range, std::min(width / tickRoom, 7.0), plot_.degrees)) {
            canvas_.stroke({place({x, 0}), place({x, plot_.max})}, {theme_.faint, 0.06 * em_});
            canvas_.write(number(x, plot_.degrees), place({x, 0}) + dvec2(0, 0.25 * em_), {0.5, 0}, theme_.muted);
        }
        canvas_.stroke({area_.at(0, 0), area_.at(0, 1), area_.at(1, 1)}, {theme_.muted, 0.08 * em_});
        canvas_.write(xLabel, {area_.at(0.5, 0).x, free_.end().y}, {0.5, 1}, theme_.ink);
        const double highest = free_.corner.y + yLabel.size.x / 2;
        canvas_.write(yLabel, {free_.corner.x, std::max(area_.at(0, 0.5).y, strips.height > 0 ? 0 : highest)}, {0.5, 0},
                      theme_.ink, true);
        drawCurves();
        for (const dvec2& mark : plot_.marks) {
            canvas_.stroke({place({mark.x, 0}), place(mark), place({plot_.range.x, mark.y})},
                           {theme_.muted, 0.08 * em_, {3, 3}});
            drawMark(mark);
        }
        return area_;
    }

    Rectangle drawLobes() {
        const Text xLabel = fitted(plot_.xLabel, free_.size.x);
        const double halves = plot_.range.y / 90;
        const dvec2 room = free_.size - dvec2(1.2 * em_, (halves > 1 ? 1.4 : 2.9) * em_ + xLabel.size.y);
        const double radius = std::max(std::min(room.x / 2, room.y / halves), 1.0);
        const dvec2 origin = free_.at(0.5, 0) + dvec2(0, 1.4 * em_ + (room.y - halves * radius) / 2 + radius);
        area_ = {origin - radius, {2 * radius, halves * radius}};
        for (const double level : ticksOf({0, plot_.max}, std::min(radius / (2.6 * em_), 4.0), false)) {
            if (level > 0)
                canvas_.stroke(circle(origin, radius * level / plot_.max, 180, 180 + 180 * halves),
                               {theme_.faint, 0.06 * em_});
            if (halves > 1 && level < 0.9 * plot_.max) continue;  // the number would lie on the lobe
            canvas_.write(number(level), place({90, level}) + dvec2(0, 0.25 * em_),
                          {level > 0.9 * plot_.max ? 0.75 : 0.5, 0}, theme_.muted);
        }
        const auto drawWay = [&](const char* name, double angle, const Pen& pen) {
            const dvec2 tip = place({angle, plot_.max});
            drawArrow(canvas_, origin, tip, pen);
            // Near the normal, the names of l and r stand aside for that of n.
            const dvec2 outwards = (tip - origin) / radius;
            const double aside =
                angle == 0 ? 0 : std::copysign(std::max(0.9 * em_ - std::abs(tip.x - origin.x), 0.0), angle);
            canvas_.write(easel_.typeface.set(name, {1.1 * em_, true, 0, true}),
                          tip + dvec2(0.4 * outwards.x * em_ + aside, -0.7 * em_), {0.5, 0.5}, pen.color);
        };
        drawWay("n", 0, {theme_.muted, 0.09 * em_});
        drawWay("r", std::max(plot_.lightAngle, 1e-6), {theme_.muted, 0.09 * em_, {3, 3}});
        drawWay("l", -std::max(plot_.lightAngle, 1e-6), {theme_.light, 0.14 * em_});
        drawCurves();
        canvas_.stroke({place({-90, plot_.max}), place({90, plot_.max})}, {theme_.ink, 0.12 * em_});
        canvas_.write(xLabel, area_.at(0.5, 1) + dvec2(0, halves > 1 ? 0 : 1.5 * em_), {0.5, 0}, theme_.ink);
        for (const dvec2& mark : plot_.marks) drawMark(mark);
        return area_;
    }

private:
    void takeTop(double height) {
        free_.corner.y += height;
        free_.size.y -= height;
    }

    /// An arrow points along each row that is plotted. A line would hide the very pixels.
    void drawStrips(const Image& strips, double left, double width) {
        if (plot_.curves.size() > 1) takeTop(0.3 * em_);
        const Rectangle place{free_.corner + dvec2(left, 0),
                              {width, std::min(width * strips.height / strips.width, free_.size.y / 2)}};
        canvas_.show(strips, place);
        for (size_t i = 0; i < plot_.curves.size(); ++i) {
            const dvec2 tip = place.at(0, plot_.curves[i].row / strips.height) - dvec2(0.1 * em_, 0);
            drawArrow(canvas_, tip - dvec2(1.6 * em_, 0), tip, {theme_.curvePen(i, line_).color, line_});
        }
        takeTop(place.size.y);
    }

    [[nodiscard]] Text number(double value, bool degrees = false) const {
        return easel_.typeface.set(tickText(value, 8, degrees), {0.92 * em_});
    }
    [[nodiscard]] Text fitted(const Label& label, double width) const {
        return easel_.typeface.fitAlike({label}, {em_, false, std::max(width, em_)}, 2)[0];
    }

    [[nodiscard]] dvec2 place(dvec2 point) const {
        // Cairo's coordinates are 24-bit, and what lies beyond the scale is clipped anyway.
        const double part = std::min(point.y / plot_.max, 50.0);
        if (plot_.type == "lobe") return area_.corner + area_.size.x / 2 * (1.0 + part * cosSin(point.x - 90));
        return area_.at((point.x - plot_.range.x) / (plot_.range.y - plot_.range.x), 1 - part);
    }

    void drawCurves() {
        canvas_.clip({area_.corner - line_, area_.size + 2 * line_});
        for (size_t i = 0; i < plot_.curves.size(); ++i) {
            std::vector<dvec2> points;
            for (const dvec2& point : plot_.curves[i].points) points.push_back(place(point));
            const Pen pen = theme_.curvePen(i, line_);
            if (plot_.type == "lobe") canvas_.fill(points, {dvec3(pen.color), plot_.curves.size() == 1 ? 0.22 : 0.08});
            canvas_.stroke(points, pen);
        }
        canvas_.unclip();
    }

    void drawMark(const dvec2& mark) {
        const dvec2 at = place({mark.x, std::min(mark.y, plot_.max)});
        const Text text = easel_.typeface.set(tickText(mark.y, 3), {em_, true});
        const bool right = at.x + text.size.x + 0.5 * em_ < area_.end().x;
        const bool above = at.y - text.size.y > area_.corner.y;
        const dvec2 anchor(right ? 0 : 1, above ? 1 : 0);
        const dvec2 corner = at + dvec2(right ? 0.3 : -0.3, above ? -0.1 : 0.2) * em_;
        canvas_.fill(circle(at, 1.8 * line_), theme_.ink);
        canvas_.halo(text, corner, anchor, {theme_.ground, 0.3 * em_});
        canvas_.write(text, corner, anchor, theme_.ink);
    }

    const Easel& easel_;
    Canvas& canvas_;
    const Theme& theme_;
    const Plot& plot_;
    double em_;
    double line_;  ///< The width of a curve.
    Rectangle free_;
    Rectangle area_;
};

}  // namespace

void shareScales(std::vector<Drawing>& drawings) {
    const auto kindOf = [](const Plot& plot) { return plot.type + plot.xLabel + plot.yLabel; };
    std::map<std::string, double> greatest;
    for (const Drawing& drawing : drawings) {
        double& most = greatest[kindOf(drawing.plot)];
        if (drawing.plot.type == "albedo" || drawing.plot.type == "scanline") most = std::max(most, 1.0);
        for (const Curve& curve : drawing.plot.curves) {
            for (const dvec2& point : curve.points) most = std::max(most, drawing.plot.max == 0 ? point.y : 0);
        }
    }
    for (Drawing& drawing : drawings) {
        const double most = greatest[kindOf(drawing.plot)] > 1e-9 ? 0.998 * greatest[kindOf(drawing.plot)] : 1;
        const double step = roundStep(most, 6, false);
        drawing.plot.max = drawing.plot.max > 0 ? std::max(drawing.plot.max, 1e-9) : step * std::ceil(most / step);
    }
}

Rectangle drawPlot(const Easel& easel, const Plot& plot, const Image& strips, const Rectangle& cell) {
    Plotter plotter(easel, plot, cell);
    plotter.drawLegend();
    return plot.type == "lobe" ? plotter.drawLobes() : plotter.drawGraph(strips);
}

}  // namespace shadelab

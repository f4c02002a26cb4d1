#pragma once

#include "renderer/typeset/canvas.hpp"

namespace shadelab {

struct Theme {
    dvec4 ground;
    dvec4 ink;
    dvec4 muted;  ///< Axes and captions.
    dvec4 faint;  ///< Grid lines.
    dvec4 light;  ///< Whatever stands for a light.
    std::array<dvec4, 6> series;

    /// No two of twelve curves share both colour and dashes, and neighbours share neither.
    [[nodiscard]] Pen curvePen(size_t index, double width) const;
};

const Theme& themeFor(bool dark);

/// What the parts of a figure are drawn with.
struct Easel {
    Canvas& canvas;
    const Typeface& typeface;
    const Theme& theme;
    double fontSize;
};

std::vector<dvec2> circle(dvec2 centre, double radius, double fromDegrees = 0, double toDegrees = 360);

/// `rim` widens it on every side, for a halo.
void drawArrow(Canvas& canvas, dvec2 from, dvec2 to, const Pen& pen, double rim = 0);

}  // namespace shadelab

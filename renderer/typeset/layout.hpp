#pragma once

#include "renderer/typeset/canvas.hpp"

namespace shadelab {

struct PlacedText {
    Text text;
    dvec2 at;
    dvec2 anchor;
    bool muted = false;
    bool upwards = false;
};

/// Where everything is. Every frame has the same.
struct Layout {
    dvec2 size{};
    double fontSize{};
    std::vector<Rectangle> cells;  ///< On whole pixels.
    std::vector<PlacedText> texts;
    std::vector<PlacedText> frameLabels;
};

/// Each text gets room of its own, so none is clipped and none overlaps another.
Layout layOut(const Sheet& sheet, const Typeface& typeface);

}  // namespace shadelab

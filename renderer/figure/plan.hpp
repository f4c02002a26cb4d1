#pragma once

#include "renderer/figure/figure.hpp"
#include "renderer/figure/sheet.hpp"

namespace shadelab {

/// What all cells of a figure need. Reading it anew for each would take time with the square of their number.
struct FigurePlan {
    Figure figure;
    Sheet sheet;
    size_t textBytes;  ///< Of the two, as they were read.

    [[nodiscard]] size_t cost() const { return textBytes; }
};

}  // namespace shadelab

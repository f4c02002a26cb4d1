#pragma once

#include <map>

#include "renderer/figure/figure.hpp"
#include "renderer/figure/shared_camera.hpp"
#include "renderer/figure/sheet.hpp"
#include "renderer/image/image.hpp"

namespace shadelab {

/// Reads every cell's scene, so that all mistakes come back together and before anything is drawn. Gives the stances
/// of the cells whose camera is not their scene's own. The workshop's files are those beside the figure.
std::map<size_t, Stance> planCells(const Figure& figure, const Sheet& sheet, const Workshop& workshop);

struct DrawnCell {
    Drawing drawing;
    Image picture;  ///< For a scanline, a strip of each curve's picture. Empty for the other plots.
};

DrawnCell drawCell(const Cell& cell, const Sheet& sheet, const std::optional<Stance>& stance, const Workshop& workshop);

}  // namespace shadelab

#pragma once

#include "renderer/typeset/theme.hpp"

namespace shadelab {

/// Gives each plot without a `max` the one that all the figure's plots of its kind need, so that they compare.
void shareScales(std::vector<Drawing>& drawings);

/// Gives the rectangle that the range of x and the values from 0 to `max` take up; for a lobe, its half disc's.
/// `strips` are a scanline's.
Rectangle drawPlot(const Easel& easel, const Plot& plot, const Image& strips, const Rectangle& cell);

}  // namespace shadelab

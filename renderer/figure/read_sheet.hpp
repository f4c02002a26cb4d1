#pragma once

#include "renderer/base/files.hpp"
#include "renderer/figure/figure.hpp"
#include "renderer/figure/sheet.hpp"

namespace shadelab {

/// The figure's words, style and sizes. Throws if the pictures would be past a limit, or do not suit the format.
Sheet sheetOf(const Figure& figure, FigureFormat format, Files& files, const Limits& limits);

}  // namespace shadelab

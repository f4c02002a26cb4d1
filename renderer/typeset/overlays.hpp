#pragma once

#include "renderer/typeset/theme.hpp"

namespace shadelab {

/// Draws arrows, markers and notes over a cell's picture, with a rim that sets them off from any colour.
void drawOverlays(const Easel& easel, const Drawing& drawing, const Image& picture, const Rectangle& cell);

}  // namespace shadelab

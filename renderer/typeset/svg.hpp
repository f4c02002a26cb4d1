#pragma once

#include <string>
#include <vector>

#include "renderer/figure/label.hpp"

namespace shadelab {

/// Cairo's SVG with a title and the figure's words as its description, since its glyphs are only outlines, and with
/// ids that depend on the figure alone: Cairo numbers them through the life of the process, and two figures in one
/// web page would take each other's glyphs.
std::string finishSvg(const std::string& svg, const Label& title, const std::vector<Label>& words);

}  // namespace shadelab

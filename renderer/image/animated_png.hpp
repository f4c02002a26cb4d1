#pragma once

#include <string>
#include <string_view>

#include "renderer/image/playback.hpp"

namespace shadelab {

/// Joins PNGs of one size and kind. A viewer that knows no animation shows the first.
std::string animatedPng(const std::vector<std::string>& frames, const Playback& playback);

/// Each frame that `animatedPng` joined as a PNG again. Any other file is its own one frame.
std::vector<std::string> framesOfPng(std::string_view png);

}  // namespace shadelab

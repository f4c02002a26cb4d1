#pragma once

#include <functional>
#include <string>

#include "renderer/image/image.hpp"
#include "renderer/image/playback.hpp"

namespace shadelab {

/// All frames share one palette, so that nothing flickers. `frame` is asked for each more than once, so that they
/// need not all be held.
std::string encodeGif(size_t count, const std::function<Image(size_t)>& frame, const Playback& playback);

}  // namespace shadelab

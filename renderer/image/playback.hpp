#pragma once

#include <cstddef>
#include <vector>

namespace shadelab {

/// How the frames of an animation are shown.
struct Playback {
    std::vector<std::size_t> order;
    double fps;
    bool repeats;
};

}  // namespace shadelab

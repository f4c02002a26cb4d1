#pragma once

#include "renderer/scene/scene.hpp"

namespace shadelab {

/// Multiplies what a scene measures in pixels, so that its picture looks the same at `factor` times the size.
void magnifyStrokes(Scene& scene, double factor);

}  // namespace shadelab

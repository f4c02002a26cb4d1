#pragma once

#include "renderer/passes/stage.hpp"

namespace shadelab {

enum class Purpose {
    Opaque,
    Translucent,  ///< Shades for blending.
    Layer,        ///< Finds the depth of the next translucent layer.
    Probe,
    Listed,  ///< Shades fragments from a list, and draws no geometry.
    Sample,  ///< Evaluates the equation for given directions, and draws no geometry.
};

/// The shaders under shaders/, put together for one draw.
std::shared_ptr<const gl::Program> surfaceProgram(const Stage& stage, const Draw& draw, Purpose purpose, int samples);

std::shared_ptr<const gl::Program> strokeProgram(Resources& resources, int samples);

/// Fills the viewport with ones, at the far plane.
std::shared_ptr<const gl::Program> coverProgram(Resources& resources);

}  // namespace shadelab

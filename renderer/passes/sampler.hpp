#pragma once

#include "renderer/passes/stage.hpp"

namespace shadelab {

/// These two mirror shaders/sampler.frag. The normal is +z and the tangent +x.
struct Question {
    vec4 l{0, 0, 1, 0};
    vec4 v{0, 0, 1, 0};
    vec4 position{};  ///< In the shaders' space. With w = 1, `strength` is the spot's factor, and else the attenuation.
};

struct Reply {
    vec3 reflected;  ///< D + S, or the part of them that the scene's `output` names.
    float strength;  ///< Of the light at the position.
};

/// Asks the GLSL that draws `draw` for its values. `light` is an index into the stage's lights.
std::vector<Reply> sampleShading(const Stage& stage, const Draw& draw, size_t light, std::vector<Question> questions);

}  // namespace shadelab

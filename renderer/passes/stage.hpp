#pragma once

#include <optional>

#include "renderer/passes/lights.hpp"
#include "renderer/passes/shadow_casters.hpp"

namespace shadelab {

/// A scene that is ready to draw. Each member is made from those before it.
struct Stage {
    Stage(const Scene& scene, const Workshop& workshop);

    /// Binds the lights, and what else every draw reads.
    void bind() const;

    const Scene& scene;
    Resources& resources;
    Warnings& warnings;
    UserShaders userShaders;
    const UserShaders::Ready* backdrop = nullptr;  ///< The scene's shader, if it is of the kind that fills the picture.
    std::vector<Placed> objects;
    View view;
    std::vector<Draw> draws;
    std::vector<PointLight> lights;
    bool hasSpots;
    gl::Table lightTable;
    std::optional<ShadowCasters> casters;
};

}  // namespace shadelab

#pragma once

// The readers of a scene's sections. Each reports to `faults` what the declared types cannot show, and goes on.

#include <map>

#include "renderer/base/limits.hpp"
#include "renderer/base/problem.hpp"
#include "renderer/format/node.hpp"
#include "renderer/scene/scene.hpp"
#include "renderer/user/shader.hpp"

namespace shadelab {

struct Reading {
    const Limits& limits;
    Faults& faults;
    bool srgb = false;

    /// `Limits::check`, with the error placed at `node`.
    void checkLimit(const Node& node, Limits::Field limit, double amount, const std::string& subject) const;

    /// A direction that is given must not be zero.
    [[nodiscard]] dvec3 direction(const Node& node) const;

    /// A matrix that must have an inverse and, unless it may `project`, be affine.
    [[nodiscard]] dmat4 matrix(const Node& node, bool project) const;
};

/// The materials that objects can name.
class Materials {
public:
    Materials(const Node& scene, const Reading& reading);

    /// The material that `node` names or spells out, or null.
    std::shared_ptr<const Material> read(const Node& node);

    [[nodiscard]] const std::shared_ptr<const Material>& plain() const { return plain_; }

private:
    [[nodiscard]] Material spelledOut(const Node& node) const;
    void applyKeys(const Node& node, Material& material) const;

    const Reading& reading_;
    std::shared_ptr<const Material> plain_;
    std::map<std::string, std::shared_ptr<const Material>> named_;
};

/// An image file, or the checker.
Texture readTexture(const Node& node);

UserShader readShader(const Node& node, const Reading& reading);
Camera readCamera(const Node& node, const Reading& reading);
std::vector<Light> readLights(const Node& node, const Reading& reading);
Group readObjects(const Node& node, Materials& materials, const Reading& reading);
std::shared_ptr<const Mesh> readMeshInPlace(const Node& node, const Reading& reading);

/// How many of an object its `repeat` makes, and the group of them. `copiedBytes` counts the text that all repeats
/// copy.
double copiesOf(const Node& object);
Object repeated(const Object& object, const Node& repeat, const Material& plain, const Reading& reading,
                double& copiedBytes);

}  // namespace shadelab

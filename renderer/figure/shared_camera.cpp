#include "renderer/figure/shared_camera.hpp"

#include <fmt/format.h>

#include "renderer/passes/view.hpp"

namespace shadelab {
namespace {

template <class Value>
std::string rawBytes(const Value& value) {
    return {reinterpret_cast<const char*>(&value), sizeof value};
}

std::string lensOf(const Camera& camera) {
    return fmt::format("{} {} ", camera.fov, camera.orthographic) +
           rawBytes(camera.projectionMatrix.value_or(dmat4(0)));
}

std::string aimOf(const Camera& camera) {
    return fmt::format("{} {} ", camera.azimuth, camera.elevation) + rawBytes(camera.up) +
           rawBytes(camera.target.value_or(dvec3(infinity))) + lensOf(camera);
}

Box boundsOfAll(const std::vector<Placed>& objects) {
    Box bounds;
    for (const Placed& placed : objects) bounds.add(placed.bounds);
    return bounds;
}

}  // namespace

void Stance::applyTo(Camera& camera) const {
    camera.viewMatrix = toEye;
    if (!camera.height) camera.height = height;
}

void SharedCamera::add(size_t cell, Scene scene, const std::vector<dvec3>& landmarks, const Workshop& workshop) {
    if (scene.camera.position || scene.camera.viewMatrix) return;
    const Scene& kept = scenes_.emplace_back(std::move(scene));
    std::vector<Placed> objects = placeObjects(kept, workshop);
    if (objects.empty()) return scenes_.pop_back();
    const double margin = 0.06 * maxComponent(boundsOfAll(objects).size());
    for (const dvec3& point : landmarks) {
        objects.push_back({.object = objects[0].object,
                           .material = objects[0].material,
                           .shape = Shape::Sphere,
                           .toWorld = translation(point) * scaling(dvec3(margin)),
                           .bounds = {point - margin, point + margin}});
    }

    const size_t before = objects_.size();
    std::set<std::string> own;
    for (const Placed& placed : objects) {
        const std::string key = (placed.shape ? rawBytes(*placed.shape) : placed.mesh->key) + rawBytes(placed.toWorld);
        own.insert(key);
        if (known_.insert(key).second) objects_.push_back(placed);
    }
    const bool likeTheFirst = cameras_.empty() || (own.size() == before && objects_.size() == before &&
                                                   aimOf(kept.camera) == aimOf(cameras_.begin()->second));
    alike_ = alike_ && likeTheFirst && landmarks.empty();
    cameras_[cell] = kept.camera;
    size_ = kept.image.size;
    if (objects_.size() == before) scenes_.pop_back();
}

std::map<size_t, Stance> SharedCamera::stances() const {
    if (alike_) return {};
    std::map<std::string, Camera> aims;
    std::map<std::string, int> aimsOfLens;
    for (const auto& [cell, camera] : cameras_)
        aimsOfLens[lensOf(camera)] += aims.emplace(aimOf(camera), camera).second ? 1 : 0;

    // Cameras that go round the objects look at their middle, and all stand as far off as the farthest must.
    std::map<std::string, View> views;
    std::map<std::string, dvec2> farthest;  // the distance, and the height of an orthographic view
    const dvec3 middle = boundsOfAll(objects_).centre();
    const auto distanceOf = [&](const View& view) { return glm::dot(view.eye - middle, view.backward); };
    for (auto& [aim, camera] : aims) {
        camera.height.reset();
        if (aimsOfLens[lensOf(camera)] > 1 && !camera.target) camera.target = middle;
        const View& view = views[aim] = makeView(camera, size_, objects_);
        dvec2& most = farthest.try_emplace(lensOf(camera), -infinity).first->second;
        most = glm::max(most, {distanceOf(view), view.orthographic ? view.pixelSize.w * size_.y : 1});
    }
    std::map<size_t, Stance> stances;
    for (const auto& [cell, camera] : cameras_) {
        const View& view = views.at(aimOf(camera));
        const dvec2 most = farthest.at(lensOf(camera));
        stances[cell] = {translation({0, 0, distanceOf(view) - most.x}) * view.toEye, most.y};
    }
    return stances;
}

}  // namespace shadelab

#include "renderer/passes/blank_picture.hpp"

#include <algorithm>

#include "renderer/base/text.hpp"
#include "renderer/shading/model.hpp"

namespace shadelab {
namespace {

template <class Items, class Test>
bool all(const Items& items, const Test& test) {
    return std::all_of(items.begin(), items.end(), test);
}

std::string showPoint(const dvec3& point) {
    return "[" + formatNumber(point.x) + ", " + formatNumber(point.y) + ", " + formatNumber(point.z) + "]";
}

Box boundsOf(const Stage& stage) {
    Box bounds;
    for (const Placed& placed : stage.objects) bounds.add(placed.bounds);
    return bounds;
}

std::string invisibleReason(const Stage& stage) {
    if (stage.objects.empty()) return "the scene has no objects. Add some under \"objects\".";
    const auto planes = clipPlanes(stage.view.toClip);
    const auto allBeyond = [&](const dvec4& plane) {
        return all(stage.objects, [&](const Placed& placed) { return placed.reach(plane) <= 0; });
    };
    const Box bounds = boundsOf(stage);
    const std::string cure = " They span " + showPoint(bounds.low) + " to " + showPoint(bounds.high) +
                             ". Leave out the camera's \"position\" to frame them.";
    if (allBeyond(stage.view.depthPlane())) return "the objects are behind the camera." + cure;
    if (allBeyond(planes[4])) return "the objects are nearer than the camera's \"near\". Lower it, or leave it out.";
    if (allBeyond(planes[5])) return "the objects are beyond the camera's \"far\". Raise it, or leave it out.";
    if (all(stage.objects, [&](const Placed& placed) { return !mayBeSeen(placed.bounds, planes); })) {
        return "the objects are outside the camera's view." + cure;
    }
    if (all(stage.draws, [](const Draw& draw) { return draw.opacity() == 0; })) return "every \"opacity\" is 0.";
    const bool culls = !all(stage.draws, [](const Draw& draw) { return draw.shading->sides != Sides::Cull; });
    if (culls) return R"(only back faces are in view, and "sides" is "cull". Reverse the faces, or set it to "both".)";
    return "the objects are edge-on, smaller than a pixel, or just outside the view." + cure;
}

std::string unlitReason(const Stage& stage) {
    const auto hasNoFactors = [](const Draw& draw) {
        return std::ranges::count(draw.model->traits, "microfacet") == 0;
    };
    if (stage.scene.image.showsFactor() && all(stage.draws, hasNoFactors)) {
        return R"(this "output" is a factor of the microfacet models. Use cook-torrance, metal or ggx.)";
    }
    const std::vector<PointLight>& lights = stage.lights;
    if (lights.empty()) return "\"lights\" is empty. Add a light, or leave the key out for the default ones.";
    const auto brightness = [](const PointLight& light) { return maxComponent(light.diffuse + light.specular); };
    if (all(lights, [&](const PointLight& light) { return brightness(light) == 0; })) {
        return "every light is black, or has an \"intensity\" of 0.";
    }
    const Box bounds = boundsOf(stage);
    const auto placeOf = [&](const PointLight& light) { return stage.view.origin + dvec3(light.position); };
    const auto faded = [&](const PointLight& light) {
        const double d = glm::distance(placeOf(light), glm::clamp(placeOf(light), bounds.low, bounds.high));
        return brightness(light) < 0.01 * glm::dot(dvec3(light.attenuation), dvec3(1, d, d * d));
    };
    if (all(lights, faded)) return R"(too little light arrives. Lower the "attenuation", or raise the "intensity".)";
    if (all(lights, [](const PointLight& light) { return light.cosCutoff >= 0; })) {
        return R"(no spot's cone reaches what is in view. Check its "direction" or "target", and its "cutoff".)";
    }
    const auto enclosed = [&](const PointLight& light) {
        return light.position.w > 0 &&
               !all(stage.objects, [&](const Placed& placed) { return !placed.bounds.contains(placeOf(light)); });
    };
    if (all(lights, enclosed)) return "the lights may be inside an object. Move their \"position\" out.";
    return std::string("the surfaces in view face away from every light") + (stage.casters ? ", are in shadow," : "") +
           " or are black. A \"direction\" is the way that light travels, not the way to it.";
}

}  // namespace

std::string whyNothingIsVisible(const Stage& stage) {
    return "nothing is visible: " + invisibleReason(stage);
}

std::string whyNothingIsLit(const Stage& stage) {
    return "nothing is lit: " + unlitReason(stage);
}

}  // namespace shadelab

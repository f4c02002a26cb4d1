#include "renderer/scene/read_scene.hpp"

#include <nlohmann/json.hpp>

#include "renderer/compare/rules.hpp"
#include "renderer/figure/keys.hpp"
#include "renderer/format/parse_json.hpp"
#include "renderer/format/set_path.hpp"
#include "renderer/format/validate.hpp"
#include "renderer/scene/changes.hpp"
#include "renderer/scene/keys.hpp"
#include "renderer/scene/reading.hpp"

namespace shadelab {
namespace {

ImageSettings readImage(const Node& node, const Reading& reading) {
    reading.checkLimit(node["width"], &Limits::side, node["width"].number(), "the width is");
    reading.checkLimit(node["height"], &Limits::side, node["height"].number(), "the height is");

    ImageSettings image;
    image.size = {node["width"].integer(), node["height"].integer()};
    image.output = node["output"].choice<Output>();
    image.srgb = reading.srgb && !image.showsData();
    // The mean of two ids would be a third object's.
    const bool oneSample = image.output == Output::Id;
    image.supersample = oneSample ? 1 : static_cast<int>(node["supersample"].integer());
    image.antialias = !oneSample && image.supersample == 1 && node["antialias"].boolean();
    if (node["background"].text() != "transparent") image.background = node["background"].color(image.srgb);
    return image;
}

/// Keys that are valid, and that the keys beside them leave without effect.
std::vector<std::string> idleKeys(const Node& root) {
    Warnings warnings;
    const auto idle = [&](const Node& parent, bool when, std::initializer_list<const char*> keys, const char* why) {
        for (const char* key : keys) {
            if (when && parent[key].given()) warnings.add(parent[key].pointer() + " has no effect " + why + ".");
        }
    };
    const Node camera = root["camera"];
    idle(camera, camera["projection"].text() != "orthographic", {"height"}, R"(without "projection": "orthographic")");
    idle(camera, camera["position"].given(), {"azimuth", "elevation"}, R"(beside a "position")");
    for (size_t i = 0; i < root["lights"].size(); ++i) {
        const Node light = root["lights"][i];
        const std::string type = light["type"].text();
        idle(light, type != "spot", {"cutoff", "inner_cutoff", "exponent", "target"}, "on a light that is no spot");
        idle(light, type != "area", {"u", "v", "samples"}, "on a light that is no area light");
    }
    return warnings.all();
}

}  // namespace

Scene readScene(std::string_view bytes, const std::vector<std::string>& changes, const Limits& limits) {
    Faults faults;
    Json document = parseJson(bytes, limits, faults);
    if (meantAsFigure(document))
        faults.add("", "this is a figure, and no scene. Use the command figure, or POST /v1/figure.");
    for (const std::string& change : changes) {
        std::vector<std::string> steps;
        Json value;
        if (readSetting(change, steps, value, limits, faults)) applyChange(document, steps, std::move(value), faults);
    }
    return readSceneDocument(std::move(document), limits, faults);
}

Scene readSceneDocument(Json document, const Limits& limits, Faults faults) {
    validate(document, sceneType(), faults);

    const Node root(document, sceneType());
    const Reading reading{limits, faults, root["image"]["gamma"].text() == "srgb"};
    Materials materials(root, reading);
    Scene scene{
        .image = readImage(root["image"], reading),
        .camera = readCamera(root["camera"], reading),
        .plainMaterial = materials.plain(),
        .ambient = root["ambient"].color(reading.srgb),
        .lights = readLights(root["lights"], reading),
        .objects = readObjects(root["objects"], materials, reading),
        .compare = std::make_shared<Json>(root["compare"].hasValue() ? document["compare"] : Json::object()),
    };
    checkRules(*scene.compare, "/compare", faults);
    faults.throwIfAny("scene");
    scene.warnings = idleKeys(root);
    return scene;
}

}  // namespace shadelab

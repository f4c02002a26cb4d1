#include "renderer/scene/changes.hpp"

#include <nlohmann/json.hpp>

#include "renderer/base/text.hpp"
#include "renderer/format/parse_json.hpp"
#include "renderer/format/set_path.hpp"
#include "renderer/scene/keys.hpp"
#include "renderer/scene/presets.hpp"

namespace shadelab {
namespace {

Json* child(Json& parent, const std::string& step) {
    if (parent.is_object()) return parent.contains(step) ? &parent[step] : nullptr;
    const double index = parseNumber(step).value_or(-1);
    const bool item = parent.is_array() && index >= 0 && index < static_cast<double>(parent.size());
    return item ? &parent[static_cast<size_t>(index)] : nullptr;
}

/// Where a path leads into a material that an object only names, the object gets its own copy to change.
void spellOutMaterial(Json& scene, const std::vector<std::string>& steps) {
    if (steps.front() != "objects") return;
    Json* at = &scene;
    const Json* inherited = nullptr;
    for (size_t i = 0; i + 1 < steps.size() && at != nullptr; ++i) {
        const bool material = steps[i] == "material" || steps[i] == "back_material";
        if (steps[i] == "material" && at->is_object() && !at->contains("material") && inherited != nullptr) {
            (*at)["material"] = *inherited;
        }
        if (steps[i] == "children" && at->contains("material")) inherited = &(*at)["material"];
        at = child(*at, steps[i]);
        if (!material || at == nullptr || !at->is_string()) continue;
        const auto name = at->get<std::string>();
        const bool own = scene.contains("materials") && scene["materials"].contains(name);
        *at = own ? scene["materials"][name] : Json{{"preset", name}};
    }
}

/// A new name under `materials` would change nothing that is drawn, unless it is a preset's.
bool namesKnownMaterial(Json& scene, const std::vector<std::string>& steps, Faults& faults) {
    if (steps.size() < 3 || steps[0] != "materials" || !scene.is_object()) return true;
    const Json none = Json::object();
    const Json& materials = scene.contains("materials") ? scene["materials"] : none;
    if (!materials.is_object() || materials.contains(steps[1])) return true;
    if (presetsJson().contains(canonicalName(steps[1]))) {
        scene["materials"][steps[1]] = {{"preset", steps[1]}};
        return true;
    }
    std::vector<std::string> names;
    for (const auto& material : materials.items()) names.push_back(material.key());
    faults.addAlways(pointerTo("/materials", steps[1]), "cannot set this: the scene has no material " +
                                                            quote(steps[1]) + "." + didYouMean(steps[1], names));
    return false;
}

}  // namespace

void applyChange(Json& scene, const std::vector<std::string>& steps, Json value, Faults& faults) {
    if (!namesKnownMaterial(scene, steps, faults)) return;
    spellOutMaterial(scene, steps);
    setPath(scene, sceneType(), steps, std::move(value), faults);
}

}  // namespace shadelab

#include "renderer/figure/cell_scene.hpp"

#include <nlohmann/json.hpp>

#include "renderer/base/text.hpp"
#include "renderer/figure/diagram.hpp"
#include "renderer/figure/magnify.hpp"
#include "renderer/format/parse_json.hpp"
#include "renderer/scene/changes.hpp"
#include "renderer/scene/read_scene.hpp"

namespace shadelab {
namespace {

constexpr int usualSupersample = 3;

std::string pointerOf(const Change& change) {
    std::string pointer;
    for (const std::string& step : change.steps) pointer = pointerTo(pointer, step);
    return pointer;
}

bool isWithin(const std::string& inner, const std::string& outer) {
    return inner == outer || inner.starts_with(outer + "/");
}

std::vector<Fault> mistakesOf(const Json& scene, const Limits& limits) {
    try {
        readSceneDocument(scene, limits);
        return {};
    } catch (const Problem& problem) {
        return problem.errors;
    }
}

}  // namespace

CellScene::CellScene(const Cell& cell, Files& files, const Limits& limits) : files_(files), limits_(limits) {
    static const auto sphere = std::make_shared<Json>(Json::parse(R"({"objects": [{"shape": "sphere"}]})"));
    // Lit from the side, so that no arrow is foreshortened.
    static const auto patch = std::make_shared<Json>(Json::parse(R"({
        "camera": {"azimuth": 0, "elevation": 16, "fov": 20}, "ambient": 0.3,
        "lights": [{"type": "directional", "direction": [0.866, -0.5, 0]}],
        "objects": [{"shape": "cylinder", "scale": [1, 0.03, 1], "material": {"diffuse": [0.45, 0.5, 0.6]}}]})"));
    original_ = vectorsOf(cell) ? patch : sphere;
    if (const auto scene = cell.find("scene")) load(*scene);
    for (const Case* one : cell.cases) changes_.insert(changes_.end(), one->changes.begin(), one->changes.end());

    changed_ = std::make_shared<Json>(*original_);
    Faults faults;
    for (const Change& change : changes_) {
        Faults own;
        applyChange(*changed_, change.steps, *change.value, own);
        for (const Fault& fault : own.all()) {
            faults.add(change.pathPointer, quote(join(change.steps, ".")) + " names nothing in the scene" +
                                               fault.detail.substr(fault.detail.find(':')));
        }
    }
    faults.throwIfAny("figure");
}

void CellScene::load(const Node& scene) {
    pointer_ = scene.pointer();
    if (!scene.is(Type::Kind::Text)) {
        original_ = std::make_shared<Json>(scene.json());
        return;
    }
    const auto file = blaming(pointer_, [&] { return files_.get(scene.text()); });
    fileName_ = scene.text();
    blamingFigure([&] {
        Faults faults;
        original_ = std::make_shared<Json>(parseJson(file->bytes, limits_, faults));
        faults.throwIfAny("scene");
    });
}

std::optional<dvec2> CellScene::ownSize() const {
    const Json image = changed_->contains("image") ? changed_->at("image") : Json();
    const auto side = [&](const char* key, double usual) {
        return image.contains(key) && image[key].is_number() ? std::max(std::round(image[key].get<double>()), 1.0)
                                                             : usual;
    };
    if (!image.contains("width") && !image.contains("height")) return std::nullopt;
    return dvec2(side("width", 800), side("height", 600));
}

Scene CellScene::read(const Sheet& sheet) const {
    Json document = *changed_;
    if (document.is_object() && (!document.contains("image") || document["image"].is_object())) {
        Json& image = document["image"];
        if (!image.contains("supersample") && !image.contains("antialias")) image["supersample"] = usualSupersample;
        if (!image.contains("background") && sheet.ground.a == 0) image["background"] = "transparent";
    }
    try {
        Scene scene = readSceneDocument(std::move(document), limits_);
        scene.image.size = sheet.cellPixels();
        if (sheet.scale != 1) magnifyStrokes(scene, sheet.scale);
        return scene;
    } catch (const Problem& problem) {
        throw placed(problem, true);
    }
}

Files CellScene::files() const {
    return Files([this](const std::string& name) { return files_.get(nameBeside(fileName_, name))->bytes; });
}

Fault CellScene::placed(const Fault& fault, bool causedByChanges) const {
    const Change* nearest = nullptr;
    size_t longest = 0;
    for (auto change = changes_.rbegin(); change != changes_.rend(); ++change) {
        const std::string pointer = pointerOf(*change);
        if (isWithin(fault.pointer, pointer)) {
            const std::string rest = fault.pointer.substr(pointer.size());
            const bool exact = change->written && change->value->contains(Json::json_pointer(rest));
            return {change->valuePointer + (exact ? rest : ""),
                    "as the scene's " + printable(fault.pointer) + ": " + fault.detail};
        }
        const size_t shared = std::ranges::mismatch(pointer, fault.pointer).in1 - pointer.begin();
        if (shared <= longest) continue;
        longest = shared;
        nearest = &*change;
    }
    if (nearest != nullptr && causedByChanges) {
        return {nearest->valuePointer, "with this, at the scene's " + printable(fault.pointer) + ": " + fault.detail};
    }
    if (fileName_.empty()) return {pointer_.empty() ? "" : pointer_ + fault.pointer, fault.detail};
    const std::string place = fault.pointer.empty() ? "" : " at " + printable(fault.pointer);
    return {pointer_, "in " + quote(fileName_) + place + ": " + fault.detail};
}

Problem CellScene::placed(Problem problem, bool fromReading) const {
    if (problem.status >= 500) return problem;
    const std::vector<Fault> ownMistakes = fromReading ? mistakesOf(*original_, limits_) : std::vector<Fault>();
    const bool onePlace = problem.errors.size() <= 1;
    Faults faults;
    for (const Fault& fault : problem.at("").errors) {
        const auto same = [&](const Fault& own) { return own.pointer == fault.pointer && own.detail == fault.detail; };
        const auto below = [&](const Change& change) {
            return !fault.pointer.empty() && isWithin(pointerOf(change), fault.pointer);
        };
        const Fault moved =
            placed(fault, fromReading ? std::ranges::none_of(ownMistakes, same) : std::ranges::any_of(changes_, below));
        faults.addAlways(moved.pointer, moved.detail);
    }
    if (problem.code == "invalid-scene") return faults.problem("figure");
    problem.errors = faults.all();
    if (onePlace && problem.code != "invalid-shader") problem.detail = problem.errors[0].detail;
    if (problem.code == "invalid-json") problem = {422, "invalid-file", problem.detail, problem.errors};
    return problem;
}

}  // namespace shadelab

#include <nlohmann/json.hpp>

#include "renderer/base/text.hpp"
#include "renderer/compare/rules.hpp"
#include "renderer/figure/figure.hpp"
#include "renderer/figure/keys.hpp"
#include "renderer/format/parse_json.hpp"
#include "renderer/format/set_path.hpp"
#include "renderer/format/validate.hpp"
#include "renderer/scene/keys.hpp"

namespace shadelab {
namespace {

/// A path below `scene`, or one that only a scene has, changes the scene of every cell, which may be in a file.
/// Those are given back.
std::vector<Change> applySettings(Json& document, const std::vector<std::string>& changes, const Limits& limits,
                                  Faults& faults) {
    std::vector<Change> ofScene;
    for (const std::string& change : changes) {
        std::vector<std::string> steps;
        Json value;
        if (!readSetting(change, steps, value, limits, faults)) continue;
        const bool belowScene = steps.size() > 1 && steps[0] == "scene";
        if (belowScene || (figureType().findKey(steps[0]) == nullptr && sceneType().findKey(steps[0]) != nullptr) ||
            (steps[0] == "camera" && steps.size() > 1)) {
            ofScene.push_back({{steps.begin() + (belowScene ? 1 : 0), steps.end()},
                               std::make_shared<Json>(value),
                               "/scene",
                               "/scene",
                               false});
        } else {
            setPath(document, figureType(), steps, value, faults);
        }
    }
    return ofScene;
}

void checkLayout(const Node& root, Faults& faults) {
    if (root["panels"].given() && (root["columns"].given() || root["rows"].given())) {
        faults.add("/panels",
                   R"("panels" takes the place of "columns" and "rows". To mix them, give an axis "cases".)");
    }
    if (root["across"].given() && root["rows"].given()) {
        faults.add("/across", R"(beside "rows", each line has all the columns. Remove "across".)");
    }
}

}  // namespace

Label readLabel(const Node& node, Faults& faults, const std::optional<std::string>& value) {
    const std::string text = node.text();
    if (text.size() <= longestLabel) return readLabel(text, value);
    faults.add(node.pointer(), "this text has " + std::to_string(text.size()) + " bytes, and a label may have " +
                                   std::to_string(longestLabel) + ". Shorten it.");
    return "";
}

std::vector<Change> readChanges(const Node& set, const Limits& limits) {
    std::vector<Change> changes;
    for (const std::string& path : set.names()) {
        const Node value = set.member(path);
        const auto steps = blaming(value.pointer(), [&] { return pathSteps(path, limits); });
        changes.push_back({steps, std::make_shared<Json>(value.json()), value.pointer(), value.pointer()});
    }
    // The whole of something is set before a part of it.
    std::stable_sort(changes.begin(), changes.end(),
                     [](const Change& a, const Change& b) { return a.steps.size() < b.steps.size(); });
    return changes;
}

Case readCase(const Node& node, bool panel, const Limits& limits, Faults& faults) {
    return {readLabel(node["label"], faults), readChanges(node["set"], limits),
            panel ? std::optional(node) : std::nullopt};
}

std::optional<Node> Cell::find(std::string_view key) const {
    for (auto one = cases.rbegin(); one != cases.rend(); ++one) {
        const std::optional<Node>& content = (*one)->content;
        if (content && (*content)[key].hasValue()) return (*content)[key];
    }
    return std::nullopt;
}

Cell Figure::cell(size_t index) const {
    const size_t line = index / columns.size();
    return {{&common, &rows[line % rows.size()], &columns[index % columns.size()], &frames.at(line / rows.size())}};
}

Figure readFigure(std::string_view bytes, const std::vector<std::string>& changes, const Limits& limits) {
    Faults faults;
    const auto document = std::make_shared<Json>(parseJson(bytes, limits, faults));
    if (document->contains("objects") && !document->contains("scene")) {
        faults.add("/objects", R"(this is a scene. Put it under "scene" to make a figure of it, or use render.)");
        faults.throwIfAny("figure");
    }
    const std::vector<Change> ofScene = applySettings(*document, changes, limits, faults);
    validate(*document, figureType(), faults);
    const Node root(*document, figureType());
    checkLayout(root, faults);
    if (root["compare"].hasValue()) checkRules(root["compare"].json(), "/compare", faults);

    Figure figure{document, root, {"", readChanges(root["set"], limits), root}, {}, {}, {}};
    figure.common.changes.insert(figure.common.changes.end(), ofScene.begin(), ofScene.end());
    figure.columns = readAxis(root["columns"], true, limits, faults);
    if (const Node panels = root["panels"]; panels.size() > 0) {
        blaming("/panels", [&] { limits.check(&Limits::cells, static_cast<double>(panels.size()), "the figure has"); });
        figure.columns.clear();
        for (size_t i = 0; i < panels.size(); ++i) figure.columns.push_back(readCase(panels[i], true, limits, faults));
    }
    figure.rows = readAxis(root["rows"], true, limits, faults);
    figure.frames = readAxis(root["frames"], false, limits, faults);
    faults.throwIfAny("figure");
    blaming(figure.frames.size() > 1 ? "/frames" : "/rows", [&] {
        limits.check(&Limits::cells, static_cast<double>(figure.cellCount()),
                     "in all its rows and frames the figure has");
    });
    return figure;
}

}  // namespace shadelab

#include "renderer/jobs/catalog.hpp"

#include <nlohmann/json.hpp>

#include "renderer/base/text.hpp"
#include "renderer/figure/keys.hpp"
#include "renderer/format/json_schema.hpp"
#include "renderer/format/pretty_json.hpp"
#include "renderer/grading/assignment.hpp"
#include "renderer/scene/keys.hpp"
#include "renderer/scene/presets.hpp"
#include "renderer/shading/model.hpp"

namespace shadelab {
namespace {

using Report = nlohmann::ordered_json;

Report describe(const Parameter& parameter) {
    const Key& key = parameter.key;
    Report report = {{"name", key.name}, {"type", parameter.kindName()}};
    if (key.fallback) report["default"] = Report::parse(key.fallback->dump());
    if (!parameter.follows.empty()) report["follows"] = parameter.follows;
    if (key.required) report["required"] = true;
    if (key.type.max < Type::largest) {
        report["min"] = key.type.min;
        report["max"] = key.type.max;
    }
    report["common"] = parameter.common;
    report["description"] = key.help;
    return report;
}

}  // namespace

std::string modelsJson() {
    Report report;
    for (const Model& model : models()) {
        Report entry = {{"name", model.name},
                        {"description", model.summary},
                        {"source", model.source},
                        {"formulas", model.formulas}};
        for (const Parameter& parameter : model.parameters) entry["parameters"].push_back(describe(parameter));
        report["models"].push_back(entry);
    }
    report["presets"] = Report::parse(presetsJson().dump());
    return prettyJson(report);
}

std::string schemaOf(const std::string& format) {
    if (format.empty() || format == "scene") return jsonSchema(sceneType(), "shadelab scene");
    if (format == "figure") return jsonSchema(figureType(), "shadelab figure");
    if (format == "assignment") return jsonSchema(assignmentType(), "shadelab assignment");
    throw Problem(422, "invalid-option",
                  "there is no format " + quote(format) + ". The formats are scene, figure, assignment and batch.");
}

}  // namespace shadelab

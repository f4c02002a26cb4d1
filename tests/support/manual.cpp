#include "tests/support/manual.hpp"

#include <fmt/format.h>

#include <gtest/gtest.h>

#include <nlohmann/json.hpp>
#include <utility>

#include "renderer/base/embedded.hpp"
#include "renderer/base/text.hpp"
#include "renderer/figure/keys.hpp"
#include "renderer/grading/assignment.hpp"
#include "renderer/scene/keys.hpp"
#include "renderer/shading/model.hpp"
#include "renderer/user/values.hpp"
#include "server/batch/keys.hpp"
#include "server/settings/keys.hpp"
#include "tests/support/files.hpp"

namespace shadelab::test {
namespace {

std::string code(const std::string& text) {
    return text.empty() ? "" : "`" + text + "`";
}

/// A short form of what `Type::describe` says.
std::string brief(const Type& type) {
    using Kind = Type::Kind;
    std::vector<std::string> parts;
    switch (type.kind) {
        case Kind::Color: return type.choices.empty() ? "colour" : "colour, or " + code(type.choices[0]);
        case Kind::Boolean: return "true or false";
        case Kind::Text: return "text";
        case Kind::Any: return "any";
        case Kind::Unchecked:
        case Kind::Reference:
        case Kind::Record:
        case Kind::Table: return "object";
        case Kind::Choice:
            for (const std::string& choice : type.choices) parts.push_back(code(choice));
            return parts.size() > 10 ? "[a model](shading.md#models)" : join(parts, ", ");
        case Kind::Either:
            for (const Type& part : type.parts) parts.push_back(brief(part));
            return join(parts, ", or ");
        case Kind::List: return type.min == type.max ? formatNumber(type.min) + " numbers" : "list";
        default: return type.describe().substr(2);
    }
}

std::string keyTable(const std::vector<Key>& keys, const std::string& title = "key") {
    std::string table = "| " + title + " | value | default | meaning |\n|---|---|---|---|\n";
    for (const Key& key : keys) {
        const std::string fallback = key.fallbackText();
        table += "| " + code(key.name) + " | " + brief(key.type) + " | " +
                 (key.required           ? "required"
                  : fallback.size() > 40 ? "see below"
                                         : code(fallback)) +
                 " | " + key.help + " |\n";
    }
    return table;
}

const Type& recordIn(const Type& type) {
    return type.kind == Type::Kind::List ? recordIn(type.item(0)) : *type.matching(Json::object());
}

std::string modelSection(const Model& model, const Model& plain) {
    const std::string scene = "configs/scenes/models/" + model.name;
    std::string text = "\n### " + model.name + "\n\n";
    text += exists(sourcePath(scene + ".json")) ? "[![" + model.name + "](../" + scene + ".png)](../" + scene + ".json)"
                                                : "![" + model.name + "](pictures/" + model.name + ".png)";
    text += "\n\n" + model.summary + (model.source.empty() ? "" : " Source: " + model.source + ".") + "\n\n";
    for (const std::string& formula : model.formulas) text += "    " + formula + "\n";
    std::vector<Key> own;
    for (const Parameter& parameter : model.parameters) {
        const Parameter* usual = plain.findParameter(parameter.key.name);
        if (usual == nullptr || usual->key.fallbackText() != parameter.key.fallbackText()) own.push_back(parameter.key);
    }
    return own.empty() ? text : text + "\n" + keyTable(own, "parameter");
}

std::string modelSections() {
    const Model& plain =
        *std::find_if(models().begin(), models().end(), [](const Model& model) { return model.name == "lambert"; });
    std::vector<Key> common;
    for (const Parameter& parameter : plain.parameters) {
        common.push_back(parameter.key);
        if (!parameter.follows.empty()) common.back().help += " By default, " + code(parameter.follows) + ".";
    }
    std::string text = keyTable(common, "parameter");
    for (const Model& model : models()) text += modelSection(model, plain);
    return text;
}

std::string gallerySections() {
    std::string text;
    for (const auto& [path, bytes] : embeddedFiles()) {
        if (!path.starts_with("configs/figures/")) continue;
        const Json figure = Json::parse(bytes);
        text += fmt::format("{0}## {1}\n\n{2}\n\n[![{1}](../{3}.png)](../{3}.json)\n", text.empty() ? "" : "\n",
                            figure.value("title", ""), figure.value("description", ""),
                            Path(path).replace_extension().string());
    }
    return text;
}

std::string generate(std::string_view name) {
    if (name == "gallery") return gallerySections();
    if (name == "frame keys") {
        const Type& frames = figureType().findKey("frames")->type;
        return keyTable({*frames.findKey("fps"), *frames.findKey("loop")});
    }
    if (name == "models") return modelSections();
    if (name == "job settings") return keyTable(jobSettings(), "setting");
    if (name == "store settings") return keyTable(storeSettings(), "setting");
    if (name == "service settings") return keyTable(serviceSettings(), "setting");
    if (name == "material keys") return keyTable({materialType().keys.begin(), materialType().keys.begin() + 3});
    std::string text;
    if (name == "default lights") {
        for (const Json& light : *sceneType().findKey("lights")->fallback) text += "    " + light.dump() + "\n";
        return text;
    }
    if (name == "presets") {
        const auto presets = nlohmann::ordered_json::parse(slurp(sourcePath("configs/materials.json")));
        for (const auto& preset : presets.items()) text += (text.empty() ? "" : ", ") + code(preset.key());
        return "The presets are " + text + ".\n";
    }
    if (name == "mistakes") {
        std::string last;
        for (const Form& form : builtInForms()) {
            if (std::exchange(last, form.id) != form.id)
                text += "| " + code(form.id) + " | " + (form.harmless ? "Costs nothing. " : "") + form.hint + " |\n";
        }
        return "| id | what the student is told |\n|---|---|\n" + text;
    }
    if (name == "values") {
        for (const std::string& value : valueNames()) {
            if (!value.ends_with("_inverse") && !value.ends_with("_transpose"))
                text += (text.empty() ? "" : ", ") + code(value);
        }
        return text + "\n";
    }
    const std::string_view format = takeWord(name);
    const std::map<std::string_view, const Type*> formats = {{"keys", &sceneType()},
                                                             {"figure", &figureType()},
                                                             {"assignment", &assignmentType()},
                                                             {"item", &batchItemType()}};
    const Type* record = formats.at(format);
    while (!trim(name).empty()) record = &recordIn(record->findKey(takeWord(name))->type);
    return keyTable(record->keys);
}

}  // namespace

Words between(const std::string& text, const std::string& opening, const std::string& closing) {
    Words found;
    for (size_t at = text.find(opening); at != std::string::npos; at = text.find(opening, at)) {
        at += opening.size();
        found.push_back(text.substr(at, text.find(closing, at) - at));
    }
    return found;
}

void expectSchemaTellsApart(const Words& command, const Json& good, const Json& bad) {
    const Outcome outcome = Process({"/usr/bin/python3", "-c", R"(
import json, sys, jsonschema
schema, good, bad = json.load(sys.stdin)
jsonschema.Draft202012Validator.check_schema(schema)
validator = jsonschema.Draft202012Validator(schema)
for document in good: validator.validate(document)
assert not any(validator.is_valid(document) for document in bad))"},
                                    {Json{Json::parse(runProgram(command).out), good, bad}.dump()})
                                .wait();
    EXPECT_EQ(outcome.status, 0) << outcome.err;
}

std::string regenerate(const std::string& page) {
    const std::string opening = "<!-- generated: ";
    std::string text = page;
    for (size_t at = text.find(opening); at != std::string::npos; at = text.find(opening, at + 1)) {
        const size_t nameEnd = text.find(" -->\n", at);
        const size_t start = nameEnd + 5;
        const std::string name = text.substr(at + opening.size(), nameEnd - at - opening.size());
        text.replace(start, text.find("<!-- end -->", at) - start, "\n" + generate(name) + "\n");
    }
    return text;
}

}  // namespace shadelab::test

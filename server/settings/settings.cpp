#include "server/settings/settings.hpp"

#include <algorithm>
#include <cstdlib>
#include <nlohmann/json.hpp>

#include "renderer/base/text.hpp"
#include "renderer/format/node.hpp"
#include "renderer/format/option.hpp"
#include "renderer/format/parse_json.hpp"
#include "renderer/format/validate.hpp"
#include "server/settings/keys.hpp"
#include "server/system/cpus.hpp"
#include "server/system/file_io.hpp"

namespace shadelab {
namespace {

std::string variableFor(const std::string& name) {
    std::string variable = "SHADELAB_";
    for (const char c : name) variable += c == '-' ? '_' : static_cast<char>(std::toupper(c));
    return variable;
}

/// An empty variable counts as unset, as shells and compose files mean it.
std::string environment(const std::string& variable) {
    const char* value = std::getenv(variable.c_str());  // NOLINT(concurrency-mt-unsafe): no thread sets any
    return value != nullptr ? value : "";
}

Json readFile(const std::string& name) {
    const std::string bytes = readInput(name, {});
    try {
        Faults faults;
        Json file = parseJson(bytes, {}, faults);
        if (file.is_object()) {
            Json spelled = Json::object();
            for (const auto& [written, value] : file.get_ref<Json::object_t&>()) {
                const Key* key = settingsType().findKey(canonicalName(written));
                spelled[key != nullptr ? key->name : written] =
                    key != nullptr && value.is_string() ? fromText(value, key->type) : value;
            }
            file = spelled;
        }
        validate(file, settingsType(), faults);
        faults.throwIfAny("configuration");
        return file;
    } catch (Problem& problem) {
        problem.detail = printable(name) + ": " + problem.detail;
        throw;
    }
}

Settings fromNode(const Node& node) {
    const auto whole = [&](const char* key) { return static_cast<int>(node[key].integer()); };
    Settings settings{
        .host = node["host"].text(),
        .port = whole("port"),
        .token = node["token"].text(),
        .cors = node["cors"].text(),
        .runsBatches = node["run-batches"].boolean(),
        .queue = whole("queue"),
        .maxConnections = whole("max-connections"),
        .clientTimeout = node["client-timeout"].number(),
        .maxBody = node["max-body"].integer(),
        .maxBuffered = std::max(node["max-buffered"].integer(), node["max-body"].integer()),
        .maxItems = node["max-items"].integer(),
        .maxCached = node["max-cached"].integer(),
        .store = node["store"].text(),
        .assets = node["assets"].text(),
        .keep = node["keep"].number(),
        .lease = node["lease"].number(),
        .maxAttempts = whole("max-attempts"),
        .maxStored = node["max-stored"].integer(),
        .logLevel = node["log-level"].text(),
        .logFormat = node["log-format"].text(),
        .data = node["data"].text(),
        .workers = node["workers"].hasValue() ? whole("workers") : usableCpus(),
        .device = canonicalName(node["device"].text()),
        .timeout = node["timeout"].number(),
        .maxMemory = node["max-memory"].integer(),
        .limits = {},
    };
    for (const LimitSetting& limit : limitSettings()) settings.limits.*limit.field = node[limit.name].integer();
    return settings;
}

}  // namespace

Settings readSettings(const std::map<std::string, std::string>& flags, const std::string& usualFile) {
    std::string file = flags.contains("config") ? flags.at("config") : environment(variableFor("config"));
    std::error_code unreadable;
    if (file.empty() && std::filesystem::exists(usualFile, unreadable)) file = usualFile;

    Json values = file.empty() ? Json::object() : readFile(file);
    for (const Key& key : settingsType().keys) {
        const std::string variable = variableFor(key.name);
        if (flags.contains(key.name)) {
            values[key.name] = readOption(flags.at(key.name), key.type, "--" + key.name);
        } else if (const std::string text = environment(variable); !text.empty()) {
            values[key.name] = readOption(text, key.type, variable);
        }
    }
    return fromNode(Node(values, settingsType()));
}

}  // namespace shadelab

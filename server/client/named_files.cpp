#include "server/client/named_files.hpp"

#include <algorithm>
#include <cstring>
#include <nlohmann/json.hpp>

#include "renderer/base/files.hpp"
#include "renderer/base/text.hpp"
#include "renderer/format/parse_json.hpp"

namespace shadelab {
namespace {

/// A mesh's readers try its companions under each of these spellings.
void addCompanion(std::string name, std::set<std::string>& names) {
    std::replace(name.begin(), name.end(), '\\', '/');
    names.insert({name, baseName(name)});
}

void addStrings(const Json& value, const std::string& key, std::set<std::string>& names) {
    static const std::set<std::string> prose = {"$schema", "caption", "description", "hint", "label",
                                                "labels",  "name",    "text",        "title"};
    if (value.is_array()) {
        for (const Json& item : value) addStrings(item, key, names);
    } else if (value.is_object()) {
        for (const auto& [name, member] : value.get_ref<const Json::object_t&>()) addStrings(member, name, names);
    } else if (value.is_string() && !prose.contains(key)) {
        const auto& text = value.get_ref<const std::string&>();
        if (text.starts_with("data:") || text.size() > 4096) return;
        key == "uri" ? addCompanion(percentDecode(text), names) : void(names.insert(text));
    }
}

/// The statement's name may have blanks in it, follow options, or be one of several.
void addStatement(std::string_view rest, std::set<std::string>& names) {
    for (int count = 0; count < 64 && !trim(rest).empty(); ++count) {
        for (const std::string_view name : {trim(rest), trim(rest.substr(0, rest.find(" #"))), takeWord(rest)}) {
            addCompanion(std::string(name), names);
            if (name.size() > 2 && name.starts_with('"'))
                addCompanion(std::string(name.substr(1, name.size() - 2)), names);
        }
    }
}

std::string_view jsonOfGlb(std::string_view bytes) {
    constexpr size_t headers = 20;
    if (!bytes.starts_with("glTF") || bytes.size() < headers) return bytes;
    uint32_t length = 0;
    std::memcpy(&length, &bytes[12], sizeof length);
    return bytes.substr(headers, length);
}

}  // namespace

NamedFiles namesIn(std::string_view bytes, const Limits& limits) {
    NamedFiles found;
    try {
        Faults ignored;
        addStrings(parseJson(jsonOfGlb(bytes), limits, ignored), "", found.names);
        found.isJson = true;
    } catch (const Problem&) {
        const std::string text = decodeText(bytes);
        for (std::string_view rest = text; !rest.empty();) {
            std::string_view line = takeUntil(rest, '\n');
            const std::string keyword = lowercase(takeWord(line).substr(0, 16));
            if (keyword == "mtllib" || keyword == "map_kd" ||
                (keyword == "comment" && takeWord(line) == "TextureFile")) {
                addStatement(line, found.names);
            }
        }
    }
    return found;
}

}  // namespace shadelab

#include "server/batch/item.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "renderer/base/text.hpp"
#include "renderer/format/parse_json.hpp"
#include "server/batch/json_spans.hpp"
#include "server/batch/keys.hpp"
#include "server/grading/grader.hpp"
#include "server/system/folders.hpp"

namespace shadelab {
namespace {

Problem badItem(const std::string& pointer, const std::string& detail) {
    return Problem(422, "invalid-item", detail).at(pointer);
}

/// As the parts of a form are matched: by the whole name, or else by a base name that only one has.
const std::string* lookUp(const FileTable& table, const std::string& name, bool byBaseName) {
    for (const std::string& whole : {name, tidyPath(name).string()}) {
        if (const auto found = table.find(whole); found != table.end()) return &found->second;
    }
    const std::string base = baseName(name);
    const auto matches = [&](const auto& file) { return baseName(file.first) == base; };
    if (!byBaseName || std::ranges::count_if(table, matches) != 1) return nullptr;
    return &std::ranges::find_if(table, matches)->second;
}

class Item {
public:
    Item(std::string_view text, const ItemBench& bench) : bench_(bench), limits_(bench.serverFiles.settings.limits) {
        checkJson(text);
        std::vector<std::string_view> inPlace;
        for (const auto& document : {jsonMember(text, "scene"), jsonMember(text, "figure"),
                                     jsonMember(jsonMember(text, "grade").value_or(""), "assignment")}) {
            if (document && document->starts_with('{')) inPlace.push_back(document_ = *document);
        }
        if (jsonMember(text, "objects")) throw badItem("/objects", R"(this is a scene. Put it under "scene".)");
        std::ranges::sort(inPlace, {}, &std::string_view::data);
        keys_ = readEnvelope(text, inPlace, "{}", batchItemType(), "item", limits_);
        files_ = keys_.value("files", FileTable());
        checkKeys();
    }

    Result run() const {
        if (keys_.contains("grade")) return grade(keys_["grade"]);
        const std::string role = keys_.contains("figure") ? "figure" : "scene";
        Job job{role == "figure" ? "figure" : "render", {{role, input(keys_, role)}}, {}, limits_};
        if (keys_.contains("probe")) {
            job.kind = "probe";
            job.options = {{"x", keys_["probe"][0].dump()}, {"y", keys_["probe"][1].dump()}};
        }
        if (keys_.contains("format")) job.options.emplace("format", keys_["format"]);
        const Json changes = keys_.value("set", Json::array());
        for (const auto& [path, value] : changes.items()) {
            job.options.emplace("set", changes.is_array() ? value.get<std::string>() : path + "=" + value.dump());
        }
        return bench_.run(job, source());
    }

private:
    void checkKeys() const {
        if (keys_.count("scene") + keys_.count("figure") + keys_.count("grade") != 1) {
            throw badItem("", R"(an item needs exactly one of "scene", "figure" and "grade".)");
        }
        if (keys_.value("name", "").size() > longestItemName) {
            throw badItem("/name", "a name may have " + std::to_string(longestItemName) + " bytes. Shorten it.");
        }
        if (keys_.contains("probe") && !keys_.contains("scene")) throw badItem("/probe", "only a scene can be probed.");
        if (keys_.contains("set") && keys_.contains("grade")) throw badItem("/set", "a grade has nothing to set.");
        if (keys_.contains("scene") && canonicalName(keys_.value("format", "png")) != "png") {
            throw badItem("/format", "a scene's picture is a PNG. For other formats, make it a figure.");
        }
    }

    /// What stands for a file in a table.
    [[nodiscard]] std::string fetch(const std::string& meaning) const {
        if (meaning.starts_with("data:")) return Files({}).get(meaning)->bytes;
        if (meaning.find('\n') != std::string::npos) return meaning;
        if (auto bytes = bench_.serverFiles.find(meaning)) return std::move(*bytes);
        throw missingFile(meaning, R"(it is not among the "files" of the item or the batch, nor in the server's )"
                                   R"(--assets folder. Upload it to /v1/assets, and name it in "files".)");
    }

    [[nodiscard]] std::string read(const std::string& name) const {
        const std::string* meaning = lookUp(files_, name, false);
        if (meaning == nullptr) meaning = lookUp(bench_.batchFiles, name, true);
        return fetch(meaning != nullptr ? *meaning : name);
    }

    [[nodiscard]] FileSource source() const {
        return [this](const std::string& name) { return read(name); };
    }

    [[nodiscard]] Input input(const Json& holder, const std::string& role) const {
        if (holder[role].is_object()) return {role, std::string(document_)};
        const std::string name = holder[role];
        return {name.starts_with("data:") || name.find('\n') != std::string::npos ? role : name, read(name)};
    }

    [[nodiscard]] Result grade(const Json& keys) const {
        const GradeFormat& format = gradeFormat(keys.value("format", keys_.value("format", "")));
        // All is fetched first, since a file that the store fails to give must not cost the student points.
        std::vector<std::pair<std::string, std::string>> files;
        double bytes = 0;
        const Json& submission = keys["submission"];
        for (const auto& [key, value] : submission.items()) {
            const std::string name = value;
            const bool unnamed = name.starts_with("data:") || name.starts_with(uploadPrefix);
            files.emplace_back(submission.is_object() ? key : unnamed ? "submission" : name, read(name));
            bytes += static_cast<double>(files.back().second.size());
            limits_.check(&Limits::file, bytes, "the submission has at least");
        }
        const Grader grader(input(keys, "assignment"), source(), limits_, bench_.run);
        const Grade grade =
            grader.grade(handedInFiles({files.begin(), files.end()}), keys.value("picture_side", format.pictureSide));
        return {format.contentType, format.write(grade)};
    }

    const ItemBench& bench_;
    const Limits& limits_;
    std::string_view document_;  ///< The scene, figure or assignment, if it is in place.
    Json keys_;
    FileTable files_;
};

}  // namespace

Result runItem(std::string_view text, const ItemBench& bench) {
    return Item(text, bench).run();
}

}  // namespace shadelab

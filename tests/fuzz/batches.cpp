// An input is a batch as it is sent. Each item is followed up to the job that it hands to a worker.

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "renderer/base/text.hpp"
#include "server/batch/batch_text.hpp"
#include "server/batch/item.hpp"
#include "server/batch/keys.hpp"
#include "tests/fuzz/target.hpp"
#include "tests/support/files.hpp"

namespace shadelab::fuzz {
namespace {

/// No uploads, and no `--assets`.
const ServerFiles& emptyServer() {
    static const test::Folder folder;
    static const Settings settings = [] {
        Settings chosen;
        chosen.data = folder.path();
        chosen.limits.file = 1 << 20;
        return chosen;
    }();
    static const auto store = openStore(settings);
    static const ServerFiles files{*store, settings};
    return files;
}

Json treeOf(std::string_view text) {
    return Json::parse(text, nullptr, false, true);
}

/// `whole` is the item as nlohmann reads it.
void followItem(std::string_view text, const Json& whole, const FileTable& files) {
    const auto inPlaceOfWorker = [&](const Job& job, const FileSource& source) {
        const auto& [role, input] = *job.inputs.begin();
        const Json& written = role == "assignment" ? whole.at("grade").at(role) : whole.at(role);
        require(!written.is_object() || treeOf(input.bytes) == written, "a document reaches its worker whole");
        if (written.contains("mesh")) source(written["mesh"].is_string() ? written["mesh"].get<std::string>() : "");
        return Result{"application/json", R"({"title": "", "tests": []})"};
    };
    runItem(text, {files, emptyServer(), inPlaceOfWorker});
}

void requireSafeStem(const std::string& stem, std::set<std::string>& taken) {
    require(taken.insert(lowercase(stem)).second, "each item has a file of its own");
    for (const std::string_view step : split(stem, '/')) {
        require(!step.empty() && step[0] != '.' && step.find('\\') == SIZE_MAX, "a file stays in its folder");
    }
}

void feedBatch(std::string_view input) {
    const std::string bytes = piecesOf(input)[0];
    BatchText batch(bytes, 32, emptyServer().settings.limits);
    const Json tree = treeOf(decodeText(bytes));
    const Json& list = tree.contains("items") ? tree["items"] : tree;
    const bool listed = list.is_array() && bytes.find('\0') == SIZE_MAX;
    require(!listed || std::ssize(list) == batch.total(), "a parser counts as many items");

    std::set<std::string> stems = {"manifest"};
    std::exception_ptr refusal;
    for (int64_t i = 0; i < batch.total(); ++i) {
        const NewItem item = batch.next();
        const Json whole = treeOf(decodeText(item.request));
        require(!listed || whole == list[i], "a parser finds the same items");
        requireSafeStem(Json::parse(item.label).at(1), stems);
        try {
            followItem(item.request, whole, batch.files());
        } catch (const Problem& problem) {
            if (problem.status >= 500) throw;
            refusal = std::current_exception();
        }
    }
    if (refusal) std::rethrow_exception(refusal);
}

}  // namespace

Target batchTarget() {
    return {
        "batch",
        feedBatch,
        {R"({"files": {"a/m.obj": "v 0 0 0\n", "s.json": "data:;base64,e30="}, "items": [
                 {"name": "week 1/\u00fc", "scene": {"mesh": "m.obj"}, "probe": [1, 2], "set": {"a.b": [1]}},
                 {"figure": "s.json", "format": "svg", "set": ["a=1"], "files": {"b": "data:,%20"}}]})",
         R"([{"grade": {"assignment": {"tests": [/* ] */]}, "submission": {"a.frag": "data:,"}}}, // ,
                 {"name": "]}\"\\", "grade": {"assignment": "{}\n", "submission": ["data:,PK"], "format": "html"}}])",
         "\xEF\xBB\xBF{\"name\": \"a\", \"scene\": {}}\r\n// next\r\n{\"name\": \"A\", \"figure\": {}}\r\n",
         "{\n\"scene\": {\"objects\": []}\n} // one"},
        {},
        "\"items\": \"objects\": \"name\": sha256: manifest ../ \\u0000 \\ud800 // /* */ \xEF\xBB\xBF \xFF\xFE \x1A",
        &batchType()};
}

}  // namespace shadelab::fuzz

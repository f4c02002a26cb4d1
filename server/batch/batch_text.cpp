#include "server/batch/batch_text.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "renderer/base/text.hpp"
#include "renderer/format/parse_json.hpp"
#include "server/batch/keys.hpp"

namespace shadelab {
namespace {

bool isJson(std::string_view text) {
    // nlohmann would stop at a zero byte.
    return text.find('\0') == std::string_view::npos && Json::accept(text, true);
}

/// The next line that has more than blanks and comments.
std::optional<std::string_view> takeJsonLine(std::string_view& text) {
    text = skipBlanks(text);
    if (text.empty()) return std::nullopt;
    const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
    text.remove_prefix(line.size());
    return line;
}

/// Whether text that is not one JSON value was meant as JSON Lines: one of its first lines is a whole item, and it
/// does not open as a list of items does.
bool meantAsLines(std::string_view text) {
    const std::string_view start = skipBlanks(text);
    if (start.starts_with('[')) return false;
    for (int count = 0; count < 100; ++count) {
        const auto line = takeJsonLine(text);
        if (!line) break;
        if (line->starts_with('{') && isJson(*line) && !jsonMember(*line, "items")) return true;
        if (line->find("\"items\"") != std::string_view::npos) break;
    }
    return false;
}

bool isLoneItem(std::string_view json) {
    const auto has = [&](const char* key) { return jsonMember(json, key).has_value(); };
    return !has("items") && (has("scene") || has("figure") || has("grade"));
}

/// A name as the path of a file that any system can unpack, and only below the folder that it unpacks into.
std::string safePath(std::string_view name) {
    constexpr size_t longest = 200;
    std::string path;
    for (const std::string_view part : split(name, '/')) {
        std::string step(trim(part));
        for (char& c : step) {
            if (static_cast<unsigned char>(c) < ' ' || std::string_view("\\:*?\"<>|\x7F").find(c) != SIZE_MAX) c = '_';
        }
        step.erase(0, step.find_first_not_of('.'));
        if (!step.empty()) path += (path.empty() ? "" : "/") + step;
    }
    size_t size = std::min(path.size(), longest);
    while (size < path.size() && (path[size] & 0xC0) == 0x80) --size;
    return path.substr(0, size);
}

}  // namespace

BatchText::BatchText(std::string_view bytes, int64_t mostItems, const Limits& limits) : lines_(bytes) {
    // Plain UTF-8, the usual case, needs no copy.
    if (bytes.size() < 2 || bytes[0] == '\0' || bytes[1] == '\0' || (bytes[0] & 0x80) != 0) {
        lines_ = decoded_ = decodeText(bytes);
    }
    findItems(limits);
    const auto start = std::pair(lines_, list_);
    while (total_ <= mostItems && nextText()) ++total_;
    std::tie(lines_, list_) = start;
    if (total_ == 0) throw Problem(422, "invalid-batch", "the batch has no items. Give at least one.").at("/items");
    if (total_ <= mostItems) return;
    throw Problem(
        422, "item-limit",
        fmt::format("the batch has more items than the limit of {}. Split it, or raise --max-items.", mostItems))
        .at("/items");
}

void BatchText::findItems(const Limits& limits) {
    if (!isJson(lines_) && meantAsLines(lines_)) return;
    checkJson(lines_);
    if (isLoneItem(lines_)) {
        decoded_ = "[" + std::string(lines_) + "\n]";
        lines_ = decoded_;
    }
    if (skipBlanks(lines_).starts_with('[')) {
        list_.emplace(lines_);
        return;
    }
    if (jsonMember(lines_, "objects")) {
        throw Problem(422, "invalid-batch", R"(this is a scene. Write {"items": [{"scene": ...}]}, or use /v1/render.)")
            .at("/objects");
    }
    const auto items = jsonMember(lines_, "items");
    std::vector<std::string_view> contents;
    if (items && items->starts_with('[')) contents.push_back(*items);
    const Json batch = readEnvelope(lines_, contents, "[{}]", batchType(), "batch", limits);
    files_ = batch.value("files", FileTable());
    list_.emplace(contents.at(0));
}

std::optional<std::string_view> BatchText::nextText() {
    return list_ ? list_->next() : takeJsonLine(lines_);
}

NewItem BatchText::next() {
    const std::string_view text = nextText().value();
    const auto written = list_ || isJson(text) ? jsonMember(text, "name") : std::nullopt;
    const std::string name = written && written->starts_with('"') ? jsonText(*written) : std::to_string(given_);
    const std::string stem = uniqueStem(name);
    ++given_;
    // A name that is too long fails its item, and is not kept whole.
    const Json label = {name.size() <= longestItemName ? name : stem, stem};
    return {label.dump(), text};
}

/// Names that differ only in letter case are one file on some systems.
std::string BatchText::uniqueStem(const std::string& name) {
    std::string stem = safePath(name);
    const auto isFree = [&] {
        const std::string folded = lowercase(stem);
        return !stem.empty() && folded != "manifest" && stems_.insert(std::hash<std::string>()(folded)).second;
    };
    while (!isFree()) stem += (stem.empty() ? "" : "-") + std::to_string(given_);
    return stem;
}

}  // namespace shadelab

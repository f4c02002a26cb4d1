#include "server/batch/json_spans.hpp"

#include <nlohmann/json.hpp>

namespace shadelab {
namespace {

std::string_view from(std::string_view text, size_t at) {
    return text.substr(std::min(at, text.size()));
}

std::string_view skipString(std::string_view text) {
    size_t at = 1;
    while (at < text.size() && text[at] != '"') at += text[at] == '\\' ? 2 : 1;
    return from(text, at + 1);
}

/// Takes the value at the front of `text` off it.
std::string_view takeValue(std::string_view& text) {
    const std::string_view whole = text;
    int depth = 0;
    do {
        text = skipBlanks(text);
        if (text.empty()) break;
        if (text[0] == '[' || text[0] == '{') ++depth;
        if (text[0] == ']' || text[0] == '}') --depth;
        if (text[0] == '"') {
            text = skipString(text);
        } else {
            const bool sign = std::string_view("[]{},:").find(text[0]) != std::string_view::npos;
            text = from(text, sign ? 1 : text.find_first_of("]},/ \t\r\n", 1));
        }
    } while (depth > 0);
    return whole.substr(0, whole.size() - text.size());
}

}  // namespace

std::string_view skipBlanks(std::string_view text) {
    while (true) {
        text = from(text, text.find_first_not_of(" \t\r\n"));
        if (text.starts_with("//")) {
            text = from(text, text.find_first_of("\r\n"));
        } else if (text.starts_with("/*")) {
            text = from(from(text, text.find("*/", 2)), 2);
        } else if (text.starts_with("\xEF\xBB\xBF")) {  // files of lines that were joined each bring their mark
            text.remove_prefix(3);
        } else {
            return text;
        }
    }
}

JsonSpans::JsonSpans(std::string_view container) : rest_(skipBlanks(container)), isObject_(rest_.starts_with('{')) {}

std::optional<std::string_view> JsonSpans::next() {
    // What is left begins with the opening bracket, a comma, or the closing bracket.
    if (rest_.empty() || rest_[0] == ']' || rest_[0] == '}') return std::nullopt;
    rest_ = skipBlanks(from(rest_, 1));
    if (rest_.empty() || rest_[0] == ']' || rest_[0] == '}') return std::nullopt;
    if (isObject_) {
        key_ = jsonText(takeValue(rest_));
        rest_ = skipBlanks(from(skipBlanks(rest_), 1));
    }
    const std::string_view value = takeValue(rest_);
    rest_ = skipBlanks(rest_);
    return value;
}

std::optional<std::string_view> jsonMember(std::string_view object, std::string_view key) {
    if (!skipBlanks(object).starts_with('{')) return std::nullopt;
    JsonSpans members(object);
    auto value = members.next();
    while (value && members.key() != key) value = members.next();
    return value;
}

std::string jsonText(std::string_view quoted) {
    if (quoted.find('\\') == std::string_view::npos) return std::string(quoted.substr(1, quoted.size() - 2));
    return nlohmann::json::parse(quoted).get<std::string>();
}

}  // namespace shadelab

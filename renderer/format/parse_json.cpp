#include "renderer/format/parse_json.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "renderer/base/text.hpp"

namespace shadelab {
namespace {

/// nlohmann's message, less its own numbering and its echo of the input, which has no bound.
std::string plainReason(const std::string& message) {
    const size_t dash = message.find(" - ");
    std::string reason = message.substr(dash == std::string::npos ? message.find("] ") + 2 : dash + 3);
    constexpr size_t longest = 120;
    return printable(reason.substr(0, std::min(reason.find("; last read"), longest)));
}

std::string cureFor(std::string_view before, std::string_view rest, const std::string& reason) {
    if (trim(before).ends_with(',') && (rest.starts_with('}') || rest.starts_with(']'))) {
        return " Remove the comma before it.";
    }
    if (reason.find("UTF-8") != std::string::npos) return " Save the file as UTF-8.";
    if (reason.find("end of input") != std::string::npos && rest.empty()) return " Is a bracket left open?";
    if (reason.find("backslash") != std::string::npos) return " In a path, write / or \\\\ for \\.";
    if (reason.find("invalid literal") != std::string::npos) {
        if (rest.starts_with('.') || rest.starts_with('+'))
            return " A number begins with a digit or a minus, as in 0.5.";
        if (rest.starts_with("NaN") || rest.starts_with("Inf")) return " Only finite numbers can be written.";
        return " Keys and strings need straight double quotes, and true and false are in lower case.";
    }
    return "";
}

Problem syntaxError(std::string_view text, size_t charactersRead, const std::string& message) {
    const size_t at = std::min(std::max<size_t>(charactersRead, 1) - 1, text.size());
    const std::string_view before = text.substr(0, at);
    const std::string_view line = before.substr(before.rfind('\n') + 1);
    const auto column = std::count_if(line.begin(), line.end(), [](char c) { return (c & 0xC0) != 0x80; }) + 1;
    const std::string reason = plainReason(message);
    const std::string detail =
        fmt::format("not JSON at line {}, column {}: {}.{}", std::count(before.begin(), before.end(), '\n') + 1, column,
                    reason, cureFor(before, text.substr(at), reason));
    return Problem(400, "invalid-json", detail).at("");
}

/// Builds the tree as nlohmann's own parser does, but sees repeated keys and stops at the depth limit.
class TreeBuilder : public nlohmann::json_sax<Json> {
public:
    TreeBuilder(Json& root, std::string_view text, const Limits& limits, Faults& faults)
        : next_(&root), text_(text), limits_(limits), faults_(faults) {}

    bool null() override { return put(nullptr); }
    bool boolean(bool value) override { return put(value); }
    bool number_integer(number_integer_t value) override { return put(value); }
    bool number_unsigned(number_unsigned_t value) override { return put(value); }
    bool number_float(number_float_t value, const string_t& /*text*/) override { return put(value); }
    bool string(string_t& value) override { return put(std::move(value)); }
    bool binary(binary_t& /*value*/) override { return false; }
    bool start_object(size_t /*size*/) override { return open(Json::object()); }
    bool start_array(size_t /*size*/) override { return open(Json::array()); }
    bool end_object() override { return close(); }
    bool end_array() override { return close(); }

    bool key(string_t& name) override {
        Level& level = levels_.back();
        const auto [member, fresh] = level.container->get_ref<Json::object_t&>().try_emplace(name);
        level.key = &member->first;
        next_ = &member->second;
        if (!fresh && !faults_.full()) faults_.add(pointer(), "the key " + quote(name) + " is repeated. Keep one.");
        return true;
    }

    bool parse_error(size_t position, const std::string& /*token*/, const Json::exception& error) override {
        throw syntaxError(text_, position, error.what());
    }

private:
    struct Level {
        Json* container;
        const std::string* key;
    };

    bool put(Json value) {
        if (!levels_.empty() && levels_.back().container->is_array()) {
            next_ = &levels_.back().container->get_ref<Json::array_t&>().emplace_back();
        }
        *next_ = std::move(value);
        return true;
    }

    bool open(Json container) {
        put(std::move(container));
        levels_.push_back({next_, nullptr});
        if (std::ssize(levels_) > limits_.depth) {
            limits_.check(&Limits::depth, static_cast<double>(levels_.size()), "the JSON is nested at least");
        }
        return true;
    }

    bool close() {
        levels_.pop_back();
        return true;
    }

    [[nodiscard]] std::string pointer() const {
        std::string path;
        for (const Level& level : levels_) {
            path = level.key != nullptr ? pointerTo(path, *level.key) : pointerTo(path, level.container->size() - 1);
        }
        return path;
    }

    Json* next_;
    std::vector<Level> levels_;
    std::string_view text_;
    const Limits& limits_;
    Faults& faults_;
};

struct SyntaxChecker : nlohmann::detail::json_sax_acceptor<Json> {
    std::string_view text;

    // NOLINTNEXTLINE(readability-identifier-naming)
    [[noreturn]] bool parse_error(size_t position, const std::string& /*token*/, const Json::exception& error) const {
        throw syntaxError(text, position, error.what());
    }
};

template <class Reader>
void readWith(Reader& reader, std::string_view text) {
    if (trim(text).empty()) throw Problem(400, "invalid-json", "not JSON at line 1, column 1: it is empty.").at("");
    // nlohmann takes a zero byte for the end, and would drop whatever follows it without a word.
    if (const size_t zero = text.find('\0'); zero != std::string::npos) {
        throw syntaxError(text, zero + 1, " - it holds a zero byte, so it is not text");
    }
    Json::sax_parse(text, &reader, Json::input_format_t::json, /*strict=*/true, /*ignore_comments=*/true);
}

}  // namespace

Json parseJson(std::string_view bytes, const Limits& limits, Faults& faults) {
    const std::string text = decodeText(bytes);
    Json root;
    TreeBuilder builder(root, text, limits, faults);
    readWith(builder, text);
    return root;
}

void checkJson(std::string_view text) {
    SyntaxChecker checker{{}, text};
    readWith(checker, text);
}

std::string pointerTo(const std::string& pointer, std::string_view key) {
    // A key may be as long as the whole document, and a pointer is copied into every fault beneath it.
    constexpr size_t longestKey = 512;
    std::string path = pointer + '/';
    for (const char c : key.substr(0, longestKey)) path += c == '~' ? "~0" : c == '/' ? "~1" : std::string(1, c);
    return path;
}

std::string pointerTo(const std::string& pointer, size_t index) {
    return pointer + '/' + std::to_string(index);
}

}  // namespace shadelab

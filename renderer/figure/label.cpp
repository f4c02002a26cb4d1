#include "renderer/figure/label.hpp"

#include <vector>

#include "renderer/base/markup.hpp"
#include "renderer/base/text.hpp"

namespace shadelab {
namespace {

constexpr char openSubscript = '\x01';
constexpr char closeSubscript = '\x02';
constexpr char openPower = '\x03';
constexpr char closePower = '\x04';

/// Each level is smaller than the last, and a fourth could not be read.
constexpr int deepestScript = 3;

std::string withoutControls(std::string_view text) {
    std::vector<std::string> lines;
    for (std::string_view line : split(text, '\n')) {
        std::string spaced(line.ends_with('\r') ? line.substr(0, line.size() - 1) : line);
        std::replace(spaced.begin(), spaced.end(), '\t', ' ');
        lines.push_back(printable(spaced));
    }
    return join(lines, "\n");
}

/// Where the brace at the front of `text` closes.
size_t closingBrace(std::string_view text) {
    int depth = 0;
    for (size_t at = 0; at < text.size(); ++at) {
        if (text[at] == '{') ++depth;
        if (text[at] == '}' && --depth == 0) return at;
    }
    return std::string_view::npos;
}

Label readScripts(std::string_view text, const std::optional<std::string>& value, int depth) {
    Label label;
    while (!text.empty()) {
        const bool script = depth < deepestScript && (text.starts_with("_{") || text.starts_with("^{"));
        const size_t end = script ? closingBrace(text.substr(1)) : std::string_view::npos;
        if (end != std::string_view::npos && (end > 1 || value)) {
            const bool power = text[0] == '^';
            label += power ? openPower : openSubscript;
            label += readScripts(end == 1 ? "{}" : text.substr(2, end - 1), value, depth + 1);
            label += power ? closePower : closeSubscript;
            text.remove_prefix(end + 2);
        } else if (value && text.starts_with("{}")) {
            label += *value;
            text.remove_prefix(2);
        } else {
            label += text[0];
            text.remove_prefix(1);
        }
    }
    return label;
}

std::string spellScripts(std::string_view text, const std::array<const char*, 4>& spellings, bool escape) {
    std::string spelled;
    while (true) {
        const size_t end = text.find_first_of("\x01\x02\x03\x04");
        spelled += escape ? escapeMarkup(text.substr(0, end)) : std::string(text.substr(0, end));
        if (end == std::string_view::npos) return spelled;
        spelled += spellings.at(text[end] - openSubscript);
        text.remove_prefix(end + 1);
    }
}

}  // namespace

Label readLabel(std::string_view text, const std::optional<std::string>& value) {
    return readScripts(withoutControls(text), value ? std::optional(withoutControls(*value)) : std::nullopt, 0);
}

std::string markupOf(const Label& label) {
    return spellScripts(label, {"<sub>", "</sub>", "<sup>", "</sup>"}, true);
}

std::string plainTextOf(const Label& label) {
    return spellScripts(label, {"_{", "}", "^{", "}"}, false);
}

}  // namespace shadelab

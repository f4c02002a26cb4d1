#include "renderer/typeset/svg.hpp"

#include <map>

#include "renderer/base/digest.hpp"
#include "renderer/base/markup.hpp"
#include "renderer/base/text.hpp"

namespace shadelab {
namespace {

std::string renumbered(std::string_view svg, const std::string& prefix) {
    std::map<std::string_view, size_t> numbers;
    std::string text;
    size_t copied = 0;
    for (size_t at = svg.find_first_of("\"#"); at != std::string_view::npos; at = svg.find_first_of("\"#", at + 1)) {
        const std::string_view before = svg.substr(0, at + 1);
        if (!before.ends_with(" id=\"") && !before.ends_with("href=\"#") && !before.ends_with("url(#")) continue;
        const size_t end = svg.find_first_of("\")", at + 1);
        const size_t number = numbers.emplace(svg.substr(at + 1, end - at - 1), numbers.size()).first->second;
        text.append(before.substr(copied)).append(prefix).append(std::to_string(number));
        copied = end;
    }
    return text.append(svg.substr(copied));
}

}  // namespace

std::string finishSvg(const std::string& svg, const Label& title, const std::vector<Label>& words) {
    std::string text = renumbered(svg, "f" + sha256(renumbered(svg, "")).substr(0, 6) + "-");
    std::vector<std::string> lines;
    for (const Label& label : words) {
        if (!label.empty()) lines.push_back(escapeMarkup(plainTextOf(label)));
    }
    const std::string heading = title.empty() ? "" : "\n<title>" + escapeMarkup(plainTextOf(title)) + "</title>";
    return text.insert(text.find('>', text.find("<svg")) + 1, heading + "\n<desc>" + join(lines, "\n") + "</desc>");
}

}  // namespace shadelab

#pragma once

// Puts users' text into documents so that it stays text.

#include <string>
#include <string_view>
#include <vector>

namespace shadelab {

/// For the content or a quoted attribute of HTML or XML. Line breaks are kept.
std::string escapeMarkup(std::string_view text);

/// For one line of GitHub's or GitLab's Markdown, inside a table too.
std::string escapeMarkdown(std::string_view text);

std::string dataUri(std::string_view mediaType, std::string_view bytes);

inline std::string pngUri(std::string_view png) {
    return dataUri("image/png", png);
}

struct JunitCase {
    std::string name;
    std::string outcome;  ///< "failure", "error", "skipped", or empty for a pass.
    std::string type;
    std::string message;
};

std::string junitXml(const std::string& suite, const std::vector<JunitCase>& cases);

}  // namespace shadelab

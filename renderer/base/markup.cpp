#include "renderer/base/markup.hpp"

#include <fmt/format.h>
#include <openssl/evp.h>

#include <algorithm>

#include "renderer/base/text.hpp"

namespace shadelab {

std::string escapeMarkup(std::string_view text) {
    std::vector<std::string> lines;
    for (const std::string_view line : split(text, '\n')) {
        std::string& escaped = lines.emplace_back();
        for (const char c : printable(line)) {
            switch (c) {
                case '&': escaped += "&amp;"; break;
                case '<': escaped += "&lt;"; break;
                case '>': escaped += "&gt;"; break;
                case '"': escaped += "&quot;"; break;
                case '\'': escaped += "&#39;"; break;
                default: escaped += c;
            }
            // The two characters that are valid UTF-8 and not valid XML.
            if (escaped.ends_with("\xEF\xBF\xBE") || escaped.ends_with("\xEF\xBF\xBF")) escaped.back() = '\xBD';
        }
    }
    return join(lines, "\n");
}

std::string escapeMarkdown(std::string_view text) {
    std::string escaped;
    for (const char c : printable(text)) {
        if (c == '<' || c == '>' || c == '&') {
            escaped += escapeMarkup({&c, 1});
        } else if (c == '@' || c == '#') {
            escaped.append(1, c).append("&#8203;");  // a backslash does not stop a mention or a link to an issue
        } else {
            if (std::string_view("\\`*_[]|~!$").find(c) != std::string_view::npos) escaped += '\\';
            escaped += c;
        }
    }
    return escaped;
}

std::string dataUri(std::string_view mediaType, std::string_view bytes) {
    std::string encoded((bytes.size() + 2) / 3 * 4 + 1, '\0');
    encoded.resize(EVP_EncodeBlock(reinterpret_cast<unsigned char*>(encoded.data()),
                                   reinterpret_cast<const unsigned char*>(bytes.data()),
                                   static_cast<int>(bytes.size())));
    return "data:" + std::string(mediaType) + ";base64," + encoded;
}

std::string junitXml(const std::string& suite, const std::vector<JunitCase>& cases) {
    const auto count = [&](const char* outcome) {
        return std::count_if(cases.begin(), cases.end(), [&](const JunitCase& one) { return one.outcome == outcome; });
    };
    const std::string name = escapeMarkup(printable(suite));
    const std::string totals = fmt::format(R"(name="{}" tests="{}" failures="{}" errors="{}")", name, cases.size(),
                                           count("failure"), count("error"));
    std::string xml =
        fmt::format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {0}>\n<testsuite {0} skipped=\"{1}\">\n",
                    totals, count("skipped"));
    for (const JunitCase& one : cases) {
        xml += fmt::format(R"(  <testcase classname="{}" name="{}">)", name, escapeMarkup(printable(one.name)));
        if (one.outcome == "skipped") {
            xml += fmt::format(R"(<skipped message="{}"/>)", escapeMarkup(one.message));
        } else if (!one.outcome.empty()) {
            xml += fmt::format(R"(<{0} type="{1}" message="{2}">{2}</{0}>)", one.outcome, one.type,
                               escapeMarkup(one.message));
        }
        xml += "</testcase>\n";
    }
    return xml + "</testsuite>\n</testsuites>\n";
}

}  // namespace shadelab

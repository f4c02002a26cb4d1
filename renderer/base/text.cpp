#include "renderer/base/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <map>
#include <numeric>
#include <span>

namespace shadelab {
namespace {

constexpr std::string_view blanks = " \t\r\n\f\v";

struct WideEncoding {
    size_t unitSize;
    bool bigEndian;
};

/// Every format that we read starts with an ASCII character, so the zero bytes tell even without a mark.
std::optional<WideEncoding> wideEncodingOf(std::string_view bytes) {
    using namespace std::string_view_literals;
    if (bytes.size() < 2) return std::nullopt;
    if (bytes.starts_with("\0\0"sv)) return WideEncoding{4, true};
    if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.substr(1).starts_with("\0\0\0"sv)) return WideEncoding{4, false};
    if (bytes.starts_with("\xFF\xFE") || bytes[1] == 0) return WideEncoding{2, false};
    if (bytes.starts_with("\xFE\xFF") || bytes[0] == 0) return WideEncoding{2, true};
    return std::nullopt;
}

void appendUtf8(std::string& text, uint32_t code) {
    if (code > 0x10FFFF || (code >= 0xD800 && code < 0xE000)) code = 0xFFFD;
    if (code < 0x80) {
        text += static_cast<char>(code);
        return;
    }
    int trailing = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    text += static_cast<char>((0xFF80U >> trailing) | (code >> (6 * trailing)));
    while (trailing-- > 0) text += static_cast<char>(0x80 | ((code >> (6 * trailing)) & 0x3F));
}

std::string narrow(std::string_view bytes, WideEncoding encoding) {
    const auto unitAt = [&](size_t at) {
        uint32_t unit = 0;
        for (size_t i = 0; i < encoding.unitSize; ++i) {
            unit = unit << 8 | static_cast<uint8_t>(bytes[at + (encoding.bigEndian ? i : encoding.unitSize - 1 - i)]);
        }
        return unit;
    };
    std::string text;
    for (size_t at = 0; at + encoding.unitSize <= bytes.size(); at += encoding.unitSize) {
        uint32_t code = unitAt(at);
        const bool pair = encoding.unitSize == 2 && code >> 10 == 0x36 && at + 4 <= bytes.size();
        if (pair && unitAt(at + 2) >> 10 == 0x37) {
            at += 2;
            code = 0x10000 + ((code & 0x3FF) << 10) + (unitAt(at) & 0x3FF);
        }
        appendUtf8(text, code);
    }
    return text;
}

/// The length of the well-formed, printable character beyond ASCII that `text` starts with, or 0.
size_t printableSequenceLength(std::string_view text) {
    const auto lead = static_cast<uint8_t>(text[0]);
    const size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
    if (lead < 0xC2 || length > text.size()) return 0;
    uint32_t code = lead & (0x7FU >> length);
    for (size_t i = 1; i < length; ++i) code = code << 6 | (static_cast<uint8_t>(text[i]) & 0x3F);
    std::string canonical;
    appendUtf8(canonical, code);
    const bool control = code < 0xA0 || code == 0xFFFE || code == 0xFFFF;
    return !control && canonical == text.substr(0, length) ? length : 0;
}

std::string escape(std::string_view text, bool keepUtf8) {
    std::string escaped;
    while (!text.empty()) {
        const auto byte = static_cast<uint8_t>(text[0]);
        const size_t length = byte >= 0x20 && byte < 0x7F ? 1 : keepUtf8 ? printableSequenceLength(text) : 0;
        escaped += length > 0 ? std::string(text.substr(0, length)) : fmt::format("\\x{:02x}", byte);
        text.remove_prefix(std::max<size_t>(length, 1));
    }
    return escaped;
}

/// Levenshtein's distance, with a swap of neighbours counted as one slip.
size_t editDistance(std::string_view a, std::string_view b) {
    std::vector<size_t> older(b.size() + 1);
    std::vector<size_t> old(b.size() + 1);
    std::vector<size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (size_t i = 1; i <= a.size(); ++i) {
        older.swap(old);
        old.swap(row);
        row[0] = i;
        for (size_t j = 1; j <= b.size(); ++j) {
            row[j] = std::min({old[j] + 1, row[j - 1] + 1, old[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                row[j] = std::min(row[j], older[j - 2] + 1);
            }
        }
    }
    return row.back();
}

}  // namespace

std::string decodeText(std::string_view bytes) {
    const auto wide = wideEncodingOf(bytes);
    std::string text = wide ? narrow(bytes, *wide) : std::string(bytes);
    size_t start = 0;
    while (text.compare(start, 3, "\xEF\xBB\xBF") == 0) start += 3;
    if (start == 0 && text.find('\r') == std::string::npos && !text.ends_with('\x1A')) return text;

    size_t length = 0;
    for (size_t at = start; at < text.size(); ++at) {
        if (text[at] == '\r' && text[at + 1] == '\n') continue;
        text[length++] = text[at] == '\r' ? '\n' : text[at];
    }
    text.resize(length);
    if (text.ends_with('\x1A')) text.pop_back();  // the end-of-file mark that DOS's `copy` appends
    return text;
}

std::string printable(std::string_view text) {
    return escape(text, true);
}

std::string printableAscii(std::string_view text) {
    return escape(text, false);
}

std::string quote(std::string_view text) {
    constexpr size_t longest = 160;
    if (text.size() <= longest) return "\"" + printable(text) + "\"";
    // The end of a path is its most telling part.
    return "\"" + printable(text.substr(0, longest / 2)) + "..." + printable(text.substr(text.size() - longest / 2)) +
           "\"";
}

std::string lowercase(std::string_view text) {
    std::string lower(text);
    for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    return lower;
}

std::string_view trim(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
    return text.substr(0, text.find_last_not_of(blanks) + 1);
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    const bool endsEmpty = text.empty() || text.back() == separator;
    while (!text.empty()) parts.push_back(takeUntil(text, separator));
    if (endsEmpty) parts.emplace_back();
    return parts;
}

std::string join(const std::vector<std::string>& parts, std::string_view separator) {
    return fmt::format("{}", fmt::join(parts, separator));
}

std::string_view takeWord(std::string_view& text) {
    const auto blank = [](char c) { return c == ' ' || (c >= '\t' && c <= '\r'); };
    const auto* start = std::find_if_not(text.begin(), text.end(), blank);
    const auto* end = std::find_if(start, text.end(), blank);
    text = {end, text.end()};
    return {start, end};
}

std::string_view takeUntil(std::string_view& text, char separator) {
    const std::string_view taken = text.substr(0, text.find(separator));
    text.remove_prefix(std::min(taken.size() + 1, text.size()));
    return taken;
}

std::optional<double> parseNumber(std::string_view text) {
    if (text.starts_with('+')) text.remove_prefix(1);
    double number = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
    return number;
}

std::string formatNumber(double number) {
    const bool whole = number == std::floor(number) && std::abs(number) < 1e12;
    return whole ? fmt::format("{:.0f}", number) : fmt::format("{:.6g}", number);
}

std::string canonicalName(std::string_view name) {
    std::string canonical = lowercase(trim(name));
    std::replace(canonical.begin(), canonical.end(), '_', '-');
    return canonical;
}

std::string didYouMean(std::string_view name, const std::vector<std::string>& candidates) {
    constexpr size_t longest = 64;
    if (name.size() > longest) return "";
    const std::string typed = canonicalName(name);
    const std::string* nearest = nullptr;
    // Words for the same thing, which no likeness of spelling would find.
    static const std::map<std::string, std::string> synonyms = {
        {"cube", "box"},        {"ball", "sphere"},    {"quad", "plane"},     {"donut", "torus"},
        {"sun", "directional"}, {"pbr", "ggx"},        {"cel", "toon"},       {"blinn", "blinn-phong"},
        {"color", "diffuse"},   {"colour", "diffuse"}, {"albedo", "diffuse"}, {"kd", "diffuse"},
        {"ks", "specular"},     {"ka", "ambient"},     {"alpha", "opacity"},  {"position", "translate"}};
    if (const auto synonym = synonyms.find(typed);
        synonym != synonyms.end() && std::ranges::count(candidates, synonym->second) > 0) {
        return " Did you mean " + quote(synonym->second) + "?";
    }
    size_t least = std::max<size_t>(2, typed.size() / 2) + 1;
    constexpr size_t mostCandidates = 1000;  // a document may bring its own, and ask for each of its mistakes
    for (const std::string& candidate : std::span(candidates).first(std::min(candidates.size(), mostCandidates))) {
        if (candidate.size() > longest) continue;
        const std::string known = canonicalName(candidate);
        size_t distance = editDistance(typed, known);
        const bool part = typed.find(known) != std::string::npos || known.find(typed) != std::string::npos;
        if (part && std::min(typed.size(), known.size()) >= 3) distance = std::min<size_t>(distance, 2);
        if (distance < least && distance < known.size()) {
            least = distance;
            nearest = &candidate;
        }
    }
    return nearest != nullptr ? " Did you mean " + quote(*nearest) + "?" : "";
}

std::string percentDecode(std::string_view text) {
    std::string decoded;
    for (size_t at = 0; at < text.size(); ++at) {
        uint8_t byte = 0;
        const bool escaped = text[at] == '%' && at + 3 <= text.size() &&
                             std::from_chars(&text[at + 1], &text[at + 1] + 2, byte, 16).ptr == &text[at + 1] + 2;
        decoded += escaped ? static_cast<char>(byte) : text[at];
        if (escaped) at += 2;
    }
    return decoded;
}

}  // namespace shadelab

#include "renderer/user/tokens.hpp"

#include <algorithm>

namespace shadelab {
namespace {

bool isWordCharacter(char c) {
    return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_';
}

/// Takes blanks and comments off `text`. Sets `endsLine` if they hold a line break that ends a directive.
std::string takeBlanks(std::string_view& text, bool& endsLine) {
    std::string blanks;
    while (!text.empty()) {
        size_t length = 1;
        if (text.starts_with("//")) {
            length = std::min(text.find('\n'), text.size());
        } else if (text.starts_with("/*")) {
            length = std::min(text.find("*/", 2), text.size() - 2) + 2;
            for (const char c : text.substr(0, length)) blanks += c == '\n' ? " \\\n" : "";
        } else if (text.starts_with("\\\n")) {
            blanks += text.substr(0, length = 2);
        } else if (text.starts_with("\xC2\xA0")) {  // the unbreakable space of a slide or a web page
            length = 2;
        } else if (text[0] == '\n') {
            endsLine = true;
            blanks += '\n';
        } else if (std::isspace(static_cast<unsigned char>(text[0])) == 0 && text[0] != '\0') {
            break;
        }
        if (!blanks.ends_with('\n') && !blanks.ends_with(' ')) blanks += ' ';
        text.remove_prefix(length);
    }
    return blanks;
}

size_t tokenLength(std::string_view text) {
    const bool number = std::isdigit(static_cast<unsigned char>(text[text[0] == '.' && text.size() > 1 ? 1 : 0])) != 0;
    if (!number && !isWordCharacter(text[0])) return 1;
    return std::find_if(text.begin(), text.end(),
                        [&](char c) { return !isWordCharacter(c) && !(number && c == '.'); }) -
           text.begin();
}

}  // namespace

Tokens tokenize(std::string_view source) {
    Tokens tokens;
    bool directive = false;
    int depth = 0;
    std::vector<size_t> unclosed;
    while (true) {
        bool endsLine = tokens.empty();
        Token token{takeBlanks(source, endsLine)};
        if (source.empty()) return tokens;
        token.text = source.substr(0, tokenLength(source));
        source.remove_prefix(token.text.size());
        const char first = token.text[0];
        token.isWord = isWordCharacter(first) && std::isdigit(static_cast<unsigned char>(first)) == 0;
        token.startsDirective = endsLine && first == '#';
        token.inDirective = directive = token.startsDirective || (directive && !endsLine);
        // Mesa counts a continued line late, so only a directive, which must be one line, is continued.
        if (!directive || token.startsDirective) std::erase(token.before, '\\');
        if (!directive && (first == '}' || first == ')' || first == ']')) --depth;
        token.depth = depth;
        if (!directive && (first == '{' || first == '(' || first == '[')) ++depth;
        if (first == '(') unclosed.push_back(tokens.size());
        if (first == ')' && !unclosed.empty()) {
            tokens[unclosed.back()].closer = tokens.size();
            unclosed.pop_back();
        }
        tokens.push_back(std::move(token));
    }
}

std::string joined(const Tokens& tokens) {
    std::string text;
    for (const Token& token : tokens) text.append(token.before).append(token.text);
    return text + "\n";
}

const std::string& textAt(const Tokens& tokens, size_t index) {
    static const std::string nothing;
    return index < tokens.size() ? tokens[index].text : nothing;
}

size_t closing(const Tokens& tokens, size_t open) {
    return std::min(tokens[open].closer, tokens.size());
}

size_t directiveEnd(const Tokens& tokens, size_t hash) {
    size_t end = hash + 1;
    while (end < tokens.size() && tokens[end].inDirective && !tokens[end].startsDirective) ++end;
    return end;
}

Names::Names(const Tokens& tokens) {
    bool input = false;  // the global statement so far
    for (size_t at = 0; at < tokens.size(); ++at) {
        const Token& token = tokens[at];
        const bool outermost = token.depth == 0 && !token.inDirective;
        if (outermost && (token.text == ";" || token.text == "}")) input = input && token.text == "}";
        if (outermost && (token.text == "uniform" || token.text == "attribute" || token.text == "in")) input = true;
        const std::string& previous = textAt(tokens, at - 1);
        const std::string& next = textAt(tokens, at + 1);
        if (!token.isWord || previous == ".") continue;
        used.insert(token.text);

        const bool macro = token.inDirective && previous == "define";
        const bool afterType = at > 0 && tokens[at - 1].isWord && !tokens[at - 1].inDirective && previous != "return" &&
                               previous != "else";
        const bool listed = outermost && (previous == "," || (previous == "}" && input));
        const bool ends = next.size() == 1 && std::string_view("=;,([){").find(next[0]) != std::string_view::npos;
        const bool qualified = previous == "precision" || textAt(tokens, at - 2) == "precision";
        if (!macro && (token.inDirective || !(afterType || listed) || !ends || qualified)) continue;
        declared.insert(token.text);
        if (macro || outermost) global.insert(token.text);
        if (outermost && input) inputs.insert(token.text);
        if (outermost && input && next == "=") initialised.insert(token.text);
    }
}

}  // namespace shadelab

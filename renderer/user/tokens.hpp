#pragma once

#include <cstdint>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace shadelab {

/// A word, a number or one other character of GLSL.
struct Token {
    std::string before;  ///< Blanks, and the line breaks of comments, so that joined tokens keep their lines.
    std::string text;
    bool isWord = false;
    bool startsDirective = false;
    bool inDirective = false;
    int depth = 0;             ///< Of braces and brackets of any kind.
    size_t closer = SIZE_MAX;  ///< The index of the ")" of a "(".
};

using Tokens = std::vector<Token>;

Tokens tokenize(std::string_view source);
std::string joined(const Tokens& tokens);

/// The text of a token, or nothing beyond either end.
const std::string& textAt(const Tokens& tokens, size_t index);

/// The index of the bracket that closes the one at `open`, or the number of tokens.
size_t closing(const Tokens& tokens, size_t open);

/// One past the last token of the directive that starts at `hash`.
size_t directiveEnd(const Tokens& tokens, size_t hash);

/// What a shader's text shows of its names, without a compiler.
struct Names {
    explicit Names(const Tokens& tokens);

    std::set<std::string> used;         ///< Every word that is no member.
    std::set<std::string> declared;     ///< At any depth.
    std::set<std::string> global;       ///< Variables, functions, structs and macros.
    std::set<std::string> inputs;       ///< Uniforms, and what is marked `attribute` or `in`.
    std::set<std::string> initialised;  ///< Uniforms that bring their own value.
};

/// Whether the macros would make the text longer than any homework is. The compiler would take minutes and gigabytes.
bool macrosExplode(const Tokens& tokens);

}  // namespace shadelab

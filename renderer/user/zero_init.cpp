// Mesa's `glsl_zero_init` clears scalars, vectors and matrices, and leaves arrays and structs undefined.

#include <fmt/format.h>

#include "renderer/user/translate.hpp"

namespace shadelab {
namespace {

bool isNumericType(const std::string& word) {
    const std::string_view stem = std::string_view(word).substr(0, word.find_first_of("234"));
    const bool sized =
        stem.size() < word.size() && (stem == "vec" || stem == "ivec" || stem == "bvec" || stem == "mat");
    return sized || word == "float" || word == "int" || word == "bool";
}

class Clearer {
public:
    explicit Clearer(Tokens& tokens) : tokens_(tokens) {}

    void run() {
        bool inFunction = false;
        for (size_t at = 1; at < tokens_.size(); ++at) {
            const Token& token = tokens_[at];
            const std::string& previous = tokens_[at - 1].text;
            if (token.inDirective) continue;
            if (token.depth == 0 && token.text == "{") inFunction = previous == ")";
            if (previous == "struct") {
                while (at < tokens_.size() && tokens_[at].text != "}") ++at;
                const size_t end = endOfStatement(at);
                if (token.depth == 0 && end < tokens_.size()) structEnds_[token.text] = end;
            } else if (inFunction && token.depth > 0 && (previous == ";" || previous == "{" || previous == "}")) {
                if (isNumericType(token.text) || structEnds_.contains(token.text)) at = clearDeclaration(at);
            }
        }
        // A uniform that nothing sets is a zero of any type.
        for (const auto& [type, zero] : zeros_)
            added_[structEnds_.at(type)] += fmt::format(" uniform {} {};", type, zero);
        for (const auto& [semicolon, text] : added_) {
            if (semicolon + 1 < tokens_.size()) tokens_[semicolon + 1].before.insert(0, text);
        }
    }

private:
    /// `at` never goes back, so no token is looked at twice.
    size_t endOfStatement(size_t at) {
        semicolon_ = std::max(semicolon_, at);
        while (semicolon_ < tokens_.size() && tokens_[semicolon_].text != ";") ++semicolon_;
        return semicolon_;
    }

    /// A struct's is numbered, since its own name may be long and each of its variables would repeat it.
    std::string zeroOf(const std::string& type) {
        if (!structEnds_.contains(type)) return type.substr(0, std::string_view("mat4x4").size()) + "(0)";
        return zeros_.try_emplace(type, fmt::format("shadelab_ownZero{}", zeros_.size())).first->second;
    }

    /// Gives the place of the declaration's semicolon.
    size_t clearDeclaration(size_t first) {
        const std::string type = tokens_[first].text;
        const bool isStruct = structEnds_.contains(type);
        std::string zero;
        const size_t end = endOfStatement(first);
        for (size_t name = first + 1; name < end; ++name) {
            size_t next = name;
            while (next < end && (tokens_[next].depth > tokens_[first].depth ||
                                  (tokens_[next].text != "," && tokens_[next].text != "=")))
                ++next;
            const bool array =
                textAt(tokens_, name + 1) == "[" && tokens_[next - 1].text == "]" && textAt(tokens_, name + 2) != "]";
            if (tokens_[name].isWord && textAt(tokens_, next) != "=" && (array || (isStruct && next == name + 1))) {
                if (zero.empty()) zero = zeroOf(type);
                added_[end] += fmt::format(fmt::runtime(array ? " for (int shadelab_i = 0; shadelab_i < {0}.length(); "
                                                                "++shadelab_i) {0}[shadelab_i] = {1};"
                                                              : " {0} = {1};"),
                                           tokens_[name].text, zero);
            }
            for (name = next; name < end && (tokens_[name].depth > tokens_[first].depth || tokens_[name].text != ",");)
                ++name;
        }
        return end;
    }

    Tokens& tokens_;
    std::map<std::string, size_t> structEnds_;
    std::map<std::string, std::string> zeros_;  ///< Of the structs that need one.
    std::map<size_t, std::string> added_;       ///< By the semicolon that it follows.
    size_t semicolon_ = 0;
};

}  // namespace

void clearLocalAggregates(Tokens& tokens) {
    Clearer(tokens).run();
}

}  // namespace shadelab

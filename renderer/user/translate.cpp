#include "renderer/user/translate.hpp"

#include <algorithm>

#include "renderer/base/text.hpp"
#include "renderer/shading/glsl_source.hpp"

namespace shadelab {
namespace {

/// Takes out the directives that must come first or would move line numbers. Gives what takes their place on top.
std::string liftDirectives(Tokens& tokens) {
    std::string lifted;
    std::string version;
    bool embedded = false;
    for (size_t at = 0; at < tokens.size(); ++at) {
        const std::string name = textAt(tokens, at + 1);
        embedded = embedded || (tokens[at].text == "precision" && version.empty());
        if (!tokens[at].startsDirective || (name != "version" && name != "extension" && name != "line")) continue;
        const std::string argument = textAt(tokens, at + 2);
        if (name == "version") {
            version = argument.substr(0, 3);  // it is copied to each __VERSION__
            embedded = argument == "100" || textAt(tokens, at + 3) == "es";
        }
        if (name == "extension" && argument.starts_with("GL_")) lifted += "#extension " + argument + " : enable\n";
        for (size_t i = at, end = directiveEnd(tokens, at); i < end; ++i) tokens[i].text.clear();
    }
    if (version.empty()) version = embedded ? "100" : "120";
    for (Token& token : tokens) {
        if (token.text == "__VERSION__") token.text = version;
        if (token.text == "GL_ES") token.text.insert(0, ownPrefix);
    }
    return lifted + (embedded ? "#define shadelab_GL_ES 1\n" : "");
}

/// Later versions took these words, which older shaders use as names. As keywords they come before another word.
void freeReservedNames(Tokens& tokens) {
    static const std::set<std::string> taken = {
        "active",  "buffer",   "coherent", "common",   "filter", "flat",   "noperspective", "partition", "patch",
        "precise", "readonly", "resource", "restrict", "sample", "shared", "smooth",        "superp",    "writeonly"};
    for (size_t at = 0; at + 1 < tokens.size(); ++at) {
        const bool inLayout = textAt(tokens, at - 2) == "layout";
        if (taken.contains(tokens[at].text) && !tokens[at + 1].isWord && !inLayout)
            tokens[at].text.insert(0, ownPrefix);
    }
}

/// The declarations that the shader relies on and does not make, with those that they in turn rely on.
/// Built-in state is declared for a shader of any convention. `replaced` gets the built-in names among them.
std::string supply(const Names& names, ShaderStage stage, const Convention& chosen, std::set<std::string>& replaced) {
    std::set<std::string> wanted = names.used;
    std::string declarations;
    for (const Convention& convention : conventions()) {
        for (auto at = convention.declares.rbegin(); at != convention.declares.rend(); ++at) {
            const auto& [name, glsl] = *at;
            const bool builtIn = glsl.find("gl_") != std::string::npos;
            const bool elsewhere = stage == ShaderStage::Fragment && glsl.starts_with("attribute");
            if (!wanted.contains(name) || names.global.contains(name) || elsewhere ||
                (!builtIn && &convention != &chosen))
                continue;
            declarations.insert(0, glsl + "\n");
            wanted.merge(Names(tokenize(glsl)).used);
            if (builtIn) replaced.insert(name);
        }
    }
    return declarations;
}

std::string renamed(Tokens tokens, const std::set<std::string>& names, ShaderStage stage) {
    for (Token& token : tokens) {
        if (names.contains(token.text)) token.text.insert(0, ownPrefix);
        if (token.text == "gl_FragCoord" && stage == ShaderStage::Fragment) token.text = "shadelab_FragCoord()";
        if (token.text == "gl_FragDepthEXT") token.text = "gl_FragDepth";
        if (token.text == "texture2DLodEXT") token.text = "textureLod";
    }
    return joined(tokens);
}

}  // namespace

ShaderSource::ShaderSource(FileName fileName, std::string decodedText)
    : file(std::move(fileName)), text(std::move(decodedText)) {
    constexpr size_t mostBytes = 1 << 20;
    if (text.size() <= mostBytes) tokens = tokenize(text);
    if (text.size() <= mostBytes && !macrosExplode(tokens)) return;
    throw Problem(422, "invalid-shader",
                  printable(file.name) + (tokens.empty() ? ": a shader may have 1 MiB of text. Shorten it."
                                                         : ": its macros expand to millions of words. Nest them less."))
        .at(file.pointer);
}

ShaderSource::ShaderSource(const ShaderText& stage, Files& files)
    : ShaderSource({stage.file.name.starts_with("data:") ? "data:" : stage.file.name, stage.file.pointer},
                   decodeText(stage.text ? *stage.text : blaming(stage.file.pointer, [&] {
                                                             return files.get(stage.file.name);
                                                         })->bytes)) {}

bool guardLoops(Tokens& tokens) {
    bool found = false;
    for (size_t at = 0; at < tokens.size(); ++at) {
        if ((tokens[at].text != "for" && tokens[at].text != "while") || textAt(tokens, at + 1) != "(") continue;
        std::vector<size_t> bounds = {at + 1, closing(tokens, at + 1)};  // the tokens around the condition
        if (bounds[1] == tokens.size()) continue;
        if (tokens[at].text == "for") {
            for (size_t i = bounds[0] + 1; i < bounds[1]; ++i) {
                if (tokens[i].text == ";") bounds.push_back(i);
                if (tokens[i].text == "(") i = closing(tokens, i);
            }
            bounds.erase(bounds.begin(), bounds.begin() + 2);
        }
        if (bounds.size() != 2) continue;
        const bool empty = bounds[0] + 1 == bounds[1];
        tokens[bounds[0] + 1].before.insert(0, empty ? "shadelab_turn()" : "(");
        if (!empty) tokens[bounds[1]].before += ") && shadelab_turn()";
        found = true;
    }
    return found;
}

std::string translate(const ShaderSource& source, ShaderStage stage, const Convention& convention) {
    Tokens tokens = source.tokens;
    const Names names(tokens);
    std::string top = "#version 450 compatibility\n" + liftDirectives(tokens);
    freeReservedNames(tokens);
    clearLocalAggregates(tokens);
    std::set<std::string> replaced;
    const std::string declarations = supply(names, stage, convention, replaced);
    const bool needsMain = stage == ShaderStage::Fragment && !names.global.contains("main");
    const std::string main = needsMain ? convention.main : "";

    std::set<std::string> seen;
    std::string bottom;
    if (stage == ShaderStage::Fragment) top += expandIncludes("user/frag_coord.glsl", seen);
    if (guardLoops(tokens)) {
        top += expandIncludes("user/runaway.glsl", seen);
        replaced.insert("main");
        bottom = "void main() { shadelab_begin(); shadelab_main(); shadelab_end(); }\n";
    }
    return top + renamed(tokenize(declarations), replaced, stage) +
           lineDirective(stage == ShaderStage::Vertex ? 1 : 2) + renamed(tokens, replaced, stage) +
           renamed(tokenize(main), replaced, stage) + bottom;
}

std::string asWritten(std::string text) {
    for (size_t at = text.find(ownPrefix); at != std::string::npos; at = text.find(ownPrefix, at))
        text.erase(at, ownPrefix.size());
    return text;
}

}  // namespace shadelab

#pragma once

#include <memory>
#include <vector>

#include "renderer/base/math.hpp"
#include "renderer/base/problem.hpp"
#include "renderer/figure/label.hpp"

namespace shadelab {

struct TextStyle {
    double size;
    bool bold = false;
    double width = 0;    ///< At which lines are broken. With 0 they are not.
    bool serif = false;  ///< For the names of vectors: without serifs, l is a bare stroke.
};

/// A label in glyphs. Its lines are centred on one another.
struct Text {
    std::shared_ptr<void> layout;  ///< Pango's.
    dvec2 corner{};                ///< Of its box, from the layout's origin.
    dvec2 size{};                  ///< Zero for an empty label.
    double descent = 0;            ///< From the last baseline to the bottom.
    int lines = 0;
};

class Typeface {
public:
    /// Warns of a family that is not installed, and later of characters that no font has.
    Typeface(const std::string& family, Warnings& warnings);

    /// A word that is longer than the style's width is broken only if `breakWords`.
    [[nodiscard]] Text set(const Label& label, const TextStyle& style, bool breakWords = true) const;

    /// All at one size, which is the style's, or as little below it as lets each fit in `lines` lines of whole words.
    [[nodiscard]] std::vector<Text> fit(const std::vector<Label>& labels, TextStyle style, int lines) const;

    /// Like `fit`, for labels that are read as a set: a little smaller if that keeps each on one line, and otherwise
    /// all broken before their "=", if they have one.
    [[nodiscard]] std::vector<Text> fitAlike(std::vector<Label> labels, const TextStyle& style, int lines) const;

private:
    std::string families_;
    std::shared_ptr<void> context_;
    Warnings& warnings_;
};

struct TypesetterInfo {
    std::string versions;
    std::vector<std::string> fontFolders;
};

/// Loads the libraries and the list of fonts. Afterwards, setting type opens files in those folders only.
TypesetterInfo startTypesetter();

}  // namespace shadelab

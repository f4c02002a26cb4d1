#pragma once

#include "renderer/figure/sheet.hpp"
#include "renderer/image/image.hpp"
#include "renderer/typeset/text.hpp"

struct _cairo;

namespace shadelab {

struct Rectangle {
    dvec2 corner{};
    dvec2 size{};

    [[nodiscard]] dvec2 end() const { return corner + size; }

    /// The point at those parts of the width and the height.
    [[nodiscard]] dvec2 at(double x, double y) const { return corner + dvec2(x, y) * size; }

    [[nodiscard]] bool overlaps(const Rectangle& other) const {
        return glm::all(glm::lessThan(glm::max(corner, other.corner), glm::min(end(), other.end())));
    }
};

struct Pen {
    dvec4 color;
    double width;
    std::vector<double> dashes{};  ///< In widths.
};

/// Pages to draw on: SVG, PDF, or for any other format pixels. Units are the figure's.
class Canvas {
public:
    Canvas(FigureFormat format, dvec2 size, double scale, const std::string& title);

    void stroke(const std::vector<dvec2>& points, const Pen& pen);
    void fill(const std::vector<dvec2>& points, const dvec4& color);
    void fillPage(const dvec4& color);

    /// `anchor` is the point of the text's box that comes to `at`, from (0, 0) to (1, 1). With `upwards`, the box is
    /// then turned about that point.
    void write(const Text& text, dvec2 at, dvec2 anchor, const dvec4& color, bool upwards = false);

    /// A rim around the glyphs that `write` would draw.
    void halo(const Text& text, dvec2 at, dvec2 anchor, const Pen& pen);

    /// An RGBA image. Where the rectangle holds as many pixels as it has, they are copied as they are.
    void show(const Image& image, const Rectangle& place);

    /// Until `unclip`, nothing is drawn outside the rectangle.
    void clip(const Rectangle& rectangle);
    void unclip();

    /// Ends a page, and gives its pixels if it is made of them.
    Image endPage(int channels);

    /// The SVG or the PDF.
    std::string finish();

private:
    void trace(const std::vector<dvec2>& points);
    void use(const Pen& pen);
    void check() const;

    FigureFormat format_;
    std::unique_ptr<std::string> bytes_ = std::make_unique<std::string>();
    std::shared_ptr<_cairo> cairo_;
};

}  // namespace shadelab

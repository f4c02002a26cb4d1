// What the workers that draw hand to the one that sets type: all of a figure but its pixels, with nothing left open
// that does not depend on fonts. Sizes and places are in the units of the figure's `cell`, with y downwards.

#pragma once

#include <string>
#include <vector>

#include "renderer/base/math.hpp"
#include "renderer/figure/label.hpp"

namespace shadelab {

/// What `figure` can write. `Frames` is a PNG for each frame, and `Json` the places of cells and the values of plots.
enum class FigureFormat { Png, Svg, Pdf, Gif, Frames, Json };

struct Sheet {
    FigureFormat format{};
    bool dark{};
    dvec4 ground{};  ///< With an alpha below 0 for the theme's own.
    double scale{};
    std::string font;
    double fontSize{};  ///< 0 if it is to be chosen.
    double gap{};
    dvec2 cell{};
    size_t across{};
    Label title;
    Label caption;
    Label columnTitle;
    Label rowTitle;
    std::vector<Label> cellLabels;  ///< One for each cell of a frame, line by line.
    std::vector<Label> signs;       ///< Likewise.
    std::vector<Label> rowLabels;   ///< One for each line.
    std::vector<Label> frameLabels;
    double fps{};
    std::string loop;
    std::string maker;  ///< The device that drew the cells.

    [[nodiscard]] size_t cells() const { return cellLabels.size(); }
    [[nodiscard]] size_t frames() const { return frameLabels.size(); }

    /// A cell's picture has this many pixels.
    [[nodiscard]] ivec2 cellPixels() const { return glm::max(glm::round(cell * scale), 1.0); }
};

struct Curve {
    Label label;
    std::vector<dvec2> points;
    double row{};  ///< Of a scanline: where it crosses the cell's strips, in their pixels from the top.
};

struct Plot {
    std::string type;  ///< Empty for a cell that is a picture.
    bool degrees{};    ///< Whether x is an angle.
    dvec2 range{};
    double max{};  ///< 0 if it is to be chosen.
    double lightAngle{};
    Label xLabel;
    Label yLabel;
    std::vector<Curve> curves;
    std::vector<dvec2> marks;
};

/// Something drawn over a picture.
struct Overlay {
    enum class Kind {
        Vector,  ///< From the first point to the second, with its label beyond the tip.
        Arrow,
        Leader,  ///< A label at the first point, and an arrow from it to the second, if there is one.
        Arc,     ///< Along the points but the first, which is its centre.
        Lamp,    ///< A light at the point.
        Beam,    ///< A line or a patch in the colour of lights.
        Ray,     ///< An arrow in that colour.
    };
    Kind kind{};
    std::vector<dvec2> points;
    Label label{};
};

/// One cell of one frame.
struct Drawing {
    Plot plot;
    std::vector<Overlay> overlays;
    bool onDark{};
};

std::string serialize(const Sheet& sheet);
std::string serialize(const Drawing& drawing);
Sheet readSheet(std::string_view bytes);
Drawing readDrawing(std::string_view bytes);

/// Throws a 422 that lists the formats if there is none of that name. An empty name is PNG's.
FigureFormat figureFormat(const std::string& name);

}  // namespace shadelab

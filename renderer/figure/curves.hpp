#pragma once

#include "renderer/figure/sheet.hpp"
#include "renderer/format/node.hpp"
#include "renderer/image/image.hpp"
#include "renderer/passes/resources.hpp"
#include "renderer/scene/scene.hpp"

namespace shadelab {

/// "lobe", "falloff", "scanline" or "albedo".
std::string plotKind(const Node& plot);

/// The plot's axes and words, without its curves.
Plot emptyPlot(const Node& plot, const Sheet& sheet, Faults& faults);

/// Reports an object or a light that the plot names and the scene does not have.
void checkPlot(const Node& plot, const Scene& scene, const Workshop& workshop, Faults& faults);

/// The values of any plot but a scanline at each of `xs`, from the GLSL that would draw the scene.
std::vector<dvec2> sampleCurve(const Node& plot, Scene scene, const std::vector<double>& xs, const Workshop& workshop);

/// The values of x that a smooth curve needs.
std::vector<double> abscissas(const Plot& plot);

/// The levels of a scanline's row of `picture`, from 0 to 1. `rowInPicture` is that row.
std::vector<dvec2> scanCurve(const Node& plot, const Image& picture, const Sheet& sheet);
int rowInPicture(const Node& plot, const Sheet& sheet);

}  // namespace shadelab

#pragma once

#include "renderer/figure/figure.hpp"
#include "renderer/figure/sheet.hpp"
#include "renderer/passes/resources.hpp"
#include "renderer/scene/scene.hpp"

namespace shadelab {

/// The cell's `vectors`, unless it has none or they are `false`.
std::optional<Node> vectorsOf(const Cell& cell);

/// The places of the cell's markers, vectors and notes, which a framing camera must show.
std::vector<dvec3> landmarksOf(const Cell& cell, const Scene& scene, const Workshop& workshop);

/// The cell's markers, vectors and notes.
std::vector<Overlay> overlaysOf(const Cell& cell, const Scene& scene, const Sheet& sheet, const Workshop& workshop,
                                Faults& faults);

}  // namespace shadelab

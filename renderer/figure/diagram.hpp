#pragma once

#include "renderer/figure/figure.hpp"
#include "renderer/figure/sheet.hpp"
#include "renderer/passes/resources.hpp"
#include "renderer/scene/scene.hpp"

namespace shadelab {

/// The places of the cell's markers and notes, which a framing camera must show.
std::vector<dvec3> landmarksOf(const Cell& cell, const Scene& scene);

/// The cell's markers, vectors and notes.
std::vector<Overlay> overlaysOf(const Cell& cell, const Scene& scene, const Sheet& sheet, const Workshop& workshop,
                                Faults& faults);

}  // namespace shadelab

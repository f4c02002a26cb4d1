#pragma once

#include "renderer/base/problem.hpp"
#include "renderer/figure/sheet.hpp"
#include "renderer/jobs/job.hpp"

namespace shadelab {

/// Throws if the figure, with its labels, is past a limit.
void checkSize(const Sheet& sheet, const Limits& limits);

/// The whole figure in the sheet's format. For each cell of each frame there is a drawing, and a PNG or nothing.
/// Numbered frames are the extras "0", "1" and so on.
Result typeset(const Sheet& sheet, std::vector<Drawing> drawings, const std::vector<std::string_view>& pictures,
               const Limits& limits, Warnings& warnings);

}  // namespace shadelab

#pragma once

#include <string_view>

#include "renderer/base/limits.hpp"
#include "renderer/base/problem.hpp"
#include "renderer/format/type.hpp"

namespace shadelab {

/// As `setPath`, but it knows which materials there are, and gives an object its own copy of one that it only names.
void applyChange(Json& scene, const std::vector<std::string>& steps, Json value, Faults& faults);

}  // namespace shadelab

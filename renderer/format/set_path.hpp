#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "renderer/base/limits.hpp"
#include "renderer/base/problem.hpp"
#include "renderer/format/type.hpp"

namespace shadelab {

/// The steps of a dotted path (`objects.0.scale`) or of a JSON Pointer.
std::vector<std::string> pathSteps(std::string_view path, const Limits& limits);

/// Reads `path=value`. The value is JSON, or else it is taken as a string. False, with a fault, if it has no such form.
bool readSetting(std::string_view setting, std::vector<std::string>& steps, Json& value, const Limits& limits,
                 Faults& faults);

/// What is declared at `steps`, or null.
const Type* typeAt(const Type& type, const std::vector<std::string>& steps);

/// Puts `value` at `steps`. Where the way leads through keys that are still at their defaults, those are written out.
/// A way that the type does not have is a fault.
void setPath(Json& root, const Type& type, const std::vector<std::string>& steps, Json value, Faults& faults);

}  // namespace shadelab

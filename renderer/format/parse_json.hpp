#pragma once

#include <string>
#include <string_view>

#include "renderer/base/limits.hpp"
#include "renderer/base/problem.hpp"
#include "renderer/format/type.hpp"

namespace shadelab {

/// Reads JSON as people save it: in any Unicode encoding, and with comments.
/// Throws a 400 with line and column for a syntax error. A repeated key goes to `faults`.
Json parseJson(std::string_view bytes, const Limits& limits, Faults& faults);

/// Throws what `parseJson` would for a syntax error in the UTF-8 `text`, and builds nothing.
void checkJson(std::string_view text);

/// `pointer` one step further down, escaped as RFC 6901 demands.
std::string pointerTo(const std::string& pointer, std::string_view key);
std::string pointerTo(const std::string& pointer, size_t index);

}  // namespace shadelab

#pragma once

#include <string>

#include "renderer/format/type.hpp"

namespace shadelab {

/// Whether there are values between the two: numbers, colours, or lists and objects of those.
bool canBlend(const Json& from, const Json& to, bool logarithmic);

/// The value at `t` from 0 to 1. Those that cannot blend stay `from` until the end.
Json blend(const Json& from, const Json& to, double t, bool logarithmic);

/// `easing` is a value of the key of that name.
double ease(const std::string& easing, double t);

/// A value as a label shows it. Numbers keep that many significant digits, and all those before the point.
std::string showValue(const Json& value, int digits);

}  // namespace shadelab

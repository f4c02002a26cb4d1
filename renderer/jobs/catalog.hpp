#pragma once

#include <string>

namespace shadelab {

/// Every model with its parameters, and the material presets, as JSON.
std::string modelsJson();

/// The JSON Schema of "scene", which an empty name means too, of "figure" or of "assignment".
std::string schemaOf(const std::string& format);

}  // namespace shadelab

#pragma once

#include <set>
#include <string>
#include <string_view>

#include "renderer/base/limits.hpp"

namespace shadelab {

/// The names of other files that a file may hold. It errs towards too many, so most will name nothing.
struct NamedFiles {
    bool isJson = false;
    std::set<std::string> names;
};

/// Looks into JSON of any kind, glTF and GLB among it, and into OBJ, MTL and PLY files.
NamedFiles namesIn(std::string_view bytes, const Limits& limits);

}  // namespace shadelab

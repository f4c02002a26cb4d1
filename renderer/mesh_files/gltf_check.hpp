#pragma once

#include <optional>
#include <string_view>

#include "renderer/mesh_files/mesh_source.hpp"

namespace shadelab {

/// Refuses a glTF document that would make Assimp crash, allocate without bound or recurse without end.
/// Gives the bytes to read in its place, if it can be made harmless without changing a triangle.
std::optional<std::string> checkGltf(const MeshSource& source, std::string_view bytes, bool binary);

}  // namespace shadelab

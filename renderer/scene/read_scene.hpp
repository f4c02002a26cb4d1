#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "renderer/base/limits.hpp"
#include "renderer/base/problem.hpp"
#include "renderer/scene/scene.hpp"

namespace shadelab {

/// Reads a scene file, after applying `changes`, each of the form `path=value`.
/// Throws one `Problem` that holds all the mistakes. It opens no other file.
Scene readScene(std::string_view bytes, const std::vector<std::string>& changes, const Limits& limits);

/// The same for JSON that is parsed already, with the `faults` that were found on the way.
Scene readSceneDocument(Json document, const Limits& limits, Faults faults = {});

}  // namespace shadelab

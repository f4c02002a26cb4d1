#pragma once

#include <vector>

#include "renderer/format/type.hpp"

namespace shadelab {

/// The settings of every command that runs jobs.
const std::vector<Key>& jobSettings();

/// The settings that `worker` and `serve` have beside those.
const std::vector<Key>& storeSettings();

/// The settings that only `serve` has.
const std::vector<Key>& serviceSettings();

/// The settings file: a record of all three kinds.
const Type& settingsType();

}  // namespace shadelab

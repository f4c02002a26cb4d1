#pragma once

#include "server/store/store.hpp"

namespace shadelab {

/// Batches in SQLite and uploads in files, all under `--data`. Nothing is made there until something is added.
std::unique_ptr<Store> openEmbeddedStore(const Settings& settings);

}  // namespace shadelab

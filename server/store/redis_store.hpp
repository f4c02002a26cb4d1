#pragma once

#include "server/store/store.hpp"

namespace shadelab {

/// Everything in the Redis that `--store` names. It waits a few seconds for that to answer, and logs a warning if its
/// settings could lose a batch. redis_store.lua lists the keys.
std::unique_ptr<Store> openRedisStore(const Settings& settings);

}  // namespace shadelab

#pragma once

#include "server/http/backend.hpp"

namespace shadelab::http {

/// `/`, and the files under `/playground/`.
Response pageRoute(const Call& call);

}  // namespace shadelab::http

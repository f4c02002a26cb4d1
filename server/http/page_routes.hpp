#pragma once

#include "server/http/routes.hpp"

namespace shadelab::http {

/// `/`, and the files under `/playground/`.
Response pageRoute(const Backend& backend, const Request& request);

}  // namespace shadelab::http

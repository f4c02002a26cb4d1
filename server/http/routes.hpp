#pragma once

#include "server/http/message.hpp"
#include "server/pool/workforce.hpp"
#include "server/store/asset_store.hpp"

namespace shadelab::http {

/// What the routes work with.
struct Backend {
    const Settings& settings;
    Workforce& workforce;
    AssetStore& uploads;
};

/// Checks the token, and answers with the route that the request names.
Response route(const Backend& backend, const Request& request);

}  // namespace shadelab::http

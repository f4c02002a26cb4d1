#pragma once

#include "server/http/backend.hpp"

namespace shadelab::http {

Response uploadRoute(const Call& call);
Response assetRoute(const Call& call);
Response removeAssetRoute(const Call& call);

}  // namespace shadelab::http

#pragma once

#include "server/http/backend.hpp"

namespace shadelab::http {

Response submitRoute(const Call& call);
Response batchRoute(const Call& call);
Response removeBatchRoute(const Call& call);
Response itemsRoute(const Call& call);
Response itemRoute(const Call& call);
Response archiveRoute(const Call& call);

}  // namespace shadelab::http

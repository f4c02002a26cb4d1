#pragma once

#include "server/http/backend.hpp"

// The routes that describe the service.

namespace shadelab::http {

Response modelsRoute(const Call& call);
Response schemaRoute(const Call& call);
Response openApiRoute(const Call& call);
Response metricsRoute(const Call& call);
Response healthRoute(const Call& call);
Response readinessRoute(const Call& call);

}  // namespace shadelab::http

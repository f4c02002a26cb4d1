#pragma once

#include "server/http/backend.hpp"

// The routes that run a job.

namespace shadelab::http {

Response renderRoute(const Call& call);
Response probeRoute(const Call& call);
Response figureRoute(const Call& call);
Response compareRoute(const Call& call);
Response gradeRoute(const Call& call);

}  // namespace shadelab::http

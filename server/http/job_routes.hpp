#pragma once

#include "server/http/routes.hpp"

// The routes that run a job.

namespace shadelab::http {

Response renderRoute(const Backend& backend, const Request& request);
Response probeRoute(const Backend& backend, const Request& request);
Response figureRoute(const Backend& backend, const Request& request);
Response compareRoute(const Backend& backend, const Request& request);
Response gradeRoute(const Backend& backend, const Request& request);

}  // namespace shadelab::http

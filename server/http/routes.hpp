#pragma once

#include <span>

#include "server/http/backend.hpp"

namespace shadelab::http {

struct Route {
    std::string_view method;
    std::string_view path;  ///< As openapi.json writes it.
    Response (*answer)(const Call&);
    bool needsToken = true;
};

std::span<const Route> routes();

/// Checks the token, and answers with the route that the request names.
Response route(const Backend& backend, const Request& request);

/// The last step of every answer, refusals too: the headers for CORS, and the metrics.
void finishAnswer(const Backend& backend, const Request& request, Response& response, Seconds taken);

}  // namespace shadelab::http

#include "server/http/cors.hpp"

#include "renderer/base/text.hpp"

namespace shadelab::http {
namespace {

bool isAllowed(const Settings& settings, const std::string& origin) {
    if (origin.empty()) return false;
    for (std::string_view allowed : split(settings.cors, ',')) {
        allowed = trim(allowed);
        if (allowed.ends_with('/')) allowed.remove_suffix(1);
        if (allowed == "*" || lowercase(allowed) == lowercase(origin)) return true;
    }
    return false;
}

}  // namespace

bool isPreflight(const Settings& settings, const Request& request) {
    return request.method == "OPTIONS" && request.headers.contains("access-control-request-method") &&
           isAllowed(settings, request.header("origin"));
}

Response preflightAnswer() {
    return {.status = 204,
            .headers = {{"Access-Control-Allow-Methods", "GET, HEAD, POST, DELETE"},
                        {"Access-Control-Allow-Headers",
                         "Authorization, Content-Encoding, Content-Type, Idempotency-Key, If-None-Match, X-Request-Id"},
                        {"Access-Control-Max-Age", "600"}}};
}

void addCorsHeaders(const Settings& settings, const Request& request, Response& response) {
    if (!settings.cors.empty()) response.headers.emplace_back("Vary", "Origin");
    if (!isAllowed(settings, request.header("origin"))) return;
    response.headers.emplace_back("Access-Control-Allow-Origin", request.header("origin"));
    response.headers.emplace_back(
        "Access-Control-Expose-Headers",
        "ETag, Location, Retry-After, Server-Timing, Shadelab-Item, Shadelab-Pass, Shadelab-Warning, X-Request-Id");
}

}  // namespace shadelab::http

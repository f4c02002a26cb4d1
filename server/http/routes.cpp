#include "server/http/routes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "renderer/base/digest.hpp"
#include "renderer/base/text.hpp"
#include "renderer/base/version.hpp"
#include "renderer/jobs/catalog.hpp"
#include "server/http/job_routes.hpp"
#include "server/http/page_routes.hpp"
#include "server/http/problem_response.hpp"

namespace shadelab::http {
namespace {

Response json(std::string body, int status = 200) {
    return {status, "application/json", std::move(body)};
}

Response upload(const Backend& backend, const Request& request) {
    const std::string body = request.readBody();
    if (body.empty())
        throw Problem(400, "bad-request", "the body is empty. Send the file, as in curl --data-binary @FILE.");
    if (lowercase(request.header("content-type")).starts_with("multipart/")) {
        throw Problem(400, "bad-request", "the body must be the file itself, as in curl --data-binary @FILE.");
    }
    return json(fmt::format("{{\"id\": \"{}\"}}\n", backend.uploads.put(body)));
}

Response listModels(const Backend& /*backend*/, const Request& /*request*/) {
    static const std::string models = modelsJson();
    return json(models);
}

Response schema(const Backend& /*backend*/, const Request& request) {
    const auto format = request.query.find("format");
    return json(schemaOf(format != request.query.end() ? format->second : ""));
}

Response health(const Backend& /*backend*/, const Request& /*request*/) {
    return json(fmt::format("{{\"status\": \"ok\", \"version\": \"{}\"}}\n", version));
}

Response readiness(const Backend& backend, const Request& /*request*/) {
    const Pool::Status status = backend.workforce.pool().status();
    if (status.failing) throw Problem(503, "no-worker", "no worker process can be started. The log says why.");
    return json(fmt::format("{{\"status\": \"ready\", \"workers\": {}, \"busy\": {}, \"queued\": {}}}\n",
                            status.workers, status.busy, status.queued));
}

struct Route {
    std::string_view method;
    std::string_view path;
    Response (*answer)(const Backend&, const Request&);
    bool needsToken = true;
};

constexpr auto routes = std::to_array<Route>({
    {"POST", "/v1/render", renderRoute},
    {"POST", "/v1/probe", probeRoute},
    {"POST", "/v1/figure", figureRoute},
    {"POST", "/v1/compare", compareRoute},
    {"POST", "/v1/grade", gradeRoute},
    {"POST", "/v1/assets", upload},
    {"GET", "/v1/models", listModels},
    {"GET", "/v1/schema", schema},
    {"GET", "/", pageRoute, false},
    {"GET", "/playground/{file}", pageRoute, false},
    {"GET", "/healthz", health, false},
    {"GET", "/readyz", readiness, false},
});

void checkToken(const std::string& token, const Request& request) {
    if (token.empty()) return;
    const std::string header = request.header("authorization");
    std::string_view offered = header;
    // Digests are compared, so that the time taken says nothing about the token.
    if (lowercase(takeWord(offered)) == "bearer" && sha256(trim(offered)) == sha256(token)) return;
    throw Problem(401, "unauthorized", "this server needs its token. Send the header \"Authorization: Bearer TOKEN\".");
}

Problem notFound(const std::string& path) {
    std::vector<std::string> names;
    names.reserve(routes.size());
    for (const Route& known : routes) names.push_back(fmt::format("{} {}", known.method, known.path));
    return {404, "not-found", "there is no route " + quote(path) + ". The routes are: " + join(names, ", ") + "."};
}

/// Equal requests give equal bytes, so a digest of the answer serves a POST as it does a GET.
Response withEtag(Response response, const Request& request) {
    const std::string tag = '"' + sha256(response.body).substr(0, 32) + '"';
    response.headers.emplace_back("ETag", tag);
    if (request.header("if-none-match").find(tag) == std::string::npos) return response;
    return {304, "", "", response.headers};
}

}  // namespace

Response route(const Backend& backend, const Request& request) {
    const auto* found = std::find_if(routes.begin(), routes.end(), [&](const Route& known) {
        return known.path == request.path ||
               (known.path.starts_with("/playground/") && request.path.starts_with("/playground/"));
    });
    if (found == routes.end() || found->needsToken) checkToken(backend.settings.token, request);
    if (found == routes.end()) throw notFound(request.path);
    if (found->method != (request.method == "HEAD" ? "GET" : request.method)) {
        Response refusal = problemResponse(
            {405, "method-not-allowed", fmt::format("{} takes {} requests.", found->path, found->method)});
        refusal.headers.emplace_back("Allow", found->method == "GET" ? "GET, HEAD" : found->method);
        return refusal;
    }
    return withEtag(found->answer(backend, request), request);
}

}  // namespace shadelab::http

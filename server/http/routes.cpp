#include "server/http/routes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "renderer/base/digest.hpp"
#include "renderer/base/text.hpp"
#include "server/http/asset_routes.hpp"
#include "server/http/batch_routes.hpp"
#include "server/http/cors.hpp"
#include "server/http/job_routes.hpp"
#include "server/http/page_routes.hpp"
#include "server/http/problem_response.hpp"
#include "server/http/service_routes.hpp"

namespace shadelab::http {
namespace {

constexpr auto allRoutes = std::to_array<Route>({
    {"POST", "/v1/render", renderRoute},
    {"POST", "/v1/probe", probeRoute},
    {"POST", "/v1/figure", figureRoute},
    {"POST", "/v1/compare", compareRoute},
    {"POST", "/v1/grade", gradeRoute},
    {"POST", "/v1/assets", uploadRoute},
    {"GET", "/v1/assets/{id}", assetRoute},
    {"DELETE", "/v1/assets/{id}", removeAssetRoute},
    {"POST", "/v1/batches", submitRoute},
    {"GET", "/v1/batches/{id}", batchRoute},
    {"DELETE", "/v1/batches/{id}", removeBatchRoute},
    {"GET", "/v1/batches/{id}/items", itemsRoute},
    {"GET", "/v1/batches/{id}/items/{index}", itemRoute},
    {"GET", "/v1/batches/{id}/archive", archiveRoute},
    {"GET", "/v1/models", modelsRoute},
    {"GET", "/v1/schema", schemaRoute},
    {"GET", "/openapi.json", openApiRoute},
    {"GET", "/metrics", metricsRoute},
    {"GET", "/", pageRoute, false},
    {"GET", "/playground/{file}", pageRoute, false},
    {"GET", "/healthz", healthRoute, false},
    {"GET", "/readyz", readinessRoute, false},
});

/// What `path` has in the blanks of `pattern`, if it fits.
std::optional<std::vector<std::string>> match(std::string_view pattern, std::string_view path) {
    if (std::ranges::count(pattern, '/') != std::ranges::count(path, '/')) return std::nullopt;
    std::vector<std::string> blanks;
    while (!pattern.empty() || !path.empty()) {
        const std::string_view wanted = takeUntil(pattern, '/');
        const std::string_view step = takeUntil(path, '/');
        if (wanted.starts_with('{') ? step.empty() : step != wanted) return std::nullopt;
        if (wanted.starts_with('{')) blanks.emplace_back(step);
    }
    return blanks;
}

const Route* firstWithPath(const std::string& path) {
    const auto* found =
        std::ranges::find_if(allRoutes, [&](const Route& one) { return match(one.path, path).has_value(); });
    return found != allRoutes.end() ? found : nullptr;
}

void checkToken(const std::string& token, const Request& request) {
    if (token.empty()) return;
    const std::string header = request.header("authorization");
    std::string_view offered = header;
    // Digests are compared, so that the time taken says nothing about the token.
    if (lowercase(takeWord(offered)) == "bearer" && sha256(trim(offered)) == sha256(token)) return;
    throw Problem(401, "unauthorized", "this server needs its token. Send the header \"Authorization: Bearer TOKEN\".");
}

Problem noSuchRoute(const std::string& path) {
    std::vector<std::string> names;
    names.reserve(allRoutes.size());
    for (const Route& known : allRoutes) names.push_back(fmt::format("{} {}", known.method, known.path));
    return {404, "not-found", "there is no route " + quote(path) + ". The routes are: " + join(names, ", ") + "."};
}

/// Equal requests give equal bytes, so a digest of the answer serves a POST as it does a GET.
Response withEtag(Response response, const Request& request) {
    if (response.status != 200 || response.stream.write || request.method == "DELETE") return response;
    const std::string tag = '"' + sha256(response.body).substr(0, 32) + '"';
    response.headers.emplace_back("ETag", tag);
    if (request.header("if-none-match").find(tag) == std::string::npos) return response;
    return {304, "", "", response.headers};
}

}  // namespace

std::span<const Route> routes() {
    return allRoutes;
}

Response route(const Backend& backend, const Request& request) {
    if (isPreflight(backend.settings, request)) return preflightAnswer();
    const Route* first = firstWithPath(request.path);
    if (first == nullptr || first->needsToken) checkToken(backend.settings.token, request);
    if (first == nullptr) throw noSuchRoute(request.path);
    std::vector<std::string> methods;
    for (const Route& one : allRoutes) {
        if (one.path != first->path) continue;
        if (one.method == (request.method == "HEAD" ? "GET" : request.method)) {
            return withEtag(one.answer({backend, request, *match(one.path, request.path)}), request);
        }
        methods.emplace_back(one.method);
    }
    Response refusal = problemResponse(
        {405, "method-not-allowed", fmt::format("{} takes {} requests.", first->path, join(methods, " and "))});
    if (methods[0] == "GET") methods.insert(methods.begin() + 1, "HEAD");
    refusal.headers.emplace_back("Allow", join(methods, ", "));
    return refusal;
}

void finishAnswer(const Backend& backend, const Request& request, Response& response, Seconds taken) {
    addCorsHeaders(backend.settings, request, response);
    // Only our own words become labels, or clients could make series without end.
    const Route* first = firstWithPath(request.path);
    const bool usual = request.method == "GET" || request.method == "HEAD" || request.method == "POST" ||
                       request.method == "DELETE" || request.method == "OPTIONS";
    backend.metrics.count(usual ? request.method : "other", std::string(first != nullptr ? first->path : "other"),
                          response.status, taken);
}

}  // namespace shadelab::http

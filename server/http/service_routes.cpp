#include "server/http/service_routes.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "renderer/base/embedded.hpp"
#include "renderer/base/version.hpp"
#include "renderer/format/pretty_json.hpp"
#include "renderer/jobs/catalog.hpp"
#include "server/batch/keys.hpp"
#include "server/batch/records.hpp"

namespace shadelab::http {
namespace {

/// openapi.json with the schema of a batch, which holds those of scenes, figures and assignments, among its own.
std::string openApiJson() {
    std::string text = formatSchema("batch");
    const std::string local = "#/$defs/";
    for (size_t at = 0; (at = text.find(local, at)) != std::string::npos;) {
        text.replace(at, local.size(), "#/components/schemas/");
    }
    Record batch = Record::parse(text);
    Record document = Record::parse(embeddedFiles().at("server/http/openapi.json"));
    document["info"]["version"] = version;
    Record& schemas = document["components"]["schemas"];
    schemas.update(batch["$defs"]);
    batch.erase("$defs");
    batch.erase("$schema");
    schemas["batch"] = batch;
    return prettyJson(document);
}

}  // namespace

Response modelsRoute(const Call& /*call*/) {
    static const std::string models = modelsJson();
    return jsonResponse(models);
}

Response schemaRoute(const Call& call) {
    return jsonResponse(formatSchema(call.parameter("format").value_or("")));
}

Response openApiRoute(const Call& /*call*/) {
    static const std::string document = openApiJson();
    return jsonResponse(document);
}

Response metricsRoute(const Call& call) {
    return {200, "text/plain; version=0.0.4; charset=utf-8", call.backend.metrics.report(call.backend)};
}

Response healthRoute(const Call& /*call*/) {
    return jsonResponse(fmt::format("{{\"status\": \"ok\", \"version\": \"{}\"}}\n", version));
}

Response readinessRoute(const Call& call) {
    const Pool::Status status = call.backend.workforce.pool().status();
    if (status.failing) throw Problem(503, "no-worker", "no worker process can be started. The log says why.");
    try {
        call.backend.store.check();
    } catch (const Problem&) {  // this route is open to all, and the problem names the store's address
        throw storeUnavailable("the log says why.");
    }
    return jsonResponse(fmt::format("{{\"status\": \"ready\", \"workers\": {}, \"busy\": {}, \"queued\": {}}}\n",
                                    status.workers, status.busy, status.queued));
}

}  // namespace shadelab::http

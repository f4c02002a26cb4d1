#pragma once

#include "server/batch/runner.hpp"
#include "server/http/message.hpp"
#include "server/http/metrics.hpp"
#include "server/http/result_cache.hpp"

namespace shadelab::http {

/// What the routes work with.
struct Backend {
    const Settings& settings;
    Workforce& workforce;
    Store& store;
    BatchRunner& runner;
    Metrics& metrics;
    ResultCache& results;
};

/// A request that has found its route.
struct Call {
    const Backend& backend;
    const Request& request;
    std::vector<std::string> blanks;  ///< What the path has for each `{name}` of the route.

    /// The last query parameter of that name.
    [[nodiscard]] std::optional<std::string> parameter(const std::string& name) const {
        const auto [first, end] = request.query.equal_range(name);
        return first != end ? std::optional(std::prev(end)->second) : std::nullopt;
    }
};

inline Response jsonResponse(std::string body, int status = 200) {
    return {status, "application/json", std::move(body)};
}

}  // namespace shadelab::http

#pragma once

#include <memory>
#include <string>

#include "server/system/descriptor.hpp"

namespace shadelab::http {

struct Backend;

/// What Prometheus is told. Any thread may use it.
class Metrics {
public:
    Metrics();
    ~Metrics();

    void count(const std::string& method, const std::string& route, int status, Seconds taken);

    /// The counts, and the present state of the service, in Prometheus's text format.
    [[nodiscard]] std::string report(const Backend& backend) const;

private:
    struct Series;
    std::unique_ptr<Series> series_;
};

}  // namespace shadelab::http

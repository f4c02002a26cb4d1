#include "server/http/metrics.hpp"

#include <prometheus/counter.h>
#include <prometheus/gauge.h>
#include <prometheus/histogram.h>
#include <prometheus/registry.h>
#include <prometheus/text_serializer.h>

#include <filesystem>
#include <fstream>

#include "renderer/base/version.hpp"
#include "server/http/backend.hpp"

namespace shadelab::http {
namespace {

using prometheus::Labels;
using prometheus::Registry;

/// Series whose values are read when they are asked for.
struct Snapshot {
    Registry registry;

    template <class Number>
    void gauge(const char* name, const char* help, Number value, const Labels& labels = {}) {
        prometheus::BuildGauge().Name(name).Help(help).Register(registry).Add(labels).Set(static_cast<double>(value));
    }

    void counter(const char* name, const char* help, int64_t value, const Labels& labels = {}) {
        auto& family = prometheus::BuildCounter().Name(name).Help(help).Register(registry);
        family.Add(labels).Increment(static_cast<double>(value));
    }
};

void addWorkers(Snapshot& now, const Backend& backend) {
    const Pool::Status pool = backend.workforce.pool().status();
    now.gauge("shadelab_workers", "Worker processes that are running.", pool.workers);
    now.gauge("shadelab_workers_busy", "Workers that have a job.", pool.busy);
    now.gauge("shadelab_jobs_queued", "Jobs of single requests that wait for a worker.", pool.queued);
    now.counter("shadelab_worker_starts_total", "Workers started, replacements among them.", pool.started);
    now.counter("shadelab_cache_hits_total", "Requests answered without a worker.", backend.results.hits());
    const BatchRunner::Tally& tally = backend.runner.tally();
    for (const auto& [state, count] : {std::pair("succeeded", &tally.succeeded), std::pair("failed", &tally.failed)}) {
        now.counter("shadelab_batch_items_total", "Items that this process finished.", *count, {{"state", state}});
    }
    now.counter("shadelab_batch_retries_total", "Items that it took up after a failed attempt.", tally.repeated);
}

void addStore(Snapshot& now, const Backend& backend) {
    bool up = true;
    try {
        const StoreUsage usage = backend.store.usage();
        now.gauge("shadelab_batches_unfinished", "Batches in the store that are queued or running.", usage.batches);
        now.gauge("shadelab_batch_items_pending", "Items in the store that have no result yet.", usage.items);
        now.gauge("shadelab_stored_bytes", "Bytes that count against the quota.", usage.bytes);
    } catch (const Problem&) {
        up = false;
    }
    now.gauge("shadelab_stored_bytes_limit", "The quota.", backend.settings.maxStored);
    now.gauge("shadelab_store_up", "1 if the store answers and takes results.", up && backend.runner.trouble().empty());
}

void addProcess(Snapshot& now) {
    now.gauge("shadelab_build_info", "The release, as a label.", 1, {{"version", version}});
    int64_t pages = 0;
    std::ifstream("/proc/self/statm") >> pages >> pages;
    now.gauge("process_resident_memory_bytes", "Memory of the server, without its workers.", pages * getpagesize());
    std::error_code error;
    now.gauge("process_open_fds", "Open descriptors of the server.",
              std::distance(std::filesystem::directory_iterator("/proc/self/fd", error), {}));
}

}  // namespace

struct Metrics::Series {
    Registry registry;
    prometheus::Family<prometheus::Counter>& requests =
        prometheus::BuildCounter().Name("shadelab_http_requests_total").Help("Requests answered.").Register(registry);
    prometheus::Family<prometheus::Histogram>& durations = prometheus::BuildHistogram()
                                                               .Name("shadelab_http_request_duration_seconds")
                                                               .Help("From a request's first byte to its answer's.")
                                                               .Register(registry);
};

Metrics::Metrics() : series_(std::make_unique<Series>()) {}
Metrics::~Metrics() = default;

void Metrics::count(const std::string& method, const std::string& route, int status, Seconds taken) {
    static const prometheus::Histogram::BucketBoundaries bounds = {0.005, 0.01, 0.025, 0.05, 0.1, 0.25,
                                                                   0.5,   1,    2.5,   5,    10,  30};
    series_->requests.Add({{"method", method}, {"route", route}, {"status", std::to_string(status)}}).Increment();
    series_->durations.Add({{"route", route}}, bounds).Observe(taken.count());
}

std::string Metrics::report(const Backend& backend) const {
    Snapshot now;
    addWorkers(now, backend);
    addStore(now, backend);
    addProcess(now);
    const prometheus::TextSerializer text;
    return text.Serialize(series_->registry.Collect()) + text.Serialize(now.registry.Collect());
}

}  // namespace shadelab::http

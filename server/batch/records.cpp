#include "server/batch/records.hpp"

#include <fmt/chrono.h>

#include <nlohmann/json.hpp>

#include "renderer/base/digest.hpp"
#include "renderer/base/text.hpp"

namespace shadelab {
namespace {

/// "image/svg+xml" gives ".svg".
std::string extensionOf(std::string_view contentType) {
    takeUntil(contentType, '/');
    return "." + std::string(contentType.substr(0, contentType.find_first_of("+;")));
}

std::string timeText(double seconds) {
    return fmt::format("{:%Y-%m-%dT%H:%M:%S}Z", fmt::gmtime(static_cast<time_t>(seconds)));
}

}  // namespace

ItemResult resultOf(Result result) {
    const Record summary = {{"content_type", result.contentType},
                            {"bytes", result.bytes.size()},
                            {"sha256", sha256(result.bytes)},
                            {"warnings", result.warnings}};
    return {true, oneLine(summary), std::move(result.bytes)};
}

ItemResult resultOf(const Problem& problem) {
    return {false, oneLine({{"error", problemRecord(problem)}})};
}

Record problemRecord(const Problem& problem) {
    Record record = {{"status", problem.status}, {"code", problem.code}, {"detail", problem.detail}};
    for (const Fault& fault : problem.errors) {
        record["errors"].push_back({{"pointer", fault.pointer}, {"detail", fault.detail}});
    }
    return record;
}

Problem problemOf(const Record& record) {
    Problem problem(record.at("status"), record.at("code"), record.at("detail"));
    for (const Record& fault : record.value("errors", Record::array())) {
        problem.errors.push_back({fault.at("pointer"), fault.at("detail")});
    }
    return problem;
}

Record itemRecord(int64_t index, const StoredItem& item) {
    const Record label = Record::parse(item.label);
    Record record = {{"index", index}, {"name", label.at(0)}, {"state", "pending"}};
    if (item.summary.empty()) return record;
    const Record summary = Record::parse(item.summary);
    record["state"] = summary.contains("error") ? "failed" : "succeeded";
    if (!summary.contains("error")) {
        const std::string stem = label.at(1);
        record["file"] = stem + extensionOf(summary.at("content_type").get<std::string>());
    }
    record.update(summary);
    return record;
}

Record batchRecord(const std::string& id, const BatchStatus& status, const Settings& settings) {
    const char* state = status.cancelled   ? "cancelled"
                        : status.ended > 0 ? "done"
                        : status.started   ? "running"
                                           : "queued";
    Record record = {{"id", id},
                     {"state", state},
                     {"total", status.total},
                     {"succeeded", status.succeeded},
                     {"failed", status.failed},
                     {"created", timeText(status.created)}};
    if (status.ended > 0) record["expires"] = timeText(status.ended + settings.keep);
    return record;
}

std::string oneLine(const Record& record) {
    return record.dump(-1, ' ', false, Record::error_handler_t::replace);
}

}  // namespace shadelab

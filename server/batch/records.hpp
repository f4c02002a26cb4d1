// What is kept of an item, and what clients are told of items and batches.

#pragma once

#include <nlohmann/json_fwd.hpp>

#include "renderer/jobs/job.hpp"
#include "server/store/store.hpp"

namespace shadelab {

using Record = nlohmann::ordered_json;

ItemResult resultOf(Result result);
ItemResult resultOf(const Problem& problem);

/// `status`, `code`, `detail` and any `errors`, and the way back.
Record problemRecord(const Problem& problem);
Problem problemOf(const Record& record);

/// `index`, `name` and `state`, with `error` for one that failed, and for one that succeeded `file`, `content_type`,
/// `bytes`, `sha256` and `warnings`.
Record itemRecord(int64_t index, const StoredItem& item);

Record batchRecord(const std::string& id, const BatchStatus& status, const Settings& settings);

/// One line of JSON, whatever bytes its strings hold.
std::string oneLine(const Record& record);

}  // namespace shadelab

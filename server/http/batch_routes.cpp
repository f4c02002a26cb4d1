#include "server/http/batch_routes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <nlohmann/json.hpp>

#include "renderer/base/digest.hpp"
#include "renderer/base/text.hpp"
#include "renderer/format/option.hpp"
#include "renderer/format/pretty_json.hpp"
#include "server/batch/archive.hpp"
#include "server/batch/batch_text.hpp"
#include "server/batch/records.hpp"
#include "server/http/multipart.hpp"
#include "server/http/problem_response.hpp"
#include "server/system/folders.hpp"
#include "server/system/heap.hpp"
#include "server/system/log.hpp"
#include "server/system/random_id.hpp"

namespace shadelab::http {
namespace {

/// What a store needs for an item beside its text: the label, and the rows or entries that hold the two.
constexpr int64_t roomPerItem = 100;

std::string idempotencyKey(const Request& request) {
    const std::string key = request.header("idempotency-key");
    return key.empty() ? "" : sha256(key);
}

std::string_view batchPart(const std::vector<Part>& parts) {
    const auto isBatch = [](const Part& part) { return part.name == "batch"; };
    if (std::ranges::count_if(parts, isBatch) == 1) return std::ranges::find_if(parts, isBatch)->bytes;
    throw Problem(400, "bad-multipart", R"(the request must have one part named "batch", as in curl -F batch=@FILE.)");
}

/// The other parts become temporary uploads, and are entered in `files`.
void uploadParts(const std::vector<Part>& parts, Store& store, FileTable& files) {
    for (const Part& part : parts) {
        if (part.name == "batch") continue;
        const std::string name = tidyPath(printable(part.fileName.empty() ? part.name : part.fileName));
        const std::string digest = sha256(part.bytes);
        const std::string upload = std::string(uploadPrefix) + digest;
        if (files.try_emplace(name, upload).first->second != upload) {
            throw Problem(422, "ambiguous-file",
                          "two files are named " + quote(name) + ". Give each the whole name that its scene uses.");
        }
        store.putUpload(digest, part.bytes, Tenure::Temporary);
    }
}

Receipt submit(const Call& call, const std::string& id) {
    const Settings& settings = call.backend.settings;
    const std::string body = call.request.readBody();
    const auto parts = parseMultipart(call.request.header("content-type"), body);
    const std::string_view bytes = parts ? batchPart(*parts) : body;
    BatchText text(bytes, settings.maxItems, settings.limits);
    FileTable files = text.files();
    if (parts) uploadParts(*parts, call.backend.store, files);

    NewBatch batch{id, idempotencyKey(call.request), "", Json(files).dump(), text.total()};
    batch.fingerprint = sha256(sha256(bytes) + batch.files);  // not of the body, since a form's boundary varies
    batch.bytes = std::ssize(bytes) + roomPerItem * batch.total;
    batch.next = [&] { return text.next(); };
    Receipt receipt = call.backend.store.add(batch);
    if (receipt.fingerprint == batch.fingerprint) return receipt;
    throw Problem(422, "idempotency-conflict", "this Idempotency-Key was used for another batch. Choose a new key.");
}

BatchStatus statusOf(Store& store, const std::string& id) {
    const bool plausible = id.size() == 32 && id.find_first_not_of("0123456789abcdef") == std::string::npos;
    if (const auto status = plausible ? store.status(id) : std::nullopt) return *status;
    throw Problem(404, "not-found", "there is no batch " + quote(id) + ". It may have expired, or been deleted.");
}

BatchStatus statusWithItems(const Call& call) {
    const BatchStatus status = statusOf(call.backend.store, call.blanks[0]);
    if (status.cancelled) throw Problem(404, "not-found", "the batch was cancelled, and its items are gone.");
    return status;
}

int64_t pagingNumber(const Call& call, const std::string& name, int64_t usual, const Type& type) {
    const auto text = call.parameter(name);
    return text ? readOption(*text, type, name).get<int64_t>() : usual;
}

}  // namespace

Response submitRoute(const Call& call) {
    const Backend& backend = call.backend;
    const std::string id = submit(call, randomId()).id;
    backend.runner.wake();
    const BatchStatus status = statusOf(backend.store, id);
    if (status.total > 1000) releaseFreeMemory();
    log::info(fmt::format("{} is batch {} of {} items", call.request.id, id, status.total),
              {{"request_id", call.request.id}, {"batch", id}, {"items", status.total}});
    Response response = jsonResponse(prettyJson(batchRecord(id, status, backend.settings)), 202);
    response.headers.emplace_back("Location", "/v1/batches/" + id);
    return response;
}

Response batchRoute(const Call& call) {
    const BatchStatus status = statusOf(call.backend.store, call.blanks[0]);
    Record record = batchRecord(call.blanks[0], status, call.backend.settings);
    const std::string trouble = call.backend.runner.trouble();
    if (status.ended == 0 && !trouble.empty()) record["waiting"] = trouble;
    return jsonResponse(prettyJson(record));
}

Response removeBatchRoute(const Call& call) {
    statusOf(call.backend.store, call.blanks[0]);
    call.backend.store.remove(call.blanks[0]);
    return {204};
}

Response itemsRoute(const Call& call) {
    const BatchStatus status = statusWithItems(call);
    int64_t index = pagingNumber(call, "offset", 0, types::integer(0));
    const int64_t limit = std::min<int64_t>(pagingNumber(call, "limit", 100, types::integer(1)), 1000);
    Record page = {{"total", status.total}, {"items", Record::array()}};
    for (const StoredItem& item : call.backend.store.list(call.blanks[0], index, limit)) {
        page["items"].push_back(itemRecord(index++, item));
    }
    page["next"] = nullptr;
    if (index < status.total) {
        page["next"] = fmt::format("/v1/batches/{}/items?offset={}&limit={}", call.blanks[0], index, limit);
    }
    return jsonResponse(prettyJson(page));
}

Response itemRoute(const Call& call) {
    Store& store = call.backend.store;
    const BatchStatus status = statusWithItems(call);
    const std::string& written = call.blanks[1];
    int64_t index = -1;
    const char* end = written.data() + written.size();
    const bool number = std::from_chars(written.data(), end, index).ptr == end;
    const auto items =
        number && index >= 0 && index < status.total ? store.list(call.blanks[0], index, 1) : std::vector<StoredItem>();
    if (items.empty()) {
        throw Problem(
            404, "not-found",
            fmt::format("there is no item {}. This batch has the items 0 to {}.", quote(written), status.total - 1));
    }
    const Record item = itemRecord(index, items[0]);
    Response response;
    if (item.contains("error")) {
        response = problemResponse(problemOf(item["error"]));
    } else if (auto body = item.contains("file") ? store.body(call.blanks[0], index) : std::nullopt) {
        response = {200, item["content_type"], std::move(*body)};
        for (const Record& warning : item["warnings"]) response.headers.emplace_back("Shadelab-Warning", warning);
    } else {
        response = problemResponse({409, "not-finished", "this item has no result yet. Ask again shortly."});
    }
    response.headers.emplace_back("Shadelab-Item", item["state"]);
    return response;
}

Response archiveRoute(const Call& call) {
    const BatchStatus status = statusWithItems(call);
    if (status.ended == 0) {
        throw Problem(409, "not-finished",
                      fmt::format("{} of {} items have their result. Ask again when the batch is done.",
                                  status.succeeded + status.failed, status.total));
    }
    const BatchArchive archive(call.backend.store, call.blanks[0], status);
    return {200,
            "application/zip",
            "",
            {{"Content-Disposition", "attachment; filename=\"batch-" + call.blanks[0] + ".zip\""}},
            {archive.size(), [archive](const auto& send) { archive.write(send); }}};
}

}  // namespace shadelab::http

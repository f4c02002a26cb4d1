#include "server/batch/archive.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "server/batch/records.hpp"

namespace shadelab {
namespace {

constexpr const char* manifestName = "manifest.json";

Problem removedOnTheWay() {
    return {404, "not-found", "the batch was removed while its archive was being sent."};
}

}  // namespace

template <class Visit>
void BatchArchive::forEachItem(const Visit& visit) const {
    constexpr int64_t pageSize = 500;
    for (int64_t index = 0; index < status_.total;) {
        const std::vector<StoredItem> page = store_.list(id_, index, pageSize);
        if (page.empty()) throw removedOnTheWay();
        for (const StoredItem& item : page) visit(itemRecord(index++, item));
    }
}

BatchArchive::BatchArchive(Store& store, std::string id, BatchStatus status)
    : store_(store), id_(std::move(id)), status_(status) {
    writeManifest([&](std::string_view bytes) { manifest_.add(bytes); });
    ZipLength length;
    length.add(manifestName, manifest_.size);
    forEachItem([&](const Record& item) {
        if (item.contains("file")) length.add(item["file"], item["bytes"]);
    });
    size_ = length.total();
}

void BatchArchive::writeManifest(const ZipStream::Sink& sink) const {
    sink(fmt::format(R"({{"total": {}, "succeeded": {}, "failed": {}, "items": [)", status_.total, status_.succeeded,
                     status_.failed));
    forEachItem([&](const Record& item) { sink((item["index"] == 0 ? "\n" : ",\n") + oneLine(item)); });
    sink("\n]}\n");
}

void BatchArchive::write(const ZipStream::Sink& sink) const {
    ZipStream zip(sink);
    zip.add(manifestName, manifest_, [&](const ZipStream::Sink& part) { writeManifest(part); });
    forEachItem([&](const Record& item) {
        if (!item.contains("file")) return;
        const auto body = store_.body(id_, item["index"]);
        if (!body) throw removedOnTheWay();
        zip.add(item["file"], *body);
    });
    zip.finish();
}

}  // namespace shadelab

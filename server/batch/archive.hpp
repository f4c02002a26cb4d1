#pragma once

#include "server/store/store.hpp"
#include "server/system/zip_stream.hpp"

namespace shadelab {

/// A finished batch as a ZIP: manifest.json, and then each result. It holds one page of items and one result at a
/// time. Its length is known beforehand, so that a client can tell if it is cut short.
class BatchArchive {
public:
    BatchArchive(Store& store, std::string id, BatchStatus status);

    [[nodiscard]] uint64_t size() const { return size_; }

    /// Throws if the batch is removed on the way.
    void write(const ZipStream::Sink& sink) const;

private:
    template <class Visit>
    void forEachItem(const Visit& visit) const;
    void writeManifest(const ZipStream::Sink& sink) const;

    Store& store_;
    std::string id_;
    BatchStatus status_;
    ZipStream::Measure manifest_;
    uint64_t size_ = 0;
};

}  // namespace shadelab

#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

namespace shadelab {

/// Writes a ZIP from front to back, as libzip cannot, and holds only its table of contents. Files are stored as they
/// are, with one fixed date, so equal files give equal bytes.
class ZipStream {
public:
    using Sink = std::function<void(std::string_view)>;
    explicit ZipStream(Sink sink) : sink_(std::move(sink)) {}

    /// `name` is UTF-8. A file may have up to 4 GiB; the archive has no limit.
    void add(const std::string& name, std::string_view bytes);
    void finish();

private:
    void write(std::string_view bytes);

    Sink sink_;
    std::string contents_;
    uint64_t count_ = 0;
    uint64_t written_ = 0;
};

}  // namespace shadelab

#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace shadelab {

/// Writes a ZIP from front to back, as libzip cannot, and holds only its table of contents. Files are stored as they
/// are, with one fixed date, so equal files give equal bytes.
class ZipStream {
public:
    using Sink = std::function<void(std::string_view)>;
    explicit ZipStream(Sink sink) : sink_(std::move(sink)) {}

    /// What must be known of a file before its bytes are written.
    struct Measure {
        uint64_t size = 0;
        uint64_t crc = 0;
        void add(std::string_view bytes);
    };

    /// `name` is UTF-8. A file may have up to 4 GiB; the archive has no limit.
    void add(const std::string& name, std::string_view bytes);
    /// The same for a file that `produce` writes in parts.
    void add(const std::string& name, const Measure& measure, const std::function<void(const Sink&)>& produce);
    void finish();

private:
    void write(std::string_view bytes);

    Sink sink_;
    std::string contents_;
    uint64_t count_ = 0;
    uint64_t written_ = 0;
};

/// The files in what a `ZipStream` wrote, in order. Throws if one of them is damaged or missing.
std::vector<std::string_view> filesOfZipStream(std::string_view zip);

/// Tells beforehand how long a `ZipStream` of some files will be.
class ZipLength {
public:
    void add(const std::string& name, uint64_t size);
    [[nodiscard]] uint64_t total() const;

private:
    uint64_t count_ = 0;
    uint64_t files_ = 0;
    uint64_t contents_ = 0;
};

}  // namespace shadelab

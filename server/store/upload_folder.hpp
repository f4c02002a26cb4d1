#pragma once

#include <atomic>
#include <mutex>

#include "server/store/store.hpp"
#include "server/system/file_io.hpp"

namespace shadelab {

/// The embedded store's uploads: `assets/<SHA-256>` and `temporary/<SHA-256>` in the data folder.
class UploadFolder {
public:
    explicit UploadFolder(const Settings& settings);

    /// `makeRoom` gets the bytes that a new file would take, and throws if it must not be written.
    void put(const std::string& digest, std::string_view bytes, Tenure tenure,
             const std::function<void(int64_t)>& makeRoom);
    [[nodiscard]] std::optional<std::string> get(const std::string& digest) const;
    [[nodiscard]] std::optional<int64_t> touch(const std::string& digest) const;
    bool remove(const std::string& digest);

    /// Removes the temporary uploads that were last touched before `time`, and what a crash left half written.
    void expire(double time);

    /// The bytes taken. Others may change the folders, which only `recount` sees.
    int64_t room();
    int64_t recount();

private:
    [[nodiscard]] Path find(const std::string& digest) const;

    Path lasting_;
    Path temporary_;
    Limits limits_;
    std::mutex writing_;
    std::atomic<int64_t> room_ = -1;
};

/// Seconds since 1970.
double wallTime();

}  // namespace shadelab

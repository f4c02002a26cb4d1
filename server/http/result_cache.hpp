#pragma once

#include <functional>
#include <mutex>

#include "renderer/base/cache.hpp"
#include "renderer/base/files.hpp"
#include "renderer/jobs/job.hpp"

namespace shadelab::http {

/// The results of recent jobs. Any thread may use it.
class ResultCache {
public:
    explicit ResultCache(size_t bytes) : bytes_(bytes), kept_(bytes) {}

    /// The result of an equal job, or else that of `run`. It is kept only if the job asked for no file, since a name
    /// may mean other bytes next time.
    Result get(const Job& job, const FileSource& files, const std::function<Result(const FileSource&)>& run);

    [[nodiscard]] int64_t hits() const;

private:
    struct Kept {
        Result result;
        [[nodiscard]] size_t cost() const;
    };

    size_t bytes_;
    mutable std::mutex mutex_;
    Cache<Kept> kept_;
    int64_t hits_ = 0;
};

}  // namespace shadelab::http

#include "server/http/result_cache.hpp"

#include <atomic>

#include "renderer/base/digest.hpp"

namespace shadelab::http {
namespace {

/// The limits are left out, since they are the same for all of a server's jobs.
std::string cacheKeyOf(const Job& job) {
    std::string digests = sha256(job.kind);
    for (const auto& [role, input] : job.inputs) digests += sha256(role) + sha256(input.name) + sha256(input.bytes);
    digests += '?';
    for (const auto& [name, value] : job.options) digests += sha256(name) + sha256(value);
    return sha256(digests);
}

}  // namespace

size_t ResultCache::Kept::cost() const {
    size_t bytes = result.bytes.capacity();
    for (const std::string& warning : result.warnings) bytes += warning.size();
    for (const auto& [name, extra] : result.extras) bytes += extra.size();
    return bytes;
}

Result ResultCache::get(const Job& job, const FileSource& files, const std::function<Result(const FileSource&)>& run) {
    if (bytes_ == 0) return run(files);
    const std::string key = cacheKeyOf(job);
    std::unique_lock lock(mutex_);
    const auto found = kept_.find(key);
    if (found) ++hits_;
    lock.unlock();
    if (found) return found->result;

    std::atomic<bool> askedForFile = false;
    Kept made{run([&](const std::string& name) {
        askedForFile = true;
        return files(name);
    })};
    // One huge result would push out all the others.
    if (!askedForFile && made.cost() <= bytes_ / 4) {
        lock.lock();
        kept_.put(key, made);
        kept_.trim();
    }
    return std::move(made.result);
}

int64_t ResultCache::hits() const {
    const std::lock_guard lock(mutex_);
    return hits_;
}

}  // namespace shadelab::http

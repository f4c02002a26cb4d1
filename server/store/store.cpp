#include "server/store/store.hpp"

#include <fmt/format.h>

#include "renderer/base/text.hpp"
#include "server/store/embedded_store.hpp"
#include "server/store/redis_store.hpp"

namespace shadelab {

std::unique_ptr<Store> openStore(const Settings& settings) {
    return settings.store.empty() ? openEmbeddedStore(settings) : openRedisStore(settings);
}

Problem storeUnavailable(const std::string& why) {
    return {503, "store-unavailable", "the store cannot be used just now: " + why};
}

Problem storeFull(const std::string& why) {
    return {507, "cannot-write", "the store cannot be written to: " + why + " What it holds is unharmed."};
}

Problem quotaReached(const Settings& settings) {
    return {507, "storage-limit",
            fmt::format("uploads, batches and results would take more than the limit of {} bytes. Delete some, "
                        "wait until results expire, or raise --max-stored.",
                        settings.maxStored)};
}

Problem storeTooNew(const std::string& place, int64_t version, int64_t known) {
    return {500, "store-version",
            fmt::format("{} is a store of version {}, and this shadelab knows only {}. Upgrade shadelab.", place,
                        version, known)};
}

std::optional<std::string> uploadDigest(std::string_view name) {
    if (!name.starts_with(uploadPrefix)) return std::nullopt;
    std::string digest = lowercase(name.substr(uploadPrefix.size()));
    if (digest.size() != 64 || digest.find_first_not_of("0123456789abcdef") != std::string::npos) return std::nullopt;
    return digest;
}

}  // namespace shadelab

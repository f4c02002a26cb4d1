#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "renderer/base/problem.hpp"
#include "server/settings/settings.hpp"

namespace shadelab {

/// What an upload's name has before its digest.
inline constexpr std::string_view uploadPrefix = "sha256:";

/// A temporary upload goes `--keep` after it was last sent or asked for, unless a batch of that time is unfinished.
enum class Tenure { Lasting, Temporary };

struct NewItem {
    std::string label;         ///< What `Store::list` gives back for it.
    std::string_view request;  ///< Must last until `Store::add` returns.
};

struct NewBatch {
    std::string id;
    std::string key;          ///< The client's idempotency key, or nothing.
    std::string fingerprint;  ///< Of the request, to tell a repeat from another use of the key.
    std::string files;        ///< What `Store::filesOf` gives back.
    int64_t total = 0;
    int64_t bytes = 0;              ///< The room that it takes without results.
    std::function<NewItem()> next;  ///< Gives the items in turn.
};

/// The batch that holds a key.
struct Receipt {
    std::string id;
    std::string fingerprint;
};

struct BatchStatus {
    int64_t total = 0;
    int64_t succeeded = 0;
    int64_t failed = 0;
    bool started = false;
    bool cancelled = false;
    double created = 0;  ///< In seconds since 1970.
    double ended = 0;    ///< 0 until it is done or cancelled.
};

struct StoredItem {
    std::string label;
    std::string summary;  ///< Empty until the item has its result.
};

/// An item in one process's hands. It passes to another unless it is renewed within `--lease`.
struct Claim {
    std::string batch;
    int64_t index = 0;
    std::string request;
    int attempt = 1;  ///< How often it has been claimed, with this time.
};

struct ItemResult {
    bool succeeded = false;
    std::string summary;
    std::string body{};
};

struct StoreUsage {
    int64_t bytes = 0;
    int64_t batches = 0;  ///< That are unfinished.
    int64_t items = 0;    ///< That have no result yet.
};

/// Uploads, batches, their queue and their results. Any number of threads and processes may share one.
/// Every function may throw `storeUnavailable`, and those that add may throw `storeFull` or `quotaReached`; nothing has
/// then changed. Texts such as labels and summaries are only kept, never read.
class Store {
public:
    virtual ~Store() = default;

    /// Returns when the bytes are safe. `digest` is their SHA-256, in lower case.
    virtual void putUpload(const std::string& digest, std::string_view bytes, Tenure tenure) = 0;
    virtual std::optional<std::string> upload(const std::string& digest) = 0;
    /// The upload's size. Asking keeps a temporary one for longer.
    virtual std::optional<int64_t> touchUpload(const std::string& digest) = 0;
    virtual bool removeUpload(const std::string& digest) = 0;

    /// Returns when the whole batch is safe. If its key is taken, nothing is added, and the holder is given.
    virtual Receipt add(const NewBatch& batch) = 0;
    virtual std::optional<BatchStatus> status(const std::string& id) = 0;
    virtual std::string filesOf(const std::string& id) = 0;
    virtual std::vector<StoredItem> list(const std::string& id, int64_t first, int64_t count) = 0;
    virtual std::optional<std::string> body(const std::string& id, int64_t index) = 0;

    /// Removes a batch's items and results. Of an unfinished one, the status stays until it expires.
    virtual void remove(const std::string& id) = 0;

    /// An item whose lease has run out, or else the next of the batch with the fewest items under way. Among equal
    /// batches, that which has waited longest goes first.
    virtual std::optional<Claim> claim() = 0;
    /// False if the result is not wanted any more.
    virtual bool renew(const Claim& claim) = 0;
    /// Lets the item be claimed again at once. Unless `counts`, this attempt is forgotten.
    virtual void release(const Claim& claim, bool counts) = 0;
    /// The first result of an item stands, and later ones are dropped. A failure is kept whatever the quota.
    virtual void finish(const Claim& claim, const ItemResult& result) = 0;

    /// Removes what has expired.
    virtual void sweep() = 0;
    virtual StoreUsage usage() = 0;

    /// Throws if the store cannot be used now. It does not wait for that to change.
    virtual void check() = 0;
};

/// The store that `--store` names. Throws if it is one that this release cannot use.
std::unique_ptr<Store> openStore(const Settings& settings);

Problem storeUnavailable(const std::string& why);
Problem storeFull(const std::string& why);
Problem quotaReached(const Settings& settings);

/// The refusal of a store that a later release has written.
Problem storeTooNew(const std::string& place, int64_t version, int64_t known);

/// The digest in an upload's name, if that is well formed.
std::optional<std::string> uploadDigest(std::string_view name);

}  // namespace shadelab

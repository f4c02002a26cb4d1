#include "server/store/redis_store.hpp"

#include <fmt/format.h>

#include "renderer/base/cache.hpp"
#include "renderer/base/embedded.hpp"
#include "renderer/base/text.hpp"
#include "server/store/redis.hpp"
#include "server/system/log.hpp"
#include "server/system/random_id.hpp"

namespace shadelab {
namespace {

using redis::Reply;
using std::to_string;

constexpr int64_t layoutVersion = 1;

/// Long enough for Redis to restart, so that most clients never learn of it.
constexpr Seconds restartTime(5);

std::string milliseconds(double seconds) {
    return to_string(static_cast<int64_t>(seconds * 1000));
}

class RedisStore : public Store {
public:
    RedisStore(const Settings& settings, const redis::Address& address)
        : settings_(settings), client_(address, embeddedFiles().at("server/store/redis_store.lua")) {
        const int64_t version = client_.call({"version", to_string(layoutVersion)}, 2 * restartTime).integer();
        if (version > layoutVersion) throw storeTooNew(address.shown(), version, layoutVersion);
        warnOfSettings(address);
    }

    void putUpload(const std::string& digest, std::string_view bytes, Tenure tenure) override {
        grow({"put_upload", quota_, digest, bytes, tenure == Tenure::Lasting ? "lasting" : "temporary"});
    }

    /// Many items name the same mesh, so its bytes cross the network once.
    std::optional<std::string> upload(const std::string& digest) override {
        if (call({"upload_size", digest}).nil) return std::nullopt;
        std::unique_lock lock(mutex_);
        if (const auto known = fetched_.find(digest)) return known->bytes;
        lock.unlock();
        Reply reply = client_.command({"GET", "shadelab:upload:" + digest}, restartTime);
        if (reply.nil) return std::nullopt;
        lock.lock();
        fetched_.put(digest, {reply.text});
        fetched_.trim();
        return std::move(reply.text);
    }

    std::optional<int64_t> touchUpload(const std::string& digest) override {
        const Reply size = call({"touch_upload", digest});
        return size.nil ? std::nullopt : std::optional(size.integer());
    }

    bool removeUpload(const std::string& digest) override { return call({"remove_upload", digest}).integer() != 0; }

    /// The items go in parts, which keeps Redis answering others. Nobody sees the batch until it is opened.
    Receipt add(const NewBatch& batch) override {
        try {
            Reply holder = grow({"begin", quota_, batch.id, batch.key, batch.fingerprint, batch.files,
                                 to_string(batch.total), to_string(batch.bytes)});
            for (int64_t sent = 0; holder.nil && sent < batch.total;) sent += sendItems(batch, sent);
            if (holder.nil) holder = call({"open", batch.id, batch.key});
            return {holder.items.at(0).text, holder.items.at(1).text};
        } catch (const Problem& problem) {
            if (problem.status == 507) remove(batch.id);
            throw;
        }
    }

    std::optional<BatchStatus> status(const std::string& id) override {
        const Reply reply = call({"status", id});
        if (reply.nil) return std::nullopt;
        const auto field = [&](size_t i) { return reply.items.at(i).integer(); };
        return BatchStatus{field(0),      field(1),        field(2),       field(3) != 0,
                           field(4) != 0, field(5) * 1e-3, field(6) * 1e-3};
    }

    std::string filesOf(const std::string& id) override { return call({"files", id}).text; }

    std::vector<StoredItem> list(const std::string& id, int64_t first, int64_t count) override {
        std::vector<StoredItem> items;
        for (const Reply& item : call({"list", id, to_string(first), to_string(count)}).items) {
            items.push_back({item.items.at(0).text, item.items.at(1).text});
        }
        return items;
    }

    std::optional<std::string> body(const std::string& id, int64_t index) override {
        Reply reply = client_.command({"HGET", "shadelab:batch:" + id + ":bodies", to_string(index)}, restartTime);
        return reply.nil ? std::nullopt : std::optional(std::move(reply.text));
    }

    void remove(const std::string& id) override { call({"remove", id}); }

    std::optional<Claim> claim() override {
        Reply reply = client_.call({"claim", consumer_, milliseconds(settings_.lease)}, {});
        if (reply.nil) return std::nullopt;
        return Claim{reply.items.at(0).text, reply.items.at(1).integer(), std::move(reply.items.at(2).text),
                     static_cast<int>(reply.items.at(3).integer())};
    }

    bool renew(const Claim& claim) override {
        return client_.call({"renew", claim.batch, to_string(claim.index), consumer_}, {}).integer() != 0;
    }

    void release(const Claim& claim, bool counts) override {
        call({"release", claim.batch, to_string(claim.index), consumer_, to_string(claim.attempt - (counts ? 0 : 1))});
    }

    void finish(const Claim& claim, const ItemResult& result) override {
        grow({"finish", quota_, claim.batch, to_string(claim.index), result.succeeded ? "succeeded" : "failed",
              result.summary, result.body});
    }

    void sweep() override {
        while (client_.call({"sweep", milliseconds(settings_.keep)}, {}).integer() > 0) continue;
    }

    StoreUsage usage() override {
        const Reply reply = client_.call({"usage"}, {});
        return {reply.items.at(0).integer(), reply.items.at(1).integer(), reply.items.at(2).integer()};
    }

    void check() override { client_.command({"EXISTS", "shadelab:version"}, {}); }

private:
    struct Fetched {
        std::string bytes;
        [[nodiscard]] size_t cost() const { return bytes.size(); }
    };

    Reply call(const std::vector<std::string_view>& arguments) { return client_.call(arguments, restartTime); }

    Reply grow(const std::vector<std::string_view>& arguments) {
        Reply reply = call(arguments);
        if (reply.text == "over quota") throw quotaReached(settings_);
        return reply;
    }

    int64_t sendItems(const NewBatch& batch, int64_t first) {
        std::vector<NewItem> items;
        for (size_t bytes = 0; first + std::ssize(items) < batch.total && items.size() < 500 && bytes < 1 << 20;) {
            bytes += items.emplace_back(batch.next()).request.size();
        }
        const std::string start = to_string(first);
        std::vector<std::string_view> arguments = {"fill", batch.id, start};
        for (const NewItem& item : items) arguments.insert(arguments.end(), {item.label, item.request});
        call(arguments);
        return std::ssize(items);
    }

    void warnOfSettings(const redis::Address& address) {
        for (const auto& [name, needed] : std::initializer_list<std::pair<const char*, const char*>>{
                 {"appendonly", "yes"}, {"appendfsync", "always"}, {"maxmemory-policy", "noeviction"}}) {
            try {
                const Reply setting = client_.command({"CONFIG", "GET", name}, {});
                if (setting.items.size() != 2 || setting.items[1].text == needed) continue;
                log::warning(fmt::format("{} has \"{} {}\", so it can lose batches that were accepted. Set it to {}.",
                                         address.shown(), name, printable(setting.items[1].text), needed));
            } catch (const Problem&) {
                return;  // hosted ones keep CONFIG to themselves
            }
        }
    }

    const Settings settings_;
    const std::string quota_ = to_string(settings_.maxStored);
    const std::string consumer_ = randomId();
    redis::Client client_;
    std::mutex mutex_;
    Cache<Fetched> fetched_{64 << 20};
};

}  // namespace

std::unique_ptr<Store> openRedisStore(const Settings& settings) {
    return std::make_unique<RedisStore>(settings, redis::parseUrl(settings.store));
}

}  // namespace shadelab

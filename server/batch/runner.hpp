#pragma once

#include <atomic>
#include <list>

#include "renderer/base/cache.hpp"
#include "server/batch/envelope.hpp"
#include "server/pool/workforce.hpp"
#include "server/store/store.hpp"

namespace shadelab {

/// Takes items from the store, one for each worker, runs them and keeps their results, for as long as it lives.
/// It also sweeps the store. Items that are under way at its end are handed back.
class BatchRunner {
public:
    BatchRunner(const Settings& settings, Store& store, Workforce& workforce);
    ~BatchRunner();

    /// Says that there is new work, which would otherwise be found a moment later.
    void wake();

    /// Why the store takes no results just now, if it does not.
    [[nodiscard]] std::string trouble() const;

    struct Tally {
        std::atomic<int64_t> succeeded = 0;
        std::atomic<int64_t> failed = 0;
        std::atomic<int64_t> repeated = 0;  ///< Claimed after an attempt that gave no result.
    };
    [[nodiscard]] const Tally& tally() const { return tally_; }

private:
    struct Held {
        explicit Held(Claim claim) : claim(std::move(claim)) {}

        const Claim claim;
        std::atomic<bool> unwanted = false;
    };
    struct BatchFiles {
        FileTable table;
        size_t bytes;
        [[nodiscard]] size_t cost() const { return bytes; }
    };

    void work();
    void settle(const Held& held);
    Result run(const Held& held);
    void keep(const Held& held, ItemResult result);
    std::shared_ptr<const BatchFiles> filesOf(const std::string& batch);
    void renewLeases();
    void sweep();

    /// Runs `step`, and notes what it throws. False if it does.
    bool withStore(const std::function<void()>& step);
    /// False once the runner is stopping.
    bool pause(Seconds time, bool untilWoken = false);

    const Settings& settings_;
    Store& store_;
    Workforce& workforce_;
    Tally tally_;
    mutable std::mutex mutex_;
    std::condition_variable changed_;
    std::atomic<bool> stopping_ = false;
    int64_t wakings_ = 0;
    std::list<std::shared_ptr<Held>> held_;
    Cache<BatchFiles> files_{16 << 20};
    std::string trouble_;
    Clock::time_point troubleSeen_;
    std::vector<std::thread> threads_;
};

}  // namespace shadelab

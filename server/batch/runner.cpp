#include "server/batch/runner.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "renderer/base/text.hpp"
#include "server/batch/item.hpp"
#include "server/batch/records.hpp"
#include "server/system/log.hpp"

namespace shadelab {
namespace {

/// Neither Redis nor SQLite takes values that are much larger.
constexpr size_t largestResult = 500'000'000;

/// A store's trouble is over once it has not been seen for this long.
constexpr Seconds troubleLasts(3);

log::Fields fieldsOf(const Claim& claim) {
    return {{"batch", claim.batch}, {"item", claim.index}, {"attempt", int64_t{claim.attempt}}};
}

std::string nameOf(const Claim& claim) {
    return fmt::format("item {} of batch {}", claim.index, claim.batch);
}

/// The item had no chance: this machine or the store is at fault, or the runner is stopping.
bool isNoAttempt(const Problem& problem) {
    return problem.code == "abandoned" || problem.code == "store-unavailable" || problem.code == "cannot-write" ||
           problem.code == "no-worker" || problem.code == "no-egl";
}

}  // namespace

BatchRunner::BatchRunner(const Settings& settings, Store& store, Workforce& workforce)
    : settings_(settings), store_(store), workforce_(workforce) {
    if (!settings.runsBatches) return;
    threads_.emplace_back([this] { renewLeases(); });
    threads_.emplace_back([this] { sweep(); });
    for (int i = 0; i < settings.workers; ++i) threads_.emplace_back([this] { work(); });
}

BatchRunner::~BatchRunner() {
    stopping_ = true;
    wake();
    for (std::thread& thread : threads_) thread.join();
}

void BatchRunner::wake() {
    const std::lock_guard lock(mutex_);
    ++wakings_;
    changed_.notify_all();
}

bool BatchRunner::pause(Seconds time, bool untilWoken) {
    std::unique_lock lock(mutex_);
    const int64_t seen = wakings_;
    changed_.wait_for(lock, time, [&] { return stopping_ || (untilWoken && wakings_ != seen); });
    return !stopping_;
}

std::string BatchRunner::trouble() const {
    const std::lock_guard lock(mutex_);
    return Clock::now() < troubleSeen_ + troubleLasts ? trouble_ : "";
}

bool BatchRunner::withStore(const std::function<void()>& step) {
    try {
        step();
        return true;
    } catch (const std::exception& error) {
        const std::string detail = printable(error.what());
        if (trouble().empty()) log::error("batches wait: " + detail);
        const std::lock_guard lock(mutex_);
        trouble_ = detail;
        troubleSeen_ = Clock::now();
        return false;
    }
}

void BatchRunner::work() {
    while (!stopping_) {
        std::optional<Claim> claim;
        if (!workforce_.pool().status().failing) withStore([&] { claim = store_.claim(); });
        if (!claim) {
            pause(Seconds(0.25), true);
            continue;
        }
        const auto held = std::make_shared<Held>(std::move(*claim));
        std::unique_lock lock(mutex_);
        const auto place = held_.insert(held_.end(), held);
        lock.unlock();
        withStore([&] { settle(*held); });
        lock.lock();
        held_.erase(place);
    }
}

/// Ends with the item's result in the store, or with the item handed back.
void BatchRunner::settle(const Held& held) {
    const Claim& claim = held.claim;
    log::debug(nameOf(claim) + " is begun", fieldsOf(claim));
    if (claim.attempt > 1) ++tally_.repeated;
    ItemResult result;
    try {
        result = resultOf(run(held));
    } catch (const Problem& problem) {
        const bool counts = !isNoAttempt(problem);
        if (!counts || (problem.status >= 500 && claim.attempt < settings_.maxAttempts)) {
            if (problem.code != "abandoned")
                log::warning(nameOf(claim) + " is put back: " + problem.detail, fieldsOf(claim));
            if (!counts) pause(Seconds(held.unwanted ? 0 : 0.5));
            return store_.release(claim, counts);
        }
        result = resultOf(problem);
    } catch (const std::exception& error) {
        log::error(nameOf(claim) + ": " + printable(error.what()), fieldsOf(claim));
        result = resultOf(Problem(500, "internal-error", "a fault in shadelab. Its log says more."));
    }
    keep(held, std::move(result));
}

Result BatchRunner::run(const Held& held) {
    if (held.claim.attempt > settings_.maxAttempts) {
        throw Problem(500, "worker-died",
                      fmt::format("{} workers in turn died or fell silent while they had this item. If it is very "
                                  "large, give them more memory. If not, send it again, or raise --max-attempts.",
                                  settings_.maxAttempts));
    }
    const auto batchFiles = filesOf(held.claim.batch);
    const Turn turn{Standing::Batch, [&] { return stopping_ || held.unwanted; }};
    Result result = runItem(held.claim.request,
                            {batchFiles->table, {store_, settings_}, [&](const Job& job, const FileSource& files) {
                                 return workforce_.run(job, files, turn);
                             }});
    if (result.bytes.size() <= largestResult) return result;
    throw Problem(422, "result-limit",
                  fmt::format("the result has {} bytes, and a batch keeps at most {} an item. Ask for it alone.",
                              result.bytes.size(), largestResult));
}

/// A result waits for a store that is away or has no disk, since it would only be made again.
void BatchRunner::keep(const Held& held, ItemResult result) {
    const auto finish = [&] {
        try {
            store_.finish(held.claim, result);
        } catch (const Problem& problem) {
            if (problem.code != "storage-limit") throw;
            store_.finish(held.claim, result = resultOf(problem));
        }
    };
    while (!withStore(finish)) {
        if (held.unwanted || !pause(Seconds(0.5))) return;
    }
    ++(result.succeeded ? tally_.succeeded : tally_.failed);
    log::debug(nameOf(held.claim) + (result.succeeded ? " succeeded" : " failed"), fieldsOf(held.claim));
}

std::shared_ptr<const BatchRunner::BatchFiles> BatchRunner::filesOf(const std::string& batch) {
    std::unique_lock lock(mutex_);
    if (auto known = files_.find(batch)) return known;
    lock.unlock();
    const std::string text = store_.filesOf(batch);
    BatchFiles files{text.empty() ? FileTable() : Json::parse(text).get<FileTable>(), text.size()};
    lock.lock();
    auto kept = files_.put(batch, std::move(files));
    files_.trim();
    return kept;
}

void BatchRunner::renewLeases() {
    while (pause(Seconds(std::min(settings_.lease / 5, 1.0)))) {
        std::unique_lock lock(mutex_);
        const auto all = held_;
        lock.unlock();
        for (const auto& held : all) withStore([&] { held->unwanted = !store_.renew(held->claim); });
    }
}

void BatchRunner::sweep() {
    do withStore([&] { store_.sweep(); });
    while (pause(Seconds(std::min(settings_.keep / 4, 60.0))));
}

}  // namespace shadelab

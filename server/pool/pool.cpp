#include "server/pool/pool.hpp"

#include <algorithm>

#include "renderer/base/text.hpp"
#include "server/system/log.hpp"

namespace shadelab {
namespace {

Problem abandonedJob() {
    return {499, "abandoned", "the client left before its job was done."};
}

}  // namespace

Pool::Pool(Settings settings, WorkerKind kind)
    : settings_(std::move(settings)), kind_(kind), keeper_([this] { keep(); }) {
    Lock lock(mutex_);
    changed_.wait(lock, [&] { return alive_ == settings_.workers || startFailure_; });
    if (!startFailure_) return;
    const Problem failure = *startFailure_;
    lock.unlock();
    stop();
    throw Problem(failure);
}

Pool::~Pool() {
    stop();
}

void Pool::stop() {
    Lock lock(mutex_);
    stopping_ = true;
    changed_.notify_all();
    lock.unlock();
    keeper_.join();
}

Result Pool::run(const Job& job, const FileSource& files, const Turn& turn) {
    for (bool secondTry = false;; secondTry = true) {
        const auto arrived = Clock::now();
        std::unique_ptr<Worker> worker = borrow(turn, secondTry);
        const auto started = Clock::now();
        const auto finish = [&] {
            if (turn.timing != nullptr) *turn.timing += {started - arrived, Clock::now() - started};
            giveBack(std::move(worker));
        };
        try {
            Result result = runOn(*worker, job, files, turn.abandoned);
            finish();
            return result;
        } catch (const ChannelBroken&) {
            const std::string fate = worker->bury();
            log::warning("a worker " + fate + " during a job");
            if (!secondTry) continue;
            finish();
            throw Problem(500, "worker-died",
                          "two workers in turn died on this job; the second " + fate +
                              ". If the scene is very large, raise --max-memory. If not, please report it.");
        } catch (...) {
            finish();
            throw;
        }
    }
}

Result Pool::runOn(Worker& worker, const Job& job, const FileSource& files, const Abandoned& abandoned) const {
    const auto deadline = after(Seconds(settings_.timeout));
    // A new worker costs about this much, so a shorter job is cheaper to finish than to kill.
    const auto worthKilling = after(Seconds(0.25));
    return worker.run(job, files, [&] {
        if (Clock::now() > deadline) {
            throw Problem(422, "time-limit",
                          "the job ran for longer than the limit of " + formatNumber(settings_.timeout) +
                              " seconds. Ask for fewer pixels, triangles or lights, or raise --timeout.");
        }
        if (abandoned && Clock::now() > worthKilling && abandoned()) throw abandonedJob();
    });
}

/// A `replacement` is for a worker that died in the caller's hands. It goes to the head of the queue, and it is new:
/// whatever killed one worker may have hit the others.
std::unique_ptr<Worker> Pool::borrow(const Turn& turn, bool replacement) {
    const auto left = [&] { return turn.abandoned && turn.abandoned(); };
    if (!replacement && left()) throw abandonedJob();
    Lock lock(mutex_);
    Waiter waiter{.needsNewWorker = replacement, .ofBatch = turn.standing == Standing::Batch};
    if (replacement) {
        --alive_;
        changed_.notify_all();
    } else if (!idle_.empty()) {
        waiter.worker = std::move(idle_.front());
        idle_.pop_front();
        return std::move(waiter.worker);
    } else if (turn.standing == Standing::New && singlesWaiting() >= settings_.queue + settings_.workers - alive_) {
        throw Problem(429, "queue-full",
                      "every worker is busy and " + std::to_string(singlesWaiting()) +
                          " jobs are waiting. Try again shortly, or raise --queue or --workers.");
    }

    const auto place = waiters_.insert(replacement ? waiters_.begin() : waiters_.end(), &waiter);
    while (!waiter.served.wait_for(lock, Seconds(0.05), [&] { return waiter.worker != nullptr; })) {
        const bool hopeless = startFailure_ && (alive_ == 0 || replacement);
        if (!hopeless && !left()) continue;
        waiters_.erase(place);
        throw hopeless ? Problem(*startFailure_) : abandonedJob();
    }
    if (!left()) return std::move(waiter.worker);
    offer(std::move(waiter.worker), replacement);
    throw abandonedJob();
}

void Pool::giveBack(std::unique_ptr<Worker> worker) {
    if (!worker->fit()) worker.reset();
    const Lock lock(mutex_);
    if (worker) return offer(std::move(worker), false);
    --alive_;
    changed_.notify_all();
}

/// Call with the lock held.
int Pool::singlesWaiting() const {
    return static_cast<int>(std::ranges::count(waiters_, false, &Waiter::ofBatch));
}

/// Call with the lock held.
std::list<Pool::Waiter*>::iterator Pool::nextWaiter(bool workerIsNew) {
    // Whoever lost a worker comes before all turns, since no further new one may ever be started.
    const auto bereft = std::ranges::find(waiters_, true, &Waiter::needsNewWorker);
    if (workerIsNew && bereft != waiters_.end()) return bereft;
    const auto first = [&](bool ofBatch) {
        return std::ranges::find_if(
            waiters_, [&](const Waiter* waiter) { return waiter->ofBatch == ofBatch && !waiter->needsNewWorker; });
    };
    constexpr int mostPassedOver = 3;
    const auto single = first(false);
    const auto item = first(true);
    const auto next =
        item != waiters_.end() && (single == waiters_.end() || batchesPassedOver_ >= mostPassedOver) ? item : single;
    batchesPassedOver_ = item == waiters_.end() || next == item ? 0 : batchesPassedOver_ + 1;
    return next;
}

/// Call with the lock held.
void Pool::offer(std::unique_ptr<Worker> worker, bool isNew) {
    const auto next = nextWaiter(isNew);
    // The worker that was used last has the warmest caches.
    if (next == waiters_.end()) return idle_.push_front(std::move(worker));
    (*next)->worker = std::move(worker);
    (*next)->served.notify_one();
    waiters_.erase(next);
}

void Pool::keep() {
    Lock lock(mutex_);
    while (!stopping_) {
        const auto dead = static_cast<int>(idle_.remove_if([](const auto& worker) { return !worker->fit(); }));
        if (dead > 0) log::warning("an idle worker died");
        alive_ -= dead;
        if (const int missing = settings_.workers - alive_; missing > 0) {
            lock.unlock();
            startWorkers(missing);
            lock.lock();
        }
        changed_.wait_for(lock, Seconds(startFailure_ ? 1 : 0.2),
                          [&] { return stopping_ || (alive_ < settings_.workers && !startFailure_); });
    }
    idle_.clear();
}

void Pool::startWorkers(int count) {
    try {
        std::vector<std::unique_ptr<Worker>> starting(count);
        for (auto& worker : starting) worker = std::make_unique<Worker>(settings_, kind_);
        for (auto& worker : starting) {
            const gl::DeviceInfo device = worker->awaitReady();
            const Lock lock(mutex_);
            device_ = device;
            startFailure_.reset();
            ++alive_;
            ++started_;
            offer(std::move(worker), true);
            changed_.notify_all();
        }
    } catch (const Problem& problem) {
        const Lock lock(mutex_);
        if (!device_.renderer.empty()) log::error(problem.detail);  // the first failure is the constructor's to tell
        startFailure_ = problem;
        changed_.notify_all();
    }
}

Pool::Status Pool::status() const {
    const Lock lock(mutex_);
    return {alive_, alive_ - static_cast<int>(idle_.size()), singlesWaiting(), alive_ == 0 && startFailure_, started_};
}

gl::DeviceInfo Pool::device() const {
    const Lock lock(mutex_);
    return device_;
}

}  // namespace shadelab

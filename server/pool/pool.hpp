#pragma once

#include <condition_variable>
#include <list>
#include <memory>
#include <mutex>
#include <optional>
#include <thread>

#include "server/pool/worker.hpp"

namespace shadelab {

/// Tells whether nobody wants a job's result any more. It is asked every few hundredths of a second.
using Abandoned = std::function<bool()>;

struct Timing {
    Seconds queued{};
    Seconds running{};

    void operator+=(const Timing& more) {
        queued += more.queued;
        running += more.running;
    }
};

enum class Standing {
    New,       ///< It is refused if the queue is full.
    Admitted,  ///< A later step of a request, which waits however long the queue is.
    Batch,     ///< It waits too, and lets the others go first three times in four.
};

/// On what terms a job waits for a worker, and what it tells of that.
struct Turn {
    Standing standing = Standing::New;
    Abandoned abandoned{};
    Timing* timing = nullptr;
    std::function<void(size_t done, size_t total)> progress{};  ///< Of the cells of a figure.
};

/// Lends worker processes to the threads that have jobs, first come first served, and keeps their number up.
class Pool {
public:
    /// Returns when every worker is ready. Throws if they cannot start.
    explicit Pool(Settings settings, WorkerKind kind = WorkerKind::Renderer);
    ~Pool();

    /// Runs a job on the calling thread's turn. Throws its `Problem`, or the pool's: "queue-full", "time-limit",
    /// "worker-died" if two workers in a row did, or "abandoned".
    Result run(const Job& job, const FileSource& files, const Turn& turn = {});

    struct Status {
        int workers;  ///< That are running, whether busy or idle.
        int busy;
        int queued;
        bool failing;  ///< There is no worker, and the last attempt to start one failed.
        int64_t started;
    };
    [[nodiscard]] Status status() const;
    [[nodiscard]] gl::DeviceInfo device() const;

private:
    using Lock = std::unique_lock<std::mutex>;

    struct Waiter {
        bool needsNewWorker = false;
        bool ofBatch = false;
        std::unique_ptr<Worker> worker{};
        std::condition_variable served{};
    };

    Result runOn(Worker& worker, const Job& job, const FileSource& files, const Abandoned& abandoned) const;
    std::unique_ptr<Worker> borrow(const Turn& turn, bool replacement);
    [[nodiscard]] int singlesWaiting() const;
    std::list<Waiter*>::iterator nextWaiter(bool workerIsNew);
    void giveBack(std::unique_ptr<Worker> worker);
    void offer(std::unique_ptr<Worker> worker, bool isNew);
    void keep();
    void startWorkers(int count);
    void stop();

    const Settings settings_;
    const WorkerKind kind_;
    mutable std::mutex mutex_;
    std::condition_variable changed_;
    std::list<std::unique_ptr<Worker>> idle_;
    std::list<Waiter*> waiters_;
    int alive_ = 0;
    int64_t started_ = 0;
    int batchesPassedOver_ = 0;
    bool stopping_ = false;
    std::optional<Problem> startFailure_;
    gl::DeviceInfo device_;
    std::thread keeper_;  ///< Starts every worker, since a worker dies with the thread that started it.
};

}  // namespace shadelab

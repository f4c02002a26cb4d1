#pragma once

#include <sys/types.h>

#include "renderer/base/files.hpp"
#include "renderer/gl/context.hpp"
#include "renderer/jobs/job.hpp"
#include "server/pool/channel.hpp"
#include "server/settings/settings.hpp"

namespace shadelab {

/// What a worker loads before it enters its sandbox, where it can load nothing more.
enum class WorkerKind {
    Renderer,    ///< OpenGL.
    Typesetter,  ///< Cairo and Pango. It may read fonts, so it is given none of users' files.
    Decoder,     ///< Neither.
    /// Such a decoder is only forked, which saves loading the program again: a third of the time to compare two images.
    /// No other thread may be at work meanwhile, so this is for a command with one job.
    ForkedDecoder,
};

/// A worker process, as its parent sees it. It is killed with this object, and when the thread that made it ends.
class Worker {
public:
    Worker(const Settings& settings, WorkerKind kind);
    ~Worker();
    Worker(const Worker&) = delete;
    Worker& operator=(const Worker&) = delete;

    /// Must follow the start. Throws a `Problem` that says what to install if the worker's libraries are absent.
    gl::DeviceInfo awaitReady();

    /// Throws the job's `Problem`, `ChannelBroken` if the process dies, or what `watch` throws.
    Result run(const Job& job, const FileSource& files, const Channel::Watch& watch);

    /// Whether it is between jobs, and nothing is wrong with it.
    [[nodiscard]] bool fit() const { return idle_ && !channel_.disturbed(); }

    /// Ends the process if it still runs, and says how it ended.
    std::string bury();

private:
    pid_t process_ = 0;
    Channel channel_;
    bool idle_;
};

}  // namespace shadelab

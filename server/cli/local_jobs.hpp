#pragma once

#include <set>

#include "server/cli/command.hpp"
#include "server/pool/workforce.hpp"
#include "server/store/upload_folder.hpp"
#include "server/system/file_io.hpp"

namespace shadelab {

/// The argument `--set`, which every command that reads scenes has.
Argument setArgument();

/// A job of that kind with the command's `--set` changes. `inputs` are the files that the user named, by role.
Job makeJob(const Invocation& invocation, const std::string& kind, const std::map<std::string, std::string>& inputs);

/// Whether the problem is that no job at all can run on this machine.
inline bool stopsEveryJob(const Problem& problem) {
    return problem.status == 503;
}

/// Runs a command's jobs on a pool of its own, which starts when the first is ready.
class LocalJobs {
public:
    /// There are no more workers than `jobCount`.
    LocalJobs(const Invocation& invocation, size_t jobCount, WorkerKind kind = WorkerKind::Renderer);

    /// The files that the job names are read from this machine.
    Result run(const Job& job, const std::function<void(size_t, size_t)>& progress = {});

    /// The two halves of `run`.
    Workforce& workforce();
    std::string read(const std::string& name);

    /// What jobs have asked for, each in its normal form.
    std::set<Path> filesRead();

    /// Calls `work` with each index of `names`, on as many threads as there are workers, and shows progress.
    /// A failure is told under its name and stops no other, unless it `stopsEveryJob`. Gives the worst status.
    ExitStatus forEach(const std::vector<std::string>& names, const std::function<ExitStatus(size_t)>& work);

private:
    Settings settings_;
    WorkerKind kind_;
    UploadFolder uploads_;
    std::mutex mutex_;
    std::optional<Workforce> workforce_;
    std::set<Path> read_;
};

}  // namespace shadelab

#pragma once

#include "server/batch/records.hpp"
#include "server/cli/command.hpp"
#include "server/client/uploader.hpp"
#include "server/system/descriptor.hpp"

namespace shadelab {

/// `arguments` with `--server` and `--token`.
std::vector<Argument> withServerArguments(std::vector<Argument> arguments);

/// Runs a command's jobs as batches on the server that `--server` names. The same command gives the same batches
/// until they have been fetched, so running it again resumes it.
class RemoteJobs {
public:
    explicit RemoteJobs(const Invocation& invocation);

    /// The batch item for a job of the kind "render", "probe" or "figure".
    Record itemFor(const Job& job);

    Uploader& uploader() { return uploader_; }

    struct Steps {
        std::function<Record(size_t)> describe;
        std::function<void(size_t, const Result&)> take;
        /// Where each result goes. One that is there already is not fetched again.
        std::vector<std::string> outputs{};
    };

    /// Takes the steps for each index of `names`, and shows progress. A failure is told under its name and stops no
    /// other. Gives the worst status.
    ExitStatus forEach(const std::vector<std::string>& names, const Steps& steps);

private:
    struct Batch {
        std::string lines{};
        std::vector<size_t> jobs{};
        std::string path{};
    };

    std::vector<Batch> describeAll(const std::vector<std::string>& names, const Steps& steps);
    void submit(Batch& batch);
    void collect(const Batch& batch, const std::vector<std::string>& names, const Steps& steps);
    void awaitMore(const Batch& batch, size_t total, Seconds& wait);
    Result fetch(const Batch& batch, const Record& item, const std::string& output);
    void guarded(const std::string& name, const std::function<void()>& step);

    const Invocation& invocation_;
    Remote remote_;
    Uploader uploader_;
    ExitStatus worst_ = Done;
    size_t doneBefore_ = 0;
    bool unwritten_ = false;  ///< A result could not be saved, so its batch is still needed.
    std::optional<Clock::time_point> tellAt_;
    std::string trouble_;
};

}  // namespace shadelab

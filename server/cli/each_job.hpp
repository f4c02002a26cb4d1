#pragma once

#include <functional>

#include "renderer/jobs/job.hpp"
#include "server/cli/command.hpp"

namespace shadelab {

/// A command's scenes or figures, each of which is one job.
struct EachJob {
    std::vector<std::string> inputs;
    std::function<Job(size_t)> make;
    std::function<void(size_t, const Result&)> take;  ///< Several threads may call it at once.
    std::vector<std::string> outputs{};               ///< The files that `take` writes, if it writes any.
    bool spreads = false;                             ///< One job can keep all workers busy.
};

/// Runs them here, or on the `--server`. Warnings and failures are told under the input's name, and stop no other job.
/// Gives the worst status.
ExitStatus runEach(const Invocation& invocation, const EachJob& each);

}  // namespace shadelab

#include "server/cli/console.hpp"
#include "server/cli/each_job.hpp"
#include "server/cli/local_jobs.hpp"
#include "server/cli/remote_jobs.hpp"

namespace shadelab {
namespace {

ExitStatus probe(const Invocation& invocation) {
    const std::string scene = invocation.one("SCENE");
    const auto make = [&](size_t) {
        Job job = makeJob(invocation, "probe", {{"scene", scene}});
        job.options.insert({{"x", invocation.one("X")}, {"y", invocation.one("Y")}});
        return job;
    };
    return runEach(invocation, {{scene}, make, [](size_t, const Result& result) { writeOutput("-", result.bytes); }});
}

}  // namespace

Command probeCommand() {
    using Count = Argument::Count;
    return {"probe", "Explains one pixel of a scene, term by term, as JSON.", Command::Takes::JobSettings,
            withServerArguments({{"SCENE", Count::Required, "A scene file, or - for standard input."},
                                 {"X", Count::Required, "The pixel's column, from 0 at the left."},
                                 {"Y", Count::Required, "The pixel's row, from 0 at the top."},
                                 setArgument()}),
            probe};
}

}  // namespace shadelab

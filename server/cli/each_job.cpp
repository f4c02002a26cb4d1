#include "server/cli/each_job.hpp"

#include <nlohmann/json.hpp>

#include "renderer/base/text.hpp"
#include "server/cli/console.hpp"
#include "server/cli/local_jobs.hpp"
#include "server/cli/remote_jobs.hpp"

namespace shadelab {

ExitStatus runEach(const Invocation& invocation, const EachJob& each) {
    const auto take = [&](size_t i, const Result& result, bool overwritesSource) {
        reportWarnings(each.inputs[i], result.warnings);
        if (each.spreads && overwritesSource) {
            throw usageError("the figure would overwrite " + quote(each.outputs[i]) +
                             ", which it is made from. Choose another -o.");
        }
        each.take(i, result);
    };
    const auto isOutput = [&](size_t i, const Path& file) {
        return !each.outputs.empty() && file.lexically_normal() == Path(each.outputs[i]).lexically_normal();
    };
    if (invocation.has("server")) {
        RemoteJobs jobs(invocation);
        std::vector<bool> overwrites(each.inputs.size());
        const auto describe = [&](size_t i) {
            Record item = jobs.itemFor(each.make(i));
            for (const auto& file : item["files"].items()) overwrites[i] = overwrites[i] || isOutput(i, file.key());
            return item;
        };
        return jobs.forEach(
            each.inputs,
            {describe, [&](size_t i, const Result& result) { take(i, result, overwrites[i]); }, each.outputs});
    }
    LocalJobs jobs(invocation, each.spreads ? SIZE_MAX : each.inputs.size());
    return jobs.forEach(each.inputs, [&](size_t i) {
        const Result result = jobs.run(each.make(i), [](size_t done, size_t total) { showProgress(done, total); });
        take(i, result, each.spreads && std::ranges::any_of(jobs.filesRead(), std::bind_front(isOutput, i)));
        return Done;
    });
}

}  // namespace shadelab
